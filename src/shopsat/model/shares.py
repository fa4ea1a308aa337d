"""What the shares of work by which two operations overlap are rounded up to."""

from shopsat.model.instance import Instance, times_of_rules
from shopsat.support.numbers import Exact, last_place_of


def share_place(instance: Instance) -> Exact:
    """The last decimal place that the times use, whatever the objective."""
    return last_place_of({*times_of_rules(instance), *(job.due or 0 for job in instance.jobs)})
