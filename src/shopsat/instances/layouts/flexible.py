"""The flexible job shop's layout (fjs), in which an operation has a choice of machines.

`n m`, and mostly the mean number of choices; per job its length; per operation its number of choices, and each as
`machine duration`.
"""

from shopsat.instances.layouts.lines import Line, expect_end, take
from shopsat.instances.layouts.numbered_rows import lines_of, numbers_of
from shopsat.model.instance import Instance, Job, check_size
from shopsat.model.operation import Choice, Operation, choices_of
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import written

Seen = dict[tuple[str, str], Choice]
"""The choices read so far, by their words. A large file repeats most of them."""


def parse(lines: list[Line]) -> Instance:
    header = lines[0]
    if len(header.words) not in (2, 3):
        raise header.error(
            f"expected the numbers of jobs and machines, and perhaps of choices; found {shown(header.text)}"
        )
    jobs, machines = header.whole(0, "number of jobs", 1), header.whole(1, "number of machines", 1)
    rows = lines[1 : 1 + jobs]
    check_size(sum(_count(row, 0) for row in rows), sum(len(row.words) for row in rows) // 3)
    seen: Seen = {}
    built = [_job(row, number, machines, seen) for number, row in enumerate(rows, 1)]
    take(lines, 1, jobs, "job")
    expect_end(lines, 1 + jobs)
    return within_machines(Instance(built), header, machines)


def text(instance: Instance) -> str:
    number = numbers_of(instance.machines)

    def words(operation: Operation) -> str:
        pairs = [f"{number[choice.machine] + 1} {written(choice.duration)}" for choice in choices_of(operation)]
        return f"{len(pairs)} {' '.join(pairs)}"

    sizes = [len(choices_of(operation)) for job in instance.jobs for operation in job.operations]
    header = (len(instance.jobs), len(number), f"{sum(sizes) / len(sizes):.3g}")
    return lines_of(header, *([len(job.operations), *map(words, job.operations)] for job in instance.jobs))


def operation_at(row: Line, place: int, what: str, machines: int, seen: Seen) -> tuple[Operation, int]:
    """A number of choices, and as many pairs. Returns the place after them too."""
    if place >= len(row.words):
        raise row.error(f"{what} is missing: the line ends before it")
    end = place + 1 + 2 * row.whole(place, f"number of choices of {what}", 1)
    if end > len(row.words):
        raise row.error(f"{what} is incomplete: expected {end - place} numbers, found {len(row.words) - place}")
    choices = []
    for at in range(place + 1, end, 2):
        if (words := (row.words[at], row.words[at + 1])) not in seen:
            seen[words] = Choice(str(row.whole(at, "machine", 0, machines)), row.time(at + 1, "duration"))
        choices.append(seen[words])
    try:
        return Operation(choices=choices), end
    except InputError as error:
        raise row.error(f"{what}: {error}") from None


def within_machines(instance: Instance, header: Line, machines: int) -> Instance:
    if {"0", str(machines)} <= set(instance.machines):
        raise header.error(
            f"there are {machines} machines, but both 0 and {machines} are used; count them from 0 or from 1"
        )
    return instance


def fits(lines: list[Line]) -> bool:
    """Whether it is a whole file of that layout."""
    return lines[0].words[0] == str(len(lines) - 1) and all(_most_choices(line) for line in lines[1:])


def shows(lines: list[Line]) -> bool:
    """A first job with a real choice gives away even a damaged file, unless it is also a job with setup families."""
    first = lines[1:2] if len(lines[0].words) == 3 else []
    return fits(lines) or any(_most_choices(job) > 1 and len(job.words) != 1 + 3 * int(job.words[0]) for job in first)


def _job(row: Line, number: int, machines: int, seen: Seen) -> Job:
    operations, place = [], 1
    for position in range(1, row.whole(0, "number of operations", 1) + 1):
        operation, place = operation_at(row, place, f"operation {position} of job {number}", machines, seen)
        operations.append(operation)
    row.expect(place, f"job {number}")
    return Job(operations)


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
