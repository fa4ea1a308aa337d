"""Sets `auto` beside dispatching rules and beside CP-SAT, on one thread, and lists the shops on which it loses.

python -m tools.sweep --count 200 --first-seed 1000
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import click

import shopsat
from shopsat import _native
from shopsat.model.feature import features
from shopsat.model.scale import scale
from tools import peer
from tools.benchmark.timer import timed
from tools.peer_tour import shortest_tour
from tools.sweep.rules import best_by_rule
from tools.sweep.shops import sweep_shop

_QUICK = 0.5  # seconds; a proof that takes no longer is no stall
_MOST_PAIRS = 5000  # with setups or breaks; past this, making the peer's model alone takes longer than we search
_PROVED = ("optimal", "infeasible")


def losses(instance: shopsat.Instance, result: shopsat.Result, seconds: float) -> Iterator[str]:
    """CP-SAT gets half of our time for each of its models, so any proof of its is more than twice as quick."""
    by_rule = best_by_rule(instance)
    if by_rule is not None and (result.value is None or result.value > by_rule):
        yield f"a dispatching rule gives {by_rule}"
    if seconds <= _QUICK:
        return
    shop = scale(instance)
    if _native.is_tour(_native.Shop(shop)):
        if (ticks := shortest_tour(shop, seconds / 2)) is not None:
            yield f"CP-SAT proves {shop.amount(ticks)} with a circuit"
        return
    for set_up in (
        (peer.best_set_up(instance), "default")
        if shop.pair_count <= _MOST_PAIRS or not shop.features & features("SETUPS BREAKS")
        else ()
    ):
        theirs = peer.solve(instance, set_up, time_limit=seconds / 2)
        if theirs.status in _PROVED:
            yield f"CP-SAT ({set_up}) proves {theirs.value} in {theirs.seconds:.2f} s"
            return


@click.command(help="Sweep over random shops, and list those on which auto loses.")
@click.option("--count", default=200)
@click.option("--first-seed", default=0)
@click.option("--time-limit", default=2.0)
@click.option("--keep", type=click.Path(file_okay=False, exists=True, path_type=Path), help="Write those shops here.")
def main(count: int, first_seed: int, time_limit: float, keep: Path | None) -> None:
    counts: Counter[str] = Counter()
    for seed in range(first_seed, first_seed + count):
        instance = sweep_shop(seed)
        result, seconds = timed(partial(shopsat.solve, instance, threads=1, time_limit=time_limit, explain=False))
        found = "; ".join(losses(instance, result, seconds))
        counts.update({result.status: 1, "lost": bool(found)})
        if found:
            click.echo(
                f"{instance.name}: {result.status} {result.value}, bound {result.lower_bound}, {seconds:.2f} s; {found}"
            )
        if found and keep is not None:
            shopsat.write(instance, keep / f"sweep-{seed}.json")
    click.echo(", ".join(f"{number} {what}" for what, number in counts.items()))


if __name__ == "__main__":
    main()
