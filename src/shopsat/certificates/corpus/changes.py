"""The ways in which a twin differs from its valid certificate."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, AnyStr

from shopsat.certificates.corpus.draft import Claim, Draft, at_least
from shopsat.model.instance import Instance

Change = Callable[[Draft], Draft]


def having(**fields: Any) -> Change:
    """Other fields of the draft."""
    return lambda draft: replace(draft, **fields)


def in_shop(instance: Instance) -> Change:
    return having(instance=instance)


def with_rules(**rules: Any) -> Change:
    return lambda draft: replace(draft, instance=replace(draft.instance, **rules))


def with_job(number: int, **fields: Any) -> Change:
    def change(draft: Draft) -> Draft:
        jobs = list(draft.instance.jobs)
        jobs[number] = replace(jobs[number], **fields)
        return with_rules(jobs=jobs)(draft)

    return change


def with_operation(job: int, position: int, **fields: Any) -> Change:
    def change(draft: Draft) -> Draft:
        operations = list(draft.instance.jobs[job].operations)
        operations[position] = replace(operations[position], **fields)
        return with_job(job, operations=operations)(draft)

    return change


def claiming(claim: Claim) -> Change:
    return having(claim=claim)


def stating(**members: object) -> Change:
    """Other members of the result."""
    return lambda draft: replace(draft, claim={**draft.claim, **members})


def bound(value: float) -> Change:
    return claiming(at_least(value))


def one_higher(draft: Draft) -> Draft:
    value = draft.claim["lower_bound"]
    assert isinstance(value, int)
    return stating(lower_bound=value + 1)(draft)


def arguing(*axioms: str) -> Change:
    return having(axioms=axioms)


def adding(axiom: str) -> Change:
    """One more, which the proof does not need."""
    return lambda draft: replace(draft, axioms=[*draft.axioms, axiom])


def saying(old: str, new: str) -> Change:
    """Other words, in every axiom that has them."""
    return lambda draft: replace(draft, axioms=_replaced("\n".join(draft.axioms), old, new).split("\n"))


def declaring(meaning: str) -> Change:
    """One more variable, which no axiom uses."""
    return having(spare_meanings=[meaning])


def proved_by(*lines: str) -> Change:
    return having(proof="".join(f"{line}\n" for line in lines))


def rewriting(name: str, edit: Callable[[bytes], bytes]) -> Change:
    return lambda draft: replace(draft, edits=[*draft.edits, (name, edit)])


def editing(name: str, old: str, new: str) -> Change:
    """Other text, wherever the file has it."""
    return rewriting(name, lambda content: _replaced(content, old.encode(), new.encode()))


def _replaced(text: AnyStr, old: AnyStr, new: AnyStr) -> AnyStr:
    if old not in text:
        raise ValueError(f"there is no {old!r} to replace")
    return text.replace(old, new)
