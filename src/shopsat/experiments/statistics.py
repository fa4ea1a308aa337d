"""A batch in figures: by family and engine, and engine against engine."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import combinations
from math import log
from statistics import fmean, geometric_mean
from typing import Literal, TypeVar

from shopsat.experiments.records import FAILED, REFUSED, Record
from shopsat.experiments.references import Bounds
from shopsat.reports.text_tables import Grid
from shopsat.support.extras import require

_Key = TypeVar("_Key", bound=Hashable)
_Item = TypeVar("_Item")
_LEAST_SECONDS = 0.001


def grouped(items: Iterable[_Item], key: Callable[[_Item], _Key]) -> dict[_Key, list[_Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def by_engine(records: Sequence[Record]) -> dict[str, list[Record]]:
    """Runs under different limits are told apart, and those that were refused are left out."""
    mixed = len({(record.threads, record.time_limit) for record in records}) > 1

    def label(record: Record) -> str:
        return record.label + f" (threads {record.threads}, limit {record.time_limit})" * mixed

    return grouped((record for record in records if record.status != REFUSED), label)


def charged_seconds(record: Record) -> float:
    """A run without a proof counts as its time limit."""
    seconds = record.seconds or 0
    if record.time_limit is not None:
        seconds = min(seconds, record.time_limit) if record.proved else record.time_limit
    return max(seconds, _LEAST_SECONDS)


def family_table(records: Sequence[Record], published: Mapping[str, Bounds]) -> Grid:
    engines = by_engine(records)
    families: list[str | None] = list(grouped(records, lambda record: record.family))
    rows = [
        ["all" if family is None else family, engine, *_figures(own, published)]
        for family in families + [None] * (len(families) > 1)
        for engine, runs in engines.items()
        if (own := [run for run in runs if family in (None, run.family)])
    ]
    header = ["family", "engine", "runs", "proved", "mean value", "best value", "gap", "seconds", "nodes"]
    return Grid(header + ["above best known"] * bool(published), rows, (0, 1))


def wilcoxon_table(records: Sequence[Record]) -> Grid:
    """A case is one observation, the mean over its seeds. Both measures are compared as ratios, through logarithms."""
    measures: dict[str, Callable[[Record], float | None]] = {
        "seconds": charged_seconds,
        "value": lambda record: float(record.value) if record.value else None,
    }
    rows = []
    for (first, firsts), (second, seconds) in combinations(by_engine(records).items(), 2):
        for name, measure in measures.items():
            a, b = _log_means(firsts, measure), _log_means(seconds, measure)
            differences = [round(a[case] - b[case], 12) for case in a if case in b]
            wins = [sum(sign * difference < 0 for difference in differences) for sign in (1, -1)]
            rows.append([first, second, name, len(differences), *wins, p_value(differences)])
    return Grid(["first", "second", "measure", "cases", "first less", "second less", "Wilcoxon p"], rows, (0, 1, 2))


def _figures(runs: list[Record], published: Mapping[str, Bounds]) -> list[object]:
    values = {
        case: [float(run.value) for run in own if run.value is not None]
        for case, own in grouped(runs, lambda run: run.case).items()
    }
    gaps = [1 - float(run.lower_bound or 0) / float(run.value) for run in runs if run.value]
    above = [
        value / float(best) - 1
        for case in values.keys() & published.keys()
        if (best := published[case].upper)
        for value in values[case]
    ]
    return [
        len(runs),
        sum(run.proved for run in runs),
        _mean([value for own in values.values() for value in own], ",.1f"),
        _mean([min(own) for own in values.values() if own], ",.1f"),
        _mean(gaps, ".2%"),
        f"{geometric_mean(map(charged_seconds, runs)):.3f}",
        _mean([run.nodes for run in runs if run.nodes is not None], ",.0f"),
        *[_mean(above, ".2%")] * bool(published),
    ]


def _mean(numbers: Sequence[float], style: str) -> str:
    return format(fmean(numbers), style) if numbers else ""


def _log_means(runs: list[Record], measure: Callable[[Record], float | None]) -> dict[str, float]:
    cases = grouped((run for run in runs if run.status != FAILED), lambda run: run.case)
    measured = {case: list(map(measure, own)) for case, own in cases.items()}
    return {case: fmean(map(log, filter(None, own))) for case, own in measured.items() if all(own)}


def p_value(differences: list[float], alternative: Literal["two-sided", "less"] = "two-sided") -> str:
    """Of Wilcoxon's signed-rank test. Ties are dropped, and with nothing but ties there is no test."""
    if not any(differences):
        return ""
    require("scipy", "the significance test", "experiments")
    from scipy.stats import wilcoxon

    return f"{wilcoxon(list(filter(None, differences)), alternative=alternative).pvalue:.3g}"
