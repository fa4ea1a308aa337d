"""The public benchmarks: lists of cases, and their published bounds. SHOPSAT_BENCHMARKS names their folder."""

import csv
import os
from functools import cache
from pathlib import Path

import click

from shopsat import InputError, Result
from shopsat.instances.case_lists import Case, read_list

VARIABLE = "SHOPSAT_BENCHMARKS"
REFERENCE = Path(__file__).with_name("reference.csv")
_OWN_LISTS = Path(__file__).with_name("lists")


def cases_of(name: str) -> list[Case]:
    """A `.list` file, or one of tools/lists by name."""
    path = Path(name) if Path(name).is_file() else _OWN_LISTS / f"{name}.list"
    try:
        return read_list(path, [Path(os.environ[VARIABLE])] if VARIABLE in os.environ else [])
    except InputError as error:
        raise click.ClickException(f"{error}. Is {VARIABLE} set? See docs/benchmarks.md.") from None


def published(case: Case) -> tuple[int, int] | None:
    """The best known lower and upper bounds."""
    return _reference().get((f"{case.path.parent.name}/{case.path.name}", case.flags))


def contradicts_published(case: Case, result: Result) -> bool:
    if (bounds := published(case)) is None:
        return False
    too_good = result.value is not None and result.value < bounds[0]
    return too_good or result.status == "infeasible" or (result.lower_bound or 0) > bounds[1]


@cache
def _reference() -> dict[tuple[str, tuple[str, ...]], tuple[int, int]]:
    with REFERENCE.open() as stream:
        return {
            (row["file"], ("--no-wait",) * (row["problem"] == "no-wait")): (int(row["lower"] or 0), int(row["upper"]))
            for row in csv.DictReader(stream)
        }
