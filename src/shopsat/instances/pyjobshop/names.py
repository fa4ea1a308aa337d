"""PyJobShop goes by numbers, and its names may be missing or repeat. Ours must differ."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from shopsat.support.errors import shown


class Names:
    """Hands out no name twice."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._uses = Counter(taken)

    def new(self, wish: str) -> str:
        name = wish
        while self._uses[name]:
            self._uses[wish] += 1
            name = f"{wish} ({self._uses[wish]})"
        self._uses[name] = 1
        return name


def name_of(thing: Any, kind: str, number: int) -> str:
    return _given(thing) or f"{kind} {number}"


def label_of(thing: Any, kind: str, number: int) -> str:
    """What a message calls it."""
    return f"{kind} {number} {shown(name)}" if (name := _given(thing)) else f"{kind} {number}"


def _given(thing: Any) -> str:
    name = getattr(thing, "name", None)
    return "" if name is None else str(name)
