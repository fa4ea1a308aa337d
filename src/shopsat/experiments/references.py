"""Published bounds, and a batch's runs held against them and against each other."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath
from typing import NamedTuple

from shopsat.experiments.records import FAILED, Record
from shopsat.experiments.subjects import Subject
from shopsat.instances.tables import files
from shopsat.instances.tables.body import Body, times_reader
from shopsat.instances.tables.sheet import best_header, is_complete
from shopsat.model.errors import InputError, located
from shopsat.model.files import PathLike, read_bytes
from shopsat.model.result import STATUSES, Result
from shopsat.model.times import Time
from shopsat.verification.comparison import Outcome, contradictions

_COLUMNS = {
    "file": ["file", "case", "instance", "name"],
    "upper": ["upper", "upperbound", "ub", "best", "optimum"],
    "lower": ["lower", "lowerbound", "lb"],
    "problem": ["problem"],
    "objective": ["objective"],
}
_REQUIRED = ("file", "upper")


class Bounds(NamedTuple):
    lower: Time | None
    upper: Time | None


def read_bounds(path: PathLike, subjects: Sequence[Subject]) -> dict[str, Bounds]:
    """By the name of each subject that has a row: one with its name, or else one for its file under no other flags."""
    with located(str(path)):
        header = best_header(files.sheets_of(read_bytes(path), None, lambda notice: None)[0], _COLUMNS, _REQUIRED)
        if not is_complete(header, _REQUIRED):
            raise InputError("expected a header with the columns file (or case), lower and upper")
        body = Body(header)
        reader = times_reader(lambda notice: None, (body, ("lower", "upper")))
        bounds = map(Bounds, body.times("lower", reader), body.times("upper", reader))
    rows: dict[tuple[str, str], Bounds] = {}
    for file, problem, objective, pair in zip(*map(body.texts, ("file", "problem", "objective")), bounds, strict=True):
        for name in (file, PurePath(file).stem):
            rows.setdefault((name + " --no-wait" * (problem == "no-wait"), objective or "makespan"), pair)
    found = {}
    for subject in subjects:
        names = [subject.name]
        if case := subject.case:
            flags = [flag for flag in case.flags if flag not in ("--objective", subject.instance.objective)]
            names += [" ".join((file, *flags)) for file in (f"{case.path.parent.name}/{case.path.name}", case.stem)]
        if keys := [key for name in names if (key := (name, subject.instance.objective)) in rows]:
            found[subject.name] = rows[keys[0]]
    return found


def faults(records: Sequence[Record], published: Mapping[str, Bounds]) -> Iterator[str]:
    """A sentence for each failed run and for each contradiction."""
    outcomes: dict[str, list[Outcome]] = defaultdict(list)
    for record in records:
        label = f"{record.label} with seed {record.seed}"
        if record.status == FAILED:
            yield f"FAILED on {record.case}: {label}: {record.message}"
        for status in (status for status in STATUSES if status == record.status):
            result = Result(status=status, value=record.value, lower_bound=record.lower_bound)
            outcomes[record.case].append(Outcome(label, result))
    for case, found in outcomes.items():
        if case in published:
            lower, upper = published[case]
            found.append(Outcome("the reference", Result(status="feasible", value=upper, lower_bound=lower)))
        if first := next(contradictions(found), None):
            yield f"CONTRADICTION on {case}: {first.sentence}"
