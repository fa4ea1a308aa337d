"""What ranks and sums of the same terms give on one shop."""

from statistics import fmean

import click

from shopsat import read, solve
from shopsat.model.objective import parse_objective
from shopsat.reports.text import table


@click.command("ranks")
@click.argument("path")
@click.argument("objectives", nargs=-1, required=True)
@click.option("--time-limit", default=10.0, show_default=True)
@click.option("--threads", default=1, show_default=True)
@click.option("--seeds", default=5, show_default=True)
def command(path: str, objectives: tuple[str, ...], time_limit: float, threads: int, seeds: int) -> None:
    """Solve a shop under each objective, and give every term that any of them names."""
    terms = dict.fromkeys(term.name for objective in objectives for term in parse_objective(objective).terms)
    rows = []
    for objective in objectives:
        shop = read(path, objective=objective)
        results = [solve(shop, time_limit=time_limit, threads=threads, seed=seed) for seed in range(seeds)]
        for term in terms:
            values = [result.terms[term] for result in results]
            rows.append([objective, term, round(fmean(values)), *values])
    click.echo(table(("objective", "term", "mean", *(f"seed {seed}" for seed in range(seeds))), rows, (0, 1)))
