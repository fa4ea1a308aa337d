"""Repeats the papers' experiments, and prints a table for each. docs/papers.md sets them beside the papers' own.

python -m tools.papers light heavy blocks operators
"""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import geometric_mean, mean

import click

from shopsat.experiments.batch import plan
from shopsat.experiments.records import Record
from shopsat.experiments.subjects import Subject, subjects_of
from shopsat.instances.case_lists import Case
from shopsat.instances.generators import agnetis
from shopsat.reports.tables import Grid, render
from shopsat.verification.comparison import Entrant
from tools.cases import VARIABLE, measured, output_option

Cell = Callable[[list[Record]], str]
Group = tuple[str, list[Subject]]


def public(pattern: str, *flags: str) -> list[Subject]:
    if VARIABLE not in os.environ:
        raise click.ClickException(f"set {VARIABLE}; see docs/benchmarks.md")
    return subjects_of([Case(path, flags) for path in sorted(Path(os.environ[VARIABLE]).glob(f"*/{pattern}.*"))])


def each(*names: str) -> list[Group]:
    return [(name, public(*name.split())) for name in names]


def effort(results: list[Record]) -> str:
    """For one run its seconds and nodes; for several, how many were proved, and the geometric means."""
    seconds = geometric_mean(max(result.seconds or 0, 1e-3) for result in results)
    nodes = geometric_mean(max(result.nodes or 0, 1) for result in results)
    proved = sum(result.status == "optimal" for result in results)
    start = f"{proved}/{len(results)}, " if len(results) > 1 else "" if proved else f"open at {results[0].value}, "
    return f"{start}{seconds:.2f} s, {nodes:,.0f}"


def backtracks(results: list[Record]) -> str:
    proved = sum(result.status == "optimal" for result in results)
    total = sum(result.conflicts or 0 for result in results)
    return f"{proved}/{len(results)}, {total:,}, {mean(float(result.value or 0) for result in results):.1f}"


def table(title: str, groups: Iterable[Group], engines: Sequence[str], time_limit: float, cell: Cell = effort) -> None:
    output = click.get_current_context().params["output"]
    rows = [
        [
            name,
            *(cell(measured(plan(subjects, [Entrant.parse(engine)], 1, 1, time_limit), output)) for engine in engines),
        ]
        for name, subjects in groups
    ]
    click.echo(f"\n{title} ({time_limit:g} s each)\n\n{render(Grid(['', *engines], rows), 'markdown')}")


def light() -> None:
    open_shops = each("gp10-01", "j7-per10-2", "j8-per10-0", "tai_20x20_2", "tai_20x20_8")
    table("light", open_shops + each("ft10", "t2-ps06", "t2-ps07", "t2-ps08", "la06 --no-wait"), ["light"], 60)


def heavy() -> None:
    table("heavy", each("gp10-01", "j7-per10-2", "j8-per10-0"), ["heavy"], 60)


def ablations() -> None:
    sample = [("j6", public("j6-*")), ("tai_7x7", public("tai_7x7_*")), ("gp08", public("gp08-*"))]
    table(
        "Branching",
        sample,
        ["light", "light:branching=profile:first_bound=crosh", "heavy", "heavy:branching=domwdeg"],
        2,
    )
    table("Weights", sample, [f"light:branching={name}:top_choices=3" for name in ("dom", "wdeg", "domwdeg")], 1)
    options = ("symmetry=none", "symmetry=prec", "restarts=none", "restarts=walsh", "nogoods=off", "first_bound=lpt")
    table("Malapert's choices", sample, [f"heavy:{option}" for option in options], 2)
    sample = [("t2-ps01 to 05", public("t2-ps0[1-5]")), ("no-wait la01 to 05", public("la0[1-5]", "--no-wait"))]
    weights = [*(f"tdom/bweight:weight_offset={offset}" for offset in (0, 10, 10000)), "tdom/tweight", "tdom"]
    table("The offset K", sample, [f"light:branching={choice}" for choice in weights], 2)


def blocks() -> None:
    options = (
        "backjumping=off:forbidden_intervals=off",
        "forbidden_intervals=off",
        "backjumping=off",
        "backjumping=on",
    )
    engines = [f"blocks:max_backtracks=250000:{option}" for option in options]
    title = "Proved, backtracks in all, and the mean makespan"
    table(title, [(f"{n}x{n}", public(f"tai_{n}x{n}_*")) for n in (4, 5, 7)], engines, 60, backtracks)
    table(title, [("10x10", public("tai_10x10_*"))], [engines[0], engines[-1]], 60, backtracks)


def operators() -> None:
    def sets(*names: str) -> list[Subject]:
        return [Subject(f"{name}-{seed}", name, agnetis(name, seed)) for name in names for seed in range(10)]

    flow_time = ("--objective", "flow-time", "--operators")
    table(
        "Lawrence", [(f"{p} operators", public("la0[1-5]", *flow_time, str(p))) for p in range(1, 6)], ["operators"], 20
    )
    table(
        "Agnetis, large",
        [(f"L{n} to L{n + 2}", sets(f"L{n}", f"L{n + 1}", f"L{n + 2}")) for n in (1, 4, 7)],
        ["operators"],
        60,
    )
    engines = [
        f"operators:restarts={restarts}:dominance={dominance}"
        for restarts in ("off", "on")
        for dominance in ("off", "on")
    ]
    table("Agnetis, small", [("19 to 27", sets(*map(str, range(19, 28))))], engines, 60)


EXPERIMENTS = {function.__name__: function for function in (light, heavy, ablations, blocks, operators)}


@click.command(help="Run the named experiments, on one thread and with seed 0.")
@click.argument("names", nargs=-1, required=True, type=click.Choice(list(EXPERIMENTS)))
@output_option
def main(names: tuple[str, ...], output: Path | None) -> None:
    for name in names:
        EXPERIMENTS[name]()


if __name__ == "__main__":
    main()
