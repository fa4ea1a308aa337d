"""The flexible job shop (fjs), in which an operation has a choice of machines. It is recognised only to be refused.

`n m`, and mostly the mean number of choices; per job its length; per operation its choices as `machine duration`.
"""

from shopsat.instances.layouts.lines import Line
from shopsat.support.errors import InputError

REFUSAL = (
    "is a flexible job shop (fjs), in which an operation has a choice of machines; "
    "shopsat needs one machine for each operation"
)


def fits(lines: list[Line]) -> bool:
    """Whether it is a whole file of that layout."""
    return lines[0].words[0] == str(len(lines) - 1) and all(_most_choices(line) for line in lines[1:])


def refuse_if_flexible(lines: list[Line]) -> None:
    """A first job with a real choice gives away even a damaged file, unless it is also a job with setup families."""
    first = lines[1:2] if len(lines[0].words) == 3 else []
    if fits(lines) or any(_most_choices(job) > 1 and len(job.words) != 1 + 3 * int(job.words[0]) for job in first):
        raise InputError(REFUSAL)


def _most_choices(job: Line) -> int:
    """0, if the line is no job of that layout."""
    place, most = 1, 0
    for _ in range(_count(job, 0)):
        if not (choices := _count(job, place)):
            return 0
        place, most = place + 1 + 2 * choices, max(most, choices)
    return most if place == len(job.words) else 0


def _count(job: Line, place: int) -> int:
    word = job.words[place] if place < len(job.words) else ""
    return int(word) if word.isascii() and word.isdigit() and len(word) < 8 else 0
