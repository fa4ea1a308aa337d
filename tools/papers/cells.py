"""Runs as the cells of a table. As in the papers, a mean is arithmetic, and an unproved run counts as its limit."""

from collections.abc import Iterable, Sequence
from math import inf
from statistics import fmean

from shopsat.experiments.records import Record
from shopsat.experiments.statistics import charged_seconds, grouped
from shopsat.reports.text_tables import Grid

Runs = Sequence[Record]
Beside = tuple[str, Sequence[object], Sequence[object]]
"""A row's name, the paper's cells, and ours."""


def beside(first: str, columns: Iterable[str], rows: Iterable[Beside]) -> Grid:
    """Each published row, with ours below it. Our last columns have no counterpart."""
    lines: list[list[object]] = []
    for name, theirs, ours in rows:
        lines += [[name, "paper", *theirs, *[""] * (len(ours) - len(theirs))], ["", "here", *ours]]
    return Grid([first, "from", *columns], lines, (0, 1))


def seconds(runs: Runs) -> float:
    return fmean(map(charged_seconds, runs))


def nodes(runs: Runs) -> float:
    return fmean(run.nodes or 0 for run in runs)


def nodes_from_one(runs: Runs) -> float:
    """For a ratio or a logarithm."""
    return max(nodes(runs), 1)


def proved(runs: Runs) -> int:
    return sum(run.proved for run in runs)


def values(runs: Runs) -> list[float]:
    """Infinite for a run without a schedule."""
    return [inf if run.value is None else float(run.value) for run in runs]


def by_case(runs: Runs) -> list[list[Record]]:
    return list(grouped(runs, lambda run: run.case).values())


def percent_above(value: float, base: float) -> float:
    return 100 * (value / base - 1)


def mean_text(numbers: Iterable[float]) -> str:
    """Of values, or of what is worked out from them."""
    mean = fmean(numbers)
    return f"{mean:.2f}" if mean < inf else "no schedule"


def time_text(runs: Runs) -> str:
    mean = seconds(runs)
    return f"{mean:.3f} s" if mean < 0.1 else f"{mean:,.2f} s"


def value_text(runs: Runs) -> str:
    """The mean value; over several seeds of one case, after the best."""
    found = values(runs)
    if inf in found:
        return "no schedule"
    return f"{found[0]:g}" if len(set(found)) == 1 else f"{min(found):g} ({fmean(found):.1f})"


def outcome(runs: Runs) -> str:
    """For one case: its value, and how long the proof took."""
    return f"{value_text(runs)}, {time_text(runs) if proved(runs) else 'open'}"


def effort(runs: Runs) -> str:
    """For one case: seconds and nodes, or where it stood at the limit."""
    return f"{time_text(runs) if proved(runs) else f'open at {value_text(runs)}'}, {nodes(runs):,.0f}"


def summary(runs: Runs) -> str:
    """For several cases: the share that was proved, seconds and nodes."""
    return f"{proved(runs) / len(runs):.0%}, {time_text(runs)}, {nodes(runs):,.0f}"
