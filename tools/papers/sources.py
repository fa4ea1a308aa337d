"""What an exhibit starts from: the public instances, and the figures that its paper published."""

import csv
import os
import re
from collections.abc import Iterable, Mapping
from itertools import chain
from pathlib import Path
from typing import TypeVar

import click

from shopsat.experiments.subjects import Subject, subjects_of
from shopsat.instances.case_lists import Case
from tools.cases import VARIABLE

Row = dict[str, str]

_PUBLISHED = Path(__file__).with_name("published")
_FOLDERS = ("open-shop", "job-shop", "flow-shop", "setup-times")
_Key = TypeVar("_Key")


def published(table: str) -> list[Row]:
    """The columns of a paper's table that we have a counterpart to, as the paper prints them."""
    with (_PUBLISHED / f"{table}.csv").open(newline="") as stream:
        return list(csv.DictReader(stream))


def public(line: str) -> list[Subject]:
    """A pattern of names and then flags, as in `la0[1-5] --no-wait`. They come in the order of their numbers."""
    pattern, *flags = line.split()
    root = os.environ.get(VARIABLE)
    paths = [path for folder in _FOLDERS for path in Path(root, folder).glob(f"{pattern}.*")] if root else []
    if not paths:
        raise click.ClickException(f"no instance is named {pattern}. Is {VARIABLE} set? See docs/benchmarks.md.")
    paths.sort(key=lambda path: re.sub(r"\d+", lambda number: number[0].zfill(4), path.name))
    return subjects_of([Case(path, tuple(flags)) for path in paths])


def with_subjects(rows: Iterable[Row], flags: str = "") -> list[tuple[Row, Subject]]:
    """For a table with a row for each case."""
    return [(row, public(f"{row['case']} {flags}")[0]) for row in rows]


def members(groups: Mapping[_Key, Iterable[Subject]]) -> list[Subject]:
    return list(chain.from_iterable(groups.values()))
