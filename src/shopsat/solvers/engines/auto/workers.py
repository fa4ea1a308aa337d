"""The default engine. Each thread divides its work between improving, polishing, proving and bounding."""

from contextlib import ExitStack
from functools import partial

from shopsat import _native
from shopsat.solvers.drivers import Ascent, Questions, halve
from shopsat.solvers.engine import Engine
from shopsat.solvers.engines import lazy, local
from shopsat.solvers.engines.auto.polish import FreshStarts, polishing
from shopsat.solvers.engines.auto.shares import Shares
from shopsat.solvers.native_oracle import NativeOracle, supported_by
from shopsat.solvers.refusals import MAX_PAIRS
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.split_proofs.cubes import SLICE, Conqueror, OpenCubes
from shopsat.solvers.supervision import side_by_side
from shopsat.solvers.turns import Activity, take_turns

_WORTH_PROVING = 50_000  # past this many pairs, one descent of `lazy` takes seconds
_ENUMERABLE = 100  # operations, for the engine `operators`
_TABLE_MB = 500
_ENUMERATING = 3  # its share of a single thread, and more of one among several: it is much quicker than `lazy`
_ESTIMATES_PER_BOUND = 4  # operations that it estimates while the kernel passes on one bound


def search(run: Run, settings: Settings) -> None:
    if local.too_large(run) is not None:
        return  # the first schedule and bound are all that fits in memory
    threads, pairs = run.threads, run.shop.pair_count
    if not local.specialist(run) and pairs <= MAX_PAIRS:  # each thread then has a kernel of its own
        threads = min(threads, MAX_PAIRS // max(pairs, 1))
    exchange = _native.ClauseExchange() if threads > 1 else None
    cubes = OpenCubes(run)
    side_by_side([_Worker(run, index, exchange, cubes).work for index in range(threads)], run.stop)


class _Worker:
    def __init__(self, run: Run, index: int, exchange: _native.ClauseExchange | None, cubes: OpenCubes) -> None:
        self._run = run
        self._cubes = cubes
        self._first = index == 0
        self._seed = run.seed + (index << 32)
        self._exchange = exchange
        self._limit = run.limit  # the same for all workers, so that they number their variables alike
        self._shares = Shares(run)

    def work(self) -> None:
        run, activities = self._run, self._shares.activities
        with ExitStack() as oracles:
            learns = run.shop.pair_count <= _WORTH_PROVING
            if learns:
                activities += self._learning(oracles)
            if run.finished:
                return  # an easy shop never builds the rest
            activities[:0] = local.activities(run, self._seed, oracles, self._shares.improving)
            if learns and self._shares.polishes:
                activities.append(polishing(run, self._seed, self._limit, oracles, self._shares.polishing))
                if not self._shares.small:
                    activities.append(FreshStarts(run, self._seed).activity(oracles, self._shares.starting_afresh))
            if (
                self._first
                and run.stated <= supported_by(_native.OperatorSearch)
                and len(run.shop.duration) <= _ENUMERABLE
            ):
                activities += self._enumeration(oracles)
            take_turns(run, activities)

    def _learning(self, oracles: ExitStack) -> list[Activity]:
        run, settings = self._run, lazy.LazySettings()
        oracle = oracles.enter_context(lazy.LazyOracle(run, settings, self._seed, self._limit))
        if self._exchange is not None:
            oracle.native.share(self._exchange)
        if self._first and not local.specialist(run):
            halve(run, oracle, settings.step_conflicts)
        questions, meter = Questions(run, oracle), oracle.native.work
        conqueror = Conqueror(run, self._cubes, oracle.native, questions)

        def prove() -> None:
            """Where no proof is in sight, a search that is not tied to a cube finds more."""
            (conqueror.step if self._shares.provable() else questions.ask_for_better)(SLICE)

        proof = Activity(prove, meter, self._shares.proving)
        ascent = Activity(partial(Ascent(run).step, questions, SLICE), meter, self._shares.bounding)
        return [proof, ascent] if self._first else [proof]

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
