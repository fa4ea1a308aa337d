"""The `blocks` engine: Brucker's block branching, with the techniques of Guéret and Jussien."""

from dataclasses import dataclass

from shopsat import _native
from shopsat.solvers.drivers import linear
from shopsat.solvers.engine import Engine
from shopsat.solvers.native_oracle import NativeOracle, supported_by
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings

_MOST_PAIRS = 200_000  # every node dispatches the whole shop, and keeps the orders of all its branches


@dataclass(frozen=True, kw_only=True)
class BlocksSettings(Settings):
    backjumping: bool = True
    forbidden_intervals: bool = True
    tight_intervals: bool = False
    max_backtracks: int | None = None


def search(run: Run, settings: BlocksSettings) -> None:
    with NativeOracle(run, _native.BlockSearch, settings) as oracle:

        def backtracks_left() -> int:
            return (settings.max_backtracks or 0) - oracle.native.statistics()["conflicts"]

        if settings.max_backtracks is None:
            linear(run, oracle)
        else:
            linear(run, oracle, backtracks_left)


ENGINE = Engine(
    BlocksSettings,
    search,
    supported_by(_native.BlockSearch),
    lambda run: too_many_pairs(run, _MOST_PAIRS),
    finds_first_schedule=True,
)
