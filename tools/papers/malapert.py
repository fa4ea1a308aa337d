"""Malapert et al., An Optimal Constraint Programming Approach to the Open-Shop Problem (2009)."""

from collections.abc import Iterable, Mapping
from functools import partial
from itertools import chain, product
from math import nan
from statistics import fmean, median

from shopsat.experiments.subjects import Subject
from shopsat.reports.text_tables import Grid
from tools.papers import cells, open_shops, plots
from tools.papers.exhibit import Exhibit, Parts
from tools.papers.lab import AUTO, Lab, Protocol
from tools.papers.sources import Row, members, public, published, with_subjects

_HEAVY = "heavy"
_CROSH = "heavy:first_bound_only=on"
_POLICIES = {
    "No restarts": "heavy:restarts=none",
    "Luby": _HEAVY,
    "Walsh": "heavy:restarts=walsh",
    "Luby without nogoods": "heavy:nogoods=off",
    "Walsh without nogoods": "heavy:restarts=walsh:nogoods=off",
}
_SCALES = (0.01, 0.1, 1, 10, 100)
_FACTORS = {"fixed": [2.0], "walsh": [tenths / 10 for tenths in range(11, 21)], "luby": list(map(float, range(2, 11)))}
_FEW_SCALES = (0.1, 1, 10)
_FEW_FACTORS = {"fixed": [2.0], "walsh": [1.1, 1.5, 2.0], "luby": [2.0, 3.0, 6.0]}


def _taking(least: float, most: float) -> list[Subject]:
    """The shops on which the paper's own runs took so many seconds."""
    rows = (row for number in (6, 8, 9) for row in published(f"malapert-table-{number}"))
    return [subject for _, subject in with_subjects(row for row in rows if least <= float(row["seconds"]) <= most)]


def _tuning(row: Row, choice: str, runs: Mapping[str, cells.Runs]) -> tuple[list[str], list[str]]:
    """The paper's cells and ours: the choice that proves most and then soonest, its figures, and those of all."""
    best = min(runs, key=lambda name: (-cells.proved(runs[name]), cells.seconds(runs[name])))
    theirs = (f"{row[f'{of} proved']}%, {row[f'{of} seconds']} s, {row[f'{of} nodes']}" for of in ("best", "mean"))
    return [choice, *theirs], [best, cells.summary(runs[best]), cells.summary(list(chain(*runs.values())))]


def table_1(lab: Lab) -> Parts:
    table, all_sizes = published("malapert-table-1"), open_shops.by_size()
    sizes = {row["size"]: lab.sample(all_sizes[int(row["size"])]) for row in table}
    engines = {str(number): f"heavy:crosh_iterations={number}" for number in (10, 100, 1000, 5000, 10000, 25000)}
    runs = lab.runs(members(sizes), [*engines.values(), AUTO])
    rows = []
    for row in table:
        own = sizes[row["size"]]
        theirs, ours = _tuning(row, row["iterations"], {name: runs.of(own, each) for name, each in engines.items()})
        rows.append((row["size"], theirs, [*ours, cells.summary(runs.of(own, AUTO))]))
    return [cells.beside("size", ["best iterations", "with those", "over all six", AUTO], rows)]


def _ratio(runs: cells.Runs) -> float:
    """Before any search, an open shop's lower bound is its greatest load."""
    return fmean(float(run.value or 0) / float(run.lower_bound or 1) for run in runs)


def table_2(lab: Lab) -> Parts:
    sizes = {str(size): lab.sample(subjects) for size, subjects in open_shops.by_size().items()}
    runs = lab.runs(members(sizes), [_CROSH])
    rows = [
        [row["size"], row["iterations"], row["gap"], f"{_ratio(runs.of(sizes[row['size']], _CROSH)):.3f}"]
        for row in published("malapert-table-2")
    ]
    return [Grid(["size", "iterations", "paper", "here"], rows)]


def table_3(lab: Lab) -> Parts:
    table = published("malapert-table-3")
    sizes = {row["size"]: lab.sample(open_shops.by_size(*row["families"].split())[int(row["size"])]) for row in table}
    ways = {"none": "heavy:symmetry=none", "prec": "heavy:symmetry=prec", "start": _HEAVY}
    engines = [*ways.values(), AUTO]
    runs = lab.runs(members(sizes), engines)
    rows = (
        (
            row["size"],
            [f"{row[f'{way} seconds']} s, {row[f'{way} nodes']}" for way in ways],
            [cells.summary(runs.of(sizes[row["size"]], engine)) for engine in engines],
        )
        for row in table
    )
    return [cells.beside("size", ["OFF", "PREC", "START", AUTO], rows)]


