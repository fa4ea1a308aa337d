"""The symmetry among machines that have the same choices, with the same durations, setups, breaks and room.

Such machines can swap all their work. So any schedule has a twin that takes them into use in order, and only the twin
is kept. This is the value precedence of Law and Lee (2004).
"""

from collections import defaultdict
from functools import partial

from shopsat.encodings.clauses import Array, array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.model.feature import Feature, features
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION ANY_JOB_COST SETUP_TIME EARLINESS LEAD_TIME SUMS RANKS "
    "ANY_RESOURCE_WITH_CALENDAR ANY_ARC ANY_WINDOW STEP "
    "SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES OVERLAP BLOCKING BATCHES"
)
_MOST_ORDERED = 40  # operations; once each machine has had one, the clauses say nothing more


def break_identical_machines(encoding: Encoding) -> None:
    """An operation takes a machine only if a longer one took the machine before it (Law and Lee 2004)."""
    shop = encoding.shop
    for table in _tables(shop) if Feature.CHOICES in shop.features <= _SUPPORTS else ():
        chosen = encoding.chosen[table[:_MOST_ORDERED]]
        for row in range(len(chosen)):
            encoding.add("symmetry", listed(-chosen[row, 1:], *chosen[:row, :-1]))
        encoding.orientations.append(partial(_renamed, encoding.op, table))


def _tables(shop: Shop) -> list[Array]:
    """For each set of identical machines: a row per operation, the longest first, with its choice of each."""
    choices: list[list[int]] = [[] for _ in shop.machine_names]
    for choice, machine in enumerate(shop.choices.machine):
        choices[machine].append(choice)
    alike = defaultdict(list)
    for machine, own in enumerate(choices):
        own.sort(key=lambda choice: -shop.choices.duration[choice])
        work = tuple((shop.choices.op[choice], shop.choices.duration[choice]) for choice in own)
        resource = shop.resources[machine]
        alike[work, resource.breaks, resource.setups, resource.room].append(own)
    return [array(columns).T for (work, *_), columns in alike.items() if work and len(columns) > 1]


def _renamed(op: Array, table: Array, schedule: Schedule) -> Schedule:
    """With the machines in the order of their first use."""
    choice, columns = list(schedule.choice), dict[int, int]()
    for row in table.tolist():
        if (taken := choice[op[row[0]]]) in row:
            choice[op[row[0]]] = row[columns.setdefault(row.index(taken), len(columns))]
    return schedule._replace(choice=choice)
