"""The way in for every instance: a file, standard input or a built-in name, and the flags that vary it."""

import gc
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from functools import partial
from os.path import exists
from pathlib import Path
from typing import Any

from shopsat.instances import taillard, variants
from shopsat.instances.additions import Additions, guidance_of, with_clock
from shopsat.instances.layouts import detection
from shopsat.instances.layouts.entries import Entry, Hints, pick
from shopsat.instances.likely_slips import idle_rules, likely_slips
from shopsat.instances.tables.guidance import Columns, Dates, Guidance
from shopsat.model.instance import Instance
from shopsat.model.objectives import ObjectiveName
from shopsat.model.result import Result
from shopsat.support.errors import InputError, Notify, located
from shopsat.support.files import (
    STANDARD_STREAM,
    PathLike,
    extension,
    label,
    read_bytes,
    text_of,
    workbook_kind,
)
from shopsat.support.numbers import Number

_FLOW_SHOP = (
    "a flow shop: here its machines may take the jobs in different orders, "
    "so the optimum can lie below that of the permutation flow shop; "
    "--problem permutation-flow-shop asks for one order"
)


def read(
    source: PathLike,
    *,
    format: str | None = None,
    encoding: str | None = None,
    setups: PathLike | None = None,
    problem: str | None = None,
    objective: ObjectiveName | None = None,
    operators: int | None = None,
    no_wait: bool = False,
    max_lag_factor: Number | None = None,
    due_factor: Number | None = None,
    pausable: bool = False,
    now: Number | date | str | None = None,
    keep: PathLike | Result | None = None,
    columns: Columns | None = None,
    ignore: str | Iterable[str] | None = None,
    origin: date | str | None = None,
    unit: str | None = None,
    dates: Dates | None = None,
    breaks: PathLike | None = None,
    shifts: str | None = None,
    on_notice: Notify | None = None,
) -> Instance:
    """Read an instance from a file, from standard input (`"-"`), or by one of Taillard's names, such as `"ta01"`.

    `FILE:NAME` or `FILE:NUMBER` picks one of several in a file. The layout and the text encoding are told from the
    content, unless `format` and `encoding` name them. `setups` is a table of setup times. The other arguments replace
    what the file says, as the command line's flags of the same names do. `on_notice` is told of another possible
    reading, or a likely slip. What the plan `keep` started before `now` keeps its start and its machine, and the rest
    of it guides `solve`.

    `columns` gives roles to a table's headings, as in `{"duration": "Minutes"}`, and `ignore` leaves out columns or
    sheets. `origin` is the date of time 0, `unit` that of times which name none, and `dates` says whether the day or
    the month comes first. `breaks` is a table of them, and `shifts` the working hours, such as "Mon-Fri 06:00-22:00".
    """
    opened = Source(source, format, encoding, problem, guidance_of(columns, ignore, origin, unit, dates), on_notice)
    return opened.instance(
        setups=setups,
        objective=objective,
        operators=operators,
        no_wait=no_wait,
        max_lag_factor=max_lag_factor,
        due_factor=due_factor,
        pausable=pausable,
        now=now,
        keep=keep,
        breaks=breaks,
        shifts=shifts,
    )


def split_choice(source: PathLike, folder: Path = Path()) -> tuple[str, str | None]:
    """`FILE:NAME` as its two parts. A file whose own name has a colon comes first."""
    text = os.fspath(source)
    for end in (len(text), *(place for place in reversed(range(1, len(text))) if text[place] == ":")):
        if text[:end] == STANDARD_STREAM or (end and exists(folder / text[:end])):  # noqa: PTH110 (Path.exists raises on an overlong name)
            return text[:end], text[end + 1 :] if end < len(text) else None
    return text, None


@contextmanager
def _without_collections() -> Iterator[None]:
    """A large shop is many objects and no garbage, and looking for some would take a third of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class Source:
    """What an `INSTANCE` argument names, read once: standard input cannot be read again."""

    def __init__(
        self,
        source: PathLike,
        format: str | None = None,
        encoding: str | None = None,
        problem: str | None = None,
        guidance: Guidance | None = None,
        on_notice: Notify | None = None,
    ) -> None:
        self._path, self.choice = split_choice(source)
        self._encoding, self._on_notice = encoding, on_notice
        self._notices: list[str] = []
        self._guidance = replace(guidance or Guidance(), problem=problem)
        layout = "flow-shop" if problem == "permutation-flow-shop" else problem
        self._hints = Hints(partial(self._notify, self._path), layout, self._guidance, extension(self._path))
        with located(label(self._path)):
            self.entries = self._entries(format)

    @classmethod
    def of(cls, source: PathLike, flags: dict[str, Any], on_notice: Notify | None) -> "Source":
        """Takes its own arguments out of `flags`, and leaves those of `instance`."""
        layout, encoding, problem = (flags.pop(key, None) for key in ("format", "encoding", "problem"))
        guidance = guidance_of(*(flags.pop(key, None) for key in ("columns", "ignore", "origin", "unit", "dates")))
        return cls(source, layout, encoding, problem, guidance, on_notice)

    @_without_collections()
    def instance(self, choice: str | None = None, **flags: Any) -> Instance:
        """`flags` are those of `Additions` and of `variants.varied`."""
        choice, guidance, known = self.choice if choice is None else choice, self._guidance, len(self._notices)
        with located(label(self._path)):
            entry = pick(self.entries, choice, self._path)
        which = f":{entry.name or choice}" if len(self.entries) > 1 else ""
        given = {key: flags.pop(key, None) for key in ("setups", "breaks", "shifts", "now", "keep")}
        additions = Additions(guidance, self._encoding, self._notify, **given)
        guidance.objective, guidance.makes_due_dates = flags.get("objective"), flags.get("due_factor") is not None
        with located(label(self._path) + which):
            instance = with_clock(entry.build(), guidance)
        instance = additions.with_rules(instance)
        with located(label(self._path) + which):
            instance = self._varied(instance, flags)
        instance = additions.carried_on(instance)
        name = entry.name or Path(label(self._path)).name + which
        provenance = instance.provenance._replace(notices=tuple(self._notices))
        del self._notices[known:]
        return replace(instance, name=instance.name or name.encode(errors="replace").decode(), provenance=provenance)

    def _varied(self, instance: Instance, changes: dict[str, Any]) -> Instance:
        for slip in likely_slips(instance):
            self._hints.notify(slip)
        instance = variants.varied(instance, self._guidance.problem, **changes)
        for slip in idle_rules(instance):
            self._hints.notify(slip)
        if variants.orders_can_differ(instance):
            self._hints.notify(_FLOW_SHOP)
        return instance

    @_without_collections()
    def _entries(self, layout: str | None) -> list[Entry]:
        if self._path != STANDARD_STREAM and not exists(self._path):  # noqa: PTH110
            if self._path in taillard.seeds():
                return [Entry(partial(taillard.generate, self._path))]
            raise InputError(
                "no such file, and not a built-in name (ta01 to ta80, ta001 to ta120, tai_4x4_1 and so on)"
            )
        data = read_bytes(self._path)
        if not workbook_kind(data):
            return detection.parse(text_of(data, self._encoding, self._hints.notify), layout, self._hints)
        from shopsat.instances.tables import entries, files

        return entries.entries(files.sheets_of(data, None, self._hints.notify), self._hints)

    def _notify(self, path: PathLike, message: str) -> None:
        self._notices.append(f"{label(path)}: {message}".encode(errors="replace").decode())
        if self._on_notice is not None:
            self._on_notice(f"{label(path)}: {message}")
