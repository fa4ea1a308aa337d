"""A row of the corpus: a valid certificate, and its twins with the verdict that each is due."""

from collections.abc import Sequence
from typing import NamedTuple

from shopsat.certificates.corpus.changes import Change, claiming, one_higher
from shopsat.certificates.corpus.draft import INFEASIBLE, Claim, Draft, bounding, scheduled
from shopsat.model.instance import Instance


class Twin(NamedTuple):
    name: str
    why: str
    changes: Sequence[Change]
    is_valid: bool
    bound_holds: bool


class Row(NamedTuple):
    form: str  # tells the rows about one word apart
    why: str
    draft: Draft
    twins: Sequence[Twin]


Rows = dict[str, list[Row]]
"""By the word of the format that they are about."""


def row(form: str, why: str, draft: Draft, *twins: Twin) -> Row:
    return Row(form, why, draft, twins)


def unsound(name: str, why: str, *changes: Change) -> Twin:
    """Some schedule is better than its bound."""
    return Twin(name, why, changes, is_valid=False, bound_holds=False)


def faulty(name: str, why: str, *changes: Change) -> Twin:
    """Its bound is true, but it breaks a rule of the format."""
    return Twin(name, why, changes, is_valid=False, bound_holds=True)


def harmless(name: str, why: str, *changes: Change) -> Twin:
    """It is still valid, and catches a checker that is too strict."""
    return Twin(name, why, changes, is_valid=True, bound_holds=True)


ONE_HIGHER = unsound("one-higher", "The bound is one above the optimum.", one_higher)


def narrowing(form: str, why: str, optimum: int, instance: Instance, *twins: Twin) -> Row:
    """The shop's own windows give its optimum. The second twin also catches a horizon that is too short."""
    no_schedule = unsound("infeasible", "There is a schedule, and it ends by the horizon.", claiming(INFEASIBLE))
    return row(form, why, bounding(optimum, instance, "windows:"), ONE_HIGHER, no_schedule, *twins)


def keeping(instance: Instance, schedule: Claim, *twins: Twin) -> list[Row]:
    """The bound is 0, so that only the schedule is at stake."""
    return [row("", "The schedule only just keeps the rule.", Draft(instance, schedule, ["windows:"]), *twins)]


def starting(name: str, why: str, *starts: list[float]) -> Twin:
    return faulty(name, why, claiming(scheduled(*starts)))
