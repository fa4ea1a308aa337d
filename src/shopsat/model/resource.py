"""Machines, pools, the operators and the jobs of an open shop are all resources."""

from typing import NamedTuple

MACHINE, JOB, POOL, OPERATORS = range(4)
"""The kinds of resource, in the order of a shop's list."""

NO_FAMILY = -1
"""In a setup's key, what comes before a resource's first operation."""

NO_SKILL = -1


class Rest(NamedTuple):
    """A break."""

    start: int
    end: int
    every: int  # 0 if it does not recur


class Away(NamedTuple):
    """An absence of part of a pool."""

    rest: Rest
    amount: int


class Setups:
    """Times by the family before and the family after. `shared` answers for the pairs that are not listed."""

    def __init__(self, times: dict[tuple[int, int], int], shared: "Setups | None" = None) -> None:
        self.times = times
        self.shared = shared

    def time(self, before: int, after: int) -> int:
        found = self.times.get((before, after))
        return found if found is not None else self.shared.time(before, after) if self.shared else 0


class Resource(NamedTuple):
    """Resources with the same breaks or setups of their own share one object for them."""

    kind: int
    number: int  # its place among the instance's of its kind
    name: str = ""
    capacity: int = 1
    breaks: tuple[Rest, ...] = ()
    setups: Setups | None = None
    away: tuple[Away, ...] = ()
    room: int = 0  # of a batch machine: the sizes that it takes at once


class Requirements(NamedTuple):
    """In each row, an operation holds `amount` of one of the resources `among`, from its start until it lets go.

    An operation's first requirement, for a machine, is not here: it sets the duration too, and is the shop's choices.
    A need of k of a skill is k rows, its *seats*. No resource meets two requirements of one operation.
    """

    op: list[int]
    amount: list[int]
    among: list[tuple[int, ...]]
    skill: list[int]  # its place among the instance's, for a seat
    fallback: list[int]  # one of `among`, such that an operation's all differ; the earlier plan's if it can be

    @classmethod
    def none(cls) -> "Requirements":
        return cls([], [], [], [], [])

    def add(self, resource: int, ops: list[int], amounts: list[int]) -> None:
        """Rows that only this resource can meet."""
        self.op.extend(ops)
        self.amount.extend(amounts)
        self.among.extend([(resource,)] * len(ops))
        self.skill.extend([NO_SKILL] * len(ops))
        self.fallback.extend([resource] * len(ops))

    def add_seat(self, op: int, skill: int, among: tuple[int, ...], fallback: int) -> None:
        for column, cell in zip(self, (op, 1, among, skill, fallback), strict=True):
            column.append(cell)  # type: ignore[attr-defined]


class Need(NamedTuple):
    """The seats of a need of a skill, where there is a choice of people."""

    op: int
    skill: int
    seats: int
    first_entry: int  # in a schedule's `choice`
    first_option: int
    people: tuple[int, ...]

    def option(self, seat: int, person: int) -> int:
        return self.first_option + seat * len(self.people) + self.people.index(person)


class Usage(NamedTuple):
    """A resource, with the operations that are sure to hold it, unless they take no time."""

    number: int  # in the shop's list
    resource: Resource
    ops: list[int]
    amounts: list[int]
