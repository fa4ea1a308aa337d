"""A drawing as SVG. Each bar's details are its tooltip."""

from html import escape

from shopsat.reports.gantt.drawing import Drawing
from shopsat.reports.gantt.shapes import FONT_SIZE, Box, Strokes, Text, Triangle

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def render(drawing: Drawing) -> str:
    width, height = round(drawing.width), round(drawing.height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="DejaVu Sans, Helvetica, Arial, sans-serif" font-size="{FONT_SIZE}" role="img">',
        f"<title>{escape(drawing.title)}</title>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
        *map(_box, drawing.boxes),
        '<g pointer-events="none">',
        *map(_strokes, drawing.strokes),
        *map(_triangle, drawing.triangles),
        *map(_text, drawing.texts),
        "</g>\n</svg>\n",
    ]
    return "\n".join(lines)


def _box(box: Box) -> str:
    place = f'x="{box.x:.1f}" y="{box.y:.1f}" width="{box.width:.1f}" height="{box.height:.1f}"'
    outline = f' stroke="{box.outline}" stroke-width="{box.thickness:.2g}"' if box.outline else ""
    end = f"><title>{escape(box.hint)}</title></rect>" if box.hint else "/>"
    return f'<rect {place} fill="{box.fill or "none"}"{outline}{end}'


def _strokes(strokes: Strokes) -> str:
    path = "".join(f"M{a[0]:.1f} {a[1]:.1f}L{b[0]:.1f} {b[1]:.1f}" for a, b in strokes.lines)
    return f'<path d="{path}" stroke="{strokes.colour}" stroke-width="{strokes.thickness:g}"/>'


def _triangle(triangle: Triangle) -> str:
    return f'<polygon points="{" ".join(f"{x:.1f},{y:.1f}" for x, y in triangle.corners)}" fill="{triangle.fill}"/>'


def _text(text: Text) -> str:
    place = f'x="{text.x:.1f}" y="{text.y + 0.36 * text.size:.1f}" text-anchor="{_ANCHORS[text.align]}"'
    size = f' font-size="{text.size:g}"' * (text.size != FONT_SIZE)
    return f'<text {place} fill="{text.colour}"{size}>{escape(text.text)}</text>'
