"""A chart laid out as plain shapes, in pixels from the top left. SVG, PNG and PDF all draw these."""

from collections.abc import Iterable, Sequence

from rich.cells import cell_len, set_cell_size

from shopsat.reports.gantt import palette, signs
from shopsat.reports.gantt.bars import Bar, Batch, Interval, View
from shopsat.reports.gantt.chart import Chart, short_labels
from shopsat.reports.gantt.details import batch_details, batch_labels, details
from shopsat.reports.gantt.lanes import Lane
from shopsat.reports.gantt.resource_use import ResourceUse
from shopsat.reports.gantt.shapes import FONT_SIZE, Box, Shape, Strokes, Text, Triangle, arrow, blocked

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


class Drawing:
    """Boxes are drawn in order, and then the strokes, the triangles and the texts."""

    def __init__(self, chart: Chart, view: View) -> None:
        self.title = chart.title
        self.boxes: list[Box] = []
        self.strokes: list[Strokes] = []
        self.triangles: list[Triangle] = []
        self.texts: list[Text] = []
        self._chart, self._view = chart, view
        lanes, pools = chart.lanes(view), chart.pools_in(view)
        self._names = [_cut(name) for name in chart.keys(view)]
        self._labels = short_labels(chart.keys(view))
        names = [*(lane.name for lane in lanes), *(pool.label for pool in pools)]
        self._left = 2 * _MARGIN + _LETTER * max(cell_len(_cut(name)) for name in names)
        self._plot = min(max(_ROOM_PER_BAR * chart.bars_per_lane(view), _WIDTHS[0]), _WIDTHS[1])
        self._bar_height = 24 if len(lanes) <= 30 else 17
        self._has_moves, self._has_new = any(bar.was for bar in chart.bars), any(bar.is_new for bar in chart.bars)
        self._headroom = 14 if chart.deadlines or chart.dues or self._has_new else 4 + 2 * self._has_moves
        self._footroom = 4 + 7 * self._has_moves  # travel lies below that, but in a job's lane between its bars
        has_arrows = view == "machine" and any(bar.travel for bar in chart.bars)
        self._lane_height = self._headroom + self._bar_height + self._footroom + 7 * has_arrows
        self.width = self._left + self._plot + 2 * _MARGIN
        pools_top = _TOP + len(lanes) * self._lane_height
        bottom = pools_top + len(pools) * (_POOL_HEIGHT + _POOL_GAP)
        self._add_title()
        self._add_frame(lanes, bottom)
        for index, pool in enumerate(pools):
            self._add_pool(pool, pools_top + index * (_POOL_HEIGHT + _POOL_GAP) + _POOL_GAP)
        for place, lane in enumerate(lanes):
            self._add_lane(lane, self._bar_top(place))
        self._add_dates()
        if chart.now:
            self.boxes.append(Box(self._x(float(chart.now)) - 1, _TOP - 2, 2, bottom - _TOP + 6, palette.NOW))
            self.texts.append(Text(self._x(float(chart.now)), _TOP - 7, "now", "center", palette.NOW, FONT_SIZE - 1))
        self.height = self._add_legend(bottom + 42) + _MARGIN

    def _add(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            if isinstance(shape, Box):
                self.boxes.append(shape)
            elif isinstance(shape, Strokes):
                self.strokes.append(shape)
            else:
                self.triangles.append(shape)

    def _x(self, time: float) -> float:
        return self._left + self._plot * time / self._chart.span

    def _bar_top(self, lane: int) -> float:
        return _TOP + lane * self._lane_height + self._headroom

    def _add_title(self) -> None:
        """A long one gets smaller letters."""
        title = _cut(self.title, _LONGEST_TITLE)
        fits = FONT_SIZE * (self.width - 2 * _MARGIN) / (_LETTER * cell_len(title))
        self.texts.append(Text(_MARGIN, 22, title, size=min(round(fits, 1), _TITLE_SIZE)))

    def _add_frame(self, lanes: list[Lane], bottom: float) -> None:
        """The lanes of one job share a band."""
        chart, height, owners = self._chart, self._lane_height, 0
        for place, lane in enumerate(lanes):
            top, owners = _TOP + place * height, owners + (not lane.tier)
            self.boxes += [Box(self._left, top, self._plot, height, palette.BAND)] * (owners % 2)
            for start, end in chart.absences(lane.kind, lane.owner):
                hint = f"{lane.name} is away\n{chart.clock.moment(start)} to {chart.clock.moment(end)}"
                self.boxes.append(self._box((start, end), top + 1, height - 2, palette.AWAY)._replace(hint=hint))
            self.boxes += (self._box(rest, top, height, palette.BREAK) for rest in chart.rests(lane.kind, lane.owner))
            if place and lane.kind != lanes[place - 1].kind:
                self.boxes.append(Box(_MARGIN, top - 0.5, self._left + self._plot - _MARGIN, 1, palette.FAINT))
            if lane.name:
                middle = self._bar_top(place) + self._bar_height / 2
                self.texts.append(Text(self._left - 8, middle, _cut(lane.name), "right"))
        for time, text in self._chart.ticks(int(self._plot // 80)):
            self.boxes.append(Box(self._x(time) - 0.5, _TOP, 1, bottom - _TOP + 4, palette.GRID))
            self.texts.append(Text(self._x(time), bottom + 14, text, "center", palette.FAINT))

    def _box(self, interval: Interval, top: float, height: float, fill: str | None = None) -> Box:
        left, right = (self._x(float(time)) for time in interval)
        return Box(left, top, right - left, height, fill)

    def _add_lane(self, lane: Lane, top: float) -> None:
        for members in sorted(lane.whole_bars(), key=lambda members: members[0].critical):
            if lane.follows_parts:
                self._add_waits(lane, members, top)
            if lane.kind == "machine" and (batch := members[0].batch):
                self._add_batch(batch, top)
            else:
                self._add_bar(members[0], top)
            for bar in members:
                self._add_marks(bar, top)
        for bar in lane.old_places:
            self._add_old_place(bar, top)

    def _add_waits(self, lane: Lane, members: Sequence[Bar], top: float) -> None:
        """The setup and the travel before a bar, and the blocking after it."""
        height, last = self._bar_height, max(members, key=lambda bar: bar.leaves)
        for piece in last.setup_pieces if lane.kind == "machine" else ():
            self.boxes.append(self._box(piece, top + height / 3, height / 3, palette.SETUP))
        if last.leaves > last.end:
            hint = "\n".join(["blocked by", *details(self._chart, last)])
            self._add(blocked(self._box((last.end, last.leaves), top + 3, height - 6)._replace(hint=hint)))
        y = top + (height + self._footroom + 2 if lane.kind == "machine" else height / 2)
        journeys = (self._box(bar.journey, y, 0) for bar in members if bar.travel)
        self.strokes += (arrow(box.x, box.x + box.width, y) for box in journeys)

    def _pieces(self, bar: Bar, top: float, height: float) -> list[Box]:
        boxes = (self._box(piece, top, height) for piece in bar.worked)
        return [box._replace(width=max(box.width, 1)) for box in boxes]

    def _add_bar(self, bar: Bar, top: float) -> None:
        key, hint = bar.key(self._view), "\n".join(details(self._chart, bar))
        self._add_rests(bar, top)
        for box in (boxes := self._pieces(bar, top, self._bar_height)):
            self._add_swatch(box._replace(hint=hint), key)
        self._add_outline(boxes, bar.critical)
        self._add_label(boxes, (self._names[key], self._labels[key]), raised=bool(palette.stripe(key)))

    def _add_batch(self, batch: Batch, top: float) -> None:
        """Its members lie in layers, each as high as its size. What is left white is room that is not used."""
        height, hint = self._bar_height, "\n".join(batch_details(self._chart, batch))
        self._add_rests(batch.members[0], top)
        boxes = self._pieces(batch.members[0], top, height)
        self.boxes += (box._replace(fill=palette.PAPER, hint=hint) for box in boxes)
        for bar in batch.members:
            (low, high), hint = bar.layer, "\n".join(details(self._chart, bar))
            for box in self._pieces(bar, top + height * (1 - high), height * (high - low)):
                self.boxes.append(
                    box._replace(fill=palette.fill(bar.job), outline=palette.PAPER, thickness=0.4, hint=hint)
                )
        self.boxes += (box._replace(outline=palette.FAINT, thickness=1) for box in boxes)
        self._add_outline(boxes, any(bar.critical for bar in batch.members))
        self._add_label(boxes, batch_labels(batch, self._names, self._labels))

    def _add_rests(self, bar: Bar, top: float) -> None:
        """A line joins the pieces of one that pauses."""
        if bar.pieces:
            self.boxes.append(self._box((bar.start, bar.end), top + self._bar_height / 2 - 1, 2, palette.FAINT))

    def _add_outline(self, boxes: list[Box], is_critical: bool) -> None:
        self.boxes += (
            box._replace(outline=palette.INK, thickness=min(2, box.width / 2)) for box in boxes if is_critical
        )

    def _add_label(self, boxes: list[Box], texts: Iterable[str], raised: bool = False) -> None:
        """The first that fits into the widest."""
        box = max(boxes, key=lambda box: box.width)
        if text := next((text for text in texts if _LETTER * cell_len(text) + 2 <= box.width), None):
            self.texts.append(Text(box.x + box.width / 2, box.y + box.height / 2 - raised, text, "center"))

    def _add_marks(self, bar: Bar, top: float) -> None:
        """Of a late job, and of a move."""
        if bar.job in self._chart.late:
            self.boxes += (
                box._replace(fill=palette.LATE) for box in self._pieces(bar, top + self._bar_height + 1, 2.5)
            )
        if bar.was or bar.is_new:
            line = self._box((bar.start, bar.end), top - 4, 2.5, palette.MOVED)
            self.boxes.append(line._replace(width=max(line.width, 1)))
            self.texts += [Text(line.x + line.width / 2, top - 9, "+", "center", palette.MOVED)] * bar.is_new

    def _add_old_place(self, bar: Bar, top: float) -> None:
        if bar.was and self._chart.is_near(bar.was.end):
            old = self._box((bar.was.start, bar.was.end), top + self._bar_height + 5, 4, palette.PAPER)
            hint = "\n".join(["the old place of", *details(self._chart, bar)])
            self.boxes.append(old._replace(width=max(old.width, 1), outline=palette.MOVED, thickness=1, hint=hint))

    def _add_pool(self, pool: ResourceUse, top: float) -> None:
        """Its capacity is the line at the top. What is away hangs from there."""
        self.texts.append(Text(self._left - 8, top + _POOL_HEIGHT / 2, _cut(pool.label), "right"))
        for level in pool.levels:
            away, used = (_POOL_HEIGHT * each / pool.capacity for each in (level.away, level.held - level.resting))
            fill, hint = palette.POOL if pool.left(level) else palette.POOL_FULL, pool.details(level, self._chart.clock)
            boxes = (
                self._box(level[:2], top, away, palette.AWAY),
                self._box(level[:2], top + _POOL_HEIGHT - used, used, fill),
            )
            self.boxes += (box._replace(hint="\n".join(hint)) for box in boxes if box.height)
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
        per_row = int(self._plot // _SIGN_WIDTH)
        for place, meaning in enumerate(signs.signs(self._chart, self._view)):
            x, y = self._left + place % per_row * _SIGN_WIDTH, y + _LEGEND_ROW * (place > 0 == place % per_row)
            self._add(signs.sample(meaning, x, y))
            self.texts.append(Text(x + signs.WIDTH + 6, y, meaning))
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
