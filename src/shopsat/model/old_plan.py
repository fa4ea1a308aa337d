"""Which row of an earlier plan is which operation of the shop as it is now."""

from typing import NamedTuple

from shopsat.model.instance import Instance
from shopsat.model.result import Rows
from shopsat.model.rows import Matched


class Pairing(NamedTuple):
    rows: Matched
    gone: Rows  # those that no operation matches


def paired(instance: Instance, rows: Rows) -> Pairing:
    """By the job's name and the operation's id, and by position only where there is none."""
    jobs = {job.name: index for index, job in enumerate(instance.jobs)}
    ids = {
        (index, operation.id): position
        for index, job in enumerate(instance.jobs)
        for position, operation in enumerate(job.operations)
        if operation.id is not None
    }
    with_ids = {index for index, _ in ids}
    found: Matched = {}
    gone = []
    for row in rows:
        job = row.job if row.job_name is None else jobs.get(row.job_name, -1)
        position = ids.get((job, row.id), -1) if row.id is not None and job in with_ids else row.operation
        if 0 <= job < len(instance.jobs) and 0 <= position < len(instance.jobs[job].operations):
            found[job, position] = row
        else:
            gone.append(row)
    return Pairing(found, tuple(gone))
