from collections.abc import Container
from pathlib import Path
from typing import Any

import click

from shopsat.cli.options import number, objective_option
from shopsat.instances import generators, variants
from shopsat.instances.factory import factory
from shopsat.instances.factory_crews import with_crews
from shopsat.instances.writer import write
from shopsat.model.instance import PROBLEM_NAMES
from shopsat.reports.text import printable
from shopsat.support.files import STANDARD_STREAM
from shopsat.support.numbers import Time

_FROM_0, _FROM_1 = click.IntRange(0), click.IntRange(1)


@click.command(
    "generate",
    short_help="Write a random instance, or certificates to test a checker.",
    context_settings={"show_default": True},
)
@click.argument("kind", type=click.Choice((*PROBLEM_NAMES, "agnetis", "factory", "certificates")))
@click.argument("folder", metavar="[DIR]", required=False)
@click.option("--jobs", type=_FROM_1, default=10, metavar="N")
@click.option("--machines", type=_FROM_1, default=10, metavar="M")
@click.option("--seed", type=_FROM_0, default=0, metavar="N")
@click.option("--longest", type=_FROM_1, default=99, metavar="T", help="Durations are drawn from 1 to T.")
@click.option("--families", type=_FROM_0, default=0, metavar="F", help="Put the jobs in F families, with setups.")
@click.option("--longest-setup", type=_FROM_0, default=50, metavar="T", help="Setups are drawn from T/2 to T.")
@click.option("--longest-min-lag", type=_FROM_0, default=0, metavar="T", help="Minimum lags are drawn from 0 to T.")
@click.option("--max-lag-factor", type=number, metavar="Y", help="A job waits at most Y times its mean duration.")
@click.option("--no-wait", is_flag=True, help="The same as --max-lag-factor 0.")
@click.option("--blocking", is_flag=True, help="Every operation keeps its machine until the next one starts.")
@click.option("--latest-release", type=_FROM_0, default=0, metavar="T", help="Releases are drawn from 0 to T.")
@click.option(
    "--deadline-factor", type=click.FloatRange(1, 1e6), metavar="X", help="A job may take X times its length."
)
@click.option(
    "--choices", type=click.FloatRange(1), default=1, metavar="K", help="Machines for each operation, on average."
)
@click.option(
    "--spread",
    type=click.IntRange(0, 10**4),
    default=50,
    metavar="P",
    help="Its other machines take up to P percent longer.",
)
@click.option(
    "--parts", type=_FROM_0, default=0, metavar="K", help="Make the jobs a tree, each assembled from K parts."
)
@click.option("--resources", type=_FROM_0, default=0, metavar="R", help="Half the operations need one of R pools.")
@click.option("--capacity", type=_FROM_1, default=3, metavar="C", help="Of each pool. A need is up to half of it.")
@click.option("--due-factor", type=number, metavar="F", help="A job is due F times its work after its release.")
@click.option("--operators", type=_FROM_1, metavar="P")
@objective_option
@click.option(
    "--set", "set_name", default="L1", metavar="NAME", help="For agnetis: 1 to 27, or L1 to L9. It fixes the sizes."
)
@click.option(
    "--crews",
    is_flag=True,
    help="For factory: add people with skills and hours, an oven, travel, overlap and blocking.",
)
@click.option("-o", "--output", default=STANDARD_STREAM, metavar="FILE")
def command(
    kind: str,
    folder: str | None,
    seed: int,
    max_lag_factor: Time | None,
    due_factor: Time | None,
    no_wait: bool,
    blocking: bool,
    operators: int | None,
    objective: str | None,
    set_name: str,
    crews: bool,
    output: str,
    **sizes: Any,
) -> int:
    """Write a random instance as JSON. The same flags always give the same instance.

    `generate certificates DIR` writes small certificates instead, with damaged twins and the verdict that each is due.
    They are for testing a checker of certificates.
    """
    if kind == "certificates":
        return _write_certificates(folder)
    if folder is not None:
        raise click.UsageError(f"Got unexpected extra argument ({folder}); to name the instance's file, use -o")
    applies = {"agnetis": ["set_name"], "factory": ["jobs", "machines", "crews"]}.get(kind, list(sizes))
    _refuse_flags({*sizes, "set_name", "crews"} - set(applies), kind)
    if kind == "agnetis":
        instance = generators.agnetis(set_name, seed)
    elif kind == "factory":
        instance = factory(sizes["jobs"], sizes["machines"], seed)
        instance = with_crews(instance, seed) if crews else instance
    else:
        instance = generators.random_shop(kind, seed=seed, **sizes)
    instance = variants.varied(
        instance, None, objective, operators, no_wait, max_lag_factor, due_factor, blocking=blocking
    )
    write(instance, output)
    return 0


def _write_certificates(folder: str | None) -> int:
    from shopsat.certificates.corpus.writer import INDEX, write_corpus

    _refuse_flags(click.get_current_context().params, "certificates")
    if not folder or folder == STANDARD_STREAM:
        raise click.UsageError("name a folder, as in: shopsat generate certificates corpus")
    count = write_corpus(folder)
    click.echo(printable(f"{count} cases, with their verdicts in {Path(folder, INDEX)}"))
    return 0


def _refuse_flags(names: Container[str], kind: str) -> None:
    context = click.get_current_context()
    for flag in context.command.params:
        if (
            isinstance(flag, click.Option)
            and flag.name is not None
            and flag.name in names
            and context.get_parameter_source(flag.name) is not click.core.ParameterSource.DEFAULT
        ):
            raise click.UsageError(f"{flag.opts[-1]} does not apply to {kind}")
