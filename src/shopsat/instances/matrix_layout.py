"""A bare matrix of durations after `n m`: an open shop with a row per job, or a flow shop with a row per machine."""

from collections.abc import Iterable, Sequence

from shopsat.instances.lines import Line, expect_end, sizes, take
from shopsat.model.instance import Instance, Job, Operation, Problem
from shopsat.model.times import Time


def parse_open_shop(lines: list[Line]) -> Instance:
    jobs, machines = sizes(lines[0])
    return from_rows(_matrix(lines, jobs, machines, "job"), "open-shop")


def parse_flow_shop(lines: list[Line]) -> Instance:
    jobs, machines = sizes(lines[0])
    return from_rows(zip(*_matrix(lines, machines, jobs, "machine"), strict=True), "job-shop")


def from_rows(rows: Iterable[Sequence[Time]], problem: Problem) -> Instance:
    """The shop in which every job visits machines 0, 1 and so on, given a row of durations per job."""
    jobs = [Job([Operation(str(machine), duration) for machine, duration in enumerate(row)]) for row in rows]
    return Instance(jobs, problem=problem)


def _matrix(lines: list[Line], height: int, width: int, what: str) -> list[list[Time]]:
    for number, row in enumerate(lines[1 : 1 + height], 1):
        row.expect(width, f"{what} {number}")
    rows = take(lines, 1, height, what)
    expect_end(lines, 1 + height)
    return [[row.time(column, "duration") for column in range(width)] for row in rows]
