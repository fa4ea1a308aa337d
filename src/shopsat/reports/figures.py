"""matplotlib, for all that is drawn with it. It is an extra, and is loaded when first used."""

import io
import warnings
from typing import TYPE_CHECKING, Any

from shopsat.support.errors import Notify
from shopsat.support.extras import require

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def require_matplotlib() -> None:
    require("matplotlib", "drawing this kind of picture", "charts")


def new_figure(inches: tuple[float, float]) -> "Figure":
    require_matplotlib()
    from matplotlib.figure import Figure

    return Figure(figsize=inches)


def rendered(figure: "Figure", extension: str, dpi: float, notify: Notify) -> bytes:
    """Without a date, so that the same figure gives the same bytes."""
    from matplotlib import rc_context

    stream = io.BytesIO()
    undated = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}}.get(extension)
    settings: Any = {"pdf.fonttype": 42, "svg.hashsalt": "shopsat", "svg.fonttype": "none"}
    with warnings.catch_warnings(record=True, action="always") as raised, rc_context(settings):
        figure.savefig(stream, format=extension[1:], dpi=dpi, metadata=undated)
    if any("missing from" in str(warning.message) for warning in raised or ()):
        notify("the font lacks some letters of these names; SVG and HTML show them all")
    return stream.getvalue()
