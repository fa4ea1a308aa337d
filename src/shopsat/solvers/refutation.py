"""A search whose only aim is to show that no schedule is within the run's limit."""

from functools import partial

from shopsat import _native
from shopsat.solvers.drivers import Questions
from shopsat.solvers.engines.lazy import LazyOracle, LazySettings
from shopsat.solvers.refusals import MAX_PAIRS
from shopsat.solvers.run import Run
from shopsat.solvers.split_proofs.cubes import SLICE, Conqueror, OpenCubes
from shopsat.solvers.supervision import side_by_side


def refute(run: Run) -> None:
    """It ends with the run closed or stopped, or at the first schedule. It leaves a shop alone that is too large."""
    threads = min(run.threads, MAX_PAIRS // max(run.shop.pair_count, 1))
    exchange, cubes, limit = _native.ClauseExchange(), OpenCubes(run), run.limit

    def work(index: int) -> None:
        with LazyOracle(run, LazySettings(), run.seed + index, limit) as oracle:
            if threads > 1:
                oracle.native.share(exchange)
            conqueror = Conqueror(run, cubes, oracle.native, Questions(run, oracle))
            while not run.finished and run.schedule is None:
                conqueror.step(SLICE)

    side_by_side([partial(work, index) for index in range(threads)], run.stop)
