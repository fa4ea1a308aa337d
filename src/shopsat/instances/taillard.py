"""Taillard's open, job and flow shops, regenerated from his seeds.

E. Taillard, "Benchmarks for basic scheduling problems", European Journal of Operational Research 64 (1993).
"""

from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from shopsat.instances.layouts.matrix import from_rows
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Operation

_MULTIPLIER = 16807
_MODULUS = 2**31 - 1
_LONGEST = 99


class _Draws:
    def __init__(self, seed: str) -> None:
        self._state = int(seed)

    def between(self, low: int, high: int) -> int:
        self._state = self._state * _MULTIPLIER % _MODULUS
        return low + self._state * (high - low + 1) // _MODULUS


@cache
def seeds() -> dict[str, list[str]]:
    """By name: jobs, machines, the seed of the durations, and that of the routes (empty for a flow shop)."""
    rows = (line.split(",") for line in Path(__file__).with_name("taillard-seeds.csv").read_text().split()[1:])
    return {name: rest for name, *rest in rows}


def names_like(pattern: str) -> list[str]:
    return [name for name in seeds() if fnmatchcase(name, pattern)]


def generate(name: str) -> Instance:
    job_count, machine_count, time_seed, machine_seed = seeds()[name]
    jobs, machines, times = int(job_count), int(machine_count), _Draws(time_seed)
    if not machine_seed:
        by_machine = [[times.between(1, _LONGEST) for _ in range(jobs)] for _ in range(machines)]
        return from_rows(zip(*by_machine, strict=True), "job-shop")
    routes = _Draws(machine_seed)
    visits = [[(machine, times.between(1, _LONGEST)) for machine in _route(routes, machines)] for _ in range(jobs)]
    if name.startswith("tai_"):
        return from_rows(([duration for _, duration in sorted(job)] for job in visits), "open-shop")
    return Instance([Job([Operation(str(machine), duration) for machine, duration in job]) for job in visits])


def _route(draws: _Draws, machines: int) -> list[int]:
    route = list(range(machines))
    for position in range(machines):
        other = draws.between(position, machines - 1)
        route[position], route[other] = route[other], route[position]
    return route