def table_4(lab: Lab) -> Parts:
    scales, factors = (_SCALES, _FACTORS) if lab.whole else (_FEW_SCALES, _FEW_FACTORS)

    def engines(row: Row, subject: Subject) -> dict[str, str]:
        """By scale and factor. The scale counts in operations."""
        policy, operations = row["restarts"], sum(len(job.operations) for job in subject.instance.jobs)
        common = f"heavy:first_bound=lpt:restarts={policy}:nogoods={row['nogoods']}"
        return {
            f"{scale:g}{f', {factor:g}' * (policy != 'fixed')}": (
                f"{common}:restart_scale={scale * operations:g}:restart_factor={factor:g}"
            )
            for scale, factor in product(scales, factors[policy])
        }

    table, subjects = published("malapert-table-4"), lab.sample(_taking(2, 180))
    runs = lab.runs(subjects, lambda each: [AUTO, *chain(*(engines(row, each).values() for row in table))])
    rows: list[cells.Beside] = []
    for row in table:
        by_choice = {
            choice: [run for each in subjects for run in runs.of(each, engines(row, each)[choice])]
            for choice in engines(row, subjects[0])
        }
        choice = ", ".join(filter(None, (row["scale"], row["factor"])))
        rows.append((f"{row['restarts']}, nogoods {row['nogoods']}", *_tuning(row, choice, by_choice)))
    grid = cells.beside("policy", ["best scale and factor", "with those", "over all"], rows)
    return [grid._replace(rows=[*grid.rows, [AUTO, "here", "", cells.summary(runs.of(subjects, AUTO)), ""]])]


def table_5(lab: Lab) -> Parts:
    cases, engines = with_subjects(lab.sample(published("malapert-table-5"))), [*_POLICIES.values(), AUTO]
    runs = lab.runs((subject for _, subject in cases), engines)
    rows = (
        (
            row["case"],
            [f"{row[f'{name} time']} h, {row[f'{name} millions']}M" for name in _POLICIES],
            [cells.effort(runs.of(subject, engine)) for engine in engines],
        )
        for row, subject in cases
    )
    return [cells.beside("case", [*_POLICIES, AUTO], rows)]


def benchmark_table(number: int, lab: Lab) -> Parts:
    cases, engines = with_subjects(lab.sample(published(f"malapert-table-{number}"))), [_HEAVY, AUTO]
    subjects = [subject for _, subject in cases]
    runs = lab.runs(subjects, engines)

    def theirs(rows: Iterable[Row]) -> str:
        seconds, nodes = zip(*((float(row["seconds"]), float(row["nodes"])) for row in rows), strict=True)
        return f"{fmean(seconds):,.1f} s, {fmean(nodes):,.0f}"

    rows = [
        [row["case"], row["optimum"], theirs([row]), *(cells.effort(runs.of(subject, each)) for each in engines)]
        for row, subject in cases
    ]
    means = [theirs(row for row, _ in cases), *(cells.summary(runs.of(subjects, each)) for each in engines)]
    return [Grid(["case", "optimum", "paper", *engines], [*rows, ["mean", "", *means]])]


def table_7(lab: Lab) -> Parts:
    """These shops' optima equal their lower bounds, so CROSH knows when it has found one."""
    table = published("malapert-table-7")
    sizes = {row["size"]: lab.sample(public(f"tai_{row['size']}x*")) for row in table}
    runs = lab.runs(members(sizes), [_CROSH])
    own = {size: runs.of(subjects, _CROSH) for size, subjects in sizes.items()}
    shares = [f"{cells.proved(each) / len(each):.0%}" for each in own.values()]
    return [cells.beside("", (f"{n}x{n}" for n in sizes), [("optimal", [row["optimal"] for row in table], shares)])]


