"""A chart laid out as plain shapes, in pixels from the top left. SVG, PNG and PDF all draw these."""

from typing import Literal, NamedTuple

from rich.cells import cell_len, set_cell_size

from shopsat.reports.gantt import palette
from shopsat.reports.gantt.bars import Bar, Interval, View
from shopsat.reports.gantt.chart import Chart, short_labels
from shopsat.reports.gantt.details import details
from shopsat.reports.gantt.resource_use import ResourceUse

FONT_SIZE = 11
_LETTER = 0.64 * FONT_SIZE  # a generous mean width
_MARGIN = 16
_TOP = 44
_WIDTHS = (900, 4000)
_ROOM_PER_BAR = 44
_LONGEST_NAME = 28
_LONGEST_TITLE = 180
_TITLE_SIZE = 15
_MOST_KEYS = 120  # in the legend
_LEGEND_ROW = 20
_SIGN_WIDTH = 130
_POOL_HEIGHT = 30
_POOL_GAP = 10


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str | None
    outline: str | None = None
    thickness: float = 0
    hint: str = ""


class Triangle(NamedTuple):
    """Its tip points down at x, y."""

    x: float
    y: float
    fill: str

    @property
    def corners(self) -> list[tuple[float, float]]:
        return [(self.x, self.y), (self.x - 4.5, self.y - 7), (self.x + 4.5, self.y - 7)]


class Text(NamedTuple):
    x: float
    y: float  # of its middle
    text: str
    align: Literal["left", "center", "right"] = "left"
    colour: str = palette.INK
    size: float = FONT_SIZE


