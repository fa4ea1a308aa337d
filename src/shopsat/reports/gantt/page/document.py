"""The page's markup, with its style, its script and its data inside.

The data are compressed, and then hold only the letters of base64. So no name or label is ever part of the markup, but
for the title.
"""

import hashlib
import json
import zlib
from base64 import b64encode
from collections.abc import Iterator
from html import escape
from importlib.resources import files
from itertools import islice
from string import Template

from shopsat.reports.gantt import palette
from shopsat.reports.gantt.bars import View
from shopsat.reports.gantt.chart import Chart
from shopsat.reports.gantt.page.data import data_of, tooltips_of
from shopsat.support.collector import without_collections

_SCRIPTS = "data clock lanes filter viewport brush bars load draw legend actions pointer keyboard controls"  # in order
_BLOCK = 500  # tooltips that are unpacked together, when one of them is first needed


def render(chart: Chart, view: View) -> str:
    script = "\n".join(_file(f"script/{name}.js") for name in _SCRIPTS.split())
    colours = {name: value for name, value in vars(palette).items() if name.isupper() and isinstance(value, str)}
    with without_collections():
        return Template(_file("page.html")).substitute(
            title=escape(chart.title),
            colours="".join(f"--{name.lower()}: {value}; " for name, value in colours.items()),
            style=_file("page.css"),
            script=script,
            digest=b64encode(hashlib.sha256(script.encode()).digest()).decode(),
            data=_packed({"view": view, "block": _BLOCK, **data_of(chart)}),
            tooltips="\n".join(map(_packed, _blocks(tooltips_of(chart)))),
        )


def _file(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _blocks(tooltips: Iterator[str]) -> Iterator[list[str]]:
    while block := list(islice(tooltips, _BLOCK)):
        yield block


def _packed(value: object) -> str:
    return b64encode(zlib.compress(json.dumps(value, separators=(",", ":")).encode())).decode()
