"""The `sat` engine: the order encoding in one of PySAT's incremental solvers, under a driver."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.model.shop import Shop, Starts
from shopsat.solvers import local
from shopsat.solvers.child import Child, child_process
from shopsat.solvers.drivers import Answer, drive
from shopsat.solvers.engines import Engine
from shopsat.solvers.pysat_names import incremental_solver
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Driver, Settings

if TYPE_CHECKING:
    from shopsat.encodings.encoding import Encoding

_WARM_UP_OPERATIONS = 4  # for each of these, `local` may spend one slice in vain
_MOST_IDLE_SLICES = 60


@dataclass(frozen=True, kw_only=True)
class EncodingSettings(Settings):
    """What `sat` and `maxsat` share."""

    sat_solver: str = "minisat22"
    external: str | None = None  # a command to run instead of PySAT's solver
    break_symmetry: bool = True
    max_clauses: int = MAX_CLAUSES

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "sat_solver", incremental_solver(self.sat_solver))
        if self.external is not None:
            from shopsat.solvers.external import command_words

            command_words(self.external)

    def encoding(self, shop: Shop, limit: int) -> "Encoding":
        from shopsat.encodings.encoding import Encoding

        return Encoding(shop, limit, break_symmetry=self.break_symmetry, max_clauses=self.max_clauses)


@dataclass(frozen=True, kw_only=True)
class SatSettings(EncodingSettings):
    driver: Driver | None = None  # linear after a warm-up, which leaves little to halve
    step_conflicts: int = 2000
    warm_up: bool | None = None  # unless the solver is external: whoever names one wants to see it search
    lazy_pairs: bool = True
    transitivity: bool = True


class _RemoteOracle:
    def __init__(self, child: Child) -> None:
        self._child = child

    def improve_on(self, starts: Starts, value: int) -> None:
        self._child.call("improve_on", starts, value)

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        answer: Answer = self._child.call("probe", limit, conflicts)
        return answer


def search(run: Run, settings: SatSettings) -> None:
    warm_up = settings.external is None if settings.warm_up is None else settings.warm_up
    driver = settings.driver or ("linear" if warm_up else "dichotomic")
    slices = warm_up * min(len(run.shop.duration) // _WARM_UP_OPERATIONS, _MOST_IDLE_SLICES)
    if settings.external is not None:
        from shopsat.solvers.external import external_solver

        local.warm_up(run, slices)
        with external_solver(run, settings) as solver:
            drive(run, solver, driver, settings.step_conflicts)
        return
    with child_process(run.stop, run.count) as child:
        if slices:
            child.call(_check_size, run.shop, run.lower_bound, settings)
            local.warm_up(run, slices)
        if not run.finished:
            child.call(_oracle, run.shop, run.lower_bound, run.limit, settings)
            drive(run, _RemoteOracle(child), driver, settings.step_conflicts)


def _check_size(shop: Shop, lowest: int, settings: SatSettings) -> None:
    """Refuses at once a shop that no warm-up could make small enough."""
    settings.encoding(shop, lowest).check_size()


def _oracle(shop: Shop, lowest: int, limit: int, settings: SatSettings) -> object:
    """Runs in the child, which alone pays for loading NumPy."""
    from shopsat.encodings.transitivity import add_transitivity
    from shopsat.solvers.pysat_oracle import PySatOracle

    encoding = settings.encoding(shop, limit)
    if settings.transitivity:
        add_transitivity(encoding)
    # Lingeling takes no new clause over variables that it has eliminated.
    lazy_pairs = settings.lazy_pairs and settings.sat_solver != "lingeling"
    return PySatOracle(encoding, lowest, settings.sat_solver, lazy_pairs)


ENGINE = Engine(SatSettings, search)
