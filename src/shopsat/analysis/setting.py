"""The shop in which a result is to be read. `replan` and `promise` solve one that the present has changed."""

from collections.abc import Sequence
from dataclasses import replace

from shopsat.model.instance import Instance, Job
from shopsat.model.result import Result


def shop_of(instance: Instance, result: Result) -> Instance:
    """`instance`, unless the result knows what the present made of it. It has the result's dates if it had none."""
    solved: Instance | None = result._instance.value if result._instance else None
    if solved is not None and solved.provenance.replaced and _stated_jobs(solved) == _stated_jobs(instance):
        instance = solved
    instance = instance.provenance.unpromised or instance
    if instance.origin is None and result.origin is not None and result.unit and instance.unit in (None, result.unit):
        return replace(instance, origin=result.origin, unit=result.unit)
    return instance


def after_finished_work(instance: Instance) -> set[str]:
    """The jobs whose release is no date of material, but the end of a lag after a step that is done."""
    floor, stated = instance.provenance.floor, {job.name: job.release for job in _stated_jobs(instance)}
    raised = {job.name for job in instance.jobs if job.release > stated.get(job.name, job.release)}
    return raised | {step.job for step in (floor.done if floor else ())}


def _stated_jobs(instance: Instance) -> Sequence[Job]:
    replaced = instance.provenance.replaced
    jobs: Sequence[Job] = replaced["jobs"][0] if replaced else instance.jobs
    return jobs
