"""The default engine: `lazy` to prove and `local` to improve, sharing their schedules through the run."""

from collections.abc import Callable
from functools import partial

from shopsat.solvers import lazy, local
from shopsat.solvers.drivers import Questions, halve, linear
from shopsat.solvers.engines import Engine
from shopsat.solvers.refusals import MAX_PAIRS
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.supervision import side_by_side

_SLICE = 500  # conflicts of `lazy` between two looks at the best schedule
_PROVABLE_PAIRS = 5000  # up to here a proof is likely, and gets most of a single thread
_WORTH_PROVING = 50_000  # past this many pairs, one descent of `lazy` takes seconds


def search(run: Run, settings: Settings) -> None:
    if local.refusal(run) is not None:
        return  # the first schedule and bound are all that fits in memory
    pairs, tabu = run.shop.pair_count, local.tabu_applies(run)
    # Each thread that searches neighbourhoods has a kernel of its own.
    threads = run.threads if tabu else max(1, min(run.threads, MAX_PAIRS // max(pairs, 1)))
    workers: list[Callable[[], None]] = [partial(local.improve, run, run.seed + index) for index in range(threads)]
    if pairs <= _WORTH_PROVING:
        workers[0] = partial(_prove if threads > 1 else _take_turns, run)
    side_by_side(workers, run.stop)


def _prove(run: Run) -> None:
    settings = lazy.LazySettings()
    with lazy.LazyOracle(run, settings) as oracle:
        halve(run, oracle, settings.step_conflicts)
        linear(run, oracle, lambda: _SLICE)


def _take_turns(run: Run) -> None:
    """Turns are counted in work, so that a run repeats. A shop that `lazy` closes at once never starts `local`."""
    settings = lazy.LazySettings()
    with lazy.LazyOracle(run, settings) as oracle:
        halve(run, oracle, settings.step_conflicts)
        prover = Questions(run, oracle)
        prover.ask_for_better(_SLICE)
        if run.finished:
            return
        searcher, budget = local.searcher(run, run.seed)
        with searcher:
            improver = Questions(run, searcher)
            local_turns = 1 if run.shop.pair_count <= _PROVABLE_PAIRS else 20
            while not run.finished:
                for _ in range(local_turns):
                    improver.ask_for_better(budget)
                prover.ask_for_better(_SLICE)


ENGINE = Engine(Settings, search)
