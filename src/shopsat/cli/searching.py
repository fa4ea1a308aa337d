"""The search that solve, replan and promise share, with its flags and its outputs."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from shopsat.cli.options import (
    EXIT_STATUS,
    VERDICT_STATUS,
    Command,
    certificate_option,
    cluster_option,
    json_option,
    notice,
    output_option,
    seed_option,
    show_result,
    threads_option,
    time_left,
    time_limit_option,
    view_option,
    workers_option,
)
from shopsat.cli.outputs import Output, reporting_failures
from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.instances.result_files import check_result_path, read_result, write_result
from shopsat.model.instance import Instance
from shopsat.model.result import Result, Verification
from shopsat.reports.progress import live_line, live_progress
from shopsat.reports.text import result_summary
from shopsat.solvers.engine import ENGINE_NAMES, Engine
from shopsat.solvers.solve import Interrupted, Uncertified
from shopsat.support.errors import InputError
from shopsat.support.files import STANDARD_STREAM, is_device
from shopsat.support.threads import cores

if TYPE_CHECKING:
    from shopsat.reports.gantt.bars import View


def _pairs(context: click.Context, parameter: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    for text in given:
        if "=" not in text:
            raise click.BadParameter(f"expected NAME=VALUE, found {text!r}")
    return dict(text.split("=", 1) for text in given)


_SEARCH_FLAGS = (
    click.option("--engine", type=click.Choice(ENGINE_NAMES), default="auto", show_default=True),
    time_limit_option,
    threads_option,
    seed_option,
    json_option,
    output_option,
    click.option(
        "--gantt",
        "chart",
        is_flag=False,
        flag_value=STANDARD_STREAM,
        metavar="[FILE]",
        help="Draw the schedule: in the terminal, or to an .html, .svg, .png or .pdf file.",
    ),
    view_option,
    click.option("--start-from", metavar="RESULT", help="Carry on from this schedule."),
    cluster_option,
    workers_option,
    certificate_option,
    click.option("--verify", "verifying", is_flag=True, help="Prove the answer anew, as `shopsat verify` does."),
    click.option(
        "--set", "settings", multiple=True, callback=_pairs, metavar="NAME=VALUE", help="A setting of the engine."
    ),
    click.option("--driver", metavar="dichotomic|linear", help="How sat and lazy close in on the optimum."),
    click.option("--sat-solver", metavar="NAME", help="For sat and maxsat: any incremental solver of PySAT."),
    click.option("--external", metavar="COMMAND", help="For sat and maxsat: run this DIMACS solver instead."),
    click.option("--max-clauses", metavar="N", help="For sat and maxsat: the most clauses to hold in memory."),
)


def search_flags(command: Command) -> Command:
    """Give a command the flags that are arguments of `search`."""
    for flag in reversed(_SEARCH_FLAGS):
        command = flag(command)
    return command


def search(
    instance: Instance,
    solver: Callable[..., Result],
    summary: Callable[[Instance, Result], str] = result_summary,
    *,
    engine: str,
    time_limit: float | None,
    threads: int | None,
    seed: int,
    as_json: bool,
    output: str | None,
    chart: str | None,
    view: "View",
    start_from: str | None,
    cluster: str | None,
    workers: int | None,
    certificate: str | None,
    verifying: bool,
    settings: dict[str, str],
    **shortcuts: Any,
) -> int:
    """Solve, write what was asked for, and return the exit status."""
    if output is not None:
        check_result_path(output)
    if chart is not None:
        from shopsat.reports.gantt.chart_files import check_chart

        check_chart(instance, chart, view)
    as_json |= output == STANDARD_STREAM
    file = None if output is None or output == STANDARD_STREAM else Output(output, "the result")
    picture = None if chart is None or chart == STANDARD_STREAM else Output(chart, "the chart")
    given = settings | {name: value for name, value in shortcuts.items() if value is not None}
    kept: list[Result] = []
    failure = None

    def keep(best: Result, is_last: bool = False) -> None:
        if file is not None and not (kept and kept[0] is best):
            file.write(partial(write_result, best), is_last=is_last)
            kept[:] = [best]

    try:
        with _engine(engine, cluster, workers) as chosen, live_progress() as show:
            result = solver(
                instance,
                engine=chosen,
                time_limit=time_left(time_limit),
                threads=threads,
                seed=seed,
                settings=given,
                start_from=None if start_from is None else read_result(start_from),
                certificate=certificate,
                on_progress=show,
                on_schedule=keep if file is not None and not is_device(Path(file.path)) else None,
                on_notice=notice,
            )
    except Interrupted as interruption:
        result, verifying = interruption.result, False
        notice("interrupted; this is the best found so far" + ", with no certificate" * (certificate is not None))
    except Uncertified as error:
        result, verifying, failure = error.result, False, error
    keep(result, is_last=True)
    if chart is not None and not result.schedule:
        notice("there is no schedule, and so no chart")
    elif picture is not None:
        from shopsat.reports.gantt.chart_files import write_gantt

        picture.write(partial(write_gantt, instance, result, view=view, on_notice=notice))
    most = int(given.get("max_clauses", MAX_CLAUSES))
    verification = _verified(instance, result, certificate, time_left(time_limit), threads, most) if verifying else None
    with reporting_failures(file, picture):
        show_result(result, summary(instance, result), as_json or bool(file and file.is_lost), verification)
        if chart == STANDARD_STREAM and result.schedule:
            from shopsat.reports.gantt.chart_files import print_gantt

            click.echo(err=as_json)
            print_gantt(instance, result, view, sys.stderr if as_json else sys.stdout)
    if failure is not None:
        raise failure
    return (verification is not None and VERDICT_STATUS[verification.verdict]) or EXIT_STATUS[result.status]


def _verified(
    instance: Instance,
    result: Result,
    certificate: str | None,
    time_limit: float | None,
    threads: int | None,
    most: int,
) -> Verification:
    """A certificate that was just written is checked, where it has the result's whole claim."""
    from shopsat.certificates.certificate_checker import check_certificate
    from shopsat.certificates.folder import RESULT
    from shopsat.verification.verify import verify

    try:
        with live_line() as show:
            if certificate is not None and read_result(Path(certificate, RESULT)).status == result.status != "unknown":
                checked = check_certificate(instance, certificate, threads=threads, on_progress=show)
                return Verification(
                    "confirmed" if checked else "undecided", "certificate" if checked else None, checked.explanation
                )
            return verify(instance, result, time_limit=time_limit, threads=threads, max_clauses=most, on_progress=show)
    except KeyboardInterrupt:
        return Verification("undecided", None, "Interrupted.")
    except InputError as error:  # as for a full disk, which must not lose the schedule
        return Verification("undecided", None, f"{error}.")


@contextmanager
def _engine(name: str, cluster: str | None, workers: int | None) -> Iterator[str | Engine[Any]]:
    if cluster is None and workers is None:
        yield name
        return
    if name not in ("auto", "lazy"):
        raise click.UsageError(f"a cluster solves its cubes with lazy, so it cannot take --engine {name}")
    from shopsat.cluster.connection import LOCAL, connected
    from shopsat.solvers.split_proofs.conquest import engine_on

    with connected(cluster or LOCAL, workers or cores()) as client:
        yield engine_on(client)