class Drawing:
    """Boxes are drawn in order, then triangles, then texts."""

    def __init__(self, chart: Chart, view: View) -> None:
        self.title = chart.title
        self.boxes: list[Box] = []
        self.triangles: list[Triangle] = []
        self.texts: list[Text] = []
        self._chart, self._view = chart, view
        lanes = [_cut(name) for name in chart.lanes(view)]
        self._names = [_cut(name) for name in chart.keys(view)]
        self._labels = short_labels(chart.keys(view))
        self._left = 2 * _MARGIN + _LETTER * max(map(cell_len, [*lanes, *(_cut(pool.label) for pool in chart.pools)]))
        self._plot = min(max(_ROOM_PER_BAR * len(chart.bars) / len(lanes), _WIDTHS[0]), _WIDTHS[1])
        self._bar_height = 24 if len(lanes) <= 30 else 17
        self._has_moves, self._has_new = any(bar.was for bar in chart.bars), any(bar.is_new for bar in chart.bars)
        self._headroom = 14 if chart.deadlines or chart.dues or self._has_new else 4 + 2 * self._has_moves
        self._lane_height = self._headroom + self._bar_height + 4 + 7 * self._has_moves
        self.width = self._left + self._plot + 2 * _MARGIN
        pools_top = _TOP + len(lanes) * self._lane_height
        bottom = pools_top + len(chart.pools) * (_POOL_HEIGHT + _POOL_GAP)
        self._add_title()
        self._add_frame(lanes, bottom)
        for index, pool in enumerate(chart.pools):
            self._add_pool(pool, pools_top + index * (_POOL_HEIGHT + _POOL_GAP) + _POOL_GAP)
        for bar in sorted(chart.bars, key=lambda bar: bar.critical):
            if (lane := bar.lane(view)) is not None:
                self._add_bar(bar, self._bar_top(lane))
                self._add_move(bar, self._bar_top(lane))
        self._add_dates()
        if chart.now:
            self.boxes.append(Box(self._x(float(chart.now)) - 1, _TOP - 2, 2, bottom - _TOP + 6, palette.NOW))
            self.texts.append(Text(self._x(float(chart.now)), _TOP - 7, "now", "center", palette.NOW, FONT_SIZE - 1))
        self.height = self._add_legend(bottom + 42) + _MARGIN

    def _x(self, time: float) -> float:
        return self._left + self._plot * time / self._chart.span

    def _bar_top(self, lane: int) -> float:
        return _TOP + lane * self._lane_height + self._headroom

    def _add_title(self) -> None:
        """A long one gets smaller letters."""
        title = _cut(self.title, _LONGEST_TITLE)
        fits = FONT_SIZE * (self.width - 2 * _MARGIN) / (_LETTER * cell_len(title))
        self.texts.append(Text(_MARGIN, 22, title, size=min(round(fits, 1), _TITLE_SIZE)))

    def _add_frame(self, lanes: list[str], bottom: float) -> None:
        for lane, name in enumerate(lanes):
            if lane % 2 == 0:
                self.boxes.append(
                    Box(self._left, _TOP + lane * self._lane_height, self._plot, self._lane_height, palette.BAND)
                )
            for rest in self._chart.rests(self._view, lane):
                self.boxes.append(self._box(rest, _TOP + lane * self._lane_height, self._lane_height, palette.BREAK))
            self.texts.append(Text(self._left - 8, self._bar_top(lane) + self._bar_height / 2, name, "right"))
        for time, text in self._chart.ticks(int(self._plot // 80)):
            self.boxes.append(Box(self._x(time) - 0.5, _TOP, 1, bottom - _TOP + 4, palette.GRID))
            self.texts.append(Text(self._x(time), bottom + 14, text, "center", palette.FAINT))

    def _box(self, interval: Interval, top: float, height: float, fill: str | None = None) -> Box:
        left, right = (self._x(float(time)) for time in interval)
        return Box(left, top, right - left, height, fill)

    def _add_bar(self, bar: Bar, top: float) -> None:
        """A line joins the pieces of one that pauses. Its label goes into the widest."""
        height, key, hint = self._bar_height, bar.key(self._view), "\n".join(details(self._chart, bar))
        for piece in bar.setup_pieces if self._view == "machine" else ():
            self.boxes.append(self._box(piece, top + height / 3, height / 3, palette.SETUP))
        if bar.pieces:
            self.boxes.append(self._box((bar.start, bar.end), top + height / 2 - 1, 2, palette.FAINT))
        boxes = [self._box(piece, top, height) for piece in bar.pieces or [(bar.start, bar.end)]]
        for box in (box._replace(width=max(box.width, 1)) for box in boxes):
            self._add_swatch(box._replace(hint=hint), key)
            if bar.critical:
                self.boxes.append(box._replace(outline=palette.INK, thickness=min(2, box.width / 2)))
            if bar.job in self._chart.late:
                self.boxes.append(Box(box.x, top + height + 1, box.width, 2.5, palette.LATE))
        widest = max(boxes, key=lambda box: box.width)
        for text in (self._names[key], self._labels[key]):
            if _LETTER * cell_len(text) + 2 <= widest.width:
                middle = top + height / 2 - bool(palette.stripe(key))
                self.texts.append(Text(widest.x + widest.width / 2, middle, text, "center"))
                break

    def _add_move(self, bar: Bar, top: float) -> None:
        if bar.was or bar.is_new:
            line = self._box((bar.start, bar.end), top - 4, 2.5, palette.MOVED)
            self.boxes.append(line._replace(width=max(line.width, 1)))
            self.texts += [Text(line.x + line.width / 2, top - 9, "+", "center", palette.MOVED)] * bar.is_new
        if bar.was and (lane := bar.old_lane(self._view)) is not None and self._chart.is_near(bar.was.end):
            old = self._box((bar.was.start, bar.was.end), self._bar_top(lane) + self._bar_height + 5, 4, "#ffffff")
            hint = "\n".join(["the old place of", *details(self._chart, bar)])
            self.boxes.append(old._replace(width=max(old.width, 1), outline=palette.MOVED, thickness=1, hint=hint))

    def _add_pool(self, pool: ResourceUse, top: float) -> None:
        """Its capacity is the line at the top."""
        self.texts.append(Text(self._left - 8, top + _POOL_HEIGHT / 2, _cut(pool.label), "right"))
        for level in pool.levels:
            left, right, height = (
                self._x(float(level.start)),
                self._x(float(level.end)),
                _POOL_HEIGHT * level.held / pool.capacity,
            )
            fill = palette.POOL_FULL if level.held == pool.capacity else palette.POOL
            self.boxes.append(
                Box(
                    left,
                    top + _POOL_HEIGHT - height,
                    right - left,
                    height,
                    fill,
                    hint="\n".join(pool.details(level, self._chart.clock)),
                )
            )
        self.boxes.append(Box(self._left, top - 0.5, self._plot, 1, palette.INK))
        self.boxes.append(Box(self._left, top + _POOL_HEIGHT, self._plot, 0.5, palette.FAINT))

    def _add_swatch(self, box: Box, key: int) -> None:
        self.boxes.append(box._replace(fill=palette.fill(key), outline=palette.FAINT, thickness=0.5))
        if stripe := palette.stripe(key):
            self.boxes.append(Box(box.x, box.y + box.height - 4, box.width, 3.5, stripe))

    def _add_dates(self) -> None:
        """Deadlines and due dates. Each is labelled with its job, unless that would run into the next."""
        labels, chart, lanes = short_labels(self._chart.jobs), self._chart, self._chart.last_lanes(self._view)
        dates = [(time, job, palette.DEADLINE) for job, time in chart.deadlines.items()]
        dates += [(time, job, palette.LATE if job in chart.late else palette.DUE) for job, time in chart.dues.items()]
        free_from: dict[int, float] = {}
        for time, job, colour in sorted(date for date in dates if date[1] in lanes):
            x, top = self._x(float(time)), self._bar_top(lanes[job])
            self.boxes.append(Box(x - 0.75, top - 2, 1.5, self._bar_height + 4, colour))
            self.triangles.append(Triangle(x, top - 1, colour))
            for text in (_cut(chart.jobs[job]), labels[job]) if self._view != "job" else ():
                if x - 6 - _LETTER * cell_len(text) >= free_from.get(lanes[job], self._left):
                    self.texts.append(Text(x - 6, top - 7, text, "right", colour, FONT_SIZE - 1))
                    break
            free_from[lanes[job]] = x + 5

    def _add_signs(self, y: float) -> float:
        """Returns the middle of their last row."""
        chart = self._chart
        signs: list[tuple[str, Box | Triangle, object]] = [
            ("critical path", Box(0, -6, 20, 12, None, palette.INK, 2), chart.has_critical_path),
            (
                "setup",
                Box(0, -3, 20, 6, palette.SETUP),
                self._view == "machine" and any(bar.setup for bar in chart.bars),
            ),
            ("deadline", Triangle(10, 4, palette.DEADLINE), chart.deadlines),
            ("due, and met", Triangle(10, 4, palette.DUE), chart.dues.keys() - chart.late.keys()),
            ("due, and missed", Triangle(10, 4, palette.LATE), chart.late),
            ("late job", Box(0, -1, 20, 2.5, palette.LATE), chart.late),
            ("moved", Box(0, -6, 20, 2.5, palette.MOVED), self._has_moves),
            ("where it was", Box(0, -2, 20, 4, None, palette.MOVED, 1), self._has_moves),
            ("new, with a +", Box(0, -6, 20, 2.5, palette.MOVED), self._has_new),
            ("break", Box(0, -6, 20, 12, palette.BREAK), chart.has_rests(self._view)),
            ("pool in use", Box(0, -6, 20, 12, palette.POOL), chart.pools),
            ("pool at capacity", Box(0, -6, 20, 12, palette.POOL_FULL), chart.pools),
        ]
        per_row = int(self._plot // _SIGN_WIDTH)
        for place, (text, shape, _) in enumerate(sign for sign in signs if sign[2]):
            x, y = self._left + place % per_row * _SIGN_WIDTH, y + _LEGEND_ROW * (place > 0 == place % per_row)
            if isinstance(shape, Box):
                self.boxes.append(shape._replace(x=x, y=y + shape.y))
            else:
                self.triangles.append(shape._replace(x=x + shape.x, y=y + shape.y))
            self.texts.append(Text(x + 26, y, text))
        return y

    def _add_legend(self, y: float) -> float:
        """Returns where it ends."""
        y = self._add_signs(y)
        if len(self._names) > _MOST_KEYS:
            return y + 6
        entries = [
            name if label in name else f"{label} {name}" for label, name in zip(self._labels, self._names, strict=True)
        ]
        column = 40 + _LETTER * max(map(cell_len, entries))
        per_row = int(self._plot // column)
        for key, entry in enumerate(entries):
            x, y = self._left + key % per_row * column, y + _LEGEND_ROW * (key % per_row == 0)
            self._add_swatch(Box(x, y - 7, 20, 14, None), key)
            self.texts.append(Text(x + 26, y, entry))
        return y + 7


def _cut(name: str, most: int = _LONGEST_NAME) -> str:
    return name if cell_len(name) <= most else set_cell_size(name, most - 1) + "\u2026"
