"""How calm a new plan is, and what that costs."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

import click

from shopsat import Break, Instance, Job, Result, read, read_result, replan, solve
from shopsat.reports.text import table

_DOWN = 240
_SICK = 1440
_RUSH_WEIGHT = 5
_RUSH_TIME = 1440


def _events(
    plant: Instance, now: int, machines: tuple[str, ...], people: tuple[str, ...]
) -> Iterator[tuple[str, Instance]]:
    """A new order has the route of the plant's shortest order, and a rush order that of its longest."""
    shortest, *_, longest = sorted((job for job in plant.jobs if not job.after), key=lambda job: len(job.operations))
    small = Job(shortest.operations, "new", due=max(job.due or 0 for job in plant.jobs) // 2)
    rush = Job(longest.operations, "rush", due=now + _RUSH_TIME, weight=_RUSH_WEIGHT)
    yield "none", plant
    yield "a small order", replace(plant, jobs=[*plant.jobs, small])
    for machine in machines:
        down = Break(machine=machine, start=now, end=now + _DOWN)
        yield f"{machine} down, a rush order", replace(plant, jobs=[*plant.jobs, rush], breaks=[*plant.breaks, down])
    for person in people:
        yield (
            f"{person} sick",
            replace(plant, breaks=[*plant.breaks, Break(resource=person, start=now, end=now + _SICK)]),
        )


@click.command("replan")
@click.argument("path")
@click.option("--old", help="Monday's plan. By default it is solved first.")
@click.option("--now", default=500, show_default=True)
@click.option("--tolerance", default=60, show_default=True)
@click.option("--time-limit", default=10.0, show_default=True)
@click.option("--threads", default=2, show_default=True)
@click.option("--seed", default=0)
@click.option("--down", multiple=True, help="A machine that breaks down for 240. Each is an event of its own.")
@click.option("--sick", multiple=True, help="Somebody who is away for 1440. Each is an event of its own.")
@click.option("--price", "prices", multiple=True, type=Decimal, help="In place of the default and 0.")
def command(
    path: str,
    old: str | None,
    now: int,
    tolerance: int,
    time_limit: float,
    threads: int,
    seed: int,
    down: tuple[str, ...],
    sick: tuple[str, ...],
    prices: tuple[Decimal, ...],
) -> None:
    """Replan a plant after some events, at the default price of a change and at none."""
    plant = read(path)
    monday = read_result(old) if old else solve(plant, time_limit=time_limit, threads=threads, seed=seed)
    left = sum(row.start >= now for row in monday.schedule)
    click.echo(f"the old plan has tardiness {monday.terms['tardiness']}, and {left} operations that have not begun")

    def anew(shop: Instance, price: Decimal | int | None) -> Result:
        limits = {"time_limit": time_limit, "threads": threads, "seed": seed}
        return replan(shop, monday, now=now, tolerance=tolerance, change_price=price, **limits)

    rows = (
        (event, result.objective, result.terms["changes"], result.terms["tardiness"])
        for event, shop in _events(plant, now, down, sick)
        for result in (anew(shop, price) for price in prices or (None, 0))
    )
    click.echo(table(("event", "objective", "moved", "tardiness"), rows, (0, 1)))
