"""No engine declares it."""

from typing import Any

from shopsat.model.term import Term


class Earliness(Term):
    label = "earliness"
    regular = False
    dated = weighted = True

    def value(self, *arguments: Any) -> Any:
        raise NotImplementedError

    worst = costs = value  # type: ignore[assignment]


TERM = Earliness()
