"""Shares of time in words, with the plant's names."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from shopsat.analysis.accounts import Accounts
from shopsat.analysis.share import Cause, Share
from shopsat.analysis.timetable import Step, Timetable
from shopsat.model.clock import UNITS
from shopsat.support.errors import joined
from shopsat.support.numbers import Exact, written

_MOST_NAMED = 3
_SHORT_PLACES = 100  # a number of hours with more places than this allows is given in minutes

# For each cause, the heading of its total, and what the job does.
_WORDS = {
    Cause.WORKING: ("working", "works for {time}{more}"),
    Cause.RESTING: ("resting in breaks", "rests for {time} while {machine} does not work"),
    Cause.BREAK: ("waiting for working hours", "waits {time} for the working hours of {machine}"),
    Cause.DOWNTIME: ("{machine} is down", "loses {time} while {machine} is down"),
    Cause.UNATTENDED: ("resting for {pool}", "rests for {time} while {away}"),
    Cause.OFF_SHIFT: ("waiting for the hours of {who}", "waits {time} for the working hours of {who}"),
    Cause.ABSENCE: ("{away}", "loses {time} while {away}"),
    Cause.MACHINE: ("waiting for {machine}", "waits {time} for {machine}"),
    Cause.BLOCKED: ("{machine} is blocked", "waits {time} while {machine} is blocked"),
    Cause.BATCH: ("waiting for {machine} to fill", "waits {time} for {machine} to fill"),
    Cause.SETUP: ("setups", "waits {time} for the setup of {machine}"),
    Cause.POOL: ("waiting for {pool}", "waits {time} for {pool}"),
    Cause.SKILL: ("waiting for {who}", "waits {time} for {who}"),
    Cause.OPERATOR: ("waiting for an operator", "waits {time} for an operator"),
    Cause.PART: ("waiting for its part, {part}", "waits {time} for its part, {part}"),
    Cause.MATERIAL: ("waiting for material", "waits {time} for its material, until its release at {until}"),
    Cause.LAG: ("minimum lags", "waits out a minimum lag of {time}"),
    Cause.TRAVEL: ("travelling", "travels for {time} to {machine}"),
    Cause.MAX_LAG: ("held by maximum lags", "is held back {time} by a maximum lag, to be followed by {awaited}"),
    Cause.FIXED_START: ("waiting for a fixed start", "waits {time} for its fixed start"),
    Cause.ONE_ORDER: ("the one order of the jobs", "waits {time} for its turn on {machine}, as all keep one order"),
    Cause.GRID: ("the grid of starts", "waits {time} for the next multiple of the step"),
    Cause.NOT_BEGUN: ("not begun by now", "loses {time} before now, in which it was not begun"),
    Cause.EARLINESS: ("held, not to end early", "is held back {time} on purpose, so as not to end early"),
    Cause.LEAD_TIME: ("held for its lead time", "is held back {time} on purpose, to keep its lead time short"),
    Cause.OLD_PLAN: ("held to the old plan", "is held back {time} on purpose, to keep to the old plan"),
    Cause.REPLANNED: ("held by the replanning", "is held back {time} by the replanning (--now and --old tell how)"),
    Cause.SLACK: ("waiting for nothing", "waits {time} although all that it needs is free"),
    Cause.OWN_WORK: ("its own work", "has {time} of work, and too little time for it before its due date"),
    Cause.OVERDUE: ("overdue", "was overdue by {time} when the plan began"),
}


def topic(timetable: Timetable, share: Share) -> str:
    """As in "waiting for the saw"."""
    return _WORDS[share.cause][0].format(**_names(timetable, share))


def phrase(accounts: Accounts, share: Share) -> str:
    """What the job does, as in "waits 3 h for the saw"."""
    instance = accounts.timetable.instance
    return _WORDS[share.cause][1].format(
        **_names(accounts.timetable, share),
        time=length(share.time, instance.unit),
        until=share.cause == Cause.MATERIAL and instance.clock.moment(share.until),
        more=" more, once the step before has ended"
        * (share.cause == Cause.WORKING and share.since > share.step.run.start),
        awaited=share.cause == Cause.MAX_LAG and step_on_machine(accounts.purposes.awaited(share.step)),
    )


def others(share: Share, jobs: str, *, only_last: bool = False) -> str:
    """How a phrase goes on, to name the jobs that it waits behind or for."""
    word = {Cause.BATCH: "with", Cause.BLOCKED: "by"}.get(share.cause, "behind")
    return f", last {word} {jobs}" if only_last else f"{',' * (word == 'behind')} {word} {jobs}"


def _names(timetable: Timetable, share: Share) -> dict[str, str]:
    on = share.on or ""
    who = pool = named("pool", on)
    away = f"{who} is away"
    if on in timetable.instance.skills:
        who = f"people with the skill {on}"
        away = f"{who} are away"
    elif timetable.pools.get(on, 1) > 1:
        away = f"too much of {pool} is away"
    return {"machine": named("machine", share.step.run.machine), "pool": pool, "who": who, "away": away, "part": on}


def named(kind: str, name: str) -> str:
    """A bare number would be lost in a sentence."""
    return f"{kind} {name}" if name.isdigit() else name


def step_on_machine(step: Step) -> str:
    return f"step {step.run.operation.id or step.run.position + 1} on {named('machine', step.run.machine)}"


def percent(share: Exact) -> str:
    return f"{float(100 * share):.4g}%"


def crew_text(crew: Mapping[str, Sequence[str]]) -> str:
    """As in "Anna and Ben (welding), Carl (milling)"."""
    return ", ".join(f"{' and '.join(people)} ({skill})" for skill, people in crew.items() if people)


def some_of(jobs: Sequence[str]) -> str:
    names = [named("job", job) for job in jobs[: _MOST_NAMED + 1]]
    if len(jobs) > _MOST_NAMED + 1:
        names[-1] = f"{len(jobs) - _MOST_NAMED:,} more"
    return joined(names)


def length(time: Exact, unit: str | None) -> str:
    """Hours and minutes, where the unit is no longer than those. A day could be taken for a working day."""
    if unit is None:
        return written(time)
    if UNITS[unit] > UNITS["hours"]:
        return f"{written(time)} {unit[:-1] if time == 1 else unit}"
    if unit == "hours" and (time * _SHORT_PLACES).denominator == 1:
        return f"{written(time)} h"
    hours, rest = divmod(Fraction(time * UNITS[unit]), UNITS["hours"])
    minutes, seconds = divmod(rest, UNITS["minutes"])
    parts = [f"{written(count)} {sign}" for count, sign in ((hours, "h"), (minutes, "min"), (seconds, "s")) if count]
    return " ".join(parts) or "0 min"
