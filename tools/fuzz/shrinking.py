"""Makes an instance on which a trial fails as small as it can be."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from shopsat import InputError, Instance, Job
from tools.random_objectives import smaller_objectives


def shrunk(instance: Instance, fails: Callable[[Instance], object]) -> Instance:
    """An instance that still fails, though none that is one step smaller does."""
    while (less := next(filter(fails, smaller(instance)), None)) is not None:
        instance = less
    return instance


def smaller(instance: Instance) -> Iterator[Instance]:
    """Each instance that has one thing less, or one number lower."""
    edits: list[dict[str, Any]] = [{"jobs": jobs} for jobs in _without_one(instance.jobs)]
    edits += [{"setups": ()}, {"operators": None}, {"objective": "makespan"}, {"now": 0}, {"step": None}]
    edits += [{"tolerance": 0}, *({"objective": less} for less in smaller_objectives(instance.objective))]
    edits += [{"breaks": breaks} for breaks in _without_one(instance.breaks)]
    edits += [{"setups": setups} for setups in _without_one(instance.setups)]
    edits += [{"travel": travel} for travel in ((), *_without_one(instance.travel))]
    edits += [{name: less} for name in ("resources", "skills", "batches") for less in _less(getattr(instance, name))]
    for skill, people in instance.skills.items():
        edits += [{"skills": {**instance.skills, skill: fewer}} for fewer in _without_one(people)]
    for index, rest in enumerate(instance.breaks):
        edits += [{"breaks": _with(instance.breaks, index, less)} for less in _edited(rest, [{"every": None}])]
    for index, job in enumerate(instance.jobs):
        edits += [{"jobs": _with(instance.jobs, index, less)} for less in _smaller_jobs(job)]
    return _edited(instance, edits)


def _smaller_jobs(job: Job) -> Iterator[Job]:
    edits: list[dict[str, Any]] = [{"operations": operations} for operations in _without_one(job.operations)]
    edits += [{"release": 0}, {"deadline": None}, {"after": ()}, {"due": None}, {"weight": 1}]
    for index, operation in enumerate(job.operations):
        changes: list[dict[str, Any]] = [
            {"min_lag": 0},
            {"max_lag": None},
            {"needs": {}},
            {"pausable": False},
            {"start": None},
            {"planned": None},
            {"planned": operation.planned and {"start": operation.planned["start"]}},
        ]
        changes += [{"release": 0}, {"send_ahead": None}, {"blocking": False}, {"size": 1}, {"family": None}]
        changes += [{"needs": less} for less in _less(operation.needs)]
        changes += [{"needs": {**operation.needs, name: 1}} for name, amount in operation.needs.items() if amount > 1]
        changes += [{"choices": rest} for rest in _without_one(operation.choices)]
        changes += [{"duration": int(operation.duration) // 2}] if operation.duration else []
        edits += [{"operations": _with(job.operations, index, less)} for less in _edited(operation, changes)]
    return _edited(job, edits)


def _edited(original: Any, edits: list[dict[str, Any]]) -> Iterator[Any]:
    for edit in edits:
        with suppress(InputError):
            if (changed := replace(original, **edit)) != original:
                yield changed


def _without_one(items: Any) -> Iterator[Any]:
    return (items[:index] + items[index + 1 :] for index in range(len(items)))


def _less(named: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    return map(dict, _without_one(list(named.items())))


def _with(items: Any, index: int, item: Any) -> Any:
    return (*items[:index], item, *items[index + 1 :])
