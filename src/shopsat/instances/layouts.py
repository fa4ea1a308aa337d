"""Tells an instance's layout from its content, and reads it."""

from collections.abc import Callable

from shopsat.instances import job_shop_layout, json_layout, matrix_layout, setup_layout
from shopsat.instances.lines import Line, sizes, split
from shopsat.model.errors import InputError, unknown
from shopsat.model.instance import Instance

Notify = Callable[[str], None]

_TEXT_LAYOUTS: dict[str, Callable[[list[Line]], Instance]] = {
    "job-shop": job_shop_layout.parse,
    "open-shop": matrix_layout.parse_open_shop,
    "flow-shop": matrix_layout.parse_flow_shop,
    "setup-times": setup_layout.parse,
    "time-lags": job_shop_layout.parse_with_lags,
}
FORMATS = ("json", *_TEXT_LAYOUTS)


def parse(text: str, layout: str | None, problem: str | None, notify: Notify) -> Instance:
    """Read `text` in the given layout, or in the one that it shows. `problem` settles a square matrix."""
    if layout is not None and layout not in FORMATS:
        raise unknown("format", layout, FORMATS)
    if layout == "json" or (layout is None and text.lstrip().startswith(("{", "["))):
        return json_layout.parse(text)
    lines = split(text)
    if not lines:
        raise InputError("holds no instance: it is empty, or has only comments")
    return _TEXT_LAYOUTS[layout or _text_layout(lines, problem, notify)](lines)


def _text_layout(lines: list[Line], problem: str | None, notify: Notify) -> str:
    """The first row decides, so that a file cut short is reported as such and not read as something else."""
    if len(lines[0].words) == 3 and all(word.isdigit() for word in lines[0].words):
        return "setup-times"
    jobs, machines = sizes(lines[0])
    if job_shop_layout.has_lags(lines):
        return "time-lags"
    if len(lines) == 1:
        return "job-shop"
    width = len(lines[1].words)
    if width == jobs == machines:
        if problem is None:
            notify("a square matrix, read as an open shop; --problem flow-shop reads it as a flow shop")
        return "flow-shop" if problem == "flow-shop" else "open-shop"
    if width == machines:
        return "open-shop"
    if width == jobs and width != 2 * machines:
        return "flow-shop"
    if width == jobs and len(lines) - 1 <= machines and (problem == "flow-shop" or not _are_routes(lines, machines)):
        return "flow-shop"
    return "job-shop"


def _are_routes(lines: list[Line], machines: int) -> bool:
    """Whether every other number could be a machine. A flow shop of 2m jobs has rows as long as a job shop's."""
    names = {str(machine) for machine in range(machines + 1)}
    return all(word in names for line in lines[1:] for word in line.words[::2])
