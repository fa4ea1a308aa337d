"""Holds the engines against brute force on small random instances, and shrinks any disagreement.

python -m tools.fuzz --count 20000
python -m tools.fuzz --count 10000 --operations 5 --rules ranked --sample 1
"""

import sys
from collections import Counter
from collections.abc import Callable
from functools import partial
from random import Random

import click

import shopsat
from shopsat.instances.layouts import own_json
from shopsat.support import exact_json
from tools import brute_force
from tools.fuzz_trials import TRIALS, Optimum, Undecided, values_of
from tools.random_instances import random_instance, smaller


def faults(
    instance: shopsat.Instance, optimum: Optimum, trials: list[str], seed: int, counts: Counter[str] | None = None
) -> list[str]:
    found: list[str] = []
    for name in trials:
        try:
            found += TRIALS[name](instance, optimum, Random(seed))
        except Undecided:
            if counts is not None:
                counts["undecided"] += 1
        except Exception as error:
            found.append(f"{name} raised {error!r}")
    return found


def shrunk(instance: shopsat.Instance, fails: Callable[[shopsat.Instance], object]) -> shopsat.Instance:
    """An instance that still fails, though none that is one step smaller does."""
    while (less := next(filter(fails, smaller(instance)), None)) is not None:
        instance = less
    return instance


def sat_optimum(instance: shopsat.Instance) -> Optimum:
    return values_of(shopsat.solve(instance, engine="sat", settings={"warm_up": False}, explain=False))


def lazy_optimum(instance: shopsat.Instance) -> Optimum:
    return values_of(shopsat.solve(instance, engine="lazy", explain=False))


TRUTHS = {"brute-force": brute_force.optima, "sat": sat_optimum, "lazy": lazy_optimum}


def fuzz(
    seeds: range,
    trials: list[str],
    operations: int,
    truth: Callable[[shopsat.Instance], Optimum],
    rules: str = "",
    sample: int | None = None,
) -> Counter[str]:
    """Counts the instances by kind. Raises AssertionError, with a shrunk instance, at the first disagreement.

    With `sample`, each instance gets only so many of the trials.
    """
    counts: Counter[str] = Counter()

    def trials_of(seed: int) -> list[str]:
        return Random(f"trials {seed}").sample(trials, min(sample, len(trials))) if sample else trials

    def wrong(seed: int, instance: shopsat.Instance) -> list[str]:
        return faults(instance, truth(instance), trials_of(seed), seed)

    for seed in seeds:
        instance = random_instance(seed, operations, rules)
        optimum = truth(instance)
        counts["infeasible" if optimum is None else "feasible"] += 1
        if faults(instance, optimum, trials_of(seed), seed, counts):
            small = shrunk(instance, partial(wrong, seed))
            lines = "\n".join(wrong(seed, small))
            raise AssertionError(f"seed {seed}:\n{lines}\n{exact_json.document(own_json.to_data(small))}")
    return counts


@click.command(help="Hold the engines against brute force, or against an engine on instances too large for that.")
@click.option("--count", default=1000, help="How many instances.")
@click.option("--first-seed", default=0)
@click.option("--operations", default=7, help="The most operations in an instance.")
@click.option("--truth", type=click.Choice(list(TRUTHS)), default="brute-force")
@click.option("--trial", "trials", type=click.Choice(list(TRIALS)), multiple=True, help="The default is all.")
@click.option(
    "--rules",
    default="",
    help="Rules to force on, and with a minus off, as in open,-setups. With ranked, objectives have ranks and sums.",
)
@click.option("--sample", type=click.IntRange(1), help="Give each instance only so many of the trials, at random.")
def main(
    count: int, first_seed: int, operations: int, truth: str, rules: str, trials: tuple[str, ...], sample: int | None
) -> None:
    try:
        counts = fuzz(
            range(first_seed, first_seed + count), list(trials or TRIALS), operations, TRUTHS[truth], rules, sample
        )
    except AssertionError as disagreement:
        sys.exit(str(disagreement))
    click.echo(f"No disagreement: {counts['feasible']:,} feasible and {counts['infeasible']:,} infeasible instances.")
    if counts["undecided"]:
        click.echo(f"Trials in which a SAT solver ran out of time: {counts['undecided']:,}.")


if __name__ == "__main__":
    main()
