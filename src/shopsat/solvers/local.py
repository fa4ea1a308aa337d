"""The `local` engine: tabu search where it applies, and large neighbourhoods elsewhere. See cpp/local."""

from shopsat import _native
from shopsat.solvers.drivers import linear
from shopsat.solvers.engines import Engine
from shopsat.solvers.native_oracle import GuidedOracle
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings

_TABU_SLICE = 2000  # thousands of visits to a node: about 20 ms
_TABU_MOVES = 50  # at least, in a slice, since each slice ends with a copy of the schedule
_NEIGHBOURHOOD_SLICE = 500  # conflicts


def tabu_applies(run: Run) -> bool:
    shop = run.shop
    return not (shop.is_open or shop.flow_time or shop.operators or shop.has_deadlines or shop.has_max_lags)


def searcher(run: Run, seed: int) -> tuple["GuidedOracle[_native.GuidedSearch]", int]:
    """The search that suits the shop, and the budget of one slice of it."""
    if tabu_applies(run):
        budget = max(_TABU_SLICE, _TABU_MOVES * len(run.shop.duration) // 1000)
        return GuidedOracle(run, _native.PathRelinking, Settings(), seed), budget
    return GuidedOracle(run, _native.NeighbourhoodSearch, Settings(), seed), _NEIGHBOURHOOD_SLICE


def improve(run: Run, seed: int) -> None:
    oracle, budget = searcher(run, seed)
    with oracle:
        linear(run, oracle, lambda: budget)


def refusal(run: Run) -> str | None:
    return None if tabu_applies(run) else too_many_pairs(run)


ENGINE = Engine(Settings, lambda run, settings: improve(run, run.seed), refusal)
