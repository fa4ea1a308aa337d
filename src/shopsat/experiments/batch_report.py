"""A batch's report: its tables, and the plot of instances solved against time."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

from shopsat.experiments.records import REFUSED, Record
from shopsat.experiments.references import Bounds
from shopsat.experiments.statistics import by_engine, charged_seconds, family_table, wilcoxon_table
from shopsat.reports.figures import new_figure, rendered, require_matplotlib
from shopsat.reports.text_tables import render
from shopsat.support.errors import InputError, Notify
from shopsat.support.files import PathLike, check_writable, extension, write_bytes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLOURS = ("#0077bb", "#cc3311", "#009988", "#ee7733", "#332288", "#ee3377", "#777777")  # from Paul Tol's schemes
DASHES = ("-", "--", "-.", ":")


def report(records: Sequence[Record], published: Mapping[str, Bounds], style: str, notify: Notify) -> str:
    for label, number in Counter(record.label for record in records if record.status == REFUSED).items():
        notify(f"{label} refused {number:,} of its runs, which are left out of its figures")
    grids = (family_table(records, published), wilcoxon_table(records))
    return "\n\n".join(render(grid, style) for grid in grids if grid.rows)


def check_plot_path(path: PathLike) -> None:
    if extension(path) not in (".svg", ".png", ".pdf"):
        raise InputError(f"{path}: a plot's file must end in .svg, .png or .pdf")
    require_matplotlib()
    check_writable(path)


def tidy(axes: "Axes") -> None:
    axes.grid(color="#dddddd")
    axes.spines[["top", "right"]].set_visible(False)


def write_plot(records: Sequence[Record], path: PathLike, notify: Notify) -> None:
    """With several seeds, an instance counts by the share of its runs that are done."""
    from matplotlib.ticker import FormatStrFormatter, MaxNLocator

    figure = new_figure((7.5, 4.2))
    figure.set_layout_engine("constrained")
    axes = figure.add_subplot(xscale="log", xlabel="seconds")
    axes.set_ylabel(f"instances solved, of {len({record.case for record in records}):,}")
    all_times = [charged_seconds(record) for record in records if record.status != REFUSED] or [1]
    first, last = min(all_times) / 1.5, max(all_times) * 1.1
    engines, lines = by_engine(records), []
    for runs, colour, dashes in zip(engines.values(), cycle(COLOURS), cycle(DASHES)):
        times = sorted(charged_seconds(run) for run in runs if run.proved)
        counts = [number / len({run.seed for run in runs}) for number in range(len(times) + 1)]
        lines += axes.step([first, *times, last], [*counts, counts[-1]], where="post", color=colour, linestyle=dashes)
    axes.set_xlim(first, last)
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    tidy(axes)
    for text in axes.legend(lines, list(engines), frameon=False).get_texts():
        text.set_parse_math(False)
    write_bytes(path, rendered(figure, extension(path), 150, notify))
