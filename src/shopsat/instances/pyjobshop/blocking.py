"""A task with `allow_idle` may stay on after its work is done. That is blocking, until something else starts.

Usually that is its next task, by `end_at_start`. Otherwise a task of duration 0 is added, which takes over whatever
the model says of the end. After that, every task ends when its work is done.
"""

from collections import defaultdict

from shopsat.instances.pyjobshop.problem import NEVER, Mode, Problem, Task, Timing
from shopsat.support.errors import InputError


def with_blocking(problem: Problem) -> Problem:
    on_end = defaultdict(list)
    for timing in problem.timings:
        if timing.from_end:
            on_end[timing.first].append(timing)
        if timing.to_end:
            on_end[timing.second].append(timing)
    tasks, links, ends, follows = list(problem.tasks), list[Timing](), dict[int, int](), dict[int, int]()
    for number, task in enumerate(problem.tasks):
        if not task.allow_idle:
            continue
        if not all(mode.duration for mode in task.modes):
            raise InputError(f"{task.label} has allow_idle=True and duration 0; in shopsat such a task blocks nothing")
        if (following := _takes_over(problem, number, on_end[number])) is None:
            following = ends[number] = len(tasks)
            tasks.append(_end_of(task, following))
            tasks[number] = task._replace(earliest_end=0, latest_end=NEVER)
        follows[number] = following
        links.append(Timing(f"allow_idle of {task.label}", number, True, 0, following, False))

    def moved(timing: Timing) -> Timing:
        first = ends.get(timing.first, timing.first) if timing.from_end else timing.first
        second = ends.get(timing.second, timing.second) if timing.to_end else timing.second
        return timing._replace(first=first, second=second)

    replaced = {timing for number in follows.keys() - ends.keys() for timing in on_end[number]}
    timings = links + [moved(timing) for timing in problem.timings if timing not in replaced]
    return problem._replace(tasks=tasks, timings=timings, blocking=follows)


def _takes_over(problem: Problem, number: int, on_end: list[Timing]) -> int | None:
    """The task at whose start this one ends, if the model says no more of that end."""
    task = problem.tasks[number]
    said = {timing[1:] for timing in on_end}
    other = next((timing.second for timing in on_end if timing.second != number), None)
    is_all = said == {(number, True, 0, other, False), (other, False, 0, number, True)}
    return other if is_all and task.earliest_end <= 0 and task.latest_end >= NEVER else None


def _end_of(task: Task, number: int) -> Task:
    return task._replace(
        label=f"the end of {task.label}",
        name=f"end of {task.name}",
        allow_breaks=False,
        allow_idle=False,
        modes=[Mode(-number, number, 0, {})],
        earliest_start=0,
        latest_start=NEVER,
    )
