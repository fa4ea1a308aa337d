import click

from shopsat.certificates.certificate_checker import check_certificate
from shopsat.cli.options import threads_option, with_replanned_instance
from shopsat.model.instance import Instance
from shopsat.reports.progress import live_line
from shopsat.reports.text import printable


@click.command("check-certificate", short_help="Check a certificate.")
@with_replanned_instance
@click.argument("folder", metavar="DIR")
@threads_option
def command(instance: Instance, folder: str, threads: int | None) -> int:
    """Check that the certificate in DIR proves the claim of its own result.json for INSTANCE.

    Exits with 0 if it does, and 1 if it does not.
    """
    with live_line() as show:
        checked = check_certificate(instance, folder, threads=threads, on_progress=show)
    click.echo(f"{checked.verdict}: {printable(checked.explanation)}")
    return 0 if checked else 1
