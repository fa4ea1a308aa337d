"""Times whole processes of shopsat and of CP-SAT on a list of cases, one after the other, and prints the table.

python -m tools.benchmark solve proof-speed --threads 2
"""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean, geometric_mean

import click

from shopsat.experiments.batch import Trial, plan
from shopsat.experiments.records import Record
from shopsat.experiments.references import Bounds, read_bounds
from shopsat.experiments.statistics import charged_seconds, grouped
from shopsat.experiments.subjects import subjects_of
from shopsat.instances import result_json
from shopsat.model.checker.verdict import check
from shopsat.reports.text_tables import Grid, render
from shopsat.verification.comparison import Entrant, Outcome
from tools.benchmark.timer import process
from tools.cases import REFERENCE, cases_of, measured, output_option

PEER = "CP-SAT"
_EARLIER = "earlier "


def whole_process(pythons: dict[str, str], trial: Trial) -> Outcome:
    """`pythons` has the interpreter of any entrant that is not run by this one."""
    entrant, case = trial.entrant, trial.subject.case
    assert case is not None
    if entrant.engine == PEER:
        command = ["tools.peer", *(f"--{name}={value}" for name, value in entrant.settings.items())]
    else:
        command = ["shopsat", "solve", "--json", f"--engine={entrant.engine.removeprefix(_EARLIER)}"]
        command += [f"--set={name}={value}" for name, value in entrant.settings.items()]
    command += [
        str(case.path),
        *case.flags,
        f"--threads={trial.threads}",
        f"--seed={trial.seed}",
        f"--time-limit={trial.time_limit}",
    ]
    try:
        ended = process(*command, statuses=(0, 3, 4), python=pythons.get(entrant.label, sys.executable))
    except click.ClickException as failure:
        return Outcome(entrant.label, failure=failure.message)
    result, seconds = result_json.parse(ended.output), round(ended.seconds, 3)
    if result.schedule and not (verdict := check(trial.subject.instance, result)):
        return Outcome(entrant.label, failure=verdict.violations[0])
    return Outcome(entrant.label, replace(result, seconds=seconds))


def proof_times(records: list[Record]) -> str:
    rows, ratios = [], []
    for case, runs in grouped(records, lambda record: record.case).items():
        sides = list(grouped(runs, lambda record: record.engine).values())
        times = [geometric_mean(map(charged_seconds, side)) for side in sides]
        unproved = [sum(not run.proved for run in side) for side in sides]
        cells = [
            f"{seconds:.2f}" + f" ({number} unproved)" * (number > 0)
            for seconds, number in zip(times, unproved, strict=True)
        ]
        ratios += [peer / times[0] for peer in times[1:]]
        best = min((run.value for run in runs if run.value is not None), default="none")
        rows.append([case, best, *cells, *(f"{peer / times[0]:.3g}" for peer in times[1:])])
    (_, ours), *others = grouped(records, lambda record: record.engine).items()
    proved = [charged_seconds(record) for record in ours if record.proved]
    lines = [
        render(
            Grid(
                ["case", "value", "shopsat, s", *(cell for name, _ in others for cell in (f"{name}, s", "ratio"))], rows
            ),
            "markdown",
        ),
        f"\nshopsat proved {len(proved)} of {len(ours)} runs; the slowest proof took {max(proved, default=0):.2f} s.",
    ]
    if ratios:
        lines.append(f"Geometric mean of the ratios: {geometric_mean(ratios):.3g}; the least is {min(ratios):.3g}.")
    return "\n".join(lines)


def values(records: list[Record], published: dict[str, Bounds]) -> str:
    engines = list(grouped(records, lambda record: record.engine))
    rows, distances = [], {engine: dict[str, float]() for engine in engines}
    for case, runs in grouped(records, lambda record: record.case).items():
        best = published[case].upper if case in published else None
        row: list[object] = [case, *[best] * bool(published)]
        for engine, side in grouped(runs, lambda record: record.engine).items():
            value = fmean(float("inf" if run.value is None else run.value) for run in side)
            if best:
                distances[engine][case] = value / float(best) - 1
            above = f"{distances[engine][case]:.2%}" if best else ""
            row += [f"{value:.0f}", *[above] * bool(published), min(run.lower_bound or 0 for run in side)]
        rows.append(row)
    header = [
        "case",
        *["best known"] * bool(published),
        *(name for engine in engines for name in (engine, *["above"] * bool(published), "its bound")),
    ]
    means = (
        f"{engine} is {fmean(own.values()):.2%} above the best known, on average; "
        f"the worst is {max(own, key=own.__getitem__)}, with {max(own.values()):.2%}."
        for engine, own in distances.items()
        if own
    )
    return "\n".join((render(Grid(header, rows), "markdown"), "", *means))


@click.command("solve", help="Solve CASES, a .list file or the name of one in tools/lists. Prints a Markdown table.")
@click.argument("cases")
@click.option("--engine", default="auto", help="It may carry settings, as in sat:driver=linear.")
@click.option(
    "--peer",
    type=click.Choice(("best", "tuned", "pairs", "default", "hinted", "none")),
    default="best",
    help="CP-SAT's set-up.",
)
@click.option("--earlier", metavar="PYTHON", help="In place of CP-SAT, the shopsat that this interpreter has.")
@click.option("--threads", default=1)
@click.option("--seeds", default=3)
@click.option("--time-limit", default=120.0)
@click.option(
    "--values", "by_value", is_flag=True, help="Compare the values at the time limit, not the times to a proof."
)
@output_option
def command(
    cases: str,
    engine: str,
    peer: str,
    earlier: str | None,
    threads: int,
    seeds: int,
    time_limit: float,
    by_value: bool,
    output: Path | None,
) -> None:
    entrants, pythons = [ours := Entrant.parse(engine)], {}
    if earlier is not None:
        entrants.append(Entrant(_EARLIER + ours.label, _EARLIER + ours.engine, ours.settings))
        pythons[entrants[-1].label] = earlier
    elif peer != "none":
        entrants.append(Entrant(PEER, PEER, {} if peer == "best" else {"set-up": peer}))
    subjects = subjects_of(cases_of(cases))
    records = measured(plan(subjects, entrants, seeds, threads, time_limit), output, partial(whole_process, pythons))
    click.echo(values(records, read_bounds(REFERENCE, subjects)) if by_value else proof_times(records))
