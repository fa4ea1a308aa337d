from typing import Any

import click

from shopsat.cli.options import (
    EXIT_STATUS,
    VERDICT_STATUS,
    json_option,
    notice,
    output_option,
    seed_option,
    show_result,
    threads_option,
    time_left,
    time_limit_option,
    with_instance,
)
from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.model.files import check_writable
from shopsat.model.instance import Instance
from shopsat.model.result import Verification
from shopsat.reports.progress import live_progress
from shopsat.reports.text import result_summary
from shopsat.solvers.engines import ENGINE_NAMES
from shopsat.solvers.solving import Interrupted, solve


def _pairs(context: click.Context, parameter: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    for text in given:
        if "=" not in text:
            raise click.BadParameter(f"expected NAME=VALUE, found {text!r}")
    return dict(text.split("=", 1) for text in given)


@click.command("solve", short_help="Find the best schedule.")
@with_instance
@click.option("--engine", type=click.Choice(ENGINE_NAMES), default="auto", show_default=True)
@time_limit_option
@threads_option
@seed_option
@json_option
@output_option
@click.option("--verify", "verifying", is_flag=True, help="Prove the answer anew, as `shopsat verify` does.")
@click.option(
    "--set", "settings", multiple=True, callback=_pairs, metavar="NAME=VALUE", help="A setting of the engine."
)
@click.option("--driver", metavar="dichotomic|linear", help="How sat and lazy close in on the optimum.")
@click.option("--sat-solver", metavar="NAME", help="For sat and maxsat: any incremental solver of PySAT.")
@click.option("--external", metavar="COMMAND", help="For sat and maxsat: run this DIMACS solver instead.")
@click.option("--max-clauses", metavar="N", help="For sat and maxsat: the most clauses to hold in memory.")
def command(
    instance: Instance,
    engine: str,
    time_limit: float | None,
    threads: int | None,
    seed: int,
    as_json: bool,
    output: str | None,
    verifying: bool,
    settings: dict[str, str],
    **shortcuts: Any,
) -> int:
    """Find the best schedule for INSTANCE: a file, - for standard input, or a name such as ta01.

    Ctrl-C ends the search with the best schedule so far.
    Exits with 0 if there is a schedule, 3 if there can be none, and 4 if neither was found in time.
    With --verify, also 1 if the answer is refuted, and 4 if it is not confirmed in time.
    """
    if output is not None:
        check_writable(output)
    given = settings | {name: value for name, value in shortcuts.items() if value is not None}
    try:
        with live_progress() as show:
            result = solve(
                instance,
                engine=engine,
                time_limit=time_left(time_limit),
                threads=threads,
                seed=seed,
                settings=given,
                on_progress=show,
            )
    except Interrupted as interruption:
        result, verifying = interruption.result, False
        notice("interrupted; this is the best found so far")
    verification = None
    if verifying:
        from shopsat.verification.verifying import verify

        try:
            most = int(given.get("max_clauses", MAX_CLAUSES))
            verification = verify(instance, result, time_limit=time_left(time_limit), threads=threads, max_clauses=most)
        except KeyboardInterrupt:
            verification = Verification("undecided", None, "Interrupted.")
    show_result(result, result_summary(instance, result), as_json, output, verification)
    return (verification is not None and VERDICT_STATUS[verification.verdict]) or EXIT_STATUS[result.status]
