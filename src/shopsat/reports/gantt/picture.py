"""A drawing as PNG or PDF."""

from matplotlib.collections import LineCollection, PolyCollection

from shopsat.reports.figures import new_figure, rendered
from shopsat.reports.gantt.drawing import Drawing
from shopsat.reports.gantt.shapes import Box
from shopsat.support.errors import Notify

_POINTS_PER_INCH = 72  # so that a pixel of the drawing is a point
_MOST_PIXELS = 40e6
_LONGEST_SIDE = 60_000


def render(drawing: Drawing, extension: str, notify: Notify) -> bytes:
    width, height = drawing.width, drawing.height
    figure = new_figure((width / _POINTS_PER_INCH, height / _POINTS_PER_INCH))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    boxes, triangles = drawing.boxes, drawing.triangles
    axes.add_collection(
        PolyCollection(
            list(map(_corners, boxes)),
            facecolors=[box.fill or "none" for box in boxes],
            edgecolors=[box.outline or "none" for box in boxes],
            linewidths=[box.thickness for box in boxes],
            joinstyle="miter",
        )
    )
    lines = [(line, strokes) for strokes in drawing.strokes for line in strokes.lines]
    axes.add_collection(
        LineCollection(
            [line for line, _ in lines],
            colors=[strokes.colour for _, strokes in lines],
            linewidths=[strokes.thickness for _, strokes in lines],
        )
    )
    axes.add_collection(
        PolyCollection([each.corners for each in triangles], facecolors=[each.fill for each in triangles])
    )
    for text in drawing.texts:
        axes.text(
            text.x,
            text.y + 0.36 * text.size,
            text.text,
            ha=text.align,
            color=text.colour,
            size=text.size,
            parse_math=False,
        )
    zoom = min(2, (_MOST_PIXELS / (width * height)) ** 0.5, _LONGEST_SIDE / height)
    return rendered(figure, extension, zoom * _POINTS_PER_INCH, notify)


def _corners(box: Box) -> list[tuple[float, float]]:
    right, bottom = box.x + box.width, box.y + box.height
    return [(box.x, box.y), (right, box.y), (right, bottom), (box.x, bottom)]
