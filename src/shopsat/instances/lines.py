"""Text as numbered lines of words: what all the text layouts are read from."""

import re
from decimal import Decimal
from typing import NamedTuple

from shopsat.model.errors import InputError, shown
from shopsat.model.instance import check_size
from shopsat.model.times import MAX_DIGITS, Time, as_time

_LINE_END = re.compile(r"\r\n|\r|\n")
_COMMENT = re.compile(r"[#%].*")
_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)", re.ASCII)


class Line(NamedTuple):
    number: int
    words: list[str]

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
    lines = (Line(number, _COMMENT.sub("", line).split()) for number, line in enumerate(_LINE_END.split(text), 1))
    return [line for line in lines if line.words]


def sizes(header: Line) -> tuple[int, int]:
    """The numbers of jobs and machines from a line `n m`."""
    if len(header.words) != 2:
        raise header.error(f"expected the numbers of jobs and machines, found {shown(' '.join(header.words))}")
    jobs, machines = header.whole(0, "number of jobs", 1), header.whole(1, "number of machines", 1)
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
        found = shown(" ".join(lines[position].words))
        raise lines[position].error(
            f"expected the end of the file, given the sizes on line {lines[0].number}; found {found}"
        )
