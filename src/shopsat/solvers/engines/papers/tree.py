"""What `light` and `heavy` share: one native search, in which branching and filtering are separate choices."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import sqrt
from typing import Any, Literal

from shopsat import _native
from shopsat.model.feature import Feature, from_bits
from shopsat.solvers.drivers import Answer, NoSchedule, halve, linear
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
_TIMED_SLICE = 50  # dead ends between two looks at the clock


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
    fixpoint: bool = False
    forbidden_intervals: bool | None = None
    tight_intervals: bool = False
    precedence_graph: bool | None = None
    symmetry: Literal["none", "start", "prec"] | None = None
    first_bound: Literal["dichotomic", "crosh", "lpt", "none"] | None = None
    first_bound_only: bool = False
    crosh_iterations: int | None = None
    step_conflicts: int = 100_000
    step_seconds: float | None = None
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

    def __init__(self, run: Run, settings: TreeSettings) -> None:
        super().__init__(run, _native.TreeSearch, settings)
        self._step_seconds = settings.step_seconds
        self._in_step = False

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        if conflicts is not None or self._in_step:
            self.native.start_over()
        self._in_step = conflicts is not None
        if self._in_step and self._step_seconds is not None:
            return self._timed_step(limit, time.monotonic() + self._step_seconds)
        return super().probe(limit, conflicts)

    def _timed_step(self, limit: int, end: float) -> Answer:
        while True:
            answer = super().probe(limit, _TIMED_SLICE)
            if answer is not NoSchedule.UNDECIDED or self._run.finished or time.monotonic() >= end:
                return answer


def search(run: Run, settings: TreeSettings) -> None:
    """`settings` must be complete."""
    if settings.precedence_graph and len(run.shop.duration) > _MOST_GRAPH_OPERATIONS:
        raise RefusalError(
            f"the precedence graph takes at most {_MOST_GRAPH_OPERATIONS:,} operations; "
            "use --set precedence_graph=off, or --engine lazy"
        )
    _first_schedule(run, settings)
    if run.finished or (settings.first_bound_only and settings.first_bound != "dichotomic"):
        return
    with _Oracle(run, settings) as oracle:
        if settings.first_bound == "dichotomic":
            halve(run, oracle, settings.step_conflicts, settings.first_pivot or 0.5, up_to_best=True)
        if not settings.first_bound_only:
            linear(run, oracle)
        oracle.native.start_over()
        _record_series(run, oracle.native)


def _record_series(run: Run, native: _native.TreeSearch) -> None:
    for index, name in enumerate(("nodes_by_run", "depth_by_run", "gini_by_run")):
        run.record(name, [round(record[index], 4) for record in native.runs()])
    run.record("nodes_by_depth", list(native.nodes_by_depth()))
    run.record("disjuncts_by_depth", [round(share, 4) for share in native.disjuncts_by_depth()])


def _first_schedule(run: Run, settings: TreeSettings) -> None:
    """Under maximum lags the 2010 paper starts from no schedule at all."""
    if settings.first_bound == "none":
        return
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
