"""The two classic files of many instances: Taillard's own, and that of the OR-Library."""

import re
from functools import partial
from itertools import pairwise

from shopsat.instances.layouts import job_shop, matrix
from shopsat.instances.layouts.entries import Entry, Hints
from shopsat.instances.layouts.lines import Line
from shopsat.model.instance import Instance, Job
from shopsat.support.errors import InputError, shown

_TIMES = re.compile(r"(processing )?times ?:?", re.I)
_MACHINES = re.compile(r"machines ?:?", re.I)


def taillard(lines: list[Line], hints: Hints) -> list[Entry]:
    """Each has a line of sizes, seeds and bounds; `Times` and a matrix; and but for a flow shop, `Machines` too."""
    starts = [index - 1 for index, line in enumerate(lines) if index and _TIMES.fullmatch(line.text)]
    if not starts:
        raise InputError("expected the sizes, and then a line 'Times' or 'processing times :'")
    blocks = pairwise([*starts, len(lines)])
    return [Entry(partial(_taillard_instance, lines[first:end], hints)) for first, end in blocks]


def _taillard_instance(block: list[Line], hints: Hints) -> Instance:
    header, times, *rows = block if len(block) > 1 else block * 2
    if rows and re.match(r"(nb|number) of", rows[-1].text, re.I):
        rows.pop()  # the next one's caption
    sizes = Line(header.number, header.words[:2])
    divide = next((index for index, row in enumerate(rows) if _MACHINES.fullmatch(row.text)), None)
    headed_times = times.words[0].lower().startswith("times")  # as only his job shops are
    if divide is None:
        if headed_times or len(header.words) == 6:
            raise block[-1].error("the instance ends here; expected a line 'Machines' and their matrix")
        return matrix.parse_flow_shop([sizes, *rows])
    if divide != header.whole(0, "number of jobs", 1):
        raise rows[divide].error(f"expected {header.words[0]} rows of times before this line, found {divide}")
    instance = matrix.parse_two_matrices([sizes, *rows[:divide], *rows[divide + 1 :]])
    if headed_times or hints.problem in ("job-shop", "flow-shop"):
        return instance
    if hints.problem is None:
        hints.notify(
            "has the captions of Taillard's open shops, and was read as one; --problem job-shop keeps the order"
        )
    jobs = [Job(sorted(job.operations, key=lambda operation: int(operation.machine or 0))) for job in instance.jobs]
    return Instance(jobs, problem="open-shop")


def or_library(lines: list[Line]) -> list[Entry]:
    """Each has `instance NAME` between two rules of `+`, a description, and a job shop."""
    rules = [index for index, line in enumerate(lines) if line.words[0].startswith("+++++")]
    sections = [lines[first + 1 : end] for first, end in pairwise([*rules, len(lines)])]
    entries = [
        Entry(partial(_described_job_shop, title[0], body), title[0].words[1])
        for title, body in pairwise([*sections, []])
        if len(title) == 1 and len(title[0].words) == 2 and title[0].words[0].lower() == "instance"
    ]
    if not entries:
        raise InputError("expected a line 'instance NAME' between two lines of +")
    return entries


def _described_job_shop(title: Line, body: list[Line]) -> Instance:
    first = next((index for index, line in enumerate(body) if "".join(line.words).isdigit()), None)
    if first is None:
        raise title.error(f"the instance {shown(title.words[1])} has no line with its numbers of jobs and machines")
    return job_shop.parse(body[first:])
