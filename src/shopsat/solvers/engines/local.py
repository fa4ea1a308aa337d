"""The `local` engine: at three scales, for one order of jobs, for blocking, and tabu search (cpp/search/local)."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import cache, partial
from typing import Any

from shopsat import _native
from shopsat.model.feature import Feature
from shopsat.model.goal import Goal
from shopsat.model.terms import makespan
from shopsat.solvers.drivers import Questions
from shopsat.solvers.engine import Engine
from shopsat.solvers.later_ranks import later_ranks
from shopsat.solvers.native_oracle import GuidedOracle, supported_by
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.supervision import side_by_side
from shopsat.solvers.turns import LITTLE, SECOND, Activity, Turns

_SLICE = SECOND // 150
_SLICE_PER_OPERATION = 15  # in a large shop, since each slice ends with copies of the schedule
_LARGE = 1000  # operations at which tabu search, whose time grows with their square, is no likelier than the other
_MOST_PART = 4
_WARM_UP_ROUNDS = 5  # a warm-up ends after this many times its patience, even if it still finds more

Kind = type[_native.GuidedSearch]


def searches(run: Run) -> list[Kind]:
    """Those that suit the shop, the most promising first. Tabu search reorders a pool only at a restart."""
    if _native.OrderSearch.suits(run.native):
        return [_native.OrderSearch, _native.PlantSearch]
    if _native.BlockingSearch.suits(run.native):
        return [_native.BlockingSearch, _native.PlantSearch]
    if not run.shop.features <= supported_by(_native.PathRelinking):
        return [_native.PlantSearch]
    both: list[Kind] = [_native.PathRelinking, _native.PlantSearch]
    return both[::-1] if Feature.POOLS in run.shop.features else both


def slice_of(run: Run) -> int:
    return max(_SLICE, _SLICE_PER_OPERATION * len(run.shop.duration))


def improving(run: Run, build: Callable[[], GuidedOracle[Any]], budget: int, share: Callable[[], float]) -> Activity:
    """It asks again and again for a better schedule. Its search is built only when its first turn comes."""

    @cache
    def built() -> tuple[Questions, _native.GuidedSearch]:
        oracle = build()
        return Questions(run, oracle), oracle.native

    return Activity(lambda: built()[0].ask_for_better(budget), lambda: built()[1].work(), share)


def activity(run: Run, kind: Kind, seed: int, oracles: ExitStack, share: Callable[[], float]) -> Activity:
    """`oracles` keeps the search until its counts are due."""
    return improving(
        run, lambda: oracles.enter_context(GuidedOracle(run, kind, Settings(), seed)), slice_of(run), share
    )


def activities(run: Run, seed: int, oracles: ExitStack, share: Callable[[], float] = lambda: 1) -> list[Activity]:
    """The first search gets that share, and the other a part of it, until their gains say otherwise."""
    first, *others = searches(run)
    found = [*_repairing(run, seed), activity(run, first, seed, oracles, share)]
    size = len(run.shop.duration) / _LARGE if first is _native.PathRelinking else 0
    part = LITTLE + size * size
    for kind in others:
        found.append(activity(run, kind, seed, oracles, lambda: min(part, _MOST_PART) * share()))
        found[-1].due = slice_of(run) / share() ** 2
    return found


def _repairing(run: Run, seed: int) -> list[Activity]:
    """Tabu search meets deadlines far sooner than the others. It can do without the objective, but not a cap."""
    if run.schedule is not None or run.shop.rank > 0 or run.shop.term is makespan.TERM:
        return []
    relaxed = replace(run.shop, goals=(Goal(((makespan.TERM, 1),), run.shop.tick, ""),)).minimising(0, ())
    if not relaxed.features <= supported_by(_native.PathRelinking):
        return []
    shop = _native.Shop(relaxed)
    search = _native.PathRelinking(shop, run.shop.horizon, Settings(), seed, run.stop)

    def step() -> None:
        if search.probe(run.shop.horizon, slice_of(run)) is _native.Answer.FOUND:
            run.offer(search.schedule())

    return [Activity(step, search.work, lambda: 1, lambda: run.schedule is None)]


def warm_up(run: Run, slices: int) -> None:
    """Search until `slices` in a row bring nothing. It takes no bound from it, so that a proof stays the caller's."""
    if run.schedule is None or slices == 0 or not run.shop.features <= ENGINE.supports:
        return
    searcher = searches(run)[0](run.native, run.limit, Settings(), run.seed, run.stop)
    idle = 0
    for _ in range(_WARM_UP_ROUNDS * slices):
        if idle == slices or run.finished:
            break
        if idle == 0:
            searcher.guide(run.schedule)
        idle += 1
        if searcher.probe(run.limit, slice_of(run)) is _native.Answer.FOUND:
            run.offer(searcher.schedule())
            idle = 0


def seed_of(run: Run, thread: int) -> int:
    return run.seed + (thread << 32)


def search(run: Run, settings: Settings) -> None:
    def work(thread: int) -> None:
        with ExitStack() as oracles:
            turns = Turns(run)
            turns.add(*activities(run, seed_of(run, thread), oracles))
            turns.add(*later_ranks(run, seed_of(run, thread), slice_of(run), turns))
            turns.take_all()

    side_by_side([partial(work, thread) for thread in range(run.threads)], run.stop)


ENGINE = Engine(Settings, search, supported_by(_native.PlantSearch))
