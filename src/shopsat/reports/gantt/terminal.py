"""A chart in characters. It reads the same without colour, and a crowded one goes on in further panels."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil

from rich.cells import cell_len, set_cell_size
from rich.text import Text

from shopsat.reports.gantt import palette
from shopsat.reports.gantt.bars import Bar, Interval, View
from shopsat.reports.gantt.chart import Chart, short_labels
from shopsat.reports.gantt.details import batch_details, batch_labels
from shopsat.reports.gantt.lanes import Lane
from shopsat.reports.gantt.resource_use import ResourceUse
from shopsat.reports.gantt.signs import signs
from shopsat.support.numbers import Exact, written

_LONGEST_NAME = 18
_LEAST_COLUMNS = 20
_COLUMNS_PER_BAR = 5
_MOST_PANELS = 8
_MOST_KEYS = 120
_MOST_BATCHES = 30  # that are listed
_DIGITS = 10
_MOVES = {">": "moved later", "<": "moved earlier", "^": "moved from another machine", "+": "new"}
_SIGNS = {
    "batch, part full": "[ start of a batch, with (how full)",
    "blocked": "x blocked",
    "travel": "_ travel",
    "away": ": away",
}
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
        self._lanes, self._pools = chart.lanes(view), chart.pools_in(view)
        names = [*(lane.name for lane in self._lanes), *(pool.label for pool in self._pools)]
        self._indent = min(max(map(cell_len, names)), _LONGEST_NAME) + 1
        self._panel = max(width - self._indent - 2, _LEAST_COLUMNS)
        wanted = _COLUMNS_PER_BAR * chart.bars_per_lane(view)
        self._columns = self._panel * min(ceil(wanted / self._panel), _MOST_PANELS)
        self._labels = short_labels(chart.keys(view))
        self._hidden: set[tuple[int, int]] = set()
        self._abbreviated = False
        self._rows = list(map(self._row, self._lanes))

    def text(self) -> Text:
        lines = [Text(self._chart.title, "bold")]
        marks = self._date_marks()
        pools = [(pool.label, self._use(pool)) for pool in self._pools]
        for first in range(0, self._columns, self._panel):
            end = first + self._panel
            for place, (lane, row) in enumerate(zip(self._lanes, self._rows, strict=True)):
                if (above := "".join(marks.get(place, [])[first : end + 1])).strip():
                    lines.append(Text(" " * self._indent + above.rstrip(), palette.DEADLINE))
                lines.append(Text.assemble(set_cell_size(lane.name, self._indent - 1) + " ", *row[first:end]))
                lines[-1].rstrip()
            lines += (Text(f"{set_cell_size(name, self._indent - 1)} {use[first:end]}".rstrip()) for name, use in pools)
            lines += map(Text, self._axis(first))
        return Text("\n").join([*lines, *map(Text, self._legend())])

    def _column(self, time: Exact | float) -> int:
        return round(float(time) / self._chart.span * self._columns)

    def _fill(self, row: list[_Cell], interval: Interval, cell: _Cell) -> None:
        left, right = map(self._column, interval)
        row[left:right] = [cell] * (right - left)

    def _row(self, lane: Lane) -> list[_Cell]:
        """Each mark hides those before it."""
        row: list[_Cell] = [(" ", "")] * self._columns
        parts = lane.bars if lane.follows_parts else ()
        setups = [piece for bar in lane.bars for piece in bar.setup_pieces] if lane.kind == "machine" else ()
        for intervals, cell in (
            (self._chart.absences(lane.kind, lane.owner), (":", "dim")),
            (self._chart.rests(lane.kind, lane.owner), (".", "dim")),
            ([bar.journey for bar in parts if bar.travel], ("_", palette.TRAVEL)),
            ([(bar.end, bar.leaves) for bar in parts if bar.leaves > bar.end], ("x", palette.BLOCKED)),
            (setups, ("~", "dim")),
        ):
            for interval in intervals:
                self._fill(row, interval, cell)
        for members in lane.whole_bars():
            self._draw(members, lane, row)
        return row

    def _draw(self, members: Sequence[Bar], lane: Lane, row: list[_Cell]) -> None:
        bar, names = members[0], self._chart.keys(self._view)
        left, right, key = self._column(bar.start), self._column(bar.end), bar.key(self._view)
        if right == left and bar.end > bar.start:
            self._hidden |= {(each.job, each.position) for each in members}
        batch, room = bar.batch if lane.kind == "machine" else None, right - left - 1
        texts = batch_labels(batch, names, self._labels) if batch else [names[key], self._labels[key]]
        label = next((text for text in texts if cell_len(text) == len(text) <= room), "")
        self._abbreviated |= label == texts[1] and label not in texts[0]
        critical = any(each.critical for each in members)
        style = f"{'bold underline ' * critical}#000000 on {palette.fill(key)}"
        opening = next((sign for sign in map(_opening, members) if sign != "|"), "[" if batch else "|")
        text = f"{opening}{label}".ljust(room + 1, "#" if critical else "=")[: room + 1]
        row[left:right] = [(character, style) for character in text]
        for (_, pause), (resumes, _) in pairwise(bar.pieces):
            pause_columns = range(max(self._column(pause), left + 1 + len(label)), self._column(resumes))
            row[pause_columns.start : pause_columns.stop] = [("-", "dim")] * len(pause_columns)

    def _use(self, pool: ResourceUse) -> str:
        """How much is in use in each column, or else whether some is away."""
        unit = 1 if pool.capacity <= _DIGITS else pool.capacity / _DIGITS
        cells = [" "] * self._columns
        for level in pool.levels:
            used = level.held - level.resting
            sign = (
                ":"
                if level.away and not used
                else " "
                if not used
                else str(int(used / unit))
                if pool.left(level)
                else "*"
            )
            for column in range(self._column(level.start), self._column(level.end)):
                cells[column] = sign
        return "".join(cells)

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

    def _batches(self) -> Iterator[str]:
        chart = self._chart
        firsts = (bar for bar in chart.bars if bar is bar.members[0]) if self._view == "machine" else ()
        batches = [(bar, bar.batch) for bar in sorted(firsts, key=lambda bar: bar.start) if bar.batch]
        for bar, batch in batches[:_MOST_BATCHES]:
            where = f"{self._lanes[bar.machine].name} at {chart.clock.moment(bar.start)}"
            yield f"{where}: {'; '.join(batch_details(chart, batch))}"
        if len(batches) > _MOST_BATCHES:
            yield f"and {len(batches) - _MOST_BATCHES:,} more batches; an .html chart has them all"

    def _legend(self) -> list[str]:
        chart = self._chart
        meanings = signs(chart, self._view)
        first = ["| start of an operation"] + ["# critical path"] * chart.has_critical_path
        first += ["~ setup"] * ("setup" in meanings) + ["v deadline"] * bool(chart.deadlines)
        others = [sign for meaning, sign in _SIGNS.items() if meaning in meanings]
        more = [". break"] * chart.has_rests(self._view) + ["- paused"] * any(bar.pieces for bar in chart.bars)
        more += ["N now"] * bool(chart.now) + ["d due, and met"] * bool(chart.dues.keys() - chart.late.keys())
        more += ["! due, and missed"] * bool(chart.late)
        openings = set(map(_opening, chart.bars))
        moves = [f"{sign} {meaning}" for sign, meaning in _MOVES.items() if sign in openings]
        lines = ["   ".join(each) for each in (first, others, more, moves) if each]
        if self._pools:
            tenths = f", or tenths of a capacity above {_DIGITS}" * any(pool.capacity > _DIGITS for pool in self._pools)
            lines.append(f"pools, with (capacity): a digit is the amount in use{tenths}   * at capacity")
        if self._abbreviated and len(self._labels) <= _MOST_KEYS:
            lines.append(", ".join(map(" ".join, zip(self._labels, chart.keys(self._view), strict=True))))
        lines += self._batches()
        if 0 < len(chart.deadlines) <= _MOST_KEYS:
            lines.append(
                "deadlines: "
                + ", ".join(f"{chart.jobs[job]} {chart.clock.moment(at)}" for job, at in chart.deadlines.items())
            )
        if 0 < len(chart.late) <= _MOST_KEYS:
            lines.append("late: " + ", ".join(f"{chart.jobs[job]} by {written(by)}" for job, by in chart.late.items()))
        if self._hidden:
            lines.append(f"{len(self._hidden):,} of the operations are too short to show here; an .html chart can zoom")
        return lines
