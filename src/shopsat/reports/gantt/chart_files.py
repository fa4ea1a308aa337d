"""A chart to a file of the kind that its extension names, or to the terminal."""

import sys
from typing import TextIO

from shopsat.model.instance import Instance
from shopsat.model.result import Result
from shopsat.reports.figures import require_matplotlib
from shopsat.reports.gantt.bars import VIEWS, View
from shopsat.reports.gantt.chart import Chart, views_of
from shopsat.support.errors import InputError, Notify, unknown
from shopsat.support.files import STANDARD_STREAM, PathLike, check_writable, extension, write_bytes, write_text

_KINDS = (".html", ".svg", ".png", ".pdf", ".txt")
_PLAIN_WIDTH = 120  # characters, where there is no terminal


def check_chart(instance: Instance, path: PathLike, view: str) -> None:
    """Report now what would keep `write_gantt` from writing."""
    if path != STANDARD_STREAM and extension(path) not in (*_KINDS, ".htm"):
        raise InputError(f"{path}: a chart's file must end in one of {', '.join(_KINDS)}; - is the terminal")
    if view not in VIEWS:
        raise unknown("view", view, VIEWS)
    if view == "operator" and not instance.operators:
        raise InputError("this shop has no operators, so there is no view by operator; --operators sets some")
    if view not in views_of(instance):
        raise InputError("this shop has no people, so there is no view by person; skills, or a pool of 1, name some")
    if extension(path) in (".png", ".pdf"):
        require_matplotlib()
    check_writable(path)


def write_gantt(
    instance: Instance, result: Result, path: PathLike, *, view: View = "machine", on_notice: Notify | None = None
) -> None:
    """Draw the result's schedule as HTML, SVG, PNG, PDF or text, by the extension; `"-"` is the terminal.

    `view` gives a lane to each `"machine"`, `"job"`, `"operator"` or `"person"`. The file appears whole or not at all.
    """
    from shopsat.reports.gantt import drawing, svg, terminal
    from shopsat.reports.gantt.page import document

    check_chart(instance, path, view)
    if path == STANDARD_STREAM:
        return print_gantt(instance, result, view, sys.stdout)
    chart, kind = Chart(instance, result), extension(path)
    if kind in (".png", ".pdf"):
        from shopsat.reports.gantt import picture

        return write_bytes(
            path, picture.render(drawing.Drawing(chart, view), kind, on_notice or (lambda message: None))
        )
    if kind == ".txt":
        return write_text(path, terminal.render(chart, view, _PLAIN_WIDTH).plain + "\n")
    return write_text(
        path, svg.render(drawing.Drawing(chart, view)) if kind == ".svg" else document.render(chart, view)
    )


def print_gantt(instance: Instance, result: Result, view: View, stream: TextIO) -> None:
    from rich.console import Console

    from shopsat.reports.gantt import terminal

    console = Console(file=stream, width=None if stream.isatty() else _PLAIN_WIDTH, highlight=False)
    console.print(terminal.render(Chart(instance, result), view, console.width), soft_wrap=True)
