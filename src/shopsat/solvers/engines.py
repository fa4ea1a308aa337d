"""The engines by name. Each is a module of this package, loaded when it is first used."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic, TypeVar

from shopsat.model.errors import unknown
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings

ENGINE_NAMES = ("auto", "lazy", "sat", "maxsat", "light", "heavy", "blocks", "operators", "local")

_S = TypeVar("_S", bound=Settings)


@dataclass(frozen=True)
class Engine(Generic[_S]):
    """What an engine's module holds as `ENGINE`."""

    settings: type[_S]
    search: Callable[[Run, _S], None]  # works until the run is finished
    refusal: Callable[[Run], str | None] = lambda run: None  # why it cannot take the shop, and which engine can
    finds_first_schedule: bool = False  # in its paper's own way, so the run gives it only a lower bound
    name: str = ""  # for one that is no module of this package


def engine_named(name: str) -> Engine[Any]:
    if name not in ENGINE_NAMES:
        raise unknown("engine", name, ENGINE_NAMES)
    engine: Engine[Any] = import_module(f"shopsat.solvers.{name}").ENGINE
    return engine
