"""The public benchmarks: lists of cases, and their published bounds. SHOPSAT_BENCHMARKS names their folder."""

import csv
import os
import shlex
from functools import cache
from pathlib import Path
from typing import NamedTuple

import click

from shopsat.model.result import Result

VARIABLE = "SHOPSAT_BENCHMARKS"
_OWN_LISTS = Path(__file__).with_name("lists")


class Case(NamedTuple):
    path: Path
    flags: tuple[str, ...]

    @property
    def name(self) -> str:
        return " ".join((self.path.stem, *self.flags))

    @property
    def arguments(self) -> list[str]:
        return [str(self.path), *self.flags]

    @property
    def published(self) -> tuple[int, int] | None:
        """The best known lower and upper bounds."""
        return _reference().get((f"{self.path.parent.name}/{self.path.name}", self.flags))

    def contradicts(self, result: Result) -> bool:
        """Whether a result and the published bounds cannot both be right."""
        if self.published is None:
            return False
        lower, upper = self.published
        too_good = result.value is not None and result.value < lower
        return too_good or result.status == "infeasible" or (result.lower_bound or 0) > upper


def folder() -> Path:
    if VARIABLE not in os.environ:
        raise click.ClickException(f"set {VARIABLE} to the folder of the public instances; see docs/benchmarks.md")
    return Path(os.environ[VARIABLE])


def read_list(name: str) -> list[Case]:
    """A `.list` file, or one of tools/lists by name. A line is a file or a pattern of files, and then flags."""
    path = Path(name) if Path(name).is_file() else _OWN_LISTS / f"{name}.list"
    if not path.is_file():
        raise click.ClickException(
            f"no list {name}; ours are {', '.join(sorted(p.stem for p in _OWN_LISTS.iterdir()))}"
        )
    cases = []
    for line in path.read_text().splitlines():
        if words := shlex.split(line, comments=True):
            files = sorted(path.parent.glob(words[0])) or sorted(folder().glob(words[0]))
            if not files:
                raise click.ClickException(f"{path}: nothing matches {words[0]}")
            cases += [Case(file, tuple(words[1:])) for file in files]
    return cases


@cache
def _reference() -> dict[tuple[str, tuple[str, ...]], tuple[int, int]]:
    if VARIABLE not in os.environ:
        return {}
    with (folder() / "reference.csv").open() as stream:
        return {
            (row["file"], ("--no-wait",) * (row["problem"] == "no-wait")): (int(row["lower"] or 0), int(row["upper"]))
            for row in csv.DictReader(stream)
        }
