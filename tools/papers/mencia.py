"""Mencía et al., Solving the job shop scheduling problem with operators by depth-first heuristic search."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import inf, nan
from statistics import fmean, pstdev

from shopsat.experiments.statistics import grouped, p_value
from shopsat.experiments.subjects import Subject
from shopsat.instances.generators import AGNETIS_SETS, agnetis
from shopsat.reports.text_tables import Grid
from tools.papers import cells, plots
from tools.papers.exhibit import Exhibit, Parts
from tools.papers.lab import AUTO, PEER, Lab, Protocol
from tools.papers.sources import members, public, published

_METHODS = {
    "DF without dominance": "operators:dominance=off",
    "DF": "operators",
    "DFR without dominance": "operators:dominance=off:restarts=on",
    "DFR": "operators:restarts=on",
    "CP": PEER,
    AUTO: AUTO,
}
_COMPARED = ("CP", "DF", "DFR")
_SIZES = ("10x5", "15x5", "20x5", "10x10", "15x10", "20x10", "30x10", "15x15")  # of Lawrence's, five by five
_PER_SET = 10  # Agnetis's instances


class _Errors:
    """The methods' runs, and by how many percent they end above each case's base."""

    def __init__(self, lab: Lab, subjects: Sequence[Subject], methods: Iterable[str], bounds: bool) -> None:
        """With `bounds` the base is the best lower bound of CP, DF and DFR. Else it is the best value of any run."""
        engines = [_METHODS[name] for name in dict.fromkeys((*_COMPARED, *methods))]
        self._runs = lab.runs(subjects, engines)
        self._base = {
            each.name: max(float(run.lower_bound or 0) for name in _COMPARED for run in self.runs([each], name))
            if bounds
            else min(cells.values(self._runs.of(each, *engines)))
            for each in subjects
        }

    def runs(self, subjects: Iterable[Subject], method: str) -> cells.Runs:
        return self._runs.of(subjects, _METHODS[method])

    def of(self, subject: Subject, method: str, pick: Callable[[list[float]], float] = fmean) -> float:
        """Infinite if a schedule is missing."""
        return cells.percent_above(pick(cells.values(self.runs([subject], method))), self._base[subject.name])

    def mean(self, subjects: Iterable[Subject], method: str, pick: Callable[[list[float]], float] = fmean) -> float:
        """Over the cases that have a schedule."""
        errors = [error for each in subjects if (error := self.of(each, method, pick)) < inf]
        return fmean(errors) if errors else nan

    def proved(self, subjects: Sequence[Subject], method: str) -> str:
        """A case counts if any seed proves it."""
        return f"{sum(bool(cells.proved(self.runs([each], method))) for each in subjects)}/{len(subjects)}"

    def cell(self, subjects: Sequence[Subject], method: str) -> str:
        missing = sum(self.of(each, method) == inf for each in subjects)
        error = f"{self.mean(subjects, method):.2f}%" if missing < len(subjects) else "none"
        return f"{self.proved(subjects, method)}, {error}{f' ({missing} without a schedule)' * bool(missing)}"


def _agnetis(lab: Lab, span: str) -> list[Subject]:
    first, last = map(list(AGNETIS_SETS).index, span.split(" to "))
    return [
        Subject(f"agnetis-{name}-{seed}", name, agnetis(name, seed))
        for name in list(AGNETIS_SETS)[first : last + 1]
        for seed in lab.sample(range(_PER_SET))
    ]


def _lawrence(lab: Lab, sizes: Iterable[str] = _SIZES) -> dict[str, list[Subject]]:
    """By size: each of its shops with every number of operators from 1 to its machines."""
    return {
        size: [
            public(f"la{5 * _SIZES.index(size) + place:02} --objective flow-time --operators {operators}")[0]
            for place in lab.sample(range(1, 6))
            for operators in range(1, int(size.split("x")[1]) + 1)
        ]
        for size in sizes
    }


def _operators(subject: Subject) -> int:
    return subject.instance.operators or 0


def table_1(lab: Lab) -> Parts:
    table = published("mencia-table-1")
    spans = {span: _agnetis(lab, span) for span in list(table[0])[2:]}
    errors = _Errors(lab, members(spans), _METHODS, bounds=False)

    def variation(subjects: list[Subject], method: str) -> float:
        cases = map(cells.values, cells.by_case(errors.runs(subjects, method)))
        return fmean(nan if inf in values else 100 * pstdev(values) / fmean(values) for values in cases)

    measures: dict[str, Callable[[list[Subject], str], str]] = {
        "seconds": lambda *own: f"{cells.seconds(errors.runs(*own)):.3f}",
        "proved": errors.proved,
        "error": lambda *own: f"{errors.mean(*own):.2f}",
        "states": lambda *own: f"{cells.nodes(errors.runs(*own)):,.0f}",
    }
    if lab.protocol.seeds > 1:
        measures["best error"] = lambda subjects, method: f"{errors.mean(subjects, method, min):.2f}"
        measures["variation"] = lambda *own: f"{variation(*own):.2f}"
    rows = (
        (
            f"{row['method']}: {row['measure']}",
            [f"{float(row[span]):,.0f}" if row["measure"] == "states" else row[span] for span in spans],
            [measures[row["measure"]](own, row["method"]) for own in spans.values()],
        )
        for row in table
        if row["measure"] in measures
    )
    grid = cells.beside("method", spans, rows)
    ours = [
        [f"{AUTO}: {name}", "here", *(measures[name](own, AUTO) for own in spans.values())]
        for name in ("seconds", "proved", "error")
    ]
    return [grid._replace(rows=[*grid.rows, *ours])]


def _by_size(lab: Lab, table: str, methods: Sequence[str]) -> Parts:
    rows = published(table)
    sizes = _lawrence(lab, (row["size"] for row in rows if row["size"] != "all"))
    errors = _Errors(lab, members(sizes), [*methods, AUTO], bounds=True)

    def ours(size: str, method: str) -> str:
        if size in sizes:
            return errors.cell(sizes[size], method)
        mean = fmean(errors.mean(own, method) for own in sizes.values())  # of the sizes, as in the paper
        return f"{errors.proved(members(sizes), method)}, {mean:.2f}%"

    lines = (
        (
            row["size"],
            [f"{row[f'{method} proved']}, {row[f'{method} error']}%" for method in methods],
            [ours(row["size"], method) for method in (*methods, AUTO)],
        )
        for row in rows
    )
    return [cells.beside("size", [*methods, AUTO], lines)]


def table_2(lab: Lab) -> Parts:
    return _by_size(lab, "mencia-table-2", [name for name in _METHODS if name.startswith("DF")])


def table_3(lab: Lab) -> Parts:
    return _by_size(lab, "mencia-table-3", _COMPARED)


def table_4(lab: Lab) -> Parts:
    table, sizes = published("mencia-table-4"), _lawrence(lab)
    errors = _Errors(lab, members(sizes), [AUTO], bounds=True)
    claims = list(table[0])[1:]
    all_claims = [*claims, f"{AUTO} < DFR"]

    def test(subjects: list[Subject], claim: str) -> str:
        less, more = claim.split(" < ")
        pairs = ((errors.of(each, less), errors.of(each, more)) for each in subjects)
        return p_value([0 if a == b else a - b for a, b in pairs], "less")

    rows = (
        (
            row["size"],
            [f"{float(row[claim]):.3g}" for claim in claims],
            [test(sizes[row["size"]], claim) for claim in all_claims],
        )
        for row in table
    )
    return [cells.beside("size", (claim.replace("<", "below") for claim in all_claims), rows)]


def figure_5(lab: Lab) -> Parts:
    sizes, methods = _lawrence(lab), {"CP-SAT": "CP", "DF": "DF", "DFR": "DFR", AUTO: AUTO}
    errors = _Errors(lab, members(sizes), [AUTO], bounds=True)
    figure, panels = plots.panels(len(sizes), columns=4, height=2.5)
    figure.set_label("The error by the number of operators, for each size")
    for axes, (size, subjects) in zip(panels, sizes.items(), strict=True):
        groups = grouped(subjects, _operators)
        series = {name: [(p, errors.mean(own, each)) for p, own in groups.items()] for name, each in methods.items()}
        plots.curves(axes, series, legend=False)
        axes.set(title=size, xticks=list(groups)[:: len(groups) // 5], ylim=(0, None))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False)
    figure.supxlabel("operators", fontsize="medium")
    figure.supylabel("error, %", fontsize="medium")
    return [figure]


def df_alone(lab: Lab) -> Parts:
    """The rows of tables 1 and 3 in which DF proves most, with no other method, so that a longer limit is cheap."""
    theirs = {row["measure"]: row for row in published("mencia-table-1") if row["method"] == "DF"}
    sets = {span: _agnetis(lab, span) for span in theirs["proved"] if span.startswith("L")}
    papers = {span: (theirs["proved"][span], f"{float(theirs['states'][span]):,.0f}") for span in sets}
    for operators, own in grouped(members(_lawrence(lab, _SIZES[:1])), _operators).items():
        sets[f"la01 to la05, p = {operators}"] = own
    runs = lab.runs(members(sets), [_METHODS["DF"]])
    rows = []
    for name, subjects in sets.items():
        ours = runs.of(subjects, _METHODS["DF"])
        figures = f"{cells.proved(ours)}/{len(ours)}", f"{cells.nodes(ours):,.0f}", cells.time_text(ours)
        rows.append([name, *papers.get(name, ("", "")), *figures])
    return [Grid(["cases", "paper, proved", "paper, states", "here, proved", "here, states", "here, time"], rows)]


def auto_alone(lab: Lab) -> Parts:
    """Lawrence's 350 cases with no other method, so that a longer limit is cheap."""
    sizes: Mapping[str, list[Subject]] = _lawrence(lab)
    runs = lab.runs(members(sizes), [AUTO])
    rows = []
    for row in published("mencia-table-3"):
        subjects = sizes.get(row["size"], members(sizes))
        closed = [each for each in subjects if cells.proved(runs.of(each, AUTO))]
        spread = ", ".join(f"{len(own)} with {p}" for p, own in sorted(grouped(closed, _operators).items()))
        rows.append([row["size"], row["DF proved"], f"{len(closed)}/{len(subjects)}", spread])
    return [Grid(["size", "paper's DF", AUTO, "by operators"], rows, (0, 3))]


_WHOLE, _LAWRENCE = Protocol(300, seeds=10), Protocol(0.3)
EXHIBITS = {
    "table-1": Exhibit(table_1, Protocol(0.8, every=4), _WHOLE),
    "table-2": Exhibit(table_2, _LAWRENCE, _WHOLE),
    "table-3": Exhibit(table_3, _LAWRENCE, _WHOLE),
    "table-4": Exhibit(table_4, _LAWRENCE, _WHOLE),
    "figure-5": Exhibit(figure_5, _LAWRENCE, _WHOLE),
    "df": Exhibit(df_alone, Protocol(8), Protocol(300)),
    "auto": Exhibit(auto_alone, _LAWRENCE, _WHOLE),
}
