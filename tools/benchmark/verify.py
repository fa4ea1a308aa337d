"""Solves each case, then times `shopsat verify` on the result as a whole process on one thread, and prints the table.

python -m tools.benchmark verify proofs --route native --route pysat
"""

import json
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import shopsat
from tools.benchmark.timer import process
from tools.cases import cases_of


def timed_verification(
    arguments: list[str], result: shopsat.Result, route: str, time_limit: float
) -> tuple[str, float]:
    """The route that confirmed the result, or else the verdict, and the seconds that it took."""
    with TemporaryDirectory() as folder:
        shopsat.write_result(result, path := Path(folder, "result.json"))
        flags = ["--json", "--threads=1", f"--route={route}", f"--time-limit={time_limit}"]
        ended = process("shopsat", "verify", *arguments, path, *flags, statuses=(0, 4))
    verification = json.loads(ended.output)
    return verification["route"] or verification["verdict"], ended.seconds


@click.command("verify", help="Verify the optimum of each of CASES, a .list file or the name of one in tools/lists.")
@click.argument("cases")
@click.option("--route", "routes", type=click.Choice(("auto", "native", "pysat")), multiple=True, default=["auto"])
@click.option("--from-peer", is_flag=True, help="Verify CP-SAT's results rather than ours.")
@click.option("--time-limit", default=60.0, help="For solving, and again for each verification.")
def command(cases: str, routes: tuple[str, ...], from_peer: bool, time_limit: float) -> None:
    click.echo(f"| case | value | {' | '.join(f'{route}, s' for route in routes)} |\n|{' --- |' * (2 + len(routes))}")
    counts: dict[str, Counter[str]] = {route: Counter() for route in routes}
    totals = dict.fromkeys(routes, 0.0)
    for case in cases_of(cases):
        instance = case.read()
        if from_peer:
            from tools import peer  # OR-Tools is needed for nothing else here

            result = peer.solve(instance, peer.best_set_up(instance), time_limit=time_limit)
        else:
            result = shopsat.solve(instance, engine="lazy", time_limit=time_limit)
        cells = []
        for route in routes:
            how, seconds = "not solved", 0.0
            if result.status == "optimal":
                how, seconds = timed_verification([str(case.path), *case.flags], result, route, time_limit)
            counts[route][how] += 1
            totals[route] += seconds
            cells.append(f"{seconds:.1f}" + f" ({how})" * (how != route))
        click.echo(f"| {case.name} | {result.value} | {' | '.join(cells)} |")
    for route in routes:
        click.echo(
            f"\n{route}: {', '.join(f'{n} {how}' for how, n in counts[route].items())}; {totals[route]:.0f} s in all."
        )
