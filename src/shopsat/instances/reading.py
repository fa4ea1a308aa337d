"""The way in for every instance: a file, standard input or a built-in name, and the flags that vary it."""

import os
from dataclasses import replace
from functools import partial
from os.path import exists
from pathlib import Path
from typing import Any

from shopsat.instances import taillard, variants
from shopsat.instances.layouts import detection
from shopsat.instances.layouts.entries import Entry, Hints, pick
from shopsat.instances.likely_slips import idle_rules, likely_slips
from shopsat.model.instance import Instance
from shopsat.model.objectives import ObjectiveName
from shopsat.model.result import Result
from shopsat.support.errors import InputError, Notify, located
from shopsat.support.files import (
    STANDARD_STREAM,
    PathLike,
    extension,
    is_workbook,
    label,
    read_bytes,
    text_of,
    uncompressed_name,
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
    now: Number | None = None,
    keep: PathLike | Result | None = None,
    on_notice: Notify | None = None,
) -> Instance:
    """Read an instance from a file, from standard input (`"-"`), or by one of Taillard's names, such as `"ta01"`.

    `FILE:NAME` or `FILE:NUMBER` picks one of several in a file. The layout and the text encoding are told from the
    content, unless `format` and `encoding` name them. `setups` is a table of setup times. The other arguments replace
    what the file says, as the command line's flags of the same names do. `on_notice` is told of another possible
    reading, or a likely slip. What the plan `keep` started before `now` keeps its start and its machine, and the rest
    of it guides `solve`.
    """
    opened = Source(source, format=format, encoding=encoding, problem=problem, on_notice=on_notice)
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
    )


def split_choice(source: PathLike, folder: Path = Path()) -> tuple[str, str | None]:
    """`FILE:NAME` as its two parts. A file whose own name has a colon comes first."""
    text = os.fspath(source)
    for end in (len(text), *(place for place in reversed(range(1, len(text))) if text[place] == ":")):
        if text[:end] == STANDARD_STREAM or (end and exists(folder / text[:end])):  # noqa: PTH110 (Path.exists raises on an overlong name)
            return text[:end], text[end + 1 :] if end < len(text) else None
    return text, None


class Source:
    """What an `INSTANCE` argument names, read once: standard input cannot be read again."""

    def __init__(
        self,
        source: PathLike,
        format: str | None = None,
        encoding: str | None = None,
        problem: str | None = None,
        on_notice: Notify | None = None,
    ) -> None:
        self._path, self.choice = split_choice(source)
        self._encoding, self._on_notice = encoding, on_notice
        self._units: list[int | None] = [None]
        self._problem = problem
        layout = "flow-shop" if problem == "permutation-flow-shop" else problem
        self._hints = Hints(
            partial(self._notify, self._path), layout, self._units.append, extension(uncompressed_name(self._path))
        )
        with located(label(self._path)):
            self.entries = self._entries(format)

    @classmethod
    def of(cls, source: PathLike, flags: dict[str, Any], on_notice: Notify | None) -> "Source":
        """Takes its own arguments out of `flags`, and leaves those of `instance`."""
        return cls(
            source, **{key: flags.pop(key, None) for key in ("format", "encoding", "problem")}, on_notice=on_notice
        )

    def instance(
        self,
        choice: str | None = None,
        setups: PathLike | None = None,
        now: Number | None = None,
        keep: PathLike | Result | None = None,
        **changes: Any,
    ) -> Instance:
        """`changes` are those of `variants.varied`."""
        choice = self.choice if choice is None else choice
        with located(label(self._path)):
            entry = pick(self.entries, choice, self._path)
        which = f":{entry.name or choice}" if len(self.entries) > 1 else ""
        with located(label(self._path) + which):
            instance = entry.build()
        if setups is not None:
            instance = self._with_setups(instance, setups)
        with located(label(self._path) + which):
            for slip in likely_slips(instance):
                self._hints.notify(slip)
            instance = variants.varied(instance, self._problem, **changes)
            for slip in idle_rules(instance):
                self._hints.notify(slip)
            if variants.orders_can_differ(instance):
                self._hints.notify(_FLOW_SHOP)
            name = entry.name or Path(label(self._path)).name + which
        if now is not None or keep is not None:
            from shopsat.instances.under_way import carried_on

            instance = carried_on(instance, now, keep)
        return replace(instance, name=instance.name or name.encode(errors="replace").decode())

    def _entries(self, layout: str | None) -> list[Entry]:
        if self._path != STANDARD_STREAM and not exists(self._path):  # noqa: PTH110
            if self._path in taillard.seeds():
                return [Entry(partial(taillard.generate, self._path))]
            raise InputError(
                "no such file, and not a built-in name (ta01 to ta80, ta001 to ta120, tai_4x4_1 and so on)"
            )
        data = read_bytes(self._path)
        if not is_workbook(data):
            return detection.parse(text_of(data, self._encoding, self._hints.notify), layout, self._hints)
        from shopsat.instances.tables import operations, workbook

        return operations.entries(workbook.sheets_of(data), self._hints)

    def _with_setups(self, instance: Instance, path: PathLike) -> Instance:
        from shopsat.instances.tables import files, setups

        notify = partial(self._notify, path)
        with located(label(path)):
            found = setups.of_file(files.sheets_of(read_bytes(path), self._encoding, notify), notify, self._units[-1])
            if instance.setups:
                notify("these setups replace those of the instance")
            return replace(instance, setups=found)

    def _notify(self, path: PathLike, message: str) -> None:
        if self._on_notice is not None:
            self._on_notice(f"{label(path)}: {message}")
