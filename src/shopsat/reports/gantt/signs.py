"""The marks that a drawing has, for its legend."""

from collections.abc import Iterator

from shopsat.reports.gantt import palette
from shopsat.reports.gantt.bars import View
from shopsat.reports.gantt.chart import Chart
from shopsat.reports.gantt.shapes import Box, Shape, Triangle, arrow, blocked

WIDTH = 20  # of a sample


def signs(chart: Chart, view: View) -> list[str]:
    """The meaning of each."""
    bars, pools, lanes = chart.bars, chart.pools_in(view), chart.lanes(view)
    has_moves = any(bar.was for bar in bars)
    applies = {
        "critical path": chart.has_critical_path,
        "setup": view == "machine" and any(bar.setup for bar in bars),
        "batch, part full": view == "machine" and any(bar.batch for bar in bars),
        "blocked": lanes[0].follows_parts and any(bar.leaves > bar.end for bar in bars),
        "travel": lanes[0].follows_parts and any(bar.travel for bar in bars),
        "deadline": chart.deadlines,
        "due, and met": chart.dues.keys() - chart.late.keys(),
        "due, and missed": chart.late,
        "late job": chart.late,
        "moved": has_moves,
        "where it was": any(lane.old_places for lane in lanes),
        "new, with a +": any(bar.is_new for bar in bars),
        "break": chart.has_rests(view),
        "away": chart.has_absences(view),
        "pool in use": pools,
        "pool at capacity": pools,
    }
    return [meaning for meaning, is_there in applies.items() if is_there]


def sample(meaning: str, x: float, y: float) -> Iterator[Shape]:
    """`y` is its middle."""

    def box(top: float, height: float, fill: str | None, outline: str | None = None, thickness: float = 0) -> Box:
        return Box(x, y + top, WIDTH, height, fill, outline, thickness)

    samples: dict[str, list[Shape]] = {
        "critical path": [box(-6, 12, None, palette.INK, 2)],
        "setup": [box(-3, 6, palette.SETUP)],
        "batch, part full": [
            box(2, 4, palette.fill(0)),
            box(-2, 4, palette.fill(1)),
            box(-6, 12, None, palette.FAINT, 1),
        ],
        "blocked": blocked(box(-5, 10, None)),
        "travel": [arrow(x, x + WIDTH, y)],
        "deadline": [Triangle(x + WIDTH / 2, y + 4, palette.DEADLINE)],
        "due, and met": [Triangle(x + WIDTH / 2, y + 4, palette.DUE)],
        "due, and missed": [Triangle(x + WIDTH / 2, y + 4, palette.LATE)],
        "late job": [box(-1, 2.5, palette.LATE)],
        "moved": [box(-6, 2.5, palette.MOVED)],
        "where it was": [box(-2, 4, None, palette.MOVED, 1)],
        "new, with a +": [box(-6, 2.5, palette.MOVED)],
        "break": [box(-6, 12, palette.BREAK)],
        "away": [box(-6, 12, palette.AWAY)],
        "pool in use": [box(-6, 12, palette.POOL)],
        "pool at capacity": [box(-6, 12, palette.POOL_FULL)],
    }
    return iter(samples[meaning])
