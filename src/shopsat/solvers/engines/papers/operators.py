"""The `operators` engine: depth-first search with dominance for the flow time (Mencía et al.)."""

from dataclasses import dataclass, replace

from shopsat import _native
from shopsat.model.feature import Feature
from shopsat.model.resource import Requirements
from shopsat.model.scale_resources import add_operators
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
    compare_f: bool = True
    shifts: bool = False  # not in the paper
    spare_operators: bool = True
    table_mb: ZeroOrMore = 4000
    restarts: bool = False  # DFR rather than DF
    restart_scale: float = 100


def search(run: Run, settings: OperatorsSettings) -> None:
    shop = _with_spare_operators(run) if settings.spare_operators else run.native
    with NativeOracle(run, lambda _, *rest: _native.OperatorSearch(shop, *rest), settings) as oracle:
        linear(run, oracle)


def _with_spare_operators(run: Run) -> _native.Shop:
    """Scaling drops operators who are never short. The paper keeps them, in h_OP and in the dominance rule."""
    shop, stated = run.shop, run.instance.operators
    if stated is None or Feature.OPERATORS in shop.features:
        return run.native
    resources, required = list(shop.resources), Requirements.none()
    add_operators(resources, required, min(stated, len(shop.jobs)), shop.duration)
    return _native.Shop(
        replace(shop, resources=resources, requirements=required, features=shop.features | {Feature.OPERATORS})
    )


def _too_large(run: Run) -> str | None:
    return too_large(len(run.shop.duration), "operations", _MOST_OPERATIONS)


ENGINE = Engine(OperatorsSettings, search, supported_by(_native.OperatorSearch), _too_large, finds_first_schedule=True)
