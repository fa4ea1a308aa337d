"""Any native search, as the drivers see it."""

from collections.abc import Callable
from typing import Generic, Self, TypeVar

from shopsat import _native
from shopsat.model.feature import Features, from_bits
from shopsat.model.schedule import Schedule
from shopsat.solvers.drivers import Answer, NoSchedule
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings

_SLICE = 20_000  # conflicts between two looks at the lower bound

_Search = TypeVar("_Search", bound="_native.Search")
_Guided = TypeVar("_Guided", bound="_native.GuidedSearch")


def supported_by(search: "type[_native.Declaring]") -> Features:
    return from_bits(search.supported())


def answer_of(search: "_native.Search", answer: _native.Answer) -> Answer:
    if answer is _native.Answer.FOUND:
        return search.schedule()
    return NoSchedule.REFUTED if answer is _native.Answer.REFUTED else NoSchedule.UNDECIDED


class NativeOracle(Generic[_Search]):
    """As a context, it adds the search's counts to the run's at the end."""

    def __init__(
        self,
        run: Run,
        kind: Callable[..., _Search],
        settings: Settings,
        seed: int | None = None,
        limit: int | None = None,
    ) -> None:
        """`seed` and `limit` are the run's, unless given."""
        self._run = run
        limit, seed = run.limit if limit is None else limit, run.seed if seed is None else seed
        self.native = kind(run.native, limit, settings, seed, run.stop)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self._run.count(self.native.statistics())

    def improve_on(self, schedule: Schedule, value: int) -> None:
        self.native.restrict(value - 1)

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        answer = answer_of(self.native, self.native.probe(limit, conflicts or _SLICE))
        if isinstance(answer, NoSchedule):
            self._run.raise_bound(self.native.lower_bound())
        return answer


class GuidedOracle(NativeOracle[_Guided]):
    """For a search that makes use of the best schedule."""

    def improve_on(self, schedule: Schedule, value: int) -> None:
        super().improve_on(schedule, value)
        self.native.guide(schedule)
