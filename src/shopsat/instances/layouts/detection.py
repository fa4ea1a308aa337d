"""Tells an instance's layout from its content, and reads it. A rare layout's module is loaded when it is met."""

import re
from collections.abc import Callable
from functools import partial

from shopsat.instances.layouts import birgin, flexible, job_shop, matrix, own_json, setup_times
from shopsat.instances.layouts.entries import Entry, Hints
from shopsat.instances.layouts.lines import Line, sizes, split
from shopsat.model.instance import Instance
from shopsat.support import exact_json
from shopsat.support.errors import InputError, unknown

_NUMERIC: dict[str, Callable[[list[Line]], Instance]] = {
    "job-shop": job_shop.parse,
    "open-shop": matrix.parse_open_shop,
    "flow-shop": matrix.parse_flow_shop,
    "setup-times": setup_times.parse,
    "time-lags": job_shop.parse_with_lags,
    "pisco": matrix.parse_two_matrices,
    "open-shop-with-bounds": matrix.parse_with_bounds,
    "fjs": flexible.parse,
    "birgin": birgin.parse,
}
_JSON = ("json", "jobshoplib", "scheduleopt")
FORMATS = (*_JSON, "table", *_NUMERIC, "taillard", "or-library", "minizinc")

_HEAD = 20_000  # characters in which a layout shows itself
_JSON_START = re.compile(r"\s*(\{|\[\s*[\[\]{\"]|\[\s*$)")
_JSON_KEY = re.compile(r'"(jobs|data|duration_matrix)"\s*:\s*\[')  # so that text before it is reported as bad JSON
_SIGNS = {
    "minizinc": r"(^|;)[ \t]*(n|m|n_jobs|n_machines|job|job_task_\w+)\s*=\s*(\d+\s*;|\[|array2d)",
    "or-library": r"^[ \t]*\+{5,}\s+instance[ \t]+\S+\s*$",
    "taillard": r"^[ \t]*\d+([ \t]+\d+)+\s*^[ \t]*(processing[ \t]+)?times[ \t]*:?[ \t]*$",
}
_MEAN = re.compile(r"\d+[.,]\d*")
_NUMBERS = re.compile(r"[-+*\d.,;\s]*\d[-+*\d.,;\s]*")


def parse(text: str, layout: str | None, hints: Hints) -> list[Entry]:
    """Read `text` in the given layout, or in the one that it shows."""
    if layout is not None and layout not in FORMATS:
        raise unknown("format", layout, FORMATS)
    if layout in _JSON or (layout is None and (_JSON_START.match(text) or _JSON_KEY.search(text, 0, _HEAD))):
        own_json.check_size_of(text)
        return _from_json(exact_json.loads(text), layout, hints)
    original, text = text, text.replace("\r\n", "\n").replace("\r", "\n")
    head = re.sub(r"\n\s*\n", "\n", re.sub(r"(?m)^[ \t]*[#%].*", "", text[:_HEAD]))
    layout = layout or next((name for name, sign in _SIGNS.items() if re.search(sign, head, re.I | re.M)), None)
    if layout == "minizinc":
        from shopsat.instances.layouts import minizinc

        return [Entry(partial(minizinc.parse, text, hints))]
    if layout == "table" or (layout is None and _is_table(text, head)):
        from shopsat.instances.layouts import table
        from shopsat.tables import delimited

        return table.entries([delimited.sheet_of(original)], hints)
    lines = split(text)
    if not lines:
        raise InputError("holds no instance: it is empty, or has only comments")
    if layout in ("taillard", "or-library"):
        from shopsat.instances.layouts import collections

        return collections.taillard(lines, hints) if layout == "taillard" else collections.or_library(lines)
    lines = _from_first_numbers(lines, hints)
    return [Entry(partial(_NUMERIC[layout or _numeric_layout(lines, hints)], lines))]


def _from_json(data: object, layout: str | None, hints: Hints) -> list[Entry]:
    if layout == "json" or (layout is None and isinstance(data, dict) and _has_own_jobs(data)):
        return [Entry(partial(own_json.from_data, data, hints.notify))]
    from shopsat.instances.layouts import foreign_json

    return foreign_json.entries(data, layout) or [Entry(partial(own_json.from_data, data, hints.notify))]


