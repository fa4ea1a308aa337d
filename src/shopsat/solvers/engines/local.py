"""The `local` engine: tabu search, one order of jobs, large neighbourhoods, annealing. See cpp/search/local."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from shopsat import _native
from shopsat.model.feature import Feature
from shopsat.model.terms import makespan
from shopsat.solvers.drivers import Questions
from shopsat.solvers.engine import Engine
from shopsat.solvers.native_oracle import GuidedOracle, supported_by
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.turns import Activity, take_turns

_SLICE = 2_000_000  # visits to an operation: about 10 ms
_LEAST_MOVES = 100  # in a slice, since each ends with a copy of the schedule
_MOST_MOVES = 10_000
_WARM_UP_ROUNDS = 5  # a warm-up ends after this many times its patience, even if it still finds more
_NEIGHBOURHOOD_SLICE = 500  # conflicts
_ORDER_SLICE = 50_000  # work: about 10 ms


def specialist(run: Run) -> "type[_native.GuidedSearch] | None":
    """A cheap and strong search that can serve alone. Tabu search keeps pools, but reorders them only at a restart."""
    if _native.OrderSearch.suits(run.native):
        return _native.OrderSearch
    kinds = () if Feature.POOLS in run.shop.features else (_native.PathRelinking,)
    return next((kind for kind in kinds if run.shop.features <= supported_by(kind)), None)


def _searches(run: Run) -> "list[tuple[type[_native.GuidedSearch], int]]":
    """Those that suit the shop, each with the budget of one slice."""
    budget = _budget(run)
    if kind := specialist(run):
        return [(kind, _ORDER_SLICE if kind is _native.OrderSearch else budget)]
    found: list[tuple[type[_native.GuidedSearch], int]] = [(_native.Annealing, budget), (_native.PathRelinking, budget)]
    found += [] if too_many_pairs(run) else [(_native.NeighbourhoodSearch, _NEIGHBOURHOOD_SLICE)]
    return [(kind, budget) for kind, budget in found if run.shop.features <= supported_by(kind)]


def _repairing(run: Run, seed: int) -> list[Activity]:
    """Tabu search meets deadlines far sooner than the others. For that, it can do without the objective."""
    rules = run.shop.features - {run.shop.term, Feature.WEIGHTS} | {makespan.TERM}
    if run.schedule is not None or rules == run.shop.features or not rules <= supported_by(_native.PathRelinking):
        return []
    shop = _native.Shop(replace(run.shop, features=rules, term=makespan.TERM))
    search = _native.PathRelinking(shop, run.shop.horizon, Settings(), seed, run.stop)

    def step() -> None:
        if search.probe(run.shop.horizon, _budget(run)) is _native.Answer.FOUND:
            run.offer(search.schedule())

    return [Activity(step, search.work, lambda: 1, lambda: run.schedule is None)]


def _budget(run: Run) -> int:
    """Of one slice, in visits to an operation by the thousand."""
    moves = min(max(_SLICE // len(run.shop.duration), _LEAST_MOVES), _MOST_MOVES)
    return 1 + moves * len(run.shop.duration) // 1000


def activities(run: Run, seed: int, oracles: ExitStack, share: Callable[[], float] = lambda: 1) -> list[Activity]:
    """`oracles` keeps the searches until their counts are due."""
    found = _repairing(run, seed)
    for kind, budget in _searches(run):
        oracle = oracles.enter_context(GuidedOracle(run, kind, Settings(), seed))
        found.append(Activity(partial(Questions(run, oracle).ask_for_better, budget), oracle.native.work, share))
    return found


def warm_up(run: Run, slices: int) -> None:
    """Search until `slices` in a row bring nothing. It takes no bound from it, so that a proof stays the caller's."""
    for kind, budget in _searches(run)[:1] if run.schedule is not None and slices > 0 else ():
        searcher = kind(run.native, run.limit, Settings(), run.seed, run.stop)
        idle = 0
        for _ in range(_WARM_UP_ROUNDS * slices):
            if run.schedule is None or idle == slices or run.finished:
                break
            if idle == 0:
                searcher.guide(run.schedule)
            idle += 1
            if searcher.probe(run.limit, budget) is _native.Answer.FOUND:
                run.offer(searcher.schedule())
                idle = 0


def search(run: Run, settings: Settings) -> None:
    with ExitStack() as oracles:
        take_turns(run, activities(run, run.seed, oracles))


def too_large(run: Run) -> str | None:
    return None if _searches(run) else too_many_pairs(run)


ENGINE = Engine(Settings, search, supported_by(_native.NeighbourhoodSearch), too_large)
