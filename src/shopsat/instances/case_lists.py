"""A `.list` file: on each line a file or a pattern of files, relative to the list, or a built-in name; then flags."""

import glob
import shlex
from collections.abc import Callable, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from shopsat.instances import taillard
from shopsat.instances.reading import read
from shopsat.model.errors import InputError, located, shown, unknown
from shopsat.model.files import read_text
from shopsat.model.instance import Instance

_FLAGS: dict[str, Callable[[str], object] | None] = {
    "--format": str,
    "--problem": str,
    "--objective": str,
    "--operators": int,
    "--no-wait": None,
    "--max-lag-factor": Decimal,
}


class Case(NamedTuple):
    path: Path
    flags: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return " ".join((self.path.stem, *self.flags))

    def read(self, **defaults: Any) -> Instance:
        """`defaults` are arguments of `shopsat.read`, which the line's own flags override."""
        return read(self.path, **defaults | _options(self.flags))


def read_list(path: Path, also_in: Sequence[Path] = ()) -> list[Case]:
    """`also_in` are folders in which to look for files that are not beside the list."""
    cases = []
    with located(str(path)):
        for number, line in enumerate(read_text(path).splitlines(), 1):
            with located(f"line {number}"):
                cases += _cases(line, [path.parent, *also_in])
        if not cases:
            raise InputError("names no case")
    return cases


def _cases(line: str, folders: list[Path]) -> list[Case]:
    try:
        pattern, *flags = shlex.split(line, comments=True) or [""]
    except ValueError as error:
        raise InputError(str(error)) from None
    if not pattern:
        return []
    _options(flags)
    for folder in folders:
        if files := sorted(glob.glob(pattern, root_dir=folder)):  # noqa: PTH207 (Path.glob takes no absolute pattern)
            return [Case(folder / file, tuple(flags)) for file in files]
    if pattern in taillard.seeds():
        return [Case(Path(pattern), tuple(flags))]
    raise InputError(f"no file matches {shown(pattern)}")


def _options(flags: Sequence[str]) -> dict[str, Any]:
    options: dict[str, Any] = {}
    words = (part for flag in flags for part in flag.split("=", 1))
    for flag in words:
        if flag not in _FLAGS:
            raise unknown("flag", flag, _FLAGS)
        try:
            options[flag[2:].replace("-", "_")] = True if (convert := _FLAGS[flag]) is None else convert(next(words))
        except (StopIteration, ValueError, ArithmeticError):
            raise InputError(f"{flag} needs a value of the right kind after it") from None
    return options
