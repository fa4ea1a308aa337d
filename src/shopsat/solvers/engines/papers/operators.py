"""The `operators` engine: depth-first search with dominance for the flow time (Mencía et al.)."""

from dataclasses import dataclass

from shopsat import _native
from shopsat.solvers.drivers import linear
from shopsat.solvers.engine import Engine
from shopsat.solvers.native_oracle import NativeOracle, supported_by
from shopsat.solvers.refusals import too_large
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings, ZeroOrMore

_MOST_OPERATIONS = 5000  # every child of every state is estimated over the whole shop


@dataclass(frozen=True, kw_only=True)
class OperatorsSettings(Settings):
    h_ps: bool = True
    h_op: bool = True
    dominance: bool = True
    table_mb: ZeroOrMore = 4000
    restarts: bool = False  # DFR rather than DF
    restart_scale: float = 100


def search(run: Run, settings: OperatorsSettings) -> None:
    with NativeOracle(run, _native.OperatorSearch, settings) as oracle:
        linear(run, oracle)


def _too_large(run: Run) -> str | None:
    return too_large(len(run.shop.duration), "operations", _MOST_OPERATIONS)


ENGINE = Engine(OperatorsSettings, search, supported_by(_native.OperatorSearch), _too_large, finds_first_schedule=True)
