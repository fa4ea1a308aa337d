"""Brucker and Thiele's layout for job shops with setup times.

`m n f`; per job its length and triples `duration machine family`, both from 1; a row of f initial setups; f rows of
f setups; and per operation its successors, which only repeat the jobs' order.
"""

from collections.abc import Iterator, Sequence

from shopsat.instances.layouts.lines import Line, expect_end, take
from shopsat.instances.layouts.numbered_rows import lines_of, numbers_of
from shopsat.model.instance import Instance, Job, Setup, check_size
from shopsat.model.operation import Operation, choices_of
from shopsat.support.errors import InputError
from shopsat.support.numbers import written


def parse(lines: list[Line]) -> Instance:
    header = lines[0].expect(3, "the line of sizes (machines, jobs, families)")
    machines, job_count, families = (
        header.whole(index, f"number of {what}", 1) for index, what in enumerate(("machines", "jobs", "families"))
    )
    rows = take(lines, 1, job_count, "job")
    check_size(sum(len(row.words) // 3 for row in rows))
    jobs = [_job(row, number, machines, families) for number, row in enumerate(rows, 1)]
    setups = []
    for before, row in enumerate(take(lines, 1 + job_count, 1 + families, "row of setups")):
        row.expect(families, "the row of setups")
        for after in range(families):
            if time := row.time(after, "setup time"):
                setups.append(Setup(from_family=str(before) if before else None, to_family=str(after + 1), time=time))
    _check_successors(lines, 2 + job_count + families, jobs)
    return Instance(jobs, setups=setups)


def text(instance: Instance) -> str:
    if any(setup.machine is not None for setup in instance.setups):
        raise InputError("that layout has one table of setups for all machines; use JSON or xlsx")
    machines = numbers_of(instance.machines)
    families = numbers_of(operation.family or job.name for job in instance.jobs for operation in job.operations)
    times = {(setup.from_family, setup.to_family): setup.time for setup in instance.setups}
    jobs = (
        [str(len(job.operations))]
        + [
            f"{written(only.duration)} {machines[only.machine] + 1} {families[op.family or job.name] + 1}"
            for op in job.operations
            for only in choices_of(op)
        ]
        for job in instance.jobs
    )
    setups = ([written(times.get((before, after), 0)) for after in families] for before in (None, *families))
    return lines_of((len(machines), len(instance.jobs), len(families)), *jobs, *setups, *_successors(instance.jobs))


def _successors(jobs: Sequence[Job]) -> Iterator[list[int]]:
    operation = 0
    for job in jobs:
        for position in range(1, len(job.operations) + 1):
            operation += 1
            yield [1, operation + 1] if position < len(job.operations) else [0]


def _job(row: Line, number: int, machines: int, families: int) -> Job:
    row.expect(1 + 3 * row.whole(0, "number of operations", 1), f"job {number}")
    return Job(
        [
            Operation(
                str(row.whole(index + 1, "machine", 1, machines)),
                row.time(index, "duration"),
                family=str(row.whole(index + 2, "family", 1, families)),
            )
            for index in range(1, len(row.words), 3)
        ]
    )


def _check_successors(lines: list[Line], first: int, jobs: list[Job]) -> None:
    """The layout could state any precedences; all but the jobs' own chains would be lost, so they are refused."""
    rest = [Line(line.number, [word]) for line in lines[first:] for word in line.words]
    if not rest:
        return
    expected = [number for row in _successors(jobs) for number in row]
    for word, number in zip(rest, expected, strict=False):
        if word.whole(0, "successor", 0) != number:
            raise word.error(f"the successors must repeat the jobs' order: expected {number}, found {word.words[0]}")
    if len(rest) < len(expected):
        raise rest[-1].error("the file ends here, in the middle of the list of successors")
    expect_end([lines[0], *rest], 1 + len(expected))
