from pathlib import Path
from typing import Any

import click

from shopsat.cli.options import engines_option, instance_flags, notice, seed_option, threads_option, time_limit_option
from shopsat.experiments.subjects import subjects_of
from shopsat.instances.case_lists import read_list
from shopsat.instances.reader import read
from shopsat.reports.text import comparison_table, printable
from shopsat.support.errors import InputError
from shopsat.verification.comparison import Entrant, contradictions, outcome_of, save


@click.command("compare", short_help="Cross-validate engines on an instance or a list.")
@click.argument("instance")
@instance_flags
@engines_option("lazy,sat")
@time_limit_option
@threads_option
@seed_option
@click.option(
    "--save",
    "folder",
    type=click.Path(exists=True, file_okay=False, writable=True, path_type=Path),
    default=".",
    help="Where to leave results that contradict each other.",
)
def command(
    instance: str, engines: str, time_limit: float | None, threads: int | None, seed: int, folder: Path, **flags: Any
) -> int:
    """Run several engines on INSTANCE, or on each case of a .list file, each run with the whole time limit.

    Every schedule is checked, and no engine's lower bound or "infeasible" may contradict another's schedule.
    On a list, an engine sits out the cases that it cannot take. Exits with 0 if all is consistent, and 1 if not.
    """
    entrants = [Entrant.parse(label) for label in engines.split(",")]
    listed = instance.endswith(".list")
    if listed:
        cases = [(each.name, each.instance) for each in subjects_of(read_list(Path(instance)), notice, **flags)]
    else:
        cases = [(Path(instance).stem, read(instance, on_notice=notice, **flags))]
    rows, faults = [], []
    for name, shop in cases:
        outcomes = []
        for entrant in entrants:
            outcomes.append(outcome := outcome_of(shop, entrant, time_limit, threads, seed))
            if outcome.refusal is not None and not listed:
                raise InputError(outcome.refusal)
            rows.append((name, outcome.label, outcome.result or ("refused" if outcome.refusal else "failed")))
        for found in contradictions(outcomes):
            saved = "".join(f"; saved {path}" for path in save(found, name, folder))
            faults.append(printable(f"CONTRADICTION on {name}: {found.sentence}{saved}"))
    click.echo(comparison_table(rows))
    click.echo("\n".join(faults) or "consistent")
    return 1 if faults else 0
