"""What is valid in an instance, but more likely a slip than meant."""

import unicodedata
from collections.abc import Iterable, Iterator

from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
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
    if instance.resources:
        needed = {pool for job in instance.jobs for operation in job.operations for pool in operation.needs}
        if (idle := next((pool for pool in instance.resources if pool not in needed), None)) is not None:
            yield f"no operation needs the pool {shown(idle)}, so it has no effect"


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
    if unused := [shown(machine) for machine in named if machine not in machines]:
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
