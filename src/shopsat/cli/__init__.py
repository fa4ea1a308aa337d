"""The command line. Each command is a module of this package, loaded only when it is used."""

import gc
import os
import signal
import sys
import threading
import time
from importlib import import_module
from typing import Any

import click

from shopsat import __version__
from shopsat.cli.streams import ClosedPipeError, guard_streams
from shopsat.support.errors import ShopsatError
from shopsat.support.system import ENDING_SIGNALS, end_by_closed_pipe

STARTED = time.monotonic()
BAD_INPUT = 2
INTERRUPTED = 130
CLOSED_PIPE = 141  # what a shell reports for SIGPIPE

_COMMANDS = (
    "solve",
    "replan",
    "promise",
    "gantt",
    "why",
    "diff",
    "check",
    "verify",
    "check-certificate",
    "info",
    "convert",
    "template",
    "generate",
    "encode",
    "decode",
    "check-proof",
    "compare",
    "bench",
    "report",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name.replace('-', '_')}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:  # of a pipe that -o names
            raise ClosedPipeError from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="shopsat")
def cli() -> None:
    """Solve job shops and open shops, and check the answers.

    Try: shopsat solve ta01
    """


def run(arguments: list[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    try:
        return int(cli.main(arguments, prog_name="shopsat", standalone_mode=False) or 0)
    except click.ClickException as error:
        error.show()
        return BAD_INPUT
    except ShopsatError as error:
        click.echo(f"Error: {error}", err=True)
        return BAD_INPUT
    except MemoryError:
        click.echo("Error: out of memory; try --engine auto, or a smaller shop", err=True)
        return BAD_INPUT
    except ClosedPipeError:
        return CLOSED_PIPE
    except (click.Abort, KeyboardInterrupt):
        return INTERRUPTED


def main() -> None:
    guard_streams()
    for number in ENDING_SIGNALS:  # as Ctrl-C: keep the best schedule, and end the children
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler)
    status = run()
    if status == CLOSED_PIPE:
        end_by_closed_pipe()
    if any(not thread.daemon for thread in threading.enumerate() if thread is not threading.main_thread()):
        # A stopped search is still freeing its memory. Everything is written, so there is nothing to wait for.
        os._exit(status)
    gc.freeze()  # spares the last collections, a twentieth of a quick run
    sys.exit(status)
