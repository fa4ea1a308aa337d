"""The default engine. Each thread divides its work between improving, polishing, proving and bounding."""

from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from shopsat import _native
from shopsat.solvers.drivers import Ascent, Questions, halve
from shopsat.solvers.engine import Engine
from shopsat.solvers.engines import lazy, local
from shopsat.solvers.engines.auto import polish
from shopsat.solvers.engines.auto.prospects import WORTH_PROVING, Prospects
from shopsat.solvers.later_ranks import later_ranks
from shopsat.solvers.native_oracle import NativeOracle, supported_by
from shopsat.solvers.refusals import MAX_PAIRS
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.split_proofs.cubes import SLICE, Conqueror, OpenCubes
from shopsat.solvers.supervision import side_by_side
from shopsat.solvers.turns import LITTLE, SECOND, Activity, Turns

_PER_PAIR = 20  # work that one descent of `lazy` takes at least
_LEAST_IMPROVING = 0.15  # a proof is short only once the best schedule is found
_AFRESH = 4  # the share of fresh starts, where tabu search has 1
_WORTH_HALVING = 0.001  # a chance at which `lazy` still finds schedules quickly
_ENUMERABLE = 100  # operations, for the engine `operators`
_TABLE_MB = 500
_ENUMERATING = 3  # its share of a single thread, and more of one among several: it is much quicker than `lazy`
_ESTIMATES_PER_BOUND = 4  # operations that it estimates while the kernel passes on one bound


def search(run: Run, settings: Settings) -> None:
    exchange = _native.ClauseExchange() if run.threads > 1 else None
    cubes, prospects = OpenCubes(run), Prospects(run)
    side_by_side([_Worker(run, index, exchange, cubes, prospects).work for index in range(run.threads)], run.stop)


class _Worker:
    def __init__(
        self, run: Run, index: int, exchange: _native.ClauseExchange | None, cubes: OpenCubes, prospects: Prospects
    ) -> None:
        self._run = run
        self._cubes = cubes
        self._first = index == 0
        self._seed = local.seed_of(run, index)
        self._exchange = exchange
        self._limit = run.limit  # the same for all workers, so that they number their variables alike
        self._prospects = prospects
        self._turns = Turns(run, lambda: 2 * LITTLE + self._doubt())

    def work(self) -> None:
        run, turns = self._run, self._turns
        with ExitStack() as oracles:
            learns = run.shop.pair_count <= WORTH_PROVING
            proofs = self._learning(oracles) if learns else self._deciding(oracles)
            if run.finished:
                return  # an easy shop never builds the rest
            turns.add(*local.activities(run, self._seed, oracles, self._improving), *proofs)
            turns.add(*later_ranks(run, self._seed, local.slice_of(run), turns))
            if learns and polish.suits(run):
                turns.add(polish.polishing(run, self._seed, oracles, self._polishing))
                fresh = polish.FreshStarts(run, self._seed)
                activity = fresh.activity(oracles, partial(self._starting_afresh, fresh))
                turns.add(replace(activity, wanted=lambda: self._doubt() > self._chance()))
            if (
                self._first
                and run.stated <= supported_by(_native.OperatorSearch)
                and len(run.shop.duration) <= _ENUMERABLE
            ):
                turns.add(*self._enumeration(oracles))
            turns.take_all()

    def _chance(self) -> float:
        return self._prospects.chance(self._turns.work)

    def _doubt(self) -> float:
        return 1 - self._chance()

    def _proving(self) -> float:
        return LITTLE + self._chance()

    def _improving(self) -> float:
        return _LEAST_IMPROVING + self._doubt()

    def _polishing(self) -> float:
        return _LEAST_IMPROVING + (0 if self._turns.settled() else polish.POLISHING * self._doubt())

    def _starting_afresh(self, fresh: polish.FreshStarts) -> float:
        """Not while there is no schedule: there may be none, and the proof of that must not wait."""
        is_due = self._run.schedule is not None and (self._turns.settled() or not fresh.finished)
        return LITTLE + _AFRESH * is_due * self._doubt()

    def _learning(self, oracles: ExitStack) -> list[Activity]:
        run, settings = self._run, lazy.LazySettings()
        oracle = oracles.enter_context(lazy.LazyOracle(run, settings, self._seed, self._limit))
        if self._exchange is not None:
            oracle.native.share(self._exchange)
        if self._first and self._chance() > _WORTH_HALVING and local.searches(run)[0] is _native.PlantSearch:
            halve(run, oracle, settings.step_conflicts, most_steps=lazy.MOST_HALVINGS)
        questions, meter = Questions(run, oracle), oracle.native.work
        conqueror = Conqueror(run, self._cubes, oracle.native, questions)

        def prove() -> None:
            """Where no proof is in sight, a search that is not tied to a cube finds more."""
            (conqueror.step if self._chance() > LITTLE else questions.ask_for_better)(SLICE)

        proof = Activity(prove, meter, self._proving)
        ascent = Activity(partial(Ascent(run).step, questions, SLICE), meter, lambda: LITTLE)
        return [proof, ascent] if self._first else [proof]

    def _deciding(self, oracles: ExitStack) -> list[Activity]:
        """In a larger shop, `lazy` is called only if the local searches long find no schedule. There may be none."""
        run = self._run
        if not self._first or run.shop.pair_count > MAX_PAIRS:
            return []
        settings = lazy.LazySettings()
        found = local.improving(run, lambda: oracles.enter_context(lazy.LazyOracle(run, settings)), SLICE, lambda: 1)
        return [replace(found, wanted=lambda: run.schedule is None, due=SECOND + _PER_PAIR * run.shop.pair_count)]

    def _enumeration(self, oracles: ExitStack) -> list[Activity]:
        from shopsat.solvers.engines.papers import operators

        run, settings = self._run, operators.OperatorsSettings(shifts=True, table_mb=_TABLE_MB)
        oracle = oracles.enter_context(NativeOracle(run, _native.OperatorSearch, settings))

        def meter() -> int:
            return oracle.native.statistics()["nodes"] * len(run.shop.duration) // _ESTIMATES_PER_BOUND

        return [
            Activity(
                partial(Questions(run, oracle).ask_for_better, SLICE), meter, lambda: _ENUMERATING * run.threads**2
            )
        ]


ENGINE = Engine(Settings, search, lazy.ENGINE.supports & local.ENGINE.supports)
