"""A chart as one web page that needs nothing else. Its script draws it from the data that is put in here."""

import base64
import hashlib
import json
from html import escape
from importlib.resources import files
from string import Template

from shopsat.reports.gantt import palette
from shopsat.reports.gantt.bars import View
from shopsat.reports.gantt.chart import Chart, short_labels


def render(chart: Chart, view: View) -> str:
    keys = range(max(len(chart.jobs), len(chart.machines)))
    data = {
        "view": view,
        "span": chart.span,
        "colours": [[palette.fill(key), palette.stripe(key)] for key in keys],
        "jobs": chart.jobs,
        "views": {
            each: {
                "lanes": chart.lanes(each),
                "names": chart.keys(each),
                "labels": short_labels(chart.keys(each)),
                "deadlines": [
                    [job, lane, float(chart.deadlines[job])] for job, lane in chart.deadline_lanes(each).items()
                ],
            }
            for each in chart.views
        },
        "pools": [
            [
                pool.label,
                [
                    [float(step.start), float(step.end), step.held / pool.capacity, pool.details(step)]
                    for step in pool.steps
                ],
            ]
            for pool in chart.pools
        ],
        "bars": [
            [
                bar.job,
                bar.machine,
                bar.operator,
                *map(float, (bar.start, bar.end, bar.setup)),
                bar.critical,
                chart.details(bar),
            ]
            for bar in chart.bars
        ],
    }
    page, style, script = (
        files(__package__).joinpath(f"page.{kind}").read_text("utf-8") for kind in ("html", "css", "js")
    )
    return Template(page).substitute(
        title=escape(chart.title),
        colours="".join(
            f"--{name.lower()}: {getattr(palette, name)}; "
            for name in ("INK", "FAINT", "GRID", "BAND", "SETUP", "DEADLINE", "POOL", "POOL_FULL")
        ),
        style=style,
        script=script,
        digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),  # so that no name can end the element
    )
