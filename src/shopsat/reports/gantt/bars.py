"""An operation as a chart shows it."""

from dataclasses import dataclass
from typing import Literal, get_args

from shopsat.support.numbers import Exact

View = Literal["machine", "job", "operator"]
VIEWS: tuple[View, ...] = get_args(View)


@dataclass(slots=True)
class Bar:
    job: int
    position: int
    machine: int
    start: Exact
    end: Exact
    operator: int | None = None
    setup: Exact = 0  # that its machine needs just before it
    critical: bool = False

    def lane(self, view: View) -> int | None:
        return self.machine if view == "machine" else self.job if view == "job" else self.operator

    def key(self, view: View) -> int:
        """What its colour stands for: its job, but in a job's own lane its machine."""
        return self.machine if view == "job" else self.job
