"""How an instance and a result show themselves in a notebook: HTML with no script, in which names stay text."""

from collections.abc import Iterable, Sequence
from html import escape

from shopsat.model.instance import Instance
from shopsat.model.result import Result
from shopsat.reports.gantt import svg
from shopsat.reports.gantt.chart import Chart
from shopsat.reports.gantt.drawing import Drawing
from shopsat.reports.text import Fields, instance_fields, printable, result_fields
from shopsat.support.errors import InputError

_MOST_BARS = 2500  # a notebook stores each chart, at about 300 bytes a bar
_LEFT = 'style="text-align:left"'


def instance_html(instance: Instance) -> str:
    reading = [(f"read: {label}", text) for label, text in instance.provenance.details]
    return _division(_table([*instance_fields(instance), *reading]), *_notes(instance.provenance.notices))


def result_html(result: Result) -> str:
    instance = None if result._instance is None else result._instance.value
    explanation = result.conflict.explanation.split("\n") if result.conflict else []
    return _division(
        _table(result_fields(instance, result)),
        *map(_paragraph, explanation),
        _chart(result, instance) if result.schedule else "",
        *_notes(result.notices),
    )


def _chart(result: Result, instance: Instance | None) -> str:
    if instance is None or len(result.schedule) > _MOST_BARS:
        return _paragraph(
            f'The schedule has {len(result.schedule):,} rows. shopsat.write_gantt(instance, result, "plan.html") '
            "draws it, and result.records() lists it."
        )
    try:
        picture = svg.render(Drawing(Chart(instance, result), "machine"))
    except InputError as error:
        return _paragraph(str(error))
    return picture.replace("<svg ", '<svg style="max-width:100%;height:auto" ', 1)


def _division(*parts: str) -> str:
    """The classes keep MathJax from taking the text between two dollar signs for a formula."""
    return "\n".join(['<div class="tex2jax_ignore mathjax_ignore">', *filter(None, parts), "</div>"])


def _table(fields: Fields) -> str:
    rows = (
        f"<tr><th {_LEFT}>{_text(label)}</th><td {_LEFT}>{_text(value)}</td></tr>"
        for label, value in fields
        if value is not None
    )
    return "\n".join(["<table>", *rows, "</table>"])


def _notes(notices: Sequence[str]) -> Iterable[str]:
    return (_paragraph(f"Note: {notice}") for notice in notices)


def _paragraph(text: str) -> str:
    return f"<p>{_text(text)}</p>"


def _text(value: object) -> str:
    return escape(printable(str(value)))
