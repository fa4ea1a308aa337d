"""The standard job-shop layout: `n m`, then per job m pairs `machine duration`. Caumond's time lags may follow."""

from dataclasses import replace

from shopsat.instances.lines import Line, expect_end, sizes, take
from shopsat.model.errors import located
from shopsat.model.instance import Instance, Job, Operation


def parse(lines: list[Line]) -> Instance:
    jobs = _jobs(lines)
    expect_end(lines, 1 + len(jobs))
    return Instance(jobs)


def has_lags(lines: list[Line]) -> bool:
    return any(line.words[0].startswith("TL=") for line in lines)


def parse_with_lags(lines: list[Line]) -> Instance:
    """After the jobs: a line `RES= 0 0 0`, then `TL=` and per job a pair `minimum maximum` for each operation."""
    jobs = _jobs(lines)
    rest = [line for line in lines[1 + len(jobs) :] if not line.words[0].startswith("RES=")]
    if not rest or not rest[0].words[0].startswith("TL="):
        raise (rest or lines[-1:])[0].error(f"expected 'TL=' and the time lags after {len(jobs)} jobs")
    rest[0] = Line(rest[0].number, " ".join(rest[0].words).removeprefix("TL=").split())
    rest = [lines[0], *(line for line in rest if line.words)]
    rows = take(rest, 1, len(jobs), "the row of lags of job")
    expect_end(rest, 1 + len(jobs))
    return Instance([_with_lags(job, row, number) for number, (job, row) in enumerate(zip(jobs, rows, strict=True), 1)])


def _jobs(lines: list[Line]) -> list[Job]:
    job_count, machine_count = sizes(lines[0])
    for number, row in enumerate(lines[1 : 1 + job_count], 1):
        row.expect(2 * machine_count, f"job {number}")
    jobs = []
    ends: dict[int, Line] = {}
    for row in take(lines, 1, job_count, "job"):
        operations = []
        for index in range(0, len(row.words), 2):
            machine = row.whole(index, "machine", 0, machine_count)
            ends.setdefault(machine, row)
            operations.append(Operation(str(machine), row.time(index + 1, "duration")))
        jobs.append(Job(operations))
    if 0 in ends and machine_count in ends:
        raise ends[machine_count].error(
            f"machine {machine_count} is used here and machine 0 on line {ends[0].number}, "
            f"but there are {machine_count} machines; count them from 0 or from 1"
        )
    return jobs


def _with_lags(job: Job, row: Line, number: int) -> Job:
    row.expect(2 * len(job.operations), f"the row of lags of job {number}")
    operations = list(job.operations)
    for position, operation in enumerate(operations[:-1]):
        least, most = row.time(2 * position, "minimum lag"), row.time(2 * position + 1, "maximum lag")
        with located(f"line {row.number}"):
            operations[position] = replace(operation, min_lag=least, max_lag=most)
    return Job(operations)
