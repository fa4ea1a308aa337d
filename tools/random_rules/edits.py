"""Changes every operation of a shop."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from shopsat import Instance, Operation


def edited(instance: Instance, edit: Callable[[Operation, int], dict[str, Any]], **fields: Any) -> Instance:
    """`edit` gives an operation's new fields, from it and its position. The other `fields` are the instance's."""
    jobs = [
        replace(job, operations=[replace(op, **edit(op, position)) for position, op in enumerate(job.operations)])
        for job in instance.jobs
    ]
    return replace(instance, jobs=jobs, **fields)
