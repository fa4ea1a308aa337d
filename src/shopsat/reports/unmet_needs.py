"""Why an operation can never run, and what would help."""

from collections.abc import Mapping, Sequence

from shopsat.model.crews import Shortage
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Choice
from shopsat.reports.conflict import MOST_NAMED, listed
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, written


def too_few(instance: Instance, job: Job, position: int, short: Shortage) -> str:
    who, wanted = _who(job, position), sum(short.needs.values())
    if short.needs.keys().isdisjoint(instance.skills):
        [name] = short.needs
        if name in instance.people:
            return (
                f"{who} needs {wanted} of {shown(name)}, who is only one.\n"
                "It can never run: lower its need to 1, or need a skill that several have."
            )
        return (
            f"{who} needs {wanted} of the pool {shown(name)}, which has {short.available}.\n"
            f"It can never run: lower its need, or raise the capacity to {wanted}."
        )
    skills = sum(name in instance.skills for name in short.needs)
    it = "that skill" if skills == 1 else "any of those skills"
    have = f"only {listed([*map(shown, short.people)])} {'has' if short.available == 1 else 'have'}"
    more = "1 more person" if wanted == short.available + 1 else f"{wanted - short.available} more people"
    together = f" That takes {wanted}, since nobody meets two needs at once, but" if len(short.needs) > 1 else " But"
    return (
        f"{who} needs {_needs(instance, short.needs)}.{together} {have if short.people else 'nobody has'} {it}.\n"
        f"It can never run: lower its need, or give {it.replace('any', 'one')} to {more}."
    )


def no_gap(job: Job, position: int, ways: Sequence[Choice], longest: Sequence[Exact]) -> str:
    """`longest` is by way: the most time between two of its machine's breaks."""
    fits = [
        f"it takes {written(way.duration)} on machine {shown(way.machine)}, "
        f"which works at most {written(most)} at a stretch"
        for way, most in zip(ways, longest, strict=True)
    ]
    return f"{_who(job, position)} fits between no two breaks: {'; '.join(fits[:MOST_NAMED])}.\n{_PAUSE}"


def no_common_hours(instance: Instance, job: Job, position: int, absent: list[str], longest: Sequence[Exact]) -> str:
    """`longest` is by way: the most time that its machine and any crew work together."""
    operation = job.operations[position]
    fits = [
        f"it takes {written(way.duration)} on machine {shown(way.machine)}, which "
        + (f"works with them at most {written(most)} at a stretch" if most else "never works while they are there")
        for way, most in zip(instance.ways(operation), longest, strict=True)
    ]
    return (
        f"{_who(job, position)} needs {_needs(instance, operation.needs)}, and fits into nobody's hours: "
        f"{'; '.join(fits[:MOST_NAMED])}.\nThe absences of {listed([*map(shown, absent)])} are in the way. "
        + (_PAUSE if any(longest) else "Change their hours or the machine's, or let others do it.")
    )


def never_present(instance: Instance, job: Job, position: int, pools: list[str]) -> str:
    return (
        f"{_who(job, position)} needs {_needs(instance, job.operations[position].needs)}, but the absences of "
        f"{listed([*map(shown, pools)])} never leave it enough for as long as it works.\n"
        "An absence with an 'amount' makes no operation rest. Lower its need, or shorten those absences."
    )


_PAUSE = "If it may rest during a break, make it pausable; --pausable does that for every operation."


def _who(job: Job, position: int) -> str:
    return f"Job {shown(job.name)} operation {position}"


def _needs(instance: Instance, needs: Mapping[str, int]) -> str:
    def need(name: str, amount: int) -> str:
        if name in instance.skills:
            return f"{amount} with the skill {shown(name)}"
        return shown(name) if name in instance.people else f"{amount} of the pool {shown(name)}"

    return listed([need(name, amount) for name, amount in needs.items() if amount])
