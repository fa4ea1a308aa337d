"""python -m tools.fuzz --count 20000
python -m tools.fuzz --count 20000 --operations 5 --rules mixed,ranked --sample 1
python -m tools.fuzz --operations 5 --rules blocking,setups --trial 'lazy*'
"""

import sys
from collections.abc import Callable
from fnmatch import fnmatchcase
from functools import partial

import click

from shopsat import Instance
from shopsat.model.terms import TERMS
from tools import brute_force
from tools.fuzz import TRIALS, fuzz, lazy_optimum, sat_optimum
from tools.fuzz.judging import NODES, Optimum
from tools.random_instances import RULES
from tools.random_rules import ADDED

_TRUTHS: dict[str, Callable[[Instance], Optimum]] = {
    "brute-force": partial(brute_force.optima, patience=NODES),
    "sat": sat_optimum,
    "lazy": lazy_optimum,
}
_WORDS = list(dict.fromkeys([*RULES, *ADDED, *TERMS, "crowded", "mixed", "ranked"]))


def _trials(patterns: tuple[str, ...]) -> list[str]:
    for pattern in patterns:
        if not any(fnmatchcase(name, pattern) for name in TRIALS):
            raise click.UsageError(f"no trial is called {pattern}; there are {', '.join(TRIALS)}")
    return [name for name in TRIALS if any(fnmatchcase(name, pattern) for pattern in patterns)]


@click.command(help="Hold the engines against brute force, or against an engine on instances too large for that.")
@click.option("--count", default=1000, help="How many instances.")
@click.option("--first-seed", default=0)
@click.option("--operations", default=7, help="The most operations in an instance.")
@click.option("--truth", type=click.Choice(list(_TRUTHS)), default="brute-force")
@click.option("--trial", "patterns", multiple=True, default=["*"], help=f"With * for any text: {', '.join(TRIALS)}.")
@click.option(
    "--rules",
    default="",
    help=f"Rules to force on, and with a minus off, as in open,-setups: {', '.join(_WORDS)}. With mixed, each shop has "
    "some of rules 17 to 23. With ranked, objectives have ranks and sums.",
)
@click.option("--sample", type=click.IntRange(1), help="Give each instance only so many of the trials, at random.")
def main(
    count: int, first_seed: int, operations: int, truth: str, rules: str, patterns: tuple[str, ...], sample: int | None
) -> None:
    for word in filter(None, rules.split(",")):
        if word.removeprefix("-") not in _WORDS:
            raise click.UsageError(f"no rule is called {word}; there are {', '.join(_WORDS)}")
    seeds = range(first_seed, first_seed + count)
    try:
        counts = fuzz(seeds, _trials(patterns), operations, _TRUTHS[truth], rules, sample)
    except AssertionError as disagreement:
        sys.exit(str(disagreement))
    click.echo(f"No disagreement: {counts['feasible']:,} feasible and {counts['infeasible']:,} infeasible instances.")
    if counts["too large"]:
        click.echo(f"Instances that were left out, since the brute force gave up: {counts['too large']:,}.")
    if counts["undecided"]:
        click.echo(f"Trials in which a SAT solver or the brute force gave up: {counts['undecided']:,}.")


if __name__ == "__main__":
    main()
