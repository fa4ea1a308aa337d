"""How an instance came to be what it is."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from shopsat.model.floor import Floor


class ModeKey(NamedTuple):
    machine: str
    duration: int
    resources: tuple[int, ...]
    crew: Mapping[str, tuple[str, ...]] = {}


class TaskKey(NamedTuple):
    label: str
    job: int
    position: int
    modes: dict[int, ModeKey]


class Marker(NamedTuple):
    """A job that stands for no task. Each of its operations can start its delay after the jobs `parts` have ended."""

    job: int
    parts: tuple[int, ...]
    delays: tuple[int, ...]


class ModelKey(NamedTuple):
    """Where the tasks and modes of a PyJobShop model went, by their numbers there."""

    objective: str
    jobs: tuple[tuple[str, int], ...]  # each name and length, which tell whether the key still fits
    tasks: tuple[TaskKey, ...]
    markers: tuple[Marker, ...]


class Provenance(NamedTuple):
    notices: tuple[str, ...] = ()
    reading: str = ""  # of a table, in one line
    details: tuple[tuple[str, str], ...] = ()  # of that reading, each with a label
    due_as_deadline: bool = False  # whether its deadlines were a table's due dates
    centres: tuple[tuple[str, tuple[str, ...]], ...] = ()  # names that stand for several machines, each with them
    model: ModelKey | None = None
    lists_tasks: bool = False  # whether its jobs are chains of a table's tasks, whose names are their ids
    floor: Floor | None = None
    replaced: Mapping[str, tuple[Any, Any]] | None = None  # each field as stated, and as the present made it
    promised: str | None = None  # the job whose completion the objective now stands for
    unpromised: Any = None  # the instance with its own objective and limits
