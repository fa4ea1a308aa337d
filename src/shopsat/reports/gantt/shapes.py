"""The plain shapes of a drawing, in pixels from the top left."""

from math import ceil
from typing import Literal, NamedTuple

from shopsat.reports.gantt import palette

FONT_SIZE = 11
_HATCH = 6  # from one stroke to the next
_ARROW_HEAD = 3

Point = tuple[float, float]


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
    def corners(self) -> list[Point]:
        return [(self.x, self.y), (self.x - 4.5, self.y - 7), (self.x + 4.5, self.y - 7)]


class Strokes(NamedTuple):
    """Straight lines, each from one point to another."""

    lines: list[tuple[Point, Point]]
    colour: str
    thickness: float


class Text(NamedTuple):
    x: float
    y: float  # of its middle
    text: str
    align: Literal["left", "center", "right"] = "left"
    colour: str = palette.INK
    size: float = FONT_SIZE


Shape = Box | Triangle | Strokes


def blocked(box: Box) -> list[Shape]:
    """The box, hatched."""
    lines = []
    for count in range(1, ceil((box.width + box.height) / _HATCH)):
        reach = count * _HATCH
        low, high = min(reach, box.height), max(reach - box.width, 0)
        lines.append(((box.x + reach - low, box.y + low), (box.x + reach - high, box.y + high)))
    return [
        box._replace(fill=palette.PAPER, outline=palette.BLOCKED, thickness=0.7),
        Strokes(lines, palette.BLOCKED, 1),
    ]


def arrow(left: float, right: float, y: float) -> Strokes:
    """Of travel. It points to the right."""
    tip, back = (right, y), right - _ARROW_HEAD
    lines = [((left, y), tip), ((back, y - _ARROW_HEAD), tip), ((back, y + _ARROW_HEAD), tip)]
    return Strokes(lines, palette.TRAVEL, 1.5)
