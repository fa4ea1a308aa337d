"""The engines by name. Each is a module in engines/, loaded when it is first used."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic, TypeVar

from shopsat.model.feature import Features
from shopsat.solvers.refusals import unsupported
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.support.errors import unknown

_MODULES = {
    "auto": "auto.workers",
    "lazy": "lazy",
    "sat": "sat.sat",
    "maxsat": "sat.maxsat",
    "light": "papers.light",
    "heavy": "papers.heavy",
    "blocks": "papers.blocks",
    "operators": "papers.operators",
    "local": "local",
}
ENGINE_NAMES = tuple(_MODULES)

_S = TypeVar("_S", bound=Settings)


@dataclass(frozen=True)
class Engine(Generic[_S]):
    """What an engine's module holds as `ENGINE`."""

    settings: type[_S]
    search: Callable[[Run, _S], None]  # works until the run is finished
    supports: Features
    too_large: Callable[[Run], str | None] = lambda run: None  # why it cannot take a shop of this size
    finds_first_schedule: bool = False  # in its paper's own way, so the run gives it only a lower bound
    name: str = ""  # for one that is not listed here

    def refusal(self, run: Run) -> str | None:
        """Why it cannot take the shop, and which engine can."""
        return unsupported(run, self.supports) or self.too_large(run)


def engine_named(name: str) -> Engine[Any]:
    if name not in ENGINE_NAMES:
        raise unknown("engine", name, ENGINE_NAMES)
    engine: Engine[Any] = import_module(f"shopsat.solvers.engines.{_MODULES[name]}").ENGINE
    return engine
