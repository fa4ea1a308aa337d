"""Text as numbered lines of words: what all the text layouts are read from."""

import re
from decimal import Decimal
from typing import NamedTuple

from shopsat.model.instance import check_size
from shopsat.support.errors import InputError, located, shown
from shopsat.support.files import MAX_VALUES
from shopsat.support.numbers import MAX_DIGITS, Time, as_time

_COMMENT = re.compile(r"[#%].*")
_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)", re.ASCII)


class Line(NamedTuple):
    number: int
    words: list[str]

    @property
    def text(self) -> str:
        return " ".join(self.words)

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.number}: {message}")

    def time(self, index: int, what: str) -> Time:
        """The word at `index` as a time."""
        word = self.words[index]
        if word.isascii() and word.isdigit() and len(word) <= MAX_DIGITS:
            return int(word)
        if not _DECIMAL.fullmatch(word):
            raise self.error(f"expected a number for the {what}, found {shown(word)}")
        try:
            return as_time(Decimal(word), what)
        except InputError as error:
            raise self.error(str(error)) from None

    def whole(self, index: int, what: str, least: int, most: int | None = None) -> int:
        """The word at `index` as a whole number within a range."""
        value = self.time(index, what)
        if not isinstance(value, int) or value < least or (most is not None and value > most):
            expected = f"from {least}" if most is None else f"from {least} to {most}"
            raise self.error(f"the {what} must be a whole number {expected}, found {value}")
        return value

    def expect(self, count: int, what: str) -> "Line":
        """This line, if it has `count` words."""
        if len(self.words) != count:
            fault = "is incomplete" if len(self.words) < count else "is too long"
            raise self.error(f"{what} {fault}: expected {count} numbers, found {len(self.words)}")
        return self


def split(text: str) -> list[Line]:
    """The lines that hold more than a comment, which runs from `#` or `%` to the end of the line."""
    text = _COMMENT.sub("", text)
    if len(text) > 2 * MAX_VALUES and len(text.split(maxsplit=MAX_VALUES)) > MAX_VALUES:
        raise InputError(f"has more than the limit of {MAX_VALUES:,} values")
    lines = (Line(number, line.split()) for number, line in enumerate(text.split("\n"), 1))
    return [line for line in lines if line.words]


def sizes(header: Line) -> tuple[int, int]:
    """The numbers of jobs and machines from a line `n m`."""
    if len(header.words) != 2:
        raise header.error(f"expected the numbers of jobs and machines, found {shown(header.text)}")
    jobs, machines = header.whole(0, "number of jobs", 1), header.whole(1, "number of machines", 1)
    with located(f"line {header.number}"):
        check_size(jobs * machines)
    return jobs, machines


def take(lines: list[Line], first: int, count: int, what: str) -> list[Line]:
    """`count` lines from position `first`, one for each `what`."""
    taken = lines[first : first + count]
    if len(taken) < count:
        raise lines[-1].error(
            f"the file ends here, after {len(taken)} of {count} rows: {what} {len(taken) + 1} is missing"
        )
    return taken


def expect_end(lines: list[Line], position: int) -> None:
    if position < len(lines):
        found = shown(lines[position].text)
        raise lines[position].error(
            f"expected the end of the file, given the sizes on line {lines[0].number}; found {found}"
        )


def machine_numbers(rows: list[Line], machines: int, step: int) -> tuple[list[list[int]], bool]:
    """Every `step`-th word of each row as a machine, and whether they count from 1."""
    known = {str(machine): machine for machine in range(machines + 1)}
    routes = [
        [
            known[word] if word in known else row.whole(step * place, "machine", 0, machines)
            for place, word in enumerate(row.words[::step])
        ]
        for row in rows
    ]
    lowest, highest = (
        next((row for row, route in zip(rows, routes, strict=True) if end in route), None) for end in (0, machines)
    )
    if lowest and highest:
        raise highest.error(
            f"machine {machines} is used here and machine 0 on line {lowest.number}, "
            f"but there are {machines} machines; count them from 0 or from 1"
        )
    return routes, highest is not None
