"""Matrices of durations after `n m`: an open shop, a flow shop, or a job shop with a second matrix of its machines."""

from collections.abc import Iterable, Sequence

from shopsat.instances.layouts.lines import Line, expect_end, machine_numbers, sizes, take
from shopsat.instances.layouts.numbered_rows import NumberedShop, lines_of
from shopsat.model.instance import Instance, Job, Problem, require_equal_routes
from shopsat.model.operation import Operation
from shopsat.support.errors import InputError
from shopsat.support.numbers import Time


def parse_open_shop(lines: list[Line]) -> Instance:
    jobs, machines = sizes(lines[0])
    return from_rows(_matrix(lines, jobs, machines, "job"), "open-shop")


def parse_flow_shop(lines: list[Line]) -> Instance:
    jobs, machines = sizes(lines[0])
    return from_rows(zip(*_matrix(lines, machines, jobs, "machine"), strict=True), "job-shop")


def parse_two_matrices(lines: list[Line]) -> Instance:
    """Machines are named from 0, as in the other files of the same shops, whichever way these count them."""
    jobs, machines = sizes(lines[0])
    durations = _matrix(lines[: 1 + jobs], jobs, machines, "job")
    rows = [row.expect(machines, "the row of machines") for row in take(lines, 1 + jobs, jobs, "the route of job")]
    expect_end(lines, 1 + 2 * jobs)
    routes, from_one = machine_numbers(rows, machines, step=1)
    return Instance(
        [
            Job([Operation(str(machine - from_one), time) for machine, time in zip(route, times, strict=True)])
            for route, times in zip(routes, durations, strict=True)
        ]
    )


def has_bounds(lines: list[Line]) -> bool:
    """Whether a line `lower upper` comes before the sizes. A star marks a proved optimum."""
    if len(lines) < 3 or not len(lines[0].words) == len(lines[1].words) == 2:
        return False
    shapes = {(str(len(lines) - 2), str(len(row.words))) for row in lines[2:]}
    plain = lines[0].words in ([str(len(lines) - 1), "2"], ["2", str(len(lines) - 1)]) and len(lines[2].words) == 2
    fits = shapes in ({tuple(lines[1].words)}, {tuple(lines[1].words[::-1])})
    return lines[0].words[1].startswith("*") or (fits and not plain)


def parse_with_bounds(lines: list[Line]) -> Instance:
    """The matrix may have a row per job or per machine. Where both fit, either is the same shop."""
    if len(lines) < 3:
        raise lines[-1].error("the file ends here; expected the bounds, the sizes and a matrix")
    jobs, machines = sizes(lines[1])
    if len(lines[2].words) == jobs != machines:
        return from_rows(zip(*_matrix(lines[1:], machines, jobs, "machine"), strict=True), "open-shop")
    return parse_open_shop(lines[1:])


def open_shop_text(instance: Instance) -> str:
    if instance.problem != "open-shop":
        raise InputError(
            "the layout open-shop cannot hold the order of a job's operations; --problem open-shop drops it"
        )
    shop = NumberedShop(instance)
    return lines_of(shop.sizes, *shop.durations())


def flow_shop_text(instance: Instance) -> str:
    """A square one would be read back as an open shop, so it gets Taillard's captions."""
    require_equal_routes(instance.jobs)
    shop = NumberedShop(instance)
    caption = [["processing times :"]] if len(instance.jobs) in (shop.width, 2 * shop.width) else []
    return lines_of(shop.sizes, *caption, *zip(*shop.durations(), strict=True))


def taillard_text(instance: Instance) -> str:
    shop = NumberedShop(instance)
    return lines_of(shop.sizes, ["Times"], *shop.durations(), ["Machines"], *shop.routes(1))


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
