"""The people and tools that operations hold, as pools."""

import re

from shopsat.support.errors import shown
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.guidance import doubt, ignoring
from shopsat.tables.headings import heading
from shopsat.tables.names import OR, all_listed_in, key_of, unified
from shopsat.tables.numerals import rough
from shopsat.tables.reading import Reading
from shopsat.tables.role import LABELS, POOL_HEADING, Role
from shopsat.tables.to_instance.machine_cells import Machines

_AMOUNT = re.compile(
    r"(\d{1,9}) ?[x\u00d7*] ?(?P<after>\D.*)|(?P<before>.*\D) ?(?:[x\u00d7*:] ?(\d{1,9})|\((\d{1,9})\))"
)
_NOBODY = ("no", "any", "anyone", "tbd", "auto", "automatic", "unassigned", "?", "0")
_LARGEST_CREW = 20


class Needs:
    def __init__(self, reading: Reading, machines: Machines) -> None:
        self._counts, self._notify = reading.machines.counts, reading.roles.notes.notify
        self._machines = {key_of(name): name for name in machines.members}
        self.capacities: dict[str, int] = {}
        self._columns = [(column, self._of_pool(column)) for column in reading.roles.of[Role.POOL]]
        self._columns += [(column, self._of_names(column)) for column in reading.roles.of[Role.NEEDS]]

    def of(self, row: int) -> dict[str, int]:
        return {
            pool: amount
            for column, amounts in self._columns
            for pool, amount in amounts.get(column.cells[row], {}).items()
        }

    def pool(self, name: str) -> str:
        self.capacities.setdefault(name, self._counts.get(key_of(name), 1))
        return name

    def __bool__(self) -> bool:
        return bool(self._columns)

    def _of_pool(self, column: Column) -> dict[str, dict[str, int]]:
        match = POOL_HEADING.fullmatch(column.heading.text)
        name = match[1] if match else column.heading.text
        if match is None and key_of(name) not in self._counts:
            raise column.error(
                0, f"nothing gives the capacity of this pool; head the column 'pool {name} (3)' for one of 3"
            )
        self.capacities[name] = int(match[2]) if match else self._counts[key_of(name)]
        return _amounts(column, name)

    def _of_names(self, column: Column) -> dict[str, dict[str, int]]:
        column.check_values()
        title = column.heading
        if _is_a_crew(column):
            key = next(
                (
                    key
                    for key in self._counts
                    if key == key_of(title.text) or (heading(key).has("person") and title.has("person"))
                ),
                None,
            )
            if key is None:
                self._notify(
                    f"{column.name} counts people or tools, but nothing says how many there are, "
                    "so it limits nothing; head it 'pool NAME (CAPACITY)'"
                )
                return {}
            self.capacities[key] = self._counts[key]
            return _amounts(column, key)
        if (
            all(heading(cell).is_only("yes", "no") for cell in column.values)
            and column.kind == "text"
            and all(len(cell) > 1 or cell in "xXYN" for cell in column.values)
        ):
            return {cell: {self.pool(title.text): 1} for cell in column.values if heading(cell).has("yes")}
        listed = {cell: self._listed(column, cell) for cell in column.values if key_of(cell) not in _NOBODY}
        spelled = unified((name for own in listed.values() for name in own), "person or tool", self._notify)

        def pool(name: str) -> str:
            return self.pool(f"{title.text} {name}" if name.isdigit() else self._machines.get(key_of(name), name))

        return {cell: {pool(spelled[name]): amount for name, amount in own.items()} for cell, own in listed.items()}

    def _listed(self, column: Column, cell: str) -> dict[str, int]:
        if re.search(f"{OR}|[/|]", cell) and key_of(cell) not in self._counts:
            raise doubt(
                f"{column.error(column.cells.index(cell), shown(cell))} offers a choice of people or tools, "
                "which only machines can have; name one, or a pool with its count on a sheet of resources",
                (ignoring(column.handle), "they limit nothing"),
            )
        is_one_person = (
            cell.count(",") == 1
            and column.heading.has("person")
            and all(other.count(",") == 1 for other in column.values)
        )
        found = {}
        for name in [cell] if is_one_person else all_listed_in(cell, self._counts):
            match = _AMOUNT.fullmatch(name)
            bare = match and (match["after"] or match["before"]).strip()
            if match and bare and key_of(bare) in self._counts:
                found[bare] = int(match[1] or match[4] or match[5])
            else:
                found[name] = 1
        return found


def _is_a_crew(column: Column) -> bool:
    """As in "workers needed", where "operator 7" is one of them."""
    title = column.heading
    says_count = (
        title.has("quantity", "capacity", "measure", "planned", "due")
        or (title.first("number") == 0 and title.text.endswith("s"))
        or (title.words[0][0].endswith("s") and not title.has(*LABELS))
        or title.words[0][0] in ("crew", "staff", "people", "personal")
    )
    return column.kind == "number" and says_count and max(map(rough, column.values)) <= _LARGEST_CREW


def _amounts(column: Column, pool: str) -> dict[str, dict[str, int]]:
    column.check_values()
    for cell in column.values:
        if not re.fullmatch(r"\d{1,10}(\.0+)?", cell, re.ASCII):
            raise column.error(column.cells.index(cell), f"expected a whole number, found {shown(cell)}")
    return {cell: {pool: int(rough(cell))} for cell in column.values if cell not in NOTHING}
