from dataclasses import replace
from functools import partial

import click

from shopsat.cli.options import (
    VERDICT_STATUS,
    certificate_option,
    notice,
    number,
    threads_option,
    time_left,
    time_limit_option,
    with_replanned_instance,
)
from shopsat.cli.outputs import Output, reporting_failures
from shopsat.encodings.integers.names import INTEGER_ENCODINGS, IntegerEncoding
from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.instances import result_json
from shopsat.instances.result_files import read_result, write_result
from shopsat.model.checker.verdict import require_schedule
from shopsat.model.instance import Instance
from shopsat.model.result import Status
from shopsat.reports.progress import live_line
from shopsat.reports.text import schedule_table, verification_summary
from shopsat.support.errors import located
from shopsat.support.files import STANDARD_STREAM, check_writable, label, write_text
from shopsat.support.numbers import Time, as_number
from shopsat.verification.verify import ROUTES, Route, verify


@click.command("verify", short_help="Check a result, and prove its claim anew.")
@with_replanned_instance
@click.argument("result")
@click.option("--claim", type=click.Choice(("optimal", "feasible", "infeasible")), help="The claim, as for a CSV file.")
@click.option("--value", type=number, metavar="V", help="The value that is claimed.")
@time_limit_option
@certificate_option
@click.option("--proof", metavar="DIR", help="Leave the formula and its DRAT proof, or the arithmetic, in DIR.")
@click.option("--route", type=click.Choice(ROUTES), default="auto", help="Who looks for a DRAT proof of the CNF.")
@click.option("--integers", type=click.Choice(INTEGER_ENCODINGS), help="How that CNF writes times. Default: order.")
@threads_option
@click.option(
    "--max-clauses", type=click.IntRange(1), default=MAX_CLAUSES, metavar="N", help="The most to hold in memory."
)
@click.option("--json", "as_json", is_flag=True, help="Print the verdict as JSON.")
@click.option("-o", "--output", metavar="FILE", help="Write a schedule that refutes the claim to FILE.")
def command(
    instance: Instance,
    result: str,
    claim: Status | None,
    value: Time | None,
    time_limit: float | None,
    certificate: str | None,
    proof: str | None,
    route: Route,
    integers: IntegerEncoding | None,
    threads: int | None,
    max_clauses: int,
    as_json: bool,
    output: str | None,
) -> int:
    """Check the schedule in RESULT, then prove its claim of optimality or infeasibility for INSTANCE anew.

    RESULT is JSON, or CSV with the columns job, operation and start, from any solver.
    Exits with 0 if the claim is confirmed, 1 if it is refuted, and 4 if that is undecided.
    """
    if output is not None:
        check_writable(output)
    given = read_result(result)
    given = replace(
        given, status=claim or given.status, value=given.value if value is None else as_number(value, "--value")
    )
    with located(label(result)):
        require_schedule(given)
    try:
        with live_line() as show:
            verification = verify(
                instance,
                given,
                time_limit=time_left(time_limit),
                certificate=certificate,
                proof=proof,
                route=route,
                integers=integers,
                threads=threads,
                max_clauses=max_clauses,
                on_progress=show,
            )
    except KeyboardInterrupt:
        notice("interrupted" + "; no certificate was written" * (certificate is not None))
        raise
    better, file = verification.better, None if output is None else Output(output, "the better schedule")
    if better is not None and file is not None:
        file.write(partial(write_result, better))
    with reporting_failures(file):
        if as_json:
            write_text(STANDARD_STREAM, result_json.verification_text(verification))
        else:
            click.echo(verification_summary(verification), err=output == STANDARD_STREAM)
            if better is not None and (file is None or file.is_lost):
                click.echo(schedule_table(better.schedule))
    return VERDICT_STATUS[verification.verdict]
