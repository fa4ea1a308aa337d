"""What is valid in an instance, but more likely a slip than meant."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator

from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.operation import choices_of
from shopsat.model.terms import setup_time
from shopsat.support.errors import shown


def likely_slips(instance: Instance) -> Iterator[str]:
    """At most one sentence for each kind."""
    yield from _lookalikes(instance.machines, "machines")
    yield from _lookalikes((job.name for job in instance.jobs), "jobs")
    if instance.setups:
        families = dict.fromkeys(op.family for job in instance.jobs for op in job.operations)
        yield from _lookalikes(filter(None, families), "families")
    yield from _unused_setups(instance)
    yield from _lookalikes(instance.pools if instance.skills else (), "people")
    yield from _unneeded(instance)
    yield from _unused_machines(instance)
    yield from _idle_fields(instance)


def _unneeded(instance: Instance) -> Iterator[str]:
    if not (instance.resources or instance.skills):
        return
    needed = {name for job in instance.jobs for operation in job.operations for name in operation.needs}
    needed |= {person for skill in instance.skills.keys() & needed for person in instance.skills[skill]}
    for kind, names in (("pool", instance.resources), ("skill", instance.skills)):
        if (idle := next((name for name in names if name not in needed), None)) is not None:
            yield f"no operation needs the {kind} {shown(idle)}, so it has no effect"


def _unused_machines(instance: Instance) -> Iterator[str]:
    ends = [machine for way in instance.travel for machine in (way.from_machine, way.to_machine)]
    machines = set(instance.machines) if ends or instance.batches else set()
    if floor := instance.provenance.floor:
        machines |= {machine for step in floor.done for machine in step.machines}
    for key, names in (("travel", ends), ("batches", instance.batches)):
        if (unused := next((name for name in names if name not in machines), None)) is not None:
            yield f"'{key}' names the machine {shown(unused)}, on which no operation runs; is it misspelt?"


def _idle_fields(instance: Instance) -> Iterator[str]:
    sized = ((job, at, op) for job in instance.jobs for at, op in enumerate(job.operations) if op.size != 1)
    for job, position, operation in sized:
        if not any(choice.machine in instance.batches for choice in choices_of(operation)):
            yield (
                f"job {shown(job.name)} operation {position} has a 'size', which has no effect, "
                "since none of its machines is under 'batches'"
            )
            break
    if instance.batches and (machine := _never_shared(instance)) is not None:
        yield (
            f"no two operations on {shown(machine)} have the same family and duration, so none can share a batch; "
            "without a 'family', an operation has its job's name as one"
        )


def _never_shared(instance: Instance) -> str | None:
    """A batch machine with the work of several jobs, each of its own kind."""
    kinds: dict[str, list[object]] = defaultdict(list)
    for job in instance.jobs:
        for operation in job.operations:
            for way in (way for way in instance.ways(operation) if way.machine in instance.batches):
                kinds[way.machine].append((operation.family or job.name, way.duration))
    return next((machine for machine, own in kinds.items() if 1 < len(own) == len(set(own))), None)


def _lookalikes(names: Iterable[str], kind: str) -> Iterator[str]:
    seen: dict[str, str] = {}
    for name in names:
        plain = "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
        if (first := seen.setdefault(plain, name)) != name:
            yield f"{shown(first)} and {shown(name)} are taken as two {kind}; if they are one, spell them the same"
            return


def _unused_setups(instance: Instance) -> Iterator[str]:
    if not instance.setups:
        return
    machines = {None, *instance.machines}
    families = {None} | {operation.family or job.name for job in instance.jobs for operation in job.operations}
    if floor := instance.provenance.floor:
        machines |= {machine for step in floor.done for machine in step.machines}
        families |= {step.family for step in floor.done} | set(floor.set_up.values())
    for setup in instance.setups:
        for kind, name, used in (
            ("machine", setup.machine, machines),
            ("family", setup.from_family, families),
            ("family", setup.to_family, families),
        ):
            if name not in used:
                yield f"a setup names the {kind} {shown(name)}, which no operation has, so it has no effect"
                return


def idle_rules(instance: Instance) -> Iterator[str]:
    """Of a shop as it will be solved: what it states that has no effect."""
    named = dict.fromkeys(each.machine for each in instance.breaks if each.machine is not None)
    machines = set(instance.machines) if named else set()
    unused = [machine for machine in named if machine not in machines]
    pools = instance.pools if unused else {}
    for name in [name for name in unused if name in pools][:1]:
        yield f"a break names {shown(name)} as a machine, so it has no effect; an absence names it as a 'resource'"
    if unused := [shown(name) for name in unused if name not in pools]:
        yield f"no operation runs on {', '.join(unused[:5])}, so its breaks have no effect; is it misspelt?"
    objective = parse_objective(instance.objective)
    has_dues = any(job.due is not None for job in instance.jobs)
    if has_dues and not objective.dated:
        yield f"the objective {instance.objective} ignores the due dates; --objective tardiness counts them"
    if objective.dated and not has_dues:
        yield "no job has a due date, so none can be late; give jobs a 'due', or use --due-factor"
    if setup_time.TERM in objective.terms and not instance.setups:
        yield "the shop has no setups, so its setup-time is always 0; give them with --setups"


def idle_changes(instance: Instance) -> Iterator[str]:
    """Of a shop that has been given any old plan."""
    operations = (operation for job in instance.jobs for operation in job.operations)
    if parse_objective(instance.objective).planned and not (instance.earlier or any(op.planned for op in operations)):
        yield "no operation has a 'planned' start, so none can count among the changes, except under replan"
