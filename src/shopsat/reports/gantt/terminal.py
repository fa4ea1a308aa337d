"""A chart in characters. It reads the same without colour, and a crowded one goes on in further panels."""

from itertools import pairwise
from math import ceil

from rich.cells import cell_len, set_cell_size
from rich.text import Text

from shopsat.reports.gantt import palette
from shopsat.reports.gantt.bars import Bar, Interval, View
from shopsat.reports.gantt.chart import Chart, short_labels
from shopsat.reports.gantt.resource_use import ResourceUse
from shopsat.support.numbers import Exact, written

_LONGEST_NAME = 18
_LEAST_COLUMNS = 20
_COLUMNS_PER_BAR = 5
_MOST_PANELS = 8
_MOST_KEYS = 120
_DIGITS = 10
_MOVES = {">": "moved later", "<": "moved earlier", "^": "moved from another machine", "+": "new"}
_Cell = tuple[str, str]  # a character and its style


def render(chart: Chart, view: View, width: int) -> Text:
    return _Grid(chart, view, width).text()


def _opening(bar: Bar) -> str:
    """A bar's first character."""
    if bar.was is None:
        return "+" if bar.is_new else "|"
    return "^" if bar.was.machine != bar.machine else ">" if bar.start > bar.was.start else "<"


class _Grid:
    def __init__(self, chart: Chart, view: View, width: int) -> None:
        self._chart, self._view = chart, view
        self._lanes = chart.lanes(view)
        self._indent = min(max(map(cell_len, [*self._lanes, *(pool.label for pool in chart.pools)])), _LONGEST_NAME) + 1
        self._panel = max(width - self._indent - 2, _LEAST_COLUMNS)
        wanted = _COLUMNS_PER_BAR * len(chart.bars) / len(self._lanes)
        self._columns = self._panel * min(ceil(wanted / self._panel), _MOST_PANELS)
        self._labels = short_labels(chart.keys(view))
        self._rows: list[list[_Cell]] = [[(" ", "")] * self._columns for _ in self._lanes]
        self._hidden = 0
        self._abbreviated = False
        for number, row in enumerate(self._rows):
            for rest in chart.rests(view, number):
                self._fill(row, rest, (".", "dim"))
        for bar in chart.bars:
            if (lane := bar.lane(view)) is not None:
                self._draw(bar, self._rows[lane])

    def text(self) -> Text:
        lines = [Text(self._chart.title, "bold")]
        marks = self._date_marks()
        pools = [(pool.label, self._use(pool)) for pool in self._chart.pools]
        for first in range(0, self._columns, self._panel):
            end = first + self._panel
            for lane, name in enumerate(self._lanes):
                if (above := "".join(marks.get(lane, [])[first : end + 1])).strip():
                    lines.append(Text(" " * self._indent + above.rstrip(), palette.DEADLINE))
                lines.append(Text.assemble(set_cell_size(name, self._indent - 1) + " ", *self._rows[lane][first:end]))
                lines[-1].rstrip()
            lines += (Text(f"{set_cell_size(name, self._indent - 1)} {use[first:end]}".rstrip()) for name, use in pools)
            lines += map(Text, self._axis(first))
        return Text("\n").join([*lines, *map(Text, self._legend())])

    def _column(self, time: Exact | float) -> int:
        return round(float(time) / self._chart.span * self._columns)

    def _fill(self, row: list[_Cell], interval: Interval, cell: _Cell) -> None:
        left, right = map(self._column, interval)
        row[left:right] = [cell] * (right - left)

    def _draw(self, bar: Bar, row: list[_Cell]) -> None:
        left, right, key = self._column(bar.start), self._column(bar.end), bar.key(self._view)
        for piece in bar.setup_pieces if self._view == "machine" else ():
            self._fill(row, piece, ("~", "dim"))
        self._hidden += right == left and bar.end > bar.start
        name, room = self._chart.keys(self._view)[key], right - left - 1
        label = next((text for text in (name, self._labels[key]) if cell_len(text) == len(text) <= room), "")
        self._abbreviated |= label not in name
        style = f"{'bold underline ' * bar.critical}#000000 on {palette.fill(key)}"
        filler = "#" if bar.critical else "="
        row[left:right] = [
            (character, style) for character in f"{_opening(bar)}{label}".ljust(room + 1, filler)[: room + 1]
        ]
        for (_, pause), (resumes, _) in pairwise(bar.pieces):
            pause_columns = range(max(self._column(pause), left + 1 + len(label)), self._column(resumes))
            row[pause_columns.start : pause_columns.stop] = [("-", "dim")] * len(pause_columns)

    def _use(self, pool: ResourceUse) -> str:
        """The most that is held within each column."""
        held = [0] * self._columns
        for level in pool.levels:
            for column in range(self._column(level.start), self._column(level.end)):
                held[column] = max(held[column], level.held)
        unit = 1 if pool.capacity <= _DIGITS else pool.capacity / _DIGITS
        return "".join(" " if not most else "*" if most == pool.capacity else str(int(most / unit)) for most in held)

    def _date_marks(self) -> dict[int, list[str]]:
        chart, lanes, marks = self._chart, self._chart.last_lanes(self._view), dict[int, list[str]]()
        dates = [(job, time, "!" if job in chart.late else "d") for job, time in chart.dues.items()]
        for job, time, sign in [*dates, *((job, time, "v") for job, time in chart.deadlines.items())]:
            if job in lanes:
                marks.setdefault(lanes[job], [" "] * (self._columns + 1))[self._column(time)] = sign
        return marks

    def _axis(self, first: int) -> list[str]:
        rule, numbers = ["-"] * (self._panel + 1), ""
        for time, text in self._chart.ticks(self._columns // (11 if self._chart.clock.has_dates else 9)):
            if 0 <= (column := self._column(time) - first) <= self._panel:
                rule[column] = "+"
                if len(numbers) <= column and column + len(text) <= self._panel + 2:
                    numbers = numbers.ljust(column) + text + " "
        if self._chart.now and 0 <= (column := self._column(self._chart.now) - first) <= self._panel:
            rule[column] = "N"
        return [" " * self._indent + line.rstrip() for line in ("".join(rule), numbers)]

    def _legend(self) -> list[str]:
        chart = self._chart
        signs = ["| start of an operation"] + ["# critical path"] * chart.has_critical_path
        signs += ["~ setup"] * (self._view == "machine" and any(bar.setup for bar in chart.bars))
        signs += ["v deadline"] * bool(chart.deadlines)
        more = [". break"] * chart.has_rests(self._view) + ["- paused"] * any(bar.pieces for bar in chart.bars)
        more += ["N now"] * bool(chart.now) + ["d due, and met"] * bool(chart.dues.keys() - chart.late.keys())
        more += ["! due, and missed"] * bool(chart.late)
        openings = set(map(_opening, chart.bars))
        moves = [f"{sign} {meaning}" for sign, meaning in _MOVES.items() if sign in openings]
        lines = ["   ".join(each) for each in (signs, more, moves) if each]
        if chart.pools:
            tenths = f", or tenths of a capacity above {_DIGITS}" * any(pool.capacity > _DIGITS for pool in chart.pools)
            lines.append(f"pools, with (capacity): a digit is the amount in use{tenths}   * at capacity")
        if self._abbreviated and len(self._labels) <= _MOST_KEYS:
            lines.append(", ".join(map(" ".join, zip(self._labels, chart.keys(self._view), strict=True))))
        if 0 < len(chart.deadlines) <= _MOST_KEYS:
            lines.append(
                "deadlines: "
                + ", ".join(f"{chart.jobs[job]} {chart.clock.moment(at)}" for job, at in chart.deadlines.items())
            )
        if 0 < len(chart.late) <= _MOST_KEYS:
            lines.append("late: " + ", ".join(f"{chart.jobs[job]} by {written(by)}" for job, by in chart.late.items()))
        if self._hidden:
            lines.append(f"{self._hidden:,} of the operations are too short to show here; an .html chart can zoom")
        return lines
