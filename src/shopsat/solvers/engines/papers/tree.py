"""What `light` and `heavy` share: one native search, in which branching and filtering are separate choices."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import sqrt
from typing import Any, Literal

from shopsat import _native
from shopsat.model.feature import Feature, from_bits
from shopsat.solvers.drivers import Answer, dichotomic, linear
from shopsat.solvers.native_oracle import NativeOracle
from shopsat.solvers.refusals import unsupported
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings, ZeroOrMore
from shopsat.support.errors import InputError, RefusalError

_ALIASES = {"dom": "tdom", "domwdeg": "tdom/bweight", "walsh": "geometric"}
_CROSH_ITERATIONS = {3: 5, 4: 25, 5: 50, 6: 1000, 9: 10_000}  # by size, from table 2 of Malapert et al.
_MOST_CROSH_ITERATIONS = 25_000
_MOST_CROSH_STEPS = 4 * 10**9  # stands for that paper's limit of 30 s
_MOST_GRAPH_OPERATIONS = 10_000  # the closure has a bit for each pair


@dataclass(frozen=True, kw_only=True)
class TreeSettings(Settings):
    """A setting left at None takes the value of the paper that treats the problem at hand."""

    branching: Literal["tdom", "dom", "wdeg", "tdom/bweight", "domwdeg", "tdom/tweight", "profile"] | None = None
    weight_offset: ZeroOrMore = 0
    top_choices: int = 1
    top_share: ZeroOrMore | None = None
    values: Literal["lexical", "promise", "guided", "static", "centroid"] | None = None
    restarts: Literal["geometric", "walsh", "luby", "fixed", "none"] | None = None
    restart_scale: float | None = None
    restart_factor: float | None = None
    nogoods: bool | None = None
    subsumption: bool | None = None
    overload: bool | None = None
    edge_finding: bool | None = None
    not_first_not_last: bool | None = None
    detectable_precedences: bool | None = None
    makespan_bound: bool | None = None
    forbidden_intervals: bool | None = None
    precedence_graph: bool | None = None
    symmetry: Literal["none", "start", "prec"] | None = None
    first_bound: Literal["dichotomic", "crosh", "lpt"] | None = None
    crosh_iterations: int | None = None
    step_conflicts: int = 100_000
    first_pivot: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("branching", "restarts"):
            object.__setattr__(self, name, _ALIASES.get(getattr(self, name), getattr(self, name)))
        if self.first_pivot is not None and self.first_pivot >= 1:
            raise InputError(f"first_pivot is a share of the range, below 1; found {self.first_pivot}")
        if self.restart_factor is not None and self.restart_factor <= 1:
            raise InputError(f"restart_factor must be above 1, found {self.restart_factor}; or set restarts=fixed")

    def completed(self, defaults: Mapping[str, Any]) -> "TreeSettings":
        return replace(self, **{name: value for name, value in defaults.items() if getattr(self, name) is None})


FILTERING = (
    "overload",
    "edge_finding",
    "not_first_not_last",
    "detectable_precedences",
    "makespan_bound",
    "forbidden_intervals",
    "precedence_graph",
    "subsumption",
)


class _Oracle(NativeOracle[_native.TreeSearch]):
    """Each dichotomic step is a search of its own, and so is the branch and bound after them."""

    _in_step = False

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        if conflicts is not None or self._in_step:
            self.native.start_over()
        self._in_step = conflicts is not None
        return super().probe(limit, conflicts)


def search(run: Run, settings: TreeSettings) -> None:
    """`settings` must be complete."""
    if settings.precedence_graph and len(run.shop.duration) > _MOST_GRAPH_OPERATIONS:
        raise RefusalError(
            f"the precedence graph takes at most {_MOST_GRAPH_OPERATIONS:,} operations; "
            "use --set precedence_graph=off, or --engine lazy"
        )
    _first_schedule(run, settings)
    if run.finished:
        return
    oracle = _Oracle(run, _native.TreeSearch, settings)
    with oracle:
        if settings.first_bound == "dichotomic":
            dichotomic(run, oracle, settings.step_conflicts, settings.first_pivot or 0.5)
        else:
            linear(run, oracle)
        oracle.native.start_over()
        for index, name in enumerate(("nodes_by_run", "depth_by_run", "gini_by_run")):
            run.record(name, [round(record[index], 4) for record in oracle.native.runs()])


def _first_schedule(run: Run, settings: TreeSettings) -> None:
    """Under maximum lags the 2010 paper starts from no schedule at all."""
    if settings.first_bound == "dichotomic":
        if Feature.MAX_LAGS not in run.shop.features:
            run.begin()
        return
    if reason := unsupported(run, from_bits(_native.crosh_supported())):
        raise RefusalError(f"first_bound={settings.first_bound} cannot serve this shop: {reason}")
    operations = len(run.shop.duration)
    by_size = next((n for size, n in _CROSH_ITERATIONS.items() if sqrt(operations) <= size), _MOST_CROSH_ITERATIONS)
    iterations = settings.crosh_iterations or max(1, min(by_size, _MOST_CROSH_STEPS // operations**2))
    if schedule := _native.crosh(run.native, 1 if settings.first_bound == "lpt" else iterations, run.seed, run.stop):
        run.offer(schedule)
