"""MiniZinc's data files, as its benchmark suite has them for job shops and open shops."""

import re

from shopsat.instances.layouts import job_shop, matrix
from shopsat.instances.layouts.entries import Hints
from shopsat.instances.layouts.lines import Line, sizes
from shopsat.instances.layouts.numbered_rows import NumberedShop
from shopsat.model.instance import Instance
from shopsat.support.errors import InputError, shown, unknown

_COMMENT = re.compile(r"%.*|/\*(?s:.*?)(\*/|\Z)")
_NAMES = ("n_jobs", "n_machines", "job_task_duration", "job_task_machine", "n", "m", "job")


def parse(text: str, hints: Hints) -> Instance:
    items = _items(_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text))

    def item(*names: str) -> list[Line]:
        if found := next((items[name] for name in names if items.get(name)), None):
            return found
        raise InputError(f"has no value for {names[0]}")

    jobs, machines = item("n_jobs", "n")[0], item("n_machines", "m")[0]
    header = Line(jobs.number, jobs.words + machines.words)
    height, width = sizes(header)
    if "job" in items:
        return job_shop.parse([header, *_rows(item("job"), height, 2 * width)])
    durations = _rows(item("job_task_duration"), height, width)
    if "job_task_machine" in items:
        return matrix.parse_two_matrices([header, *durations, *_rows(item("job_task_machine"), height, width)])
    if hints.problem is None:
        hints.notify("names no machines, and was read as an open shop; --problem flow-shop reads it as a flow shop")
    return matrix.parse_open_shop([header, *durations])


def text(instance: Instance) -> str:
    shop = NumberedShop(instance)
    arrays = {"job_task_duration": shop.durations()}
    if instance.problem == "job-shop":
        arrays["job_task_machine"] = shop.routes(0)
    lines = [f"n_jobs = {len(instance.jobs)};", f"n_machines = {shop.width};"]
    for name, rows in arrays.items():
        lines += [f"{name} = array2d(jobs, tasks, [", ",\n".join(", ".join(row) for row in rows), "]);"]
    return "\n".join(lines) + "\n"


def _items(source: str) -> dict[str, list[Line]]:
    """By name: the numbers of its value, line by line."""
    items: dict[str, list[Line]] = {}
    number = 1
    for statement in filter(None, re.split(r"(?<=;)", source)):
        name, equals, value = statement.rstrip(";").partition("=")
        first, name = number + name.count("\n"), name.strip()
        number += statement.count("\n")
        if not name and not equals:
            continue
        if not equals or name in items:
            raise InputError(f"line {first}: expected a new NAME = VALUE, found {shown(statement.strip())}")
        if name not in _NAMES:
            raise InputError(f"line {first}: {unknown('parameter', name, _NAMES)}")
        index_sets, bracket, numbers = value.rpartition("[")
        if bracket and "]" not in numbers:
            raise InputError(f"line {number}: the file ends here, in the middle of {name}")
        lines = enumerate(re.sub(r"[,|\])]", " ", numbers).split("\n"), first + index_sets.count("\n"))
        items[name] = [Line(place, line.split()) for place, line in lines if line.strip()]
    return items


def _rows(lines: list[Line], height: int, width: int) -> list[Line]:
    numbers = [line.number for line in lines for _ in line.words]
    words = [word for line in lines for word in line.words]
    if len(words) != height * width:
        raise lines[-1].error(f"expected {height} rows of {width} numbers up to here, found {len(words)} numbers")
    return [Line(numbers[first], words[first : first + width]) for first in range(0, len(words), width)]
