"""No engine declares it."""

from typing import Any

from shopsat.model.term import Term


class SetupTime(Term):
    label = "setup time"
    regular = True

    def value(self, *arguments: Any) -> Any:
        raise NotImplementedError

    worst = costs = value  # type: ignore[assignment]


TERM = SetupTime()
