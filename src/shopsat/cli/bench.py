from pathlib import Path
from typing import Any

import click

from shopsat.cli.batches import plot_option, reference_option, show_batch, table_option
from shopsat.cli.options import (
    cluster_option,
    engines_option,
    instance_flags,
    notice,
    time_limit_option,
    workers_option,
)
from shopsat.cluster.connection import LOCAL, connected
from shopsat.experiments import batch
from shopsat.experiments.records import journal
from shopsat.experiments.references import read_bounds
from shopsat.experiments.subjects import cases_in, subjects_of
from shopsat.reports.progress import counted_progress
from shopsat.solvers.supervision import deadline_after
from shopsat.support.threads import cores
from shopsat.verification.comparison import Entrant


@click.command("bench", short_help="Run engines on many cases, here or on a cluster.")
@click.argument("cases", nargs=-1, required=True)
@instance_flags
@engines_option("auto")
@click.option(
    "--seeds", type=click.IntRange(1, 10**6), default=1, metavar="N", help="Run each with the seeds 0 to N - 1."
)
@time_limit_option
@click.option("--threads", type=click.IntRange(1), default=1, metavar="N", help="For each run. The default is 1.")
@click.option("-o", "--output", default="results.csv", show_default=True, metavar="FILE", help="A line for each run.")
@cluster_option
@workers_option
@reference_option
@table_option
@plot_option
def command(
    cases: tuple[str, ...],
    engines: str,
    seeds: int,
    time_limit: float | None,
    threads: int,
    output: str,
    cluster: str | None,
    workers: int | None,
    reference: str | None,
    style: str,
    plot: str | None,
    **flags: Any,
) -> int:
    """Run each engine on CASES: a folder, a .list file, or a pattern of files or names such as 'tai_4x4_*'.

    Each finished run is appended to the output at once, and the same command resumes an interrupted batch.
    Exits with 0 if all is consistent, and 1 if a run failed or contradicts another or the reference.
    """
    deadline_after(time_limit)
    entrants = [Entrant.parse(label) for label in engines.split(",")]
    own_files = [Path(path) for path in (output, reference) if path]
    subjects = subjects_of([case for source in cases for case in cases_in(source, own_files)], notice, **flags)
    published = {} if reference is None else read_bounds(reference, subjects)
    if reference is not None and len(published) < len(subjects):
        notice(f"{reference} has bounds for {len(published):,} of the {len(subjects):,} cases")
    trials = batch.plan(subjects, entrants, seeds, threads, time_limit)
    with journal(Path(output)) as kept:
        if len(left := batch.pending(trials, kept)) < len(trials):
            notice(f"{output} has {len(trials) - len(left):,} of the {len(trials):,} runs already")
        if left:
            size = min(workers or max(cores() // threads, 1), len(left))
            with (
                connected(cluster or LOCAL, size) as client,
                counted_progress(len(trials) - len(left), len(trials)) as step,
            ):
                for record in batch.run(left, kept, client):
                    step(f"{record.case}, {record.label}, seed {record.seed}: {record.status}")
        return show_batch(batch.recorded(trials, kept), published, style, plot)
