"""No engine declares it."""

from typing import Any

from shopsat.model.term import Term


class Changes(Term):
    label = "number of changes"
    phrase = "the changes"
    regular = timed = False
    planned = True

    def value(self, *arguments: Any) -> Any:
        raise NotImplementedError

    worst = costs = value  # type: ignore[assignment]


TERM = Changes()
