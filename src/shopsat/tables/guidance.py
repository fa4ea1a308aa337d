"""What the user says about a table, and the error that asks them to."""

import shlex
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, Literal, get_args

from shopsat.support.errors import InputError, shown, unknown

if TYPE_CHECKING:
    from shopsat.tables.column import Column

Dates = Literal["day-first", "month-first", "numbers"]
DATES: tuple[Dates, ...] = get_args(Dates)
Columns = Mapping[str, str | Sequence[str]] | Iterable[str]
"""By role, a heading or several; or each as ROLE=HEADING."""

HIDDEN_ROWS = "hidden rows"
"""What `--ignore` calls them."""


@dataclass
class Guidance:
    roles: Sequence[tuple[str, str]] = ()  # each with its heading
    ignored: Sequence[str] = ()
    origin: datetime | None = None
    latest_origin: datetime | None = None  # an earlier plan's, or `now`: for where the table's dates begin later
    unit: int | None = None  # of numbers that name none, in seconds
    dates: Dates | None = None
    problem: str | None = None
    objective: str | None = None
    makes_due_dates: bool = False
    families: Collection[str] = ()  # that a file of setups names
    _used: set[str] = field(default_factory=set)
    _seen: dict[str, None] = field(default_factory=dict)

    def role_of(self, *names: str) -> str | None:
        """For a column that goes by these names."""
        return next((role for role, heading in self.roles if self._matches(heading, names)), None)

    def ignores(self, *names: str) -> bool:
        matches = [self._matches(each, names) for each in self.ignored]
        return any(matches)

    def ignored_values(self, *names: str) -> list[str]:
        """Those of `--ignore HEADING=VALUE`."""
        found = [each for each in self.ignored if "=" in each and _key(each.partition("=")[0]) in map(_key, names)]
        self._used.update(found)
        return [each.partition("=")[2].strip() for each in found]

    def check_all_used(self) -> None:
        for name in (*(heading for _, heading in self.roles), *self.ignored):
            if name not in self._used and name != HIDDEN_ROWS:
                raise unknown("column or sheet", name, [seen for seen in self._seen if seen and seen[0] != "#"])

    def _matches(self, given: str, names: Sequence[str]) -> bool:
        self._seen.update(dict.fromkeys(names))
        if found := _key(given) in map(_key, names):
            self._used.add(given)
        return found


def roles_in(columns: Columns | None) -> list[tuple[str, str]]:
    if isinstance(columns, Mapping):
        return [(role, heading) for role, given in columns.items() for heading in listed(given)]
    pairs = [text.partition("=") for text in listed(columns)]
    for role, sign, _ in pairs:
        if not sign:
            raise InputError(f"--column needs ROLE=HEADING, as in duration=Minutes; found {shown(role)}")
    return [(role, heading) for role, _, heading in pairs]


def listed(given: str | Iterable[str] | None) -> list[str]:
    return [given] if isinstance(given, str) else list(map(str, given or ()))


def as_role(role: str, column: "Column") -> str:
    return "--column " + shlex.quote(f"{role}={column.handle}")


def ignoring(name: str) -> str:
    return "--ignore " + shlex.quote(name)


def doubt(found: str, *ways: tuple[str, str]) -> InputError:
    """Each way is a flag, and what it would mean."""
    return InputError(f"{found}. Say which is meant:" + "".join(f"\n  {flag}  {meaning}" for flag, meaning in ways))


def _key(name: str) -> str:
    return " ".join(name.casefold().split())