def _has_own_jobs(data: dict[str, object]) -> bool:
    return isinstance(jobs := data.get("jobs"), list) and not (jobs and isinstance(jobs[0], list))


def _is_table(text: str, head: str) -> bool:
    """Whether it has a header of known columns, or at least no line of bare numbers where the sizes should be."""
    lines = [line.partition("#")[0].partition("%")[0] for line in head.strip().split("\n", 50)[:50]]
    if not any(re.search(r"[^\W\d_]{2}", line) for line in lines if not line.lstrip().startswith(("TL=", "RES="))):
        return False
    from shopsat.tables import delimited

    return delimited.has_header(text) or not any(map(_NUMBERS.fullmatch, lines[:5]))


def _from_first_numbers(lines: list[Line], hints: Hints) -> list[Line]:
    """Without a title, and with the commas or semicolons of a spreadsheet's export taken as spaces."""
    first = next((index for index, line in enumerate(lines[:5]) if _NUMBERS.fullmatch(line.text)), 0)
    if first > 0:
        hints.notify(f"the text before line {lines[first].number} was taken as a title")
    separator = re.match(r"\d+ ?([,;]) ?\*?\d", lines[first].text)
    if separator is None:
        return lines[first:]
    rows = (Line(line.number, line.text.replace(separator[1], " ").split()) for line in lines[first:])
    return [row for row in rows if row.words]


def _numeric_layout(lines: list[Line], hints: Hints) -> str:
    """The first rows decide, so that a file cut short is reported as such and not read as something else."""
    if birgin.shows(lines):
        return "birgin"
    if hints.extension == ".fjs" and (len(lines[0].words) == 3 or flexible.shows(lines)):
        return "fjs"
    if len(lines[0].words) == 3:
        whole = all(word.isdigit() for word in lines[0].words)
        if flexible.shows(lines) or (not whole and _MEAN.fullmatch(lines[0].words[2])):
            return "fjs"
        if whole:
            return "setup-times"
    if matrix.has_bounds(lines):
        return "open-shop-with-bounds"
    if len(lines) > 2 and flexible.fits(lines) and len({len(line.words) for line in lines[1:]}) > 1:
        return "fjs"  # its jobs may be short, so jobs times machines is no measure of its size
    jobs, machines = sizes(lines[0])
    if job_shop.has_lags(lines):
        return "time-lags"
    if len(lines) == 1:
        return "job-shop"
    widths = {len(line.words) for line in lines[1:]}
    if widths not in ({2 * machines}, {machines}, {jobs}):
        if flexible.shows(lines) or hints.extension == ".fjs":
            return "fjs"
    elif flexible.fits(lines) and jobs > 1:
        hints.notify(
            "would also pass for a flexible job shop (fjs); it was read as plain, unless --format fjs is given"
        )
    width = len(lines[1].words)
    if width == machines and len(lines) - 1 > jobs and _are_machines(lines[1 + jobs].words, machines) and machines > 1:
        return "pisco"
    if width == jobs == machines:
        if hints.problem is None:
            hints.notify("a square matrix, read as an open shop; --problem flow-shop reads it as a flow shop")
        return "flow-shop" if hints.problem == "flow-shop" else "open-shop"
    if width == machines:
        if hints.problem is None:
            hints.notify("a matrix of durations, read as an open shop; --problem flow-shop reads it as a flow shop")
        return "open-shop"
    if width == jobs and width != 2 * machines:
        return "flow-shop"
    if width == jobs and len(lines) - 1 <= machines:  # a flow shop of 2m jobs has rows as long as a job shop's
        routes = all(_are_machines(line.words[::2], machines) for line in lines[1:])
        return "flow-shop" if hints.problem == "flow-shop" or not routes else "job-shop"
    return "job-shop"


def _are_machines(words: list[str], machines: int) -> bool:
    return all(word.isascii() and word.isdigit() and len(word) < 10 and int(word) <= machines for word in words)
