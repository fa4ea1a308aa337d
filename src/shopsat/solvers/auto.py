"""The default engine: `lazy` where its pairs fit in memory, and otherwise the first schedule and bound alone."""

from shopsat.solvers import lazy
from shopsat.solvers.engines import Engine
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings


def search(run: Run, settings: Settings) -> None:
    if lazy.ENGINE.refusal(run) is None:
        lazy.search(run, lazy.LazySettings())


ENGINE = Engine(Settings, search)
