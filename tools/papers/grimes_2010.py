"""Grimes and Hebrard, Job shop scheduling with setup times and maximal time-lags (2010)."""

from dataclasses import replace
from functools import partial
from math import inf
from statistics import fmean

from shopsat import Result
from shopsat.experiments.references import read_bounds
from shopsat.experiments.statistics import grouped
from shopsat.experiments.subjects import Subject
from shopsat.reports.text_tables import Grid
from tools.cases import REFERENCE
from tools.papers import cells, plots
from tools.papers.exhibit import Exhibit, Parts
from tools.papers.lab import AUTO, Lab, Protocol
from tools.papers.sources import Row, members, public, published, with_subjects

_STEP = 30  # seconds
_NO_WAIT_HEURISTICS = ("tdom/tweight", "tdom")
_OFFSETS = ("0", "10", "100", "1000", "10000", "100000", "infinite")


def _light(lab: Lab, branching: str = "tdom/bweight") -> str:
    return f"light:branching={branching}:{lab.step(_STEP)}"


def _published_outcome(row: Row, prefix: str = "") -> str:
    best, mean, seconds = (row[prefix + part] for part in ("best", "mean", "seconds"))
    return f"{best}{f' ({mean})' * (float(mean) != float(best))}, {f'{seconds} s' if seconds else 'open'}"


def table_1(lab: Lab) -> Parts:
    cases = with_subjects(lab.sample(published("grimes-2010-table-1")))
    engines = [_light(lab), AUTO]
    runs = lab.runs((subject for _, subject in cases), engines)
    rows = [
        [row["case"], _published_outcome(row), *(cells.outcome(runs.of(subject, engine)) for engine in engines)]
        for row, subject in cases
    ]
    return [Grid(["case", "paper", "light", AUTO], rows)]


def table_2a(lab: Lab) -> Parts:
    def cell(runs: cells.Runs) -> str:
        best = cells.mean_text(min(cells.values(own)) for own in cells.by_case(runs))
        return f"{best}, {cells.time_text(runs)}, {cells.proved(runs)}/{len(runs)}"

    table, engines = published("grimes-2010-table-2a"), [_light(lab), AUTO]
    patterns = {"car[5-8]": "car[5-8]", "la[06-08]": "la0[6-8]"}
    sets = {
        place: lab.sample(public(f"{patterns[row['set']]} --max-lag-factor {row['factor']}"))
        for place, row in enumerate(table)
    }
    runs = lab.runs(members(sets), engines)
    rows = [
        [
            row["set"],
            row["factor"],
            f"{row['makespan']}, {row['seconds']} s",
            *(cell(runs.of(sets[place], engine)) for engine in engines),
        ]
        for place, row in enumerate(table)
    ]
    return [Grid(["set", "lag factor", "paper", "light", AUTO], rows)]


def _no_wait(lab: Lab, *tables: int) -> tuple[list[tuple[Row, Subject]], list[str]]:
    rows = [row for number in tables for row in lab.sample(published(f"grimes-2010-table-{number}"))]
    return with_subjects(rows, "--no-wait"), [*(_light(lab, name) for name in _NO_WAIT_HEURISTICS), AUTO]


def table_2b(lab: Lab) -> Parts:
    """The reference values are Bożejko and Makuchowski's. The paper prints only those of its tables 3 and 4."""

    def set_of(case: tuple[Row, Subject]) -> str:
        name = case[0]["case"]
        first = (int(name[-2:]) - 1) // 10 * 10 + 1 if name.startswith("la") else None
        return name.rstrip("0123456789") if first is None else f"la{first:02} to la{first + 9}"

    def deviation(own: list[tuple[Row, Subject]], bests: list[float]) -> str:
        return cells.mean_text(map(cells.percent_above, bests, (float(row["reference"]) for row, _ in own)))

    cases, engines = _no_wait(lab, 3, 4)
    runs = lab.runs((subject for _, subject in cases), engines)
    rows = (
        (
            f"{name} ({len(own)})",
            [deviation(own, [float(row[f"{each} best"]) for row, _ in own]) for each in _NO_WAIT_HEURISTICS],
            [deviation(own, [min(cells.values(runs.of(subject, each))) for _, subject in own]) for each in engines],
        )
        for name, own in sorted(grouped(cases, set_of).items())
    )
    return [cells.beside("set (instances)", [*_NO_WAIT_HEURISTICS, AUTO], rows)]


def no_wait_table(number: int, lab: Lab) -> Parts:
    cases, engines = _no_wait(lab, number)
    runs = lab.runs((subject for _, subject in cases), engines)
    rows = [
        [
            row["case"],
            *(_published_outcome(row, f"{name} ") for name in _NO_WAIT_HEURISTICS),
            *(cells.outcome(runs.of(subject, engine)) for engine in engines),
        ]
        for row, subject in cases
    ]
    names = [f"{source}, {name}" for source in ("paper", "here") for name in _NO_WAIT_HEURISTICS]
    return [Grid(["case", *names, AUTO], rows)]


def _by_offset(lab: Lab) -> list[str]:
    return [*(f"{_light(lab)}:weight_offset={offset}" for offset in _OFFSETS[:-1]), _light(lab, "tdom"), AUTO]


