"""Grimes, Hebrard and Malapert, Closing the Open Shop: Contradicting Conventional Wisdom (2009)."""

from statistics import fmean, pstdev

from shopsat.reports.text_tables import Grid
from tools.papers import cells, open_shops, plots
from tools.papers.exhibit import Exhibit, Parts
from tools.papers.lab import AUTO, Lab, Protocol
from tools.papers.sources import members, public, published, with_subjects

_LIGHT, _HEAVY = "light:first_bound=crosh", "heavy"
_OPEN_SHOP_STEP, _JOB_SHOP_STEP = 30, 300  # seconds


def table_1(lab: Lab) -> Parts:
    models = {
        "Light": _LIGHT,
        "Heavy": _HEAVY,
        "Light-profile": f"{_LIGHT}:branching=profile",
        "Heavy-domwdeg": f"{_HEAVY}:branching=domwdeg",
        "Mistral": f"light:{lab.step(_OPEN_SHOP_STEP)}",
    }
    cases = with_subjects(lab.sample(published("grimes-2009-table-1")))
    subjects, engines = [subject for _, subject in cases], [*models.values(), AUTO]
    runs = lab.runs(subjects, engines)
    rows: list[cells.Beside] = [
        (
            row["case"],
            [f"{row[f'{model} seconds']} s, {row[f'{model} nodes']}" for model in models],
            [cells.effort(runs.of(subject, engine)) for engine in engines],
        )
        for row, subject in cases
    ]
    means = [f"{fmean(float(row[f'{model} seconds']) for row, _ in cases):.1f} s" for model in models]
    rows.append(("mean", means, [cells.summary(runs.of(subjects, engine)) for engine in engines]))
    return [cells.beside("case", [*models, AUTO], rows)]


def table_2(lab: Lab) -> Parts:
    def cell(runs: cells.Runs) -> str:
        return f"{fmean(cells.values(runs)):.1f}, {cells.proved(runs) / len(runs):.1%}, {cells.time_text(runs)}"

    hard = [subject for _, subject in with_subjects(published("grimes-2009-table-1"))]
    sets = {
        name: lab.sample([subject for subject in hard if subject.name.startswith(prefix)])
        for name, prefix in (("Brucker", "j"), ("Taillard", "tai"))
    }
    names = ("dom", "wdeg", "domwdeg")
    engines = [*(f"light:branching={name}:top_choices=3:{lab.step(_OPEN_SHOP_STEP)}" for name in names), AUTO]
    runs = lab.runs(members(sets), engines)
    rows = (
        (
            row["set"],
            [f"{row[f'{name} makespan']}, {row[f'{name} proved']}%, {row[f'{name} seconds']} s" for name in names],
            [cell(runs.of(sets[row["set"]], engine)) for engine in engines],
        )
        for row in published("grimes-2009-table-2")
    )
    return [cells.beside("set", [*names, AUTO], rows)]


def table_3(lab: Lab) -> Parts:
    def cell(runs: cells.Runs) -> str:
        cases = list(map(cells.values, cells.by_case(runs)))
        return f"{fmean(map(fmean, cases)):.1f}, {fmean(map(min, cases)):.1f}, {fmean(map(pstdev, cases)):.1f}"

    table, solvers = published("grimes-2009-table-3"), ("Scheduler", "Mistral")
    taillard = public("ta[0-9][0-9]")
    sets = {row["set"]: lab.sample(taillard[10 * place : 10 * place + 10]) for place, row in enumerate(table, 1)}
    engines = [_HEAVY, f"light:{lab.step(_JOB_SHOP_STEP)}", AUTO]
    runs = lab.runs(members(sets), engines)
    rows = (
        (
            row["set"],
            [", ".join(row[f"{solver} {part}"] for part in ("mean", "best", "deviation")) for solver in solvers],
            [cell(runs.of(sets[row["set"]], engine)) for engine in engines],
        )
        for row in table
    )
    return [cells.beside("set", ["Scheduler; heavy", "Mistral; light", AUTO], rows)]


def figure_1(lab: Lab) -> Parts:
    families = {title: lab.sample(open_shops.family(prefix)) for prefix, title in open_shops.FAMILIES.items()}
    engines = {"Light": _LIGHT, "Heavy": _HEAVY, AUTO: AUTO}
    runs = lab.runs(members(families), engines.values())
    figure, panels = plots.panels(2)
    figure.set_label("Light against Heavy, in seconds and in nodes")
    measures = {"seconds": cells.seconds, "nodes": cells.nodes_from_one}
    for axes, (unit, measure) in zip(panels, measures.items(), strict=True):
        points = {
            title: [(measure(runs.of(subject, _HEAVY)), measure(runs.of(subject, _LIGHT))) for subject in subjects]
            for title, subjects in families.items()
        }
        plots.scatter(axes, points)
        axes.set(xlabel=f"Heavy, {unit}", ylabel=f"Light, {unit}")
    rows = [
        [title, len(subjects), *(cells.summary(runs.of(subjects, engine)) for engine in engines.values())]
        for title, subjects in (families | {"all": members(families)}).items()
    ]
    return [figure, Grid(["family", "instances", *engines], rows)]


_OPEN_SHOPS = Protocol(3600, seeds=20)
EXHIBITS = {
    "table-1": Exhibit(table_1, Protocol(7), _OPEN_SHOPS),
    "table-2": Exhibit(table_2, Protocol(open_shops.SHORT_LIMIT), _OPEN_SHOPS),
    "table-3": Exhibit(table_3, Protocol(0.4, seeds=2), Protocol(3600, seeds=10)),
    "figure-1": Exhibit(figure_1, Protocol(open_shops.SHORT_LIMIT), _OPEN_SHOPS),
}
