"""No engine declares it."""

from typing import Any

from shopsat.model.term import Term


class LeadTime(Term):
    label = "lead time"
    regular = False
    weighted = pulls = True

    def value(self, *arguments: Any) -> Any:
        raise NotImplementedError

    worst = costs = value  # type: ignore[assignment]


TERM = LeadTime()
