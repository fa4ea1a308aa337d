"""The `sat` engine: the order encoding in one of PySAT's incremental solvers, under a driver."""

from dataclasses import dataclass

from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.model.shop import Shop, Starts
from shopsat.solvers.child import Child, child_process
from shopsat.solvers.drivers import DRIVERS, Answer
from shopsat.solvers.engines import Engine
from shopsat.solvers.pysat_names import incremental_solver
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Driver, Settings


@dataclass(frozen=True, kw_only=True)
class SatSettings(Settings):
    driver: Driver = "dichotomic"
    step_conflicts: int = 2000
    sat_solver: str = "minisat22"
    break_symmetry: bool = True
    max_clauses: int = MAX_CLAUSES

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "sat_solver", incremental_solver(self.sat_solver))


class _RemoteOracle:
    def __init__(self, child: Child) -> None:
        self._child = child

    def improve_on(self, starts: Starts, value: int) -> None:
        self._child.call("improve_on", starts, value)

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        answer: Answer = self._child.call("probe", limit, conflicts)
        return answer


def search(run: Run, settings: SatSettings) -> None:
    with child_process(run.stop, run.count) as child:
        child.call(_oracle, run.shop, run.lower_bound, run.limit, settings)
        DRIVERS[settings.driver](run, _RemoteOracle(child), settings.step_conflicts)


def _oracle(shop: Shop, lowest: int, limit: int, settings: SatSettings) -> object:
    """Runs in the child, which alone pays for loading NumPy."""
    from shopsat.encodings.encoding import Encoding
    from shopsat.solvers.pysat_oracle import PySatOracle

    encoding = Encoding(shop, limit, break_symmetry=settings.break_symmetry, max_clauses=settings.max_clauses)
    return PySatOracle(encoding, lowest, settings.sat_solver)


ENGINE = Engine(SatSettings, search)