def table_5(lab: Lab) -> Parts:
    cases, engines = with_subjects(lab.sample(published("grimes-2010-table-5"))), _by_offset(lab)
    subjects = [subject for _, subject in cases]
    runs, bounds = lab.runs(subjects, engines), read_bounds(REFERENCE, subjects)

    def cell(subject: Subject, engine: str) -> str:
        own, known = runs.of(subject, engine), bounds.get(subject.name)
        if cells.proved(own) == len(own):
            return f"{cells.seconds(own):.2f}"
        best = float(known.upper) if known and known.upper else min(cells.values(runs.of(subject, *engines)))
        mean = fmean(cells.values(own))
        return f"+{cells.percent_above(mean, best):.1f}%" if mean < inf else "no schedule"

    rows = (
        (row["case"], [row[offset] for offset in _OFFSETS], [cell(subject, engine) for engine in engines])
        for row, subject in cases
    )
    return [cells.beside("case", [*(f"K = {offset}" for offset in _OFFSETS), AUTO], rows)]


def small_offsets(lab: Lab) -> Parts:
    """Table 5 on shops so small that a short run proves them."""
    sets = {
        "t2-ps01 to t2-ps05": lab.sample(public("t2-ps0[1-5]")),
        "no-wait la01 to la05": lab.sample(public("la0[1-5] --no-wait")),
    }
    engines = _by_offset(lab)
    runs = lab.runs(members(sets), engines)
    rows = [
        [name, *(cells.summary(runs.of(subjects, engine)) for subjects in sets.values())]
        for name, engine in zip([*_OFFSETS, AUTO], engines, strict=True)
    ]
    return [Grid(["K", *sets], rows)]


def _refutations(lab: Lab) -> dict[str, Result]:
    """The paper studies proofs, and so sets a deadline just below each published optimum."""
    cases = {"t2-ps07": "t2-ps07", "t2-ps09": "t2-ps09", "no-wait la09": "la09 --no-wait"}
    subjects = []
    for subject in (public(line)[0] for line in cases.values()):
        deadline = int(read_bounds(REFERENCE, [subject])[subject.name].lower or 0) - 1
        jobs = [replace(job, deadline=deadline) for job in subject.instance.jobs]
        subjects.append(Subject(f"{subject.name} by {deadline}", "", replace(subject.instance, jobs=jobs)))
    return dict(zip(cases, lab.results(subjects, "light:branching=tdom/bweight:first_bound=none"), strict=True))


def _gini(result: Result) -> plots.Points:
    nodes = result.statistics["nodes_by_run"]
    return [(done / nodes[-1], gini) for done, gini in zip(nodes, result.statistics["gini_by_run"], strict=True)]


def figure_1(lab: Lab) -> Parts:
    """With figure 2b, which draws the same for two more proofs."""
    figure, (axes,) = plots.panels(1, columns=1, height=3)
    figure.set_label("The Gini coefficient of the weights during three proofs")
    plots.curves(axes, {name: _gini(result) for name, result in _refutations(lab).items()})
    axes.set(xlabel="share of the run's nodes", ylabel="Gini coefficient", ylim=(0, 1))
    return [figure]


def figure_2(lab: Lab) -> Parts:
    results = _refutations(lab)
    statistics = {name: result.statistics for name, result in results.items()}
    shares = {name: [nodes / own["nodes"] for nodes in own["nodes_by_depth"]] for name, own in statistics.items()}
    figure, (left, right) = plots.panels(2, height=3)
    figure.set_label("Nodes and disjuncts by depth")
    plots.curves(left, {name: list(enumerate(own)) for name, own in shares.items()})
    plots.curves(right, {name: list(enumerate(own["disjuncts_by_depth"])) for name, own in statistics.items()})
    left.set(xlabel="depth", ylabel="share of the nodes")
    right.set(xlabel="depth", ylabel="share of the disjuncts, down to here", ylim=(0, 1))
    rows = [
        [
            name,
            "complete" if results[name].status == "infeasible" else "cut off",
            f"{own['nodes']:,}",
            f"{sum(depth * share for depth, share in enumerate(shares[name])):.1f}",
            f"{own['disjuncts_by_depth'][-1]:.0%}",
            f"{own['gini_by_run'][-1]:.2f}",
        ]
        for name, own in statistics.items()
    ]
    return [figure, Grid(["case", "proof", "nodes", "mean depth", "disjuncts branched on", "last Gini"], rows, (0, 1))]


_WHOLE, _NO_WAIT = Protocol(3600, seeds=10), Protocol(2)
EXHIBITS = {
    "table-1": Exhibit(table_1, Protocol(10), _WHOLE),
    "table-2a": Exhibit(table_2a, Protocol(0.9), _WHOLE),
    "table-2b": Exhibit(table_2b, _NO_WAIT, _WHOLE),
    "table-3": Exhibit(partial(no_wait_table, 3), _NO_WAIT, _WHOLE),
    "table-4": Exhibit(partial(no_wait_table, 4), _NO_WAIT, _WHOLE),
    "table-5": Exhibit(table_5, Protocol(0.9), _WHOLE),
    "small-offsets": Exhibit(small_offsets, Protocol(0.9), _WHOLE),
    "figure-1": Exhibit(figure_1, Protocol(15), Protocol(None)),
    "figure-2": Exhibit(figure_2, Protocol(15), Protocol(None)),
}
