"""A chart as one web page that needs nothing else. Its script draws it from the data that is put in here."""

import base64
import hashlib
import json
from collections.abc import Sequence
from datetime import UTC
from html import escape
from importlib.resources import files
from string import Template

from shopsat.model.clock import since_monday
from shopsat.reports.gantt import palette
from shopsat.reports.gantt.axis import DATE_STEPS
from shopsat.reports.gantt.bars import Interval, View
from shopsat.reports.gantt.chart import Chart, short_labels


def _floats(intervals: Sequence[Interval]) -> list[list[float]]:
    return [[float(start), float(end)] for start, end in intervals]


def _dates(chart: Chart, view: View) -> list[list[object]]:
    """Each with its job, lane, time, style and meaning."""
    lanes = chart.last_lanes(view)
    dates = [(job, time, "deadline", "deadline") for job, time in chart.deadlines.items()]
    dates += [(job, time, "missed" if job in chart.late else "met", "due") for job, time in chart.dues.items()]
    return [[job, lanes[job], float(time), style, meaning] for job, time, style, meaning in dates if job in lanes]


def _clock(chart: Chart) -> dict[str, object] | None:
    origin, unit = chart.clock
    if origin is None or unit is None:
        return None
    epoch = origin.replace(tzinfo=UTC).timestamp()  # so that the page shows the plan's own time of day
    return {"epoch": epoch, "unit": unit, "sinceMonday": since_monday(origin), "steps": DATE_STEPS}


def render(chart: Chart, view: View) -> str:
    keys = range(max(len(chart.jobs), len(chart.machines)))
    data = {
        "view": view,
        "span": chart.span,
        "now": float(chart.now),
        "clock": _clock(chart),
        "colours": [[palette.fill(key), palette.stripe(key)] for key in keys],
        "jobs": chart.jobs,
        "views": {
            each: {
                "lanes": chart.lanes(each),
                "names": chart.keys(each),
                "labels": short_labels(chart.keys(each)),
                "dates": _dates(chart, each),
                "rests": [_floats(chart.rests(each, lane)) for lane in range(len(chart.lanes(each)))],
            }
            for each in chart.views
        },
        "pools": [
            [
                pool.label,
                [
                    [float(level.start), float(level.end), level.held / pool.capacity, pool.details(level, chart.clock)]
                    for level in pool.levels
                ],
            ]
            for pool in chart.pools
        ],
        "bars": [
            [
                bar.job,
                bar.machine,
                bar.operator,
                _floats(bar.pieces or [(bar.start, bar.end)]),
                _floats(bar.setup_pieces),
                bar.job in chart.late,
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
            for name in (
                "INK",
                "FAINT",
                "GRID",
                "BAND",
                "SETUP",
                "DEADLINE",
                "POOL",
                "POOL_FULL",
                "BREAK",
                "DUE",
                "LATE",
                "NOW",
            )
        ),
        style=style,
        script=script,
        digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),  # so that no name can end the element
    )
