"""The look that the figures share."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from math import ceil

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from shopsat.experiments.batch_report import COLOURS, DASHES, tidy
from shopsat.reports.figures import new_figure

Points = Sequence[tuple[float, float]]

_WIDTH = 8.4  # inches
_GUIDE = "#555555"


def panels(number: int, columns: int = 2, height: float = 3.5) -> tuple[Figure, list[Axes]]:
    rows = ceil(number / columns)
    figure = new_figure((_WIDTH, rows * height))
    figure.set_layout_engine("constrained")
    all_axes = [figure.add_subplot(rows, columns, place + 1) for place in range(number)]
    for axes in all_axes:
        tidy(axes)
    return figure, all_axes


def curves(axes: Axes, series: Mapping[str, Points], legend: bool = True) -> None:
    for (label, points), colour, dashes in zip(series.items(), cycle(COLOURS), cycle(DASHES)):
        axes.plot([x for x, _ in points], [y for _, y in points], color=colour, linestyle=dashes, label=label)
    if legend:
        axes.legend(frameon=False, fontsize="small")


def scatter(axes: Axes, series: Mapping[str, Points]) -> None:
    """On logarithmic scales, with the line on which both numbers are equal."""
    for (label, points), colour, marker in zip(series.items(), cycle(COLOURS), cycle("+x1")):
        axes.loglog([x for x, _ in points], [y for _, y in points], marker, color=colour, label=label)
    axes.axline((1, 1), (10, 10), color=_GUIDE, linewidth=0.8)
    axes.minorticks_off()
    axes.legend(frameon=False, fontsize="small")
