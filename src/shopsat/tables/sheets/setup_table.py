"""A table of setups: a row for each, or a matrix with a direction, a unit, and perhaps one machine."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from shopsat.model.instance import Setup
from shopsat.support.numbers import Exact, as_decimal, written
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.guidance import doubt, ignoring
from shopsat.tables.headings import Heading, heading
from shopsat.tables.names import key_of
from shopsat.tables.role import Role
from shopsat.tables.times import Times

_START = ("start", "initial", "idle", "none", "empty", "", "-")  # how a table may name a machine's first setup
_FROM, _TO = ("from", "before", "predecessor"), ("to", "after", "successor")


@dataclass(frozen=True)
class SetupTable:
    grid: Grid
    times: list[Column]
    before: Column | None  # of a matrix, its side
    after: Column | None  # None in a matrix, whose headings are the families
    machine: Column | None

    @property
    def families(self) -> list[str]:
        tops = [column.heading.text for column in self.times] if self.after is None else self.after.values
        return [*tops, *(self.before.values if self.before else ())]

    @property
    def is_turned(self) -> bool:
        """Whether its corner or its title says that the rows are the families after, and the columns those before."""
        for title in (self.before.heading, *self.grid.captions) if self.after is None and self.before else ():
            words = [word for word, _ in title.words]
            before, after = title.first(*_FROM), title.first(*_TO)
            if before is not None and after is not None and before != after:
                rows = next(
                    (place for place, word in enumerate(words) if word.startswith(("row", "zeile", "fila", "ligne"))), 0
                )
                columns = next(
                    (place for place, word in enumerate(words) if word.startswith(("col", "spalte"))), len(words)
                )
                arrows = title.text.find("\u2192"), title.text.find("\u2193")
                return (after < before) != (columns < rows or 0 <= arrows[0] < arrows[1])
            if (
                self.before
                and title is self.before.heading
                and after is not None
                and before is None
                and title.is_only(*_TO, "family", "part", "job")
            ):
                return True
        return False

    def machine_named(self, machines: Collection[str]) -> str | None:
        """The one that its sheet, its title or its corner names."""
        titles = [*self.grid.captions, *([self.before.heading] if self.before and self.after is None else [])]
        for title in titles if self.machine is None else ():
            if found := [name for name in machines if _mentions(title, name)]:
                return max(found, key=len)
        return None

    def entries(self, times: Times) -> Iterator[tuple[Column, int, str | None, str, Exact]]:
        """Each with its place, and the families before and after."""
        tops = {
            key_of(name) for name in self.families[: len(self.times) if self.after is None else len(self.after.values)]
        }
        befores = [
            None if key_of(name) in _START and key_of(name) not in tops else name
            for name in (self.before.cells if self.before else [""] * self.grid.size)
        ]
        is_turned = self.is_turned
        for column in self.times:
            for row, (before, time) in enumerate(zip(befores, times.spans(_without_crosses(column)), strict=True)):
                after = column.heading.text if self.after is None else self.after.cells[row]
                if self.after is not None and (not after or time is None):
                    raise (column if after else self.after).error(
                        row, f"is empty; expected a {'time' if after else 'family'}"
                    )
                if time is None or not (time or self.after):
                    continue
                if is_turned and before is not None:
                    yield column, row, None if key_of(after) in _START else after, before, time
                else:
                    yield column, row, before, after, time


def table_in(grid: Grid) -> SetupTable | None:
    return _list_in(grid) or _matrix_in(grid) if grid.size else None


def _list_in(grid: Grid) -> SetupTable | None:
    def first(test: Callable[[Column], object], *taken: Column | None) -> Column | None:
        return next((column for column in grid.columns if column not in taken and test(column)), None)

    time = first(lambda column: column.kind == "number" and column.role in (Role.SETUP, Role.DURATION)) or first(
        lambda column: column.role in (Role.SETUP, Role.DURATION)
    )
    after = first(
        lambda column: column.heading.has(*_TO) and not column.heading.has("from") and column.kind != "date", time
    )
    before = first(lambda column: column.heading.has(*_FROM), time, after)
    machine = first(lambda column: column.role is Role.MACHINE, time, after, before)
    if time is None or after is None or ":" in after.cells[0] or grid.is_called("downtime"):
        return None
    if any(
        column.role in (Role.JOB, Role.OPERATION, Role.STEP) for column in grid.columns if column not in (before, after)
    ):
        return None
    return SetupTable(grid, [time], before, after, machine)


def _matrix_in(grid: Grid) -> SetupTable | None:
    for place, side in enumerate(grid.columns[:2]):
        names = set(map(key_of, side.cells))
        tops = [column for column in grid.columns[place + 1 :] if column.heading.text]
        if len(tops) > 1 and all(
            key_of(column.heading.text) in names or key_of(column.heading.text) in _START for column in tops
        ):
            unit = side.heading.unit or heading(f"x {side.heading.text}").unit or grid.unit
            times = [
                replace(column, heading=Heading(column.heading.text, (), frozenset()), given=Role.SETUP, unit=unit)
                for column in tops
            ]
            machine = grid.columns[0].filled_down() if place and grid.columns[0].role is Role.MACHINE else None
            return SetupTable(grid, times, side, None, machine)
    return None


def _without_crosses(column: Column) -> Column:
    """As on the diagonal of a matrix."""
    return replace(column, cells=["" if cell in ("x", "X", "\u00d7") else cell for cell in column.cells])


def _mentions(title: Heading, machine: str) -> bool:
    """A machine that is only a number needs a word such as "machine" before it."""
    words, own = [key_of(word) for word, _ in title.words], [key_of(word) for word, _ in heading(machine).words]
    places = [place for place in range(len(words)) if words[place : place + len(own)] == own] if own else []
    if machine.isdigit() or len(machine) == 1:
        return any(
            len(words) == 1 or (place and ("machine" in title.words[place - 1][1] or words[place - 1] == "m"))
            for place in places
        )
    return bool(places)


def setups_of(
    tables: Sequence[SetupTable],
    times: Times,
    machines: Mapping[str, Sequence[str]],
    families: Collection[str],
    notify: Callable[[str], None],
) -> list[Setup]:
    """`machines` gives each name that a table may use with the machines that it stands for."""
    spelled = {key_of(name): name for name in families} | {name: name for name in families}
    members = {key_of(name): own for name, own in machines.items()} | dict(machines)
    found: dict[tuple[str | None, str | None, str], Exact] = {}
    for table in tables:
        if (only := table.machine_named(machines)) is not None:
            notify(f"the setups of {table.grid.name} hold for the machine {only!r} alone, which it names")
        for column, row, before, after, time in table.entries(times):
            name = only or (table.machine.cells[row] if table.machine else "")
            pair = (
                before and spelled.get(before, spelled.get(key_of(before), before)),
                spelled.get(after, spelled.get(key_of(after), after)),
            )
            for machine in (
                [None]
                if name in NOTHING or (key_of(name) in ("all", "any", "alle", "*") and name not in members)
                else members.get(name, members.get(key_of(name), [name]))
            ):
                if (first := found.setdefault((machine, *pair), time)) != time:
                    if table is not tables[0] and table.after is None and only is None:
                        raise doubt(
                            f"{table.grid.name} and an earlier table give other times for the same setups; "
                            "name each after its machine, or drop one",
                            (ignoring(table.grid.sheet.name or ""), "the earlier one holds"),
                        )
                    raise column.error(row, f"an earlier row gives this setup the time {written(Fraction(first))}")
    return [
        Setup(machine=machine, from_family=before, to_family=after, time=as_decimal(time))
        for (machine, before, after), time in found.items()
    ]
