"""The time that a job takes from one machine to the next."""

from collections.abc import Iterable
from dataclasses import dataclass

from shopsat.model.fields import as_name
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Number, as_time, written

_store = object.__setattr__


@dataclass(frozen=True, slots=True, kw_only=True)
class Travel:
    """Where one operation of a job runs on `from_machine` and the next on `to_machine`, `time` adds to the minimum lag.

    It holds in that direction only.
    """

    from_machine: str
    to_machine: str
    time: Number

    def __post_init__(self) -> None:
        _store(self, "from_machine", as_name(self.from_machine, "from"))
        _store(self, "to_machine", as_name(self.to_machine, "to"))
        _store(self, "time", as_time(self.time, "time"))


def each_way_once(travel: tuple[Travel, ...]) -> tuple[Travel, ...]:
    seen: dict[tuple[str, str], int] = {}
    for index, way in enumerate(travel):
        first = seen.setdefault((way.from_machine, way.to_machine), index)
        if travel[first].time != way.time:
            raise InputError(
                f"travel[{first}] and travel[{index}] give two times from {shown(way.from_machine)} to "
                f"{shown(way.to_machine)}, {written(travel[first].time)} and {written(way.time)}; keep one"
            )
    return tuple(travel[index] for index in seen.values())


def travel_times(travel: Iterable[Travel]) -> dict[tuple[str, str], Number]:
    return {(way.from_machine, way.to_machine): way.time for way in travel}