def figure_4(lab: Lab) -> Parts:
    engines = {10**power: f"{_CROSH}:crosh_iterations={10**power}" for power in range(6)}
    figure, panels = plots.panels(3, columns=3, height=3.2)
    figure.set_label("CROSH's makespan over the lower bound, by its iterations")
    for axes, (prefix, title) in zip(panels, open_shops.FAMILIES.items(), strict=True):
        sizes = {f"{n}x{n}": lab.sample(subjects) for n, subjects in open_shops.by_size(prefix).items() if n > 3}
        runs = lab.runs(members(sizes), engines.values())
        ratios = {size: [(n, _ratio(runs.of(own, each))) for n, each in engines.items()] for size, own in sizes.items()}
        plots.curves(axes, ratios)
        axes.set(title=title, xlabel="iterations", xscale="log")
        axes.minorticks_off()
    panels[0].set(ylabel="makespan / lower bound")
    return [figure]


def gains(comparisons: Mapping[str, tuple[str, str]], lab: Lab) -> Parts:
    """Each comparison names a policy before and after, where {} stands for Luby or Walsh."""
    subjects = lab.sample(_taking(2, 1800))
    runs = lab.runs(subjects, _POLICIES.values())

    def ratios_of(before: str, after: str) -> plots.Points:
        """Two runs that both end at the time limit say nothing."""
        pairs = ((runs.of(each, _POLICIES[before]), runs.of(each, _POLICIES[after])) for each in subjects)
        return [
            (cells.seconds(old) / cells.seconds(new), cells.nodes_from_one(old) / cells.nodes_from_one(new))
            for old, new in pairs
            if cells.proved(old) or cells.proved(new)
        ]

    figure, panels = plots.panels(len(comparisons), columns=len(comparisons))
    figure.set_label(f"The gain in seconds and in nodes from {' and from '.join(comparisons)}")
    rows = []
    for axes, (title, (before, after)) in zip(panels, comparisons.items(), strict=True):
        points = {policy: ratios_of(before.format(policy), after.format(policy)) for policy in ("Luby", "Walsh")}
        plots.scatter(axes, points)
        axes.set(title=title, xlabel="seconds without / with", ylabel="nodes without / with")
        for policy, own in points.items():
            ratios = [nodes for _, nodes in own] or [nan]
            proofs = (cells.proved(runs.of(subjects, _POLICIES[name.format(policy)])) for name in (before, after))
            rows.append([title, policy, len(own), *proofs, *(f"{pick(ratios):.2f}" for pick in (min, median, max))])
    header = ["gain from", "policy", "points", "proved without", "with", "least gain in nodes", "median", "greatest"]
    return [figure, Grid(header, rows, (0, 1))]


_FIGURE_5 = {"restarts": ("No restarts", "{} without nogoods"), "nogoods": ("{} without nogoods", "{}")}
_FIGURE_6 = {"restarts with nogoods": ("No restarts", "{}")}
_SHORT, _HALF = Protocol(open_shops.SHORT_LIMIT), Protocol(open_shops.SHORT_LIMIT, every=2)
_CROSH_ALONE, _TUNING, _UNLIMITED = Protocol(30, seeds=20), Protocol(180, seeds=20), Protocol(None, seeds=20)
EXHIBITS = {
    "table-1": Exhibit(table_1, Protocol(0.9, every=5), _TUNING),
    "table-2": Exhibit(table_2, _SHORT, _CROSH_ALONE),
    "table-3": Exhibit(table_3, _SHORT, _TUNING),
    "table-4": Exhibit(table_4, Protocol(0.3, every=7), _TUNING),
    "table-5": Exhibit(table_5, _SHORT, _UNLIMITED),
    "table-6": Exhibit(partial(benchmark_table, 6), _SHORT, _UNLIMITED),
    "table-7": Exhibit(table_7, _SHORT, _CROSH_ALONE),
    "table-8": Exhibit(partial(benchmark_table, 8), _SHORT, _UNLIMITED),
    "table-9": Exhibit(partial(benchmark_table, 9), _SHORT, _UNLIMITED),
    "figure-4": Exhibit(figure_4, Protocol(0.9, every=5), _CROSH_ALONE),
    "figure-5": Exhibit(partial(gains, _FIGURE_5), _HALF, Protocol(1800, seeds=20)),
    "figure-6": Exhibit(partial(gains, _FIGURE_6), _HALF, Protocol(1800, seeds=20)),
}
