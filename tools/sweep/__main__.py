"""Sets `auto` beside simple rules and beside CP-SAT, on one thread, and lists the shops on which it loses.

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
from shopsat.reports.text_tables import Grid, render
from tools import peer
from tools.benchmark.timer import timed
from tools.peer.tour import shortest_tour
from tools.sweep.losses import PROVED, Comparison, Loss, hinted_peer, with_known, with_limit, with_rival
from tools.sweep.plants import sweep_plant
from tools.sweep.rules import best_by_rule
from tools.sweep.shops import sweep_shop

_QUICK = 0.5  # seconds; a proof that takes no longer is no stall
_MOST_PAIRS = 5000  # with setups or breaks; past this, making the peer's model alone takes longer than we search


def race(instance: shopsat.Instance, ours: shopsat.Result, seconds: float) -> Iterator[Comparison]:
    """On a small shop, CP-SAT gets half of our time for each of its models. So any proof of its is twice as quick."""
    if seconds <= _QUICK:
        return
    shop = scale(instance)
    if _native.is_tour(_native.Shop(shop)):
        if (ticks := shortest_tour(shop, seconds / 2)) is not None:
            yield Comparison(Loss.PROOF, True, f"CP-SAT proves {shop.amount(ticks)} with a circuit")
        else:
            yield Comparison(Loss.PROOF, False, "")
        return
    if shop.pair_count > _MOST_PAIRS and shop.features & features("SETUPS BREAKS"):
        return
    found = []
    for set_up in (peer.best_set_up(instance), "default"):
        theirs = peer.solve(instance, set_up, time_limit=seconds / 2)
        found += [theirs] * bool(theirs.schedule)
        if theirs.status in PROVED:
            break
    yield Comparison(
        Loss.PROOF, theirs.status in PROVED, f"{theirs.engine} proves {theirs.value} in {theirs.seconds:.2f} s"
    )
    best = min(found, key=lambda result: result.value or 0, default=None)
    yield from with_rival(Loss.PEER, ours, best)
    yield from with_known(ours, best.schedule if best else ())


def trial(
    seed: int, is_plant: bool, limit: float, with_peer: bool
) -> tuple[shopsat.Instance, shopsat.Result, float, list[Comparison]]:
    """The shop, what `auto` makes of it and in how many seconds, and at most one comparison of each kind."""
    instance, known = sweep_plant(seed) if is_plant else (sweep_shop(seed), ())
    ours, seconds = timed(partial(shopsat.solve, instance, threads=1, time_limit=limit, explain=False))
    by_rule = best_by_rule(instance)
    made = [
        *with_rival(Loss.RULE, ours, by_rule),
        *with_known(ours, by_rule.schedule if by_rule else known),
        *with_limit(ours, seconds, limit),
    ]
    if with_peer and not is_plant:
        made += race(instance, ours, seconds)
    elif with_peer and by_rule:
        made += with_rival(Loss.PEER, ours, hinted_peer(instance, by_rule.schedule, limit))
    return instance, ours, seconds, list({each.loss: each for each in made}.values())


@click.command(help="Sweep over random shops, and list those on which auto loses.")
@click.option("--count", default=200)
@click.option("--first-seed", default=0)
@click.option(
    "--kind",
    type=click.Choice(("small", "plants", "all")),
    default="all",
    help="With all, an even seed is a small shop and an odd one a plant.",
)
@click.option("--peer/--no-peer", "with_peer", default=True, help="Whether to compare with CP-SAT too.")
@click.option("--time-limit", default=2.0)
@click.option("--keep", type=click.Path(file_okay=False, exists=True, path_type=Path), help="Write those shops here.")
def main(count: int, first_seed: int, kind: str, with_peer: bool, time_limit: float, keep: Path | None) -> None:
    counts, compared, lost = Counter[str](), Counter[Loss](), Counter[Loss]()
    for seed in range(first_seed, first_seed + count):
        is_plant = kind == "plants" or (kind == "all" and seed % 2 == 1)
        instance, result, seconds, comparisons = trial(seed, is_plant, time_limit, with_peer)
        losses = [each for each in comparisons if each.lost]
        counts.update({result.status: 1, "listed": bool(losses)})
        compared.update(each.loss for each in comparisons)
        lost.update(each.loss for each in losses)
        if found := "; ".join(each.sentence for each in losses):
            click.echo(
                f"{instance.name}: {result.status} {result.value}, bound {result.lower_bound}, {seconds:.2f} s; {found}"
            )
        if found and keep is not None:
            shopsat.write(instance, keep / f"{'plant' if is_plant else 'sweep'}-{seed}.json")
    click.echo(f"\n{count} shops: " + ", ".join(f"{number} {what}" for what, number in sorted(counts.items())) + "\n")
    rows = [[loss.value, lost[loss], compared[loss]] for loss in Loss]
    click.echo(render(Grid(["loss", "shops", "of those compared"], rows), "markdown"))


if __name__ == "__main__":
    main()
