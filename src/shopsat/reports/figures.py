"""matplotlib, for all that is drawn with it. It is an extra, and is loaded when first used."""

import io
import warnings
from typing import TYPE_CHECKING, Any

from shopsat.support.errors import Notify, shown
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
    from matplotlib.text import Text

    from shopsat.reports.fonts import fonts_for

    texts = figure.findobj(Text) if extension != ".svg" else []  # an SVG file leaves the fonts to its viewer
    fonts = fonts_for("".join(text.get_text() for text in texts))
    for text in texts:
        text.set_fontfamily(fonts.families)
    if fonts.missing:
        notify(
            f"no installed font has {shown(''.join(fonts.missing), 12)}, so the picture shows boxes; for Chinese, "
            "Japanese and Korean install Noto Sans CJK (the package fonts-noto-cjk), or draw SVG or HTML"
        )
    stream = io.BytesIO()
    undated = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}}.get(extension)
    settings: Any = {"pdf.fonttype": 42 if fonts.are_truetype else 3, "svg.hashsalt": "shopsat", "svg.fonttype": "none"}
    with warnings.catch_warnings(action="ignore"), rc_context(settings):
        figure.savefig(stream, format=extension[1:], dpi=dpi, metadata=undated)
    return stream.getvalue()
