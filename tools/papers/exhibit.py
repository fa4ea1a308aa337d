"""A table or figure of a paper, and the runs that it takes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from shopsat.reports.text_tables import Grid
from tools.papers.lab import Lab, Protocol

Parts = Sequence[Grid | Figure]


@dataclass(frozen=True)
class Exhibit:
    make: Callable[[Lab], Parts]
    short: Protocol  # what the docs show: all exhibits together take about twenty minutes on two cores
    whole: Protocol  # the paper's
