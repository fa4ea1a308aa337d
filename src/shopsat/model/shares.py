"""What the shares of work by which two operations overlap are rounded up to."""

from dataclasses import replace

from shopsat.model.instance import Instance, times_of_rules
from shopsat.model.travel import Travel
from shopsat.support.numbers import Exact, as_decimal, last_place_of


def share_place(instance: Instance) -> Exact:
    """The last decimal place that the times use, whatever the objective."""
    return last_place_of({*times_of_rules(instance), *(job.due or 0 for job in instance.jobs)})


def keeping_shares(part: Instance, whole: Instance) -> Instance:
    """A part of a shop may use fewer decimal places. Travel that no job makes then keeps its shares as they were."""
    has_shares = any(operation.send_ahead for job in part.jobs for operation in job.operations)
    if not has_shares or not (place := share_place(whole)) % share_place(part):
        return part
    nowhere = "~" * (1 + max(map(len, (*part.machines, *(way.from_machine for way in part.travel)))))
    return replace(
        part, travel=[*part.travel, Travel(from_machine=nowhere, to_machine=nowhere, time=as_decimal(place))]
    )
