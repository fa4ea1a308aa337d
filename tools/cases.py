"""The public benchmarks: lists of cases, and their published bounds. SHOPSAT_BENCHMARKS names their folder."""

import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from shopsat import InputError
from shopsat.cluster.connection import Client
from shopsat.experiments import batch
from shopsat.experiments.records import Record, journal
from shopsat.experiments.references import faults, read_bounds
from shopsat.instances.case_lists import Case, read_list

VARIABLE = "SHOPSAT_BENCHMARKS"
REFERENCE = Path(__file__).with_name("reference.csv")
_OWN_LISTS = Path(__file__).with_name("lists")

output_option = click.option(
    "-o", "--output", type=click.Path(path_type=Path), help="Keep the runs in this CSV file, and resume from it."
)


def cases_of(name: str) -> list[Case]:
    """A `.list` file, or one of tools/lists by name."""
    path = Path(name) if Path(name).is_file() else _OWN_LISTS / f"{name}.list"
    try:
        return read_list(path, [Path(os.environ[VARIABLE])] if VARIABLE in os.environ else [])
    except InputError as error:
        raise click.ClickException(f"{error}. Is {VARIABLE} set? See docs/benchmarks.md.") from None


def measured(
    trials: Sequence[batch.Trial],
    output: Path | None,
    perform: batch.Performer = batch.solved,
    client: Callable[[], Client | None] = lambda: None,
) -> list[Record]:
    """One run at a time, unless `client` gives workers. Fails if one contradicts another, or a published bound."""
    with ExitStack() as stack:
        kept = stack.enter_context(journal(output or Path(stack.enter_context(TemporaryDirectory()), "runs.csv")))
        if left := batch.pending(trials, kept):
            list(batch.run(left, kept, client(), perform))
        records = batch.recorded(trials, kept)
    if found := list(faults(records, read_bounds(REFERENCE, [trial.subject for trial in trials]))):
        raise click.ClickException("\n".join(found))
    return records
