"""The `lazy` engine: native clause learning over bounds and precedences. The search is in cpp/lazy."""

from dataclasses import dataclass

from shopsat import _native
from shopsat.model.shop import Starts
from shopsat.solvers.drivers import DRIVERS, Answer, NoSchedule
from shopsat.solvers.engines import Engine
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Driver, Settings

MAX_PAIRS = 5_000_000
"""A pair of operations takes about 400 bytes."""

_UNLIMITED = 2**62
_SLICE = 20_000  # conflicts between two looks at the lower bound


@dataclass(frozen=True, kw_only=True)
class LazySettings(Settings):
    driver: Driver = "dichotomic"
    step_conflicts: int = 100
    edge_finding: bool = True
    break_symmetry: bool = True


class LazyOracle:
    def __init__(self, run: Run, settings: LazySettings) -> None:
        self._run = run
        self.native = _native.LazySearch(
            run.native, run.limit, run.stop, run.seed, settings.edge_finding, settings.break_symmetry
        )

    def improve_on(self, starts: Starts, value: int) -> None:
        self.native.restrict(value - 1)
        self.native.guide(starts)

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        answer = self.native.probe(limit, conflicts or _SLICE)
        if answer is _native.Answer.FOUND:
            return self.native.schedule()
        self._run.raise_bound(self.native.lower_bound())
        return NoSchedule.REFUTED if answer is _native.Answer.REFUTED else NoSchedule.UNDECIDED


def search(run: Run, settings: LazySettings) -> None:
    oracle = LazyOracle(run, settings)
    DRIVERS[settings.driver](run, oracle, settings.step_conflicts)
    run.count(oracle.native.statistics())


def find_schedule(run: Run, limit: int, conflicts: int | None, guide: Starts | None) -> Starts | None:
    """A schedule of value at most `limit`, if a search of its own finds one. It leaves the run as it is."""
    if refusal(run):
        return None
    native = _native.LazySearch(run.native, limit, run.stop, run.seed, edge_finding=True, break_symmetry=True)
    if guide is not None:
        native.guide(guide)
    answer = native.probe(limit, conflicts or _UNLIMITED)
    run.poll()
    return native.schedule() if answer is _native.Answer.FOUND else None


def refusal(run: Run) -> str | None:
    if run.shop.pair_count <= MAX_PAIRS:
        return None
    return (
        f"it has {run.shop.pair_count:,} pairs of operations to order, more than the limit of {MAX_PAIRS:,}; "
        "use --engine auto"
    )


ENGINE = Engine(LazySettings, search, refusal)
