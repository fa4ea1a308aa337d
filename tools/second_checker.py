"""A second checker of certificates, written from docs/certificates.md alone. It shares no code with shopsat.

    python tools/second_checker.py INSTANCE.json DIR [--step S]

If the certificate in DIR proves its claim for the instance, it prints that claim on one line, and exits with 0.
Otherwise it prints why not, and exits with 1. `--step` takes the place of the instance's `step`.
"""

import json
import re
import sys
from bisect import bisect_right
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from copy import copy
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache, partial
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush, nlargest, nsmallest
from itertools import accumulate, groupby, pairwise, product
from math import ceil, gcd, lcm
from pathlib import Path
from typing import Any, NamedTuple

Json = dict[str, Any]
Clause = frozenset[int]
NEVER = 10**300  # above any time of a result, in the finest ticks
STOPPED = NEVER // 2
SUMS = ("flow-time", "tardiness", "late-jobs")
GREATEST = ("makespan", "max-tardiness")
IRREGULAR = ("earliness", "lead-time", "changes")
TERMS = (*SUMS, *GREATEST, *IRREGULAR, "setup-time")
WITH_DUE_DATES = ("tardiness", "late-jobs", "max-tardiness", "earliness")


class Rejected(Exception):
    """The certificate proves nothing, for the reason given."""


class Impossible(Exception):
    """No schedule agrees with the facts."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


def whole(word: str) -> int:
    short = word if len(word) <= 20 else re.sub(r"^(-?)0+(?=[0-9])", r"\1", word)[:21]  # `int` refuses long words
    if not (word.isascii() and word.removeprefix("-").isdigit() and abs(number := int(short)) <= 2 * 10**18):
        raise Rejected(f"{word[:30]!r} is not a whole number within range")
    return number


def index(word: str, items: Sequence[object]) -> int:
    require(0 <= whole(word) < len(items), f"{whole(word)} is out of range")
    return whole(word)


def common_divisor(numbers: Sequence[Fraction]) -> Fraction:
    return Fraction(gcd(*(x.numerator for x in numbers)), lcm(*(x.denominator for x in numbers))) or Fraction(1)


def has_no_cycle(graph: Mapping[Any, Iterable[Any]]) -> bool:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError:
        return False
    return True


# Reading JSON


def plain_file(path: Path) -> Path:
    """Reading a pipe or a device might never end."""
    require(path.is_file(), f"the folder has no file {path.name}")
    return path


def json_object(content: str | bytes, what: str) -> Json:
    def without_repeats(pairs: list[tuple[str, Any]]) -> Json:
        require(len(dict(pairs)) == len(pairs), f"{what} gives a key twice")
        return dict(pairs)

    found: Json = json.loads(content, parse_float=Decimal, object_pairs_hook=without_repeats)
    require(isinstance(found, dict), f"{what} is not a JSON object")
    return found


def nests_within(value: object, depth: int) -> bool:
    if isinstance(value, dict):
        value = list(value.values())
    return not isinstance(value, list) or (depth > 0 and all(nests_within(item, depth - 1) for item in value))


def read_result(path: Path) -> Json:
    require(plain_file(path).stat().st_size <= 200 * 10**6, "the result is too large")
    result = json_object(path.read_bytes().decode("utf-8-sig"), "the result")
    require(nests_within(result, 100), "the result is nested too deeply")
    return {key: value for key, value in result.items() if value is not None}


def exact(number: object, digits: int = 100) -> Fraction:
    """A number of a JSON file. A long decimal may stand for a third, a seventh or the like."""
    if isinstance(number, bool) or not isinstance(number, int | Decimal) or not Decimal(number).is_finite():
        raise Rejected(f"{number!r:.30} is not a number")
    as_written = -int(Decimal(number).as_tuple().exponent)
    require(Decimal(number).adjusted() < digits and as_written <= digits, "a number has too many digits")
    plain = Fraction(number)
    for places in (as_written, decimal_places(plain.denominator)):
        if places >= 10:
            grid = 567 * 10 ** (places - 8)
            near = Fraction(round(plain * grid), grid)
            if abs(near - plain) * 10 ** (places - 1) < 1 and gcd(near.denominator, 21) > 1:
                return near
    return plain


def decimal_places(denominator: int) -> int:
    """The least k such that 10^k has all of the denominator's factors 2 and 5."""
    return next(k for k in range(denominator.bit_length()) if gcd(denominator // gcd(denominator, 10**k), 10) == 1)


def rounded_places(value: Fraction) -> int | None:
    """Those to which a value is written that no decimal gives."""
    places = decimal_places(value.denominator)
    return max(places + 8, 12) if 10**places % value.denominator else None


def stands_for(number: Fraction, value: Fraction) -> bool:
    places = rounded_places(value)
    if places is None:
        return number in (value, exact(Decimal(written(value))))
    return bool(abs(number - value) * 10 ** (places - 2) <= 1)


def written(value: Fraction) -> str:
    places = rounded_places(value) or decimal_places(value.denominator)
    return format(Decimal(f"{round(value * 10**places)}e-{places}"), "f")


def count(number: object) -> int:
    require(exact(number).denominator == 1 and exact(number) >= 0, f"{number} is not a count")
    return int(exact(number))


def is_name(value: object) -> bool:
    return type(value) is int or (isinstance(value, str) and bool(re.fullmatch("[^\ud800-\udfff]+", value)))


def name(entry: Json, key: str) -> str | None:
    require(key not in entry or is_name(entry[key]), f"{key} is not a name")
    return str(entry[key]) if key in entry else None


def are_names(value: object) -> bool:
    """A list of them, or just one as text."""
    return all(map(is_name, value)) if isinstance(value, list) else isinstance(value, str) and is_name(value)


def names(value: str | list[str | int]) -> list[str]:
    return [value] if isinstance(value, str) else list(map(str, value))


def is_well_formed(key: str, value: Any) -> bool:
    match key:
        case "jobs" | "operations" | "choices" | "breaks" | "setups" | "travel":
            return isinstance(value, list)
        case "resources" | "needs":
            return all(is_name(pool) and count(amount) <= 10**9 for pool, amount in value.items())
        case "skills":
            return all(is_name(skill) and are_names(people) for skill, people in value.items())
        case "batches":
            return all(is_name(machine) and exact(capacity, 30) > 0 for machine, capacity in value.items())
        case "amount":
            return count(value) <= 10**9
        case "send_ahead":
            return 0 < exact(value, 30) <= 1
        case "machine" | "family" | "from" | "to" | "id" | "resource":
            return is_name(value)
        case "planned":
            return isinstance(value, dict)
        case "labels":
            return all(is_name(heading) and not isinstance(text, list | dict) for heading, text in value.items())
        case "after":
            return are_names(value)
        case "pausable" | "blocking":
            return isinstance(value, bool)
        case "operators":
            return type(value) is int and value > 0
        case "step" | "every":
            return exact(value, 30) > 0
        case "name":
            return not value or is_name(value)
        case "unit" | "origin" | "problem" | "objective":
            return True
    return exact(value, 30) >= 0 or key == "due"


def known(entry: Json, required: str, optional: str = "") -> None:
    """Checks an object of the instance, and drops its nulls. An unknown key might be a rule, so none is let pass."""
    keys = f"{required} {optional}".split()
    for key, value in list(entry.items()):
        require(key in keys, f"the instance has a key that is not one of: {' '.join(keys)}")
        if value is None:
            del entry[key]
        else:
            require(is_well_formed(key, value), f"the instance has a malformed {key}")
    require(entry.keys() >= set(required.split()), f"the instance lacks one of: {required}")


def ranks_of(objective: str) -> list[dict[str, Fraction]]:
    """Each rank's terms, with their factors."""
    ranks: list[dict[str, Fraction]] = []
    for rank in objective.split(","):
        ranks.append({})
        for part in rank.split("+"):
            *factors, term = sorted((word.strip() for word in part.split("*")), key=TERMS.__contains__)
            factor = "*".join(factors) if factors else "1"
            require(term in TERMS and re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", factor), "the objective is unknown")
            ranks[-1][term] = ranks[-1].get(term, Fraction(0)) + exact(Decimal(factor), 30)
    return ranks


def spelled(*ranks: dict[str, Fraction]) -> str:
    sums = ([f"{written(factor)}*" * (factor != 1) + term for term, factor in rank.items()] for rank in ranks)
    return ", ".join(map(" + ".join, sums))


def has(data: Json, *terms: str) -> bool:
    """Whether the objective names any of them, even with the factor 0."""
    return any(term in rank for rank in data["objective"] for term in terms)


def choices(step: Json) -> list[Json]:
    require(not (step.get("choices") and step.keys() & {"machine", "duration"}), "an operation has choices and more")
    found: list[Json] = step.get("choices") or [{"machine": step.get("machine"), "duration": step.get("duration")}]
    return found


def takes(data: Json, choice: Json, step: Json) -> bool:
    """Whether the choice's machine is large enough."""
    capacity = data["batches"].get(name(choice, "machine"))
    return capacity is None or exact(step.get("size", 1)) <= exact(capacity)


def read_job(job: Json, number: int, data: Json) -> None:
    known(job, "operations", "name release deadline due weight after labels")
    job["name"] = f"J{number}" if job.get("name", "") == "" else name(job, "name")
    job["after"] = names(job.get("after", []))
    for step in job["operations"]:
        rules = "family min_lag max_lag start pausable needs release send_ahead blocking size"
        known(step, "", f"machine duration choices planned id labels {rules}")
        if "planned" in step:
            known(step["planned"], "start", "machine")
        require(
            all(key in data["resources"] or key in data["skills"] for key in step.get("needs", ())), "a pool is unknown"
        )
        least = exact(step.get("min_lag", 0))
        require("max_lag" not in step or least <= exact(step["max_lag"]), "a maximum lag is below the minimum")
        is_ordered = least or "max_lag" in step or "send_ahead" in step or step.get("blocking")
        require(data["problem"] != "open-shop" or not is_ordered, "an open shop has a rule that needs an order")
        for choice in choices(step):
            known(choice, "machine duration")
        require(any(takes(data, choice, step) for choice in choices(step)), "no machine takes an operation's size")
    ids = [name(step, "id") for step in job["operations"] if "id" in step]
    require(len(set(ids)) == len(ids), "two operations of a job have one id")
    for key in ("min_lag", "max_lag", "send_ahead", "blocking"):
        job["operations"][-1].pop(key, None)


def route(job: Json) -> list[str | None]:
    require(all(len(choices(step)) == 1 for step in job["operations"]), "a permutation flow shop has choices")
    return [name(choices(step)[0], "machine") for step in job["operations"]]


def read_people(data: Json) -> None:
    """Each one becomes a pool of 1."""
    data["skills"] = {skill: names(people) for skill, people in data["skills"].items()}
    for person in (person for people in data["skills"].values() for person in people):
        require(count(data["resources"].setdefault(person, 1)) == 1, "a person is not a pool of 1")
    require(not data["skills"].keys() & data["resources"].keys(), "a skill has the name of a pool")


def read_break(entry: Json, data: Json) -> None:
    known(entry, "start end", "machine every resource amount")
    length, every = exact(entry["end"]) - exact(entry["start"]), exact(entry.get("every", 10**30))
    require(0 <= length < every or (length == every and "amount" in entry), "a break is wrong")
    if entry.keys() & {"resource", "amount"}:
        require("machine" not in entry and name(entry, "resource") in data["resources"], "an absence is wrong")


def require_one_time(entries: list[Json], keys: Sequence[str], what: str) -> None:
    times: dict[tuple[str | None, ...], Fraction] = {}
    for entry in entries:
        kept = times.setdefault(tuple(name(entry, key) for key in keys), exact(entry["time"]))
        require(kept == exact(entry["time"]), f"{what} has two times")


def drop_unused(data: Json) -> None:
    """The times that this objective does not read."""
    for job in data["jobs"] if not has(data, *WITH_DUE_DATES) else ():
        job.pop("due", None)
    for entry in (data, *steps_of(data)) if not has(data, "changes") else ():
        entry.pop("tolerance", None)
        entry.pop("planned", None)


def read_instance(path: Path, step: str | None) -> Json:
    """The instance with its defaults filled in, its objective as ranks, and without the times that mean nothing."""
    given = json_object(path.read_bytes(), "the instance")
    rules = "operators resources now step tolerance breaks setups skills batches travel"
    known(given, "jobs", f"name unit origin problem objective {rules}")
    data: Json = {"problem": "job-shop", "objective": "makespan", "resources": {}, "skills": {}, "batches": {}}
    data |= {"breaks": [], "setups": [], "travel": [], **given}
    if step is not None:
        data["step"] = Decimal(step, Context(traps=[]))  # NaN, if it is no number
        require(data["step"].is_finite() and is_well_formed("step", data["step"]), "--step is not a number above 0")
    problems = ("job-shop", "flow-shop", "open-shop", "permutation-flow-shop")
    require(data["problem"] in problems, "the problem is unknown")
    data["objective"] = ranks_of(data["objective"])
    read_people(data)
    jobs = data["jobs"]
    for number, job in enumerate(jobs, 1):
        read_job(job, number, data)
    require(len({job["name"] for job in jobs}) == len(jobs), "two jobs have one name")
    require(has_no_cycle({job["name"]: job["after"] for job in jobs}), "the assemblies form a cycle")
    if data["problem"] == "permutation-flow-shop":
        require(all(route(job) == route(jobs[0]) for job in jobs), "the jobs have different routes")
        require(not data["batches"], "a permutation flow shop has batches")
    require(data["problem"] != "open-shop" or not data["travel"], "an open shop has travel")
    for entry in data["breaks"]:
        read_break(entry, data)
    for entry in data["setups"]:
        known(entry, "to time", "machine from")
    for entry in data["travel"]:
        known(entry, "from to time")
    require_one_time(data["setups"], ("machine", "from", "to"), "a setup")
    require_one_time(data["travel"], ("from", "to"), "a way")
    data["share place"] = last_place(times_of(data, with_plan=False))
    drop_unused(data)
    return data


def steps_of(data: Json) -> list[Json]:
    return [step for job in data["jobs"] for step in job["operations"]]


def times_of(data: Json, with_plan: bool = True) -> list[Fraction]:
    steps = steps_of(data)
    entries = [data, *data["jobs"], *steps, *data["breaks"], *data["setups"], *data["travel"]]
    entries += [choice for step in steps for choice in step.get("choices", [])]
    entries += [step["planned"] for step in steps if with_plan and "planned" in step]
    keys = "now duration min_lag max_lag release deadline due start end every time" + " tolerance" * with_plan
    return [exact(entry[key]) for entry in entries for key in keys.split() if key in entry]


def last_place(times: list[Fraction]) -> Fraction:
    denominator = lcm(*(time.denominator for time in times))
    return Fraction(1, lcm(denominator, 10 ** decimal_places(denominator)))


def may_rest_apart(data: Json) -> bool:
    """Whether one member of a batch may rest while another works."""
    return any("resource" in entry and "amount" not in entry for entry in data["breaks"]) and any(
        step.get("pausable") and step.get("needs") and name(choice, "machine") in data["batches"]
        for step in steps_of(data)
        for choice in choices(step)
    )


def grid_of(data: Json) -> Fraction | None:
    """The step that every start is a multiple of, in a shop that has that rule."""
    steps = steps_of(data)
    gains_by_waiting = any("max_lag" in step for step in steps) or has(data, *IRREGULAR) or may_rest_apart(data)
    if not (data["breaks"] and any(step.get("pausable") for step in steps) and gains_by_waiting):
        return None
    return exact(data["step"]) if "step" in data else last_place(times_of(data))


def rounded_up(work: Fraction, place: Fraction) -> Fraction:
    return ceil(work / place) * place


def tick_of(data: Json) -> Fraction:
    shares = [
        rounded_up(exact(choice["duration"]) * exact(first["send_ahead"]), data["share place"])
        for job in data["jobs"]
        for first, second in pairwise(job["operations"])
        if "send_ahead" in first
        for choice in (*choices(first), *choices(second))
    ]
    return common_divisor([*times_of(data), *shares, grid_of(data) or Fraction(0)])


# The shop in numbers


class Break(NamedTuple):
    start: int
    end: int
    every: int | None

    def covers(self, time: int) -> bool:
        return time >= self.start and (time - self.start) % (self.every or NEVER) < self.end - self.start

    def next_change(self, time: int) -> int:
        """The first time after that at which it begins or ends."""
        every = self.every or NEVER
        return min(edge if edge > time else time + every - (time - edge) % every for edge in (self.start, self.end))


def next_change(breaks: Iterable[Break], time: int) -> int:
    return min((rest.next_change(time) for rest in breaks), default=NEVER)


class Calendar:
    """A working time. From `settled` on, it repeats every `period` ticks, of which `output` are worked.

    That of a machine and a crew `may_stop`. It then goes on only at STOPPED.
    """

    def __init__(self, breaks: Collection[Break], may_stop: bool = False) -> None:
        self.breaks = breaks
        recurring = [(start, every) for start, _, every in breaks if every]
        self.period = lcm(*(every for _, every in recurring)) if recurring else 0
        self.settled = max((start if every else end for start, end, every in breaks), default=0)
        if recurring:  # Repeat from the start of a break, so that no stretch of work is cut in two.
            self.settled += (recurring[0][0] - self.settled) % recurring[0][1]
        until = self.settled + self.period
        repeats = [(range(start, until + 1, every or NEVER), end - start) for start, end, every in breaks]
        require(sum(len(starts) for starts, _ in repeats) < 10**7, "a machine has too many breaks")
        self.starts, self.done = [0], [0]  # for each stretch of work, its start and the work before it
        for start, end in sorted((start, start + length) for starts, length in repeats for start in starts):
            self.done.append(self.done[-1] + max(start - self.starts[-1], 0))
            self.starts.append(max(end, self.starts[-1]))
        self.done.append(NEVER)
        self.before = self.worked(self.settled)
        self.output = self.worked(until) - self.before
        if self.period and not self.output:
            require(may_stop, "recurring breaks leave no working time")
            self.period, self.starts[-1] = 0, STOPPED

    def worked(self, time: int) -> int:
        if not self.breaks or time < 0:
            return time
        if self.period and time > self.settled + self.period:
            rounds = (time - self.settled) // self.period
            return rounds * self.output + self.worked(time - rounds * self.period)
        at = bisect_right(self.starts, time) - 1
        return min(self.done[at] + time - self.starts[at], self.done[at + 1])

    def works(self, time: int) -> bool:
        return self.worked(time + 1) > self.worked(time)

    def stretch(self, work: int) -> tuple[int, int, int]:
        """The unbroken stretch in which work goes on after so much: its start, and the work before and after it."""
        rounds = max(work - self.before, 0) // self.output if self.period else 0
        skipped = rounds * self.output
        at = bisect_right(self.done, work - skipped) - 1
        return self.starts[at] + rounds * self.period, self.done[at] + skipped, self.done[at + 1] + skipped

    def resume(self, work: int) -> int:
        """The last time at which only so much has been worked."""
        if not self.breaks or work < 0:
            return work
        start, done, _ = self.stretch(work)
        return start + work - done

    def finish(self, work: int) -> int:
        """The first time at which so much has been worked."""
        return self.resume(work - 1) + 1

    def unbroken(self, first: int, last: int, duration: int) -> tuple[int, int]:
        """Narrows a range of starts, in working time, until a run from either end meets no break."""
        while first <= last and first + duration > (end := self.stretch(first)[2]):
            first = end
        while first <= last and last + duration > (end := self.stretch(last)[2]):
            last = end - duration
        return first, last

    def slow(self, work: int) -> int:
        return slow(work, self.period, self.output) if self.period else work


ALWAYS = Calendar(())


def slow(work: int, period: int, output: int) -> int:
    return work + -(-work // output) * (period - output)


class Need(NamedTuple):
    skill: str
    number: int
    people: frozenset[str]  # without those whom the operation needs by name


def matched(needs: Sequence[Need], people: Iterable[str]) -> set[str] | None:
    """A crew that prefers the people in that order, or None if they make none. Who has a place keeps one."""
    crews: list[list[str]] = [[] for _ in needs]

    def place(person: str, tried: set[int]) -> bool:
        for k, crew in enumerate(crews):
            if k not in tried and person in needs[k].people:
                tried.add(k)
                for seat in [len(crew)] if len(crew) < needs[k].number else range(len(crew)):
                    if seat == len(crew) or place(crew[seat], tried):
                        crew[seat : seat + 1] = [person]
                        return True
        return False

    found = {person for person in people if place(person, set())}
    return found if len(found) == sum(need.number for need in needs) else None


class Planned(NamedTuple):
    earliest: int
    latest: int
    machine: str | None


class Rank(NamedTuple):
    unit: Fraction
    factors: dict[str, int]  # the F of each term that is not dropped


class Operation(NamedTuple):
    job: int
    family: str | None
    ways: dict[int, int]  # the duration on each machine
    needs: dict[str, int]  # by name, and only amounts above 0
    skills: list[Need]
    release: int
    min_lag: int
    max_lag: int | None
    start: int | None
    pausable: bool
    has_choices: bool
    planned: Planned | None
    share: Fraction | None  # that it sends ahead, if that is below 1
    blocks: bool
    size: Fraction
    kin: str | None  # its family, even if no setup names that

    @property
    def takes_time(self) -> bool:
        return all(self.ways.values())

    @property
    def candidates(self) -> set[str]:
        return {person for need in self.skills for person in need.people}

    def least_of(self, people: Collection[str]) -> int:
        """How many of them it holds at the least, if it takes time."""
        crew = matched(self.skills, sorted(self.candidates, key=people.__contains__)) or ()
        return sum(person in people for person in (*self.needs, *crew))


class Mark(NamedTuple):
    """A point of a way, with the work before it. It begins a working tick, or ends one."""

    point: int
    work: int
    ends: bool


class Job(NamedTuple):
    steps: range
    release: int
    deadline: int | None
    due: int | None
    parts: list[int]


class Link(NamedTuple):
    """Point + length <= point, in a working time. The point `detour` adds to the length."""

    source: int
    length: int
    target: int
    calendar: Calendar = ALWAYS
    detour: int | None = None


class Order(NamedTuple):
    """If both are on the machine, a starts no later than b. With a gap, b starts that long after a has let go."""

    a: int
    gap: int | None
    b: int
    machine: int


def S(operation: int) -> int:
    return 2 * operation


def E(operation: int) -> int:
    return 2 * operation + 1


class Shop:
    """An instance in whole ticks, for the proof of one rank.

    The points are numbered: S and E by operation, then C and R by job, V, those of the terms, and those of overlap
    and travel. A pool goes by its word in a certificate.
    """

    def __init__(self, data: Json, tick: Fraction, present: int = 0) -> None:
        self.tick, self.problem, self.tolerance = tick, data["problem"], exact(data.get("tolerance", 0))
        self.now, self.step = self.time(data, "now") or 0, int((grid_of(data) or tick) / tick)
        self.share_place = data["share place"]
        self.words = {pool: str(place) for place, pool in enumerate(data["resources"])}
        self.pools = {self.words[pool]: count(capacity) for pool, capacity in data["resources"].items()}
        if "operators" in data:
            self.pools["operators"] = count(data["operators"])
        self.machines: dict[str | None, int] = {}
        self.operations: list[Operation] = []
        self.jobs: list[Job] = []
        for job in data["jobs"]:
            self.add_job(job, data)
        self.add_breaks(data["breaks"])
        self.add_absences(data["breaks"])
        self.add_setups(data["setups"])
        self.add_travel(data["travel"])
        self.work = [{a for a, op in enumerate(self.operations) if op.ways.get(m)} for m in self.machines.values()]
        self.add_batches(data["batches"])
        self.cuts: list[tuple[int, int, set[int]]] = []  # of the certificate: machine, price and operations
        self.gaps: dict[tuple[int, str | None, bool], dict[str | None, int]] = {}
        self.horizon = self.find_horizon(data)
        self.add_holds()
        self.add_costs(data)
        self.present, self.in_play = present, {term for rank in self.ranks[: present + 1] for term in rank.factors}
        is_plain = present == 0 and len(self.in_play) == 1 and self.in_play <= {*SUMS, *GREATEST}
        self.plain_term = min(self.in_play) if is_plain else None
        self.add_points()
        self.links = list(self.own_links())

    def add_points(self) -> None:
        operations, jobs = len(self.operations), len(self.jobs)
        self.size = 2 * operations
        self.C, self.R, (self.V,) = self.more_points(jobs), self.more_points(jobs), self.more_points(1)
        sizes = {"lead-time": jobs, "changes": operations, "setup-time": len(self.machines)}
        sizes |= dict.fromkeys(GREATEST, 1)
        owners = sorted(sizes.keys() & self.in_play - {self.plain_term})
        self.points = {term: self.more_points(sizes[term]) for term in owners}  # a term's value is their sum
        self.tallies = self.more_points(operations if "setup-time" in owners else 0)
        sending = [a for a, op in enumerate(self.operations) if op.share]
        varying = [a for a in range(operations) if len(set(self.travels(a))) > 1]
        self.sent, self.last_share, self.detour = (
            dict(zip(own, self.more_points(len(own)), strict=True))
            for own in (sending, [a + 1 for a in sending], varying)
        )
        self.owner = {point: a for own in (self.sent, self.last_share, self.detour) for a, point in own.items()}
        self.owner |= {point: point // 2 for point in range(2 * operations)}
        self.marks = [{m: self.marks_of(a, m) for m in op.ways} for a, op in enumerate(self.operations)]

    def marks_of(self, a: int, machine: int) -> list[Mark]:
        duration = self.operations[a].ways[machine]
        marks = [Mark(S(a), 0, False), Mark(E(a), duration, True)]
        if a in self.sent:
            marks.append(Mark(self.sent[a], self.share(a, duration), True))
        if a in self.last_share:
            marks.append(Mark(self.last_share[a], duration - self.share(a - 1, duration), False))
        return marks

    def share(self, a: int, duration: int) -> int:
        """What a's share of a duration comes to."""
        return int(rounded_up(duration * self.tick * (self.operations[a].share or 1), self.share_place) / self.tick)

    def more_points(self, number: int) -> range:
        self.size += number
        return range(self.size - number, self.size)

    def time(self, entry: Json, key: str) -> int | None:
        return self.ticks(entry[key], signed=key == "due") if key in entry else None

    def ticks(self, number: object, signed: bool = False) -> int:
        require(signed or exact(number) >= 0, "a time is negative")
        return int(exact(number) / self.tick)

    def add_job(self, job: Json, data: Json) -> None:
        parts = [[each["name"] for each in data["jobs"]].index(part) for part in job["after"]]
        steps = range(len(self.operations), len(self.operations) + len(job["operations"]))
        self.operations += [self.operation(step, job, data) for step in job["operations"]]
        release = self.time(job, "release") or 0
        self.jobs.append(Job(steps, release, self.time(job, "deadline"), self.time(job, "due"), parts))

    def operation(self, step: Json, job: Json, data: Json) -> Operation:
        wanted = {key: count(amount) for key, amount in step.get("needs", {}).items() if amount}
        needs = {self.words[pool]: amount for pool, amount in wanted.items() if pool in self.words}
        needs |= {"operators": 1} if "operators" in self.pools else {}
        skills = [
            Need(skill, amount, frozenset(map(self.words.__getitem__, data["skills"][skill])).difference(needs))
            for skill, amount in wanted.items()
            if skill in data["skills"]
        ]
        listed = {self.machines.setdefault(name(each, "machine"), len(self.machines)): each for each in choices(step)}
        require(len(listed) == len(choices(step)) > 0, "an operation has no choice, or one twice")
        ways = {m: self.ticks(choice["duration"]) for m, choice in listed.items() if takes(data, choice, step)}
        has_crew = matched(skills, {person for need in skills for person in need.people}) is not None
        if not has_crew or any(amount > self.pools[pool] for pool, amount in needs.items()):
            ways = {machine: 0 for machine, duration in ways.items() if duration == 0}
        family = name(step, "family") if "family" in step else name(job, "name")
        return Operation(
            job=len(self.jobs),
            family=family,
            ways=ways,
            needs=needs,
            skills=skills if any(ways.values()) else [],
            release=self.time(step, "release") or 0,
            min_lag=self.time(step, "min_lag") or 0,
            max_lag=self.time(step, "max_lag"),
            start=self.time(step, "start"),
            pausable=bool(step.get("pausable")),
            has_choices=len(listed) > 1,
            planned=self.planned(step["planned"]) if "planned" in step else None,
            share=exact(step["send_ahead"]) if step.get("send_ahead", 1) != 1 else None,
            blocks=bool(step.get("blocking")),
            size=exact(step.get("size", 1)),
            kin=family,
        )

    def planned(self, entry: Json) -> Planned:
        start, tolerance = self.ticks(entry["start"]), int(self.tolerance / self.tick)
        return Planned(start - tolerance, start + tolerance, name(entry, "machine"))

    def rest(self, entry: Json) -> Break:
        return Break(self.ticks(entry["start"]), self.ticks(entry["end"]), self.time(entry, "every"))

    def add_breaks(self, entries: list[Json]) -> None:
        self.breaks: dict[int | None, set[Break]] = {machine: set() for machine in (None, *self.machines.values())}
        for entry in entries:
            rest = self.rest(entry)
            if rest.start < rest.end and "resource" not in entry and name(entry, "machine") in (None, *self.machines):
                self.breaks[self.machines.get(name(entry, "machine"))].add(rest)
        self.keep_breaks(NEVER)

    def keep_breaks(self, last_start: int) -> None:
        self.breaks = {m: {rest for rest in own if rest.start <= last_start} for m, own in self.breaks.items()}
        self.calendars = [Calendar([*self.breaks[None], *self.breaks[m]]) for m in self.machines.values()]

    def add_absences(self, entries: list[Json]) -> None:
        self.away: dict[str, list[tuple[Break, int]]] = {pool: [] for pool in self.pools}  # each with its amount
        whole: dict[str, set[Break]] = {pool: set() for pool in self.pools}
        for entry in entries:
            if "resource" in entry and (rest := self.rest(entry)).start < rest.end and entry.get("amount") != 0:
                pool = self.words[str(entry["resource"])]
                self.away[pool].append((rest, count(entry.get("amount", self.pools[pool]))))
                whole[pool] |= set() if "amount" in entry else {rest}
        self.hours = {pool: Calendar(breaks) for pool, breaks in whole.items()}
        self.joints: dict[frozenset[Break], Calendar] = {}

    def add_holds(self) -> None:
        """What each operation may hold and is sure to, if it takes time. Nothing else has absences from here on."""
        self.may_hold = [{*op.needs, *op.candidates} if any(op.ways.values()) else set() for op in self.operations]
        self.sure = [{*op.needs, *(each for each in op.candidates if op.least_of({each}))} for op in self.operations]
        for pool in self.pools.keys() - set().union(*self.may_hold):
            self.away[pool], self.hours[pool] = [], ALWAYS
        self.with_hours = [[pool for pool in pools if self.hours[pool].breaks] for pools in self.may_hold]

    def joint(self, machine: int, pools: Iterable[str]) -> Calendar:
        absences = [rest for pool in pools for rest in self.hours[pool].breaks]
        if not absences:
            return self.calendars[machine]
        if (breaks := frozenset([*absences, *self.calendars[machine].breaks])) not in self.joints:
            self.joints[breaks] = Calendar(breaks, may_stop=True)
        return self.joints[breaks]

    def present_at(self, pool: str, time: int) -> int:
        return max(self.pools[pool] - sum(amount for rest, amount in self.away[pool] if rest.covers(time)), 0)

    def add_travel(self, entries: list[Json]) -> None:
        self.travel: dict[tuple[int | None, ...], int] = {
            tuple(self.machines.get(name(entry, key)) for key in ("from", "to")): self.ticks(entry["time"])
            for entry in entries
        }
        self.lags = [op.min_lag + min(self.travels(a), default=0) for a, op in enumerate(self.operations)]

    def travels(self, a: int) -> list[int]:
        """From each of its ways to each of its job's next operation."""
        if not self.travel or a + 1 not in self.jobs[self.operations[a].job].steps:
            return []
        return [self.travel.get(pair, 0) for pair in product(self.operations[a].ways, self.operations[a + 1].ways)]

    def add_batches(self, capacities: Json) -> None:
        self.room = {self.machines[each]: exact(room) for each, room in capacities.items() if each in self.machines}
        self.kinds: dict[tuple[int, int], int] = {}  # by operation and machine: the least operation of its kind
        for m, room in self.room.items():
            alike = defaultdict(list)
            for a in sorted(self.work[m]):
                alike[self.operations[a].kin, self.operations[a].ways[m]].append(a)
            for members in alike.values():
                if members[1:] and sum(nsmallest(2, (self.operations[a].size for a in members))) <= room:
                    self.kinds |= {(a, m): members[0] for a in members}
        self.batching = {m for _, m in self.kinds}

    def are_mates(self, a: int, b: int, m: int) -> bool:
        is_one_kind = (a, m) in self.kinds and self.kinds[a, m] == self.kinds.get((b, m))
        return is_one_kind and self.operations[a].size + self.operations[b].size <= self.room[m]

    def add_setups(self, entries: list[Json]) -> None:
        self.setups: dict[int | None, dict[tuple[str | None, str | None], int]] = {m: {} for m in self.breaks}
        families = {None, *(op.family for op in self.operations)}
        for entry in entries:
            machine, pair, time = name(entry, "machine"), (name(entry, "from"), name(entry, "to")), entry["time"]
            if machine in (None, *self.machines) and families.issuperset(pair):
                self.setups[self.machines.get(machine)][pair] = self.ticks(time)
        self.has_setups = any(any(table.values()) for table in self.setups.values())
        if not self.has_setups:
            self.setups = {machine: {} for machine in self.setups}
        named = {family for table in self.setups.values() for pair in table for family in pair}
        self.operations = [op if op.family in named else op._replace(family="") for op in self.operations]

    def add_costs(self, data: Json) -> None:
        all_count = has(data, "flow-time", "lead-time")
        weights = [exact(job.get("weight", 1)) * (all_count or "due" in job) for job in data["jobs"]]
        u = common_divisor(weights)
        self.weights = [int(weight / u) for weight in weights]
        units = dict.fromkeys(TERMS, u * self.tick) | dict.fromkeys((*GREATEST, "setup-time"), self.tick)
        units |= {"late-jobs": u, "changes": Fraction(1)}
        self.ranks = []
        for rank in data["objective"]:
            products = {term: factor * units[term] for term, factor in rank.items() if factor}
            unit = common_divisor(list(products.values()))
            self.ranks.append(Rank(unit, {term: int(each / unit) for term, each in products.items()}))

    def D(self, term: str, j: int) -> int:
        job = self.jobs[j]
        return {"makespan": 0, "flow-time": job.release}.get(term, self.horizon if job.due is None else job.due)

    def value(self, term: str, completions: Iterable[int]) -> int:
        """Of a term that depends on the completions alone. They may lie past the horizon."""
        counted = (term not in WITH_DUE_DATES or job.due is not None for job in self.jobs)
        overs = [
            end - self.D(term, j) if counts else 0
            for j, (end, counts) in enumerate(zip(completions, counted, strict=True))
        ]
        costs = [max(-over if term == "earliness" else over, 0) for over in overs]
        if term in GREATEST:
            return max(costs)
        return self.weighted(min(cost, 1) if term == "late-jobs" else cost for cost in costs)

    def weighted(self, costs: Iterable[int]) -> int:
        return sum(weight * cost for weight, cost in zip(self.weights, costs, strict=True))

    def greatest_lateness(self, term: str) -> int:
        return self.horizon - min(0, *(self.D(term, j) for j in range(len(self.jobs))))

    def no_limit(self) -> int:
        """No value of the first rank is above it, even in a shop that is past shopsat's limits."""
        most = max(self.greatest_lateness("tardiness"), 1) * (sum(self.weights) + len(self.operations))
        return max(10**18, most * sum(self.ranks[0].factors.values()))

    def find_horizon(self, data: Json) -> int:
        absences = [rest for own in self.away.values() for rest, _ in own]
        breaks = [*absences, *(rest for own in self.breaks.values() for rest in own)]
        tied = any(op.max_lag is not None or op.blocks for op in self.operations) or self.step > 1
        tied = tied or has(data, "lead-time") or bool(absences)
        periods = [rest.every for rest in breaks if rest.every]
        common = lcm(self.step, *periods) if tied and (periods or self.step > 1) else 0
        into: dict[str | None, int] = defaultdict(int)
        for (_, family), time in (item for table in self.setups.values() for item in table.items()):
            into[family] = max(into[family], time)

        def span(op: Operation, machine: int) -> int:
            calendar, duration, setup = self.calendars[machine], op.ways[machine], into[op.family]
            if duration == 0:
                return common
            if op.pausable and any(self.hours[pool].period for pool in (*op.needs, *op.candidates)):
                sure = [calendar, *(self.hours[pool] for pool in op.needs)]
                shared = least_in_common(frozenset(sure), frozenset(self.hours[each] for each in op.candidates), common)
                return common + calendar.slow(setup) + slow(duration, common, shared)
            if not calendar.period:
                return common + setup + duration
            if op.pausable:
                return common + calendar.slow(setup) + calendar.slow(duration)
            return calendar.slow(setup) + duration + (common or calendar.period)

        length = sum(max((span(op, m) for m in op.ways), default=0) + op.min_lag for op in self.operations)
        length += sum(max(self.travels(a), default=0) for a in range(len(self.operations)))
        begin = max(self.now, *(job.release for job in self.jobs), *(op.start or 0 for op in self.operations))
        begin = max(begin, *(op.release for op in self.operations), *(rest.start for rest in breaks if rest.every))
        begin = max([begin, *(job.due or 0 for job in self.jobs if has(data, "earliness"))])
        begin = max([begin, *(op.planned.latest for op in self.operations if op.planned)])
        for start, end, _ in sorted(rest for rest in breaks if not rest.every):
            if tied or start < begin + length:
                begin = max(begin, end)
        return begin + length

    def own_links(self) -> Iterator[Link]:
        for j, (job, completion) in enumerate(zip(self.jobs, self.C, strict=True)):
            if self.problem == "open-shop":
                yield from (Link(E(a), 0, completion) for a in job.steps)
            else:
                yield from (Link(E(job.steps[-1]), 0, completion), Link(completion, 0, E(job.steps[-1])))
                for a, b in pairwise(job.steps):
                    pairs = [(self.sent[a], S(b)), (E(a), self.last_share[b])] if a in self.sent else [(E(a), S(b))]
                    yield from (Link(one, self.lags[a], other, detour=self.detour.get(a)) for one, other in pairs)
                    if (most := self.operations[a].max_lag) is not None:
                        yield Link(S(b), -most, E(a))
            yield from (Link(self.C[part], 0, S(a)) for part in job.parts for a in job.steps)
            for term in self.in_play.intersection(GREATEST):
                yield Link(completion, -self.D(term, j), self.V if self.plain_term else self.points[term][0])

    def family(self, a: int | None) -> str | None:
        """None stands for the machine's start."""
        return None if a is None else self.operations[a].family

    def setup(self, source: str | None, target: str | None, machine: int) -> int:
        return self.setups[machine].get((source, target), self.setups[None].get((source, target), 0))

    def gap(self, a: int | None, b: int, machine: int, with_work: bool = True) -> int:
        if not self.has_setups:
            return 0
        if (key := (machine, self.family(a), with_work)) not in self.gaps:
            self.gaps[key] = self.shortest_paths(*key)
        return self.gaps[key][self.family(b)]

    def least(self, a: int | None, b: int, machine: int) -> int:
        return self.gap(a, b, machine, with_work=False)

    def shortest_paths(self, machine: int, source: str | None, with_work: bool) -> dict[str | None, int]:
        toll: dict[str | None, int] = {}
        for op in (self.operations[a] for a in self.work[machine]):
            toll[op.family] = min(toll.get(op.family, NEVER), op.ways[machine] * with_work)
        paths = {family: self.setup(source, family, machine) for family in toll}
        while toll:
            via = min(toll, key=lambda family: paths[family] + toll[family])
            passed = paths[via] + toll.pop(via)
            paths = {to: min(length, passed + self.setup(via, to, machine)) for to, length in paths.items()}
        return paths

    def precedes(self, a: int, b: int, machine: int) -> Order:
        return Order(a, self.gap(a, b, machine), b, machine)

    def between_ends(self, a: int) -> int:
        """The least time from its end to that of its job's next operation."""
        op, durations = self.operations[a], self.operations[a + 1].ways.values() or [0]
        least = min(self.share(a, duration) for duration in durations)
        rests = op.pausable and (self.with_hours[a] or any(op.ways[m] and self.calendars[m].breaks for m in op.ways))
        if not rests:
            unsent = max((duration - self.share(a, duration) for duration in op.ways.values()), default=0)
            least = max(least, min(durations) - unsent)
        return self.lags[a] + least

    def meetings(self, j: int, k: int) -> Iterator[tuple[int, int, int]]:
        """Each operation of one job and of the other in one machine's work, with that machine."""
        for a, b in product(self.jobs[j].steps, self.jobs[k].steps):
            yield from ((a, b, m) for m in self.operations[a].ways if {a, b} <= self.work[m])


@cache
def least_in_common(sure: frozenset[Calendar], candidates: frozenset[Calendar], period: int) -> int:
    """The w of a way that may hold something with a recurring absence."""
    recurring = {each: [rest for rest in each.breaks if rest.every] for each in sure | candidates}
    breaks = [rest for own in recurring.values() for rest in own]
    repeat = lcm(*(rest.every or 1 for rest in breaks))
    begin = time = max(rest.start for rest in breaks)
    lengths: Counter[frozenset[Calendar]] = Counter()  # by the candidates who work
    while time < begin + repeat:
        working = frozenset(each for each, own in recurring.items() if not any(rest.covers(time) for rest in own))
        until = min(next_change(breaks, time), begin + repeat)
        if sure <= working:
            lengths[working] += until - time
        time = until
    shared = (sum(length for others, length in lengths.items() if working <= others) for working in lengths)
    return min(shared, default=repeat) * (period // repeat)


# The claim


class Run(NamedTuple):
    start: int
    end: int
    machine: int
    held: dict[str, int]
    calendar: Calendar


def read_crew(row: Json) -> dict[str, list[str]]:
    crew = {} if row.get("crew") is None else row["crew"]
    lists = (isinstance(people, list) and {*map(type, people)} <= {str, int} for people in crew.values())
    require(all(lists), "a crew is malformed")
    return {skill: names(people) for skill, people in crew.items()}


def held_by(shop: Shop, a: int, crew: dict[str, list[str]]) -> dict[str, int]:
    """For an operation that takes time. For a skill that it does not need, a crew may repeat whom it names."""
    op, held = shop.operations[a], shop.operations[a].needs.copy()
    for skill, number, people in op.skills:
        chosen = [shop.words.get(person, "") for person in crew.pop(skill, [])]
        is_right = len(chosen) == number == len(people.intersection(chosen) - held.keys())
        require(is_right, f"operation {a} lacks its crew for a skill")
        held |= dict.fromkeys(chosen, 1)
    others = ((shop.words.get(key), shop.words.get(person)) for key, people in crew.items() for person in people)
    only_repeats = all(person in op.needs and key not in op.needs for key, person in others)
    require(only_repeats, f"operation {a} has a crew for a skill that it does not need")
    return held


def read_runs(shop: Shop, rows: list[Json], with_crews: bool) -> list[Run]:
    runs: dict[int, Run] = {}
    for row in rows:
        steps = shop.jobs[index(str(count(row["job"])), shop.jobs)].steps
        a = steps[index(str(count(row["operation"])), steps)]
        op, start = shop.operations[a], shop.ticks(row["start"])
        machine = shop.machines.get(name(row, "machine"), -1) if op.has_choices else min(op.ways, default=-1)
        require(machine in op.ways, f"operation {a} cannot run on that machine")
        duration, crew = op.ways[machine], read_crew(row) if with_crews else {}
        held = held_by(shop, a, crew) if duration else {}
        calendar = shop.joint(machine, held) if duration else ALWAYS
        end = calendar.finish(calendar.worked(start) + duration)
        at_work = calendar.resume(calendar.worked(start)) == start and (op.pausable or end == start + duration)
        require(at_work and end < STOPPED, f"operation {a} meets a break")
        runs[a] = Run(start, end, machine, held, calendar)
    require(len(rows) == len(runs) == len(shop.operations), "the schedule does not have each operation once")
    return [runs[a] for a in range(len(runs))]


def time_of(mark: Mark, run: Run) -> int:
    return (run.calendar.finish if mark.ends else run.calendar.resume)(run.calendar.worked(run.start) + mark.work)


def check_step(shop: Shop, runs: list[Run], a: int) -> None:
    """From an operation to its job's next one."""
    op, b = shop.operations[a], a + 1
    at = {mark.point: time_of(mark, runs[each]) for each in (a, b) for mark in shop.marks[each][runs[each].machine]}
    least, wait = op.min_lag + shop.travel.get((runs[a].machine, runs[b].machine), 0), at[S(b)] - at[E(a)]
    waits = [at[S(b)] - at[shop.sent[a]], at[shop.last_share[b]] - at[E(a)]] if op.share else [wait]
    require(least <= min(waits) and (op.max_lag is None or wait <= op.max_lag), f"job {op.job} breaks a lag")


def check_jobs(shop: Shop, runs: list[Run], completions: list[int]) -> None:
    for j, job in enumerate(shop.jobs):
        ready = max([job.release, *(completions[part] for part in job.parts)])
        require(all(runs[a].start >= ready for a in job.steps), f"job {j} starts too early")
        require(job.deadline is None or completions[j] <= job.deadline, f"job {j} misses its deadline")
        if shop.problem == "open-shop":
            require(peak((runs[a], 1) for a in job.steps) <= 1, f"job {j} overlaps itself")
        else:
            for a in job.steps[:-1]:
                check_step(shop, runs, a)
    for a, (op, run) in enumerate(zip(shop.operations, runs, strict=True)):
        require(run.start >= op.release, f"operation {a} starts before its release")
        require(run.start >= shop.now if op.start is None else run.start == op.start, f"operation {a} cannot start")
        require(run.start % shop.step == 0, f"operation {a} does not start at a multiple of the step")


def line_of(shop: Shop, runs: list[Run], machine: int) -> list[list[int]]:
    """In order of time: the operations that start together."""
    line = sorted((runs[a].start, a) for a in shop.work[machine] if runs[a].machine == machine)
    return [[a for _, a in batch] for _, batch in groupby(line, key=lambda each: each[0])]


def check_batch(shop: Shop, runs: list[Run], batch: list[int], machine: int) -> None:
    first, *others = batch
    are_alike = all(shop.are_mates(first, a, machine) and runs[a].end == runs[first].end for a in others)
    fits = are_alike and (not others or sum(shop.operations[a].size for a in batch) <= shop.room[machine])
    require(fits, f"operation {first} cannot share its machine with those that start with it")


def check_machines(shop: Shop, runs: list[Run]) -> None:
    ahead_of: dict[int, set[int]] = defaultdict(set)
    for machine, calendar in enumerate(shop.calendars):
        line = line_of(shop, runs, machine)
        free, family = 0, None
        for batch in line:
            check_batch(shop, runs, batch, machine)
            a = batch[0]
            ready = calendar.worked(free) + shop.setup(family, shop.family(a), machine)
            require(ready <= calendar.worked(runs[a].start), f"the machine of operation {a} is not ready")
            free = max([runs[a].end, *(runs[b + 1].start for b in batch if shop.operations[b].blocks)])
            family = shop.family(a)
        for j, k in pairwise(shop.operations[a].job for a, *_ in line):
            ahead_of[k] |= {j} - {k}
    require(shop.problem != "permutation-flow-shop" or has_no_cycle(ahead_of), "the machines follow no one order")


def peak(uses: Iterable[tuple[Run, int]]) -> int:
    changes = sorted(change for run, amount in uses for change in ((run.start, amount), (run.end, -amount)))
    return max(accumulate((amount for _, amount in changes), initial=0))


def check_pool(shop: Shop, runs: list[Run], pool: str) -> None:
    """Those that rest count against its capacity, and only those that work against what is present."""
    holders = [run for run in runs if pool in run.held]
    require(peak((run, run.held[pool]) for run in holders) <= shop.pools[pool], f"pool {pool} is overdrawn")
    breaks = {rest for rest, _ in shop.away[pool]}.union(*(run.calendar.breaks for run in holders))
    for run in holders if shop.away[pool] else ():  # The most is needed when one starts, or a break begins or ends.
        time = run.start
        while time < run.end:
            running = (each for each in holders if each.start <= time < each.end)
            needed = sum(each.held[pool] for each in running if each.calendar.works(time))
            require(needed <= shop.present_at(pool, time), f"too few of pool {pool} are present")
            time = next_change(breaks, time)


def has_moved(shop: Shop, planned: Planned, run: Run) -> bool:
    elsewhere = planned.machine is not None and shop.machines.get(planned.machine) != run.machine
    return elsewhere or not planned.earliest <= run.start <= planned.latest


def measure(shop: Shop, term: str, runs: list[Run], completions: list[int]) -> int:
    if term == "lead-time":
        firsts = (min(runs[a].start for a in job.steps) for job in shop.jobs)
        return shop.weighted(end - start for start, end in zip(firsts, completions, strict=True))
    if term == "changes":
        return sum(
            has_moved(shop, op.planned, run) for op, run in zip(shop.operations, runs, strict=True) if op.planned
        )
    if term == "setup-time":
        lines = ([None, *(shop.family(a) for a, *_ in line_of(shop, runs, m))] for m in shop.machines.values())
        return sum(shop.setup(*pair, m) for m, families in enumerate(lines) for pair in pairwise(families))
    return shop.value(term, completions)


def schedule_values(data: Json, rows: list[Json]) -> list[Fraction]:
    """The values of a schedule that keeps the rules. Its starts need not lie on the instance's ticks."""
    shop = Shop(data, common_divisor([tick_of(data), *(exact(row["start"]) for row in rows)]))
    runs = read_runs(shop, rows, bool(data["skills"]))
    completions = [max(runs[a].end for a in job.steps) for job in shop.jobs]
    check_jobs(shop, runs, completions)
    check_machines(shop, runs)
    for pool in shop.pools:
        check_pool(shop, runs, pool)
    return [
        unit * sum(factor * measure(shop, term, runs, completions) for term, factor in factors.items())
        for unit, factors in shop.ranks
    ]


def stated(result: Json, key: str, ranks: int) -> list[Fraction]:
    """For as many ranks as the result states: what it has under the key, or under its plural."""
    first = [exact(result[key])] if key in result else []
    if ranks == 1 or f"{key}s" not in result:
        return first
    each = result[f"{key}s"]
    require(isinstance(each, list) and len(each) == ranks, f"{key}s is not a list with a number for each rank")
    return [exact(number) for number in each]


def limit_below(bound: Fraction, unit: Fraction) -> int:
    nearest = round(bound / unit)
    return (nearest if stands_for(bound, nearest * unit) else ceil(bound / unit)) - 1


def in_words(term: str, grid: str, value: Fraction | None, bound: Fraction) -> str:
    if value is None:
        return f"No schedule{grid} has a {term} below {written(bound)}."
    if bound == value:
        return f"The {term} {written(value)} is optimal{grid}."
    return f"The schedule has {term} {written(value)}, and none{grid} has less than {written(bound)}."


def claim_of(shop: Shop, data: Json, result: Json) -> tuple[list[list[int]], str]:
    """Checks the schedule. Gives the limits of the ranks in play for each proof that is due, and the claim in words."""
    status, step, ranks = result.get("status", "feasible"), grid_of(data), data["objective"]
    require(status in ("optimal", "feasible", "unknown", "infeasible"), "the status is unknown")
    require(result.get("objective", spelled(*ranks)) == spelled(*ranks), "the result has another objective")
    require(not (step and "step" in result) or stands_for(exact(result["step"]), step), "the result has another step")
    said = [stated(result, "value", 1), stated(result, "value", len(ranks))]
    bounds = [*stated(result, "lower_bound", len(ranks)), *[Fraction(0)] * len(ranks)][: len(ranks)]
    require(stated(result, "lower_bound", 1) in ([], bounds[:1]), "lower_bounds does not begin with lower_bound")
    grid, rows = f" in steps of {written(step)}" if step else "", result.get("schedule", [])
    if status == "infeasible":
        return [[shop.no_limit()]], f"No schedule exists{grid}, whatever its {spelled(*ranks)}."
    require(isinstance(rows, list), "the schedule is not a list")
    values = schedule_values(data, rows) if status != "unknown" or rows else []
    for k, value in enumerate(values):
        require(all(stands_for(each[k], value) for each in said if each[k:]), f"the schedule's value is {value}")
        require(bounds[k] <= value or stands_for(bounds[k], value), "the lower bound is above the schedule's value")
        bounds[k] = value if status == "optimal" or stands_for(bounds[k], value) else bounds[k]
    proofs, sentences = [], []
    for k, (bound, (unit, _)) in enumerate(zip(bounds, shop.ranks, strict=True)):
        reached, is_settled = values[k] if values else None, values[:k] == bounds[:k]
        if k == 0 or bound > 0:
            require(is_settled, f"rank {k + 1} has a bound, but the ranks before it have no proved values")
            earlier = [each // rank.unit for each, rank in zip(values[:k], shop.ranks, strict=False)]
            proofs.append([*earlier, ceil(bound / unit) - 1 if bound == reached else limit_below(bound, unit)])
        if is_settled:
            sentences.append(in_words(spelled(ranks[k]), grid, reached, bound))
    return proofs, " Among those that are as good in that: ".join(sentences)


# Meanings


class Within(NamedTuple):
    point: int
    low: int = -NEVER
    high: int = NEVER


class On(NamedTuple):
    operation: int
    machine: int
    holds: bool = True


class IfOn(NamedTuple):
    operation: int
    machine: int
    earliest_start: int = -NEVER
    latest_end: int = NEVER


class Follows(NamedTuple):
    previous: int | None  # None stands for the machine's start
    operation: int
    machine: int
    holds: bool


class Unfinished(NamedTuple):
    operation: int
    at_start_of: int


class InCrew(NamedTuple):
    operation: int
    person: str
    holds: bool


class Together(NamedTuple):
    a: int
    b: int
    machine: int
    holds: bool


Fact = Within | On | IfOn | Follows | Unfinished | InCrew | Together | Link | Order


class Meaning(NamedTuple):
    word: str
    if_true: Sequence[Fact]
    if_false: Sequence[Fact]


def meaning(shop: Shop, words: list[str]) -> Meaning:
    operations, jobs = shop.operations, shop.jobs
    match words:
        case ["start" | "end" as word, a, time]:
            return threshold((S if word == "start" else E)(index(a, operations)), whole(time))
        case ["completion" | "rank" as word, j, time]:
            return threshold((shop.C if word == "completion" else shop.R)[index(j, jobs)], whole(time))
        case ["value", time]:
            return threshold(shop.V, whole(time))
        case ["makespan" | "max-tardiness" as term, time]:
            return threshold(points_of(shop, term)[0], whole(time))
        case ["total", m, time]:
            return threshold(points_of(shop, "setup-time")[index(m, shop.work)], whole(time))
        case ["tally", a, time]:
            points_of(shop, "setup-time")
            return threshold(shop.tallies[index(a, operations)], whole(time))
        case ["lead", j, time]:
            return lead(shop, index(j, jobs), whole(time))
        case ["moved", a]:
            return moved(shop, index(a, operations))
        case ["sent" | "last-share" | "detour" as word, a, time]:
            points = {"sent": shop.sent, "last-share": shop.last_share, "detour": shop.detour}[word]
            require(whole(a) in points, "the operation has no such point")
            return threshold(points[whole(a)], whole(time))
        case ["holds", a, person]:
            require(person in operations[index(a, operations)].candidates, "that is no candidate for the crew")
            return Meaning("holds", [InCrew(whole(a), person, True)], [InCrew(whole(a), person, False)])
        case ["together", a, b, m]:
            return together(shop, whole(a), whole(b), whole(m))
        case ["on" | "from" | "until" as word, a, m, *times] if len(times) == (word != "on"):
            require(whole(m) in operations[index(a, operations)].ways, "that is not a way")
            return on_machine(word, whole(a), whole(m), *map(whole, times))
        case ["before", a, b]:
            return before(shop, index(a, operations), index(b, operations))
        case ["done", a, b]:
            return done(index(a, operations), index(b, operations))
        case ["precedes" | "next" as word, a, b, m]:
            work = shop.work[index(m, shop.work)]
            require(len({whole(a), whole(b)} & work) == 2, "these are not two operations of the machine's work")
            return (precedes if word == "precedes" else follows)(shop, whole(a), whole(b), whole(m))
        case ["first", b, m]:
            require(whole(b) in shop.work[index(m, shop.work)], "that is not in the machine's work")
            return follows(shop, None, whole(b), whole(m))
        case ["ahead", j, k]:
            require(shop.problem == "permutation-flow-shop", "the shop has no common order")
            require(index(j, jobs) != index(k, jobs), "the jobs do not differ")
            return Meaning("ahead", ahead(shop, whole(j), whole(k)), ahead(shop, whole(k), whole(j)))
        case ["apart", j, k, low, high]:
            return apart(shop, index(j, jobs), index(k, jobs), whole(low), whole(high))
    raise Rejected("the meaning is unknown")


def threshold(point: int, time: int) -> Meaning:
    return Meaning("at least", [Within(point, low=time)], [Within(point, high=time - 1)])


def points_of(shop: Shop, term: str) -> range:
    require(term in shop.points, f"{term} is not in play, or the claim is plain")
    return shop.points[term]


def lead(shop: Shop, j: int, time: int) -> Meaning:
    _, longer, shorter = threshold(points_of(shop, "lead-time")[j], time)
    steps = shop.jobs[j].steps
    pairs = product(steps, steps) if shop.problem == "open-shop" else [(steps[0], steps[-1])]
    return Meaning("lead", longer, [*shorter, *(Link(E(b), 1 - time, S(a)) for a, b in pairs)])


def moved(shop: Shop, a: int) -> Meaning:
    _, differs, stays = threshold(points_of(shop, "changes")[a], 1)
    if (planned := shop.operations[a].planned) is None:
        raise Rejected("the operation was not planned")
    machine = [] if planned.machine is None else [On(a, shop.machines.get(planned.machine, -1))]
    return Meaning("moved", differs, [*stays, Within(S(a), planned.earliest, planned.latest), *machine])


def on_machine(word: str, a: int, m: int, time: int = 0) -> Meaning:
    if word == "from":
        return Meaning(word, [IfOn(a, m, earliest_start=time)], [On(a, m), Within(S(a), high=time - 1)])
    if word == "until":
        return Meaning(word, [IfOn(a, m, latest_end=time)], [On(a, m), Within(E(a), low=time + 1)])
    return Meaning(word, [On(a, m)], [On(a, m, holds=False)])


def before(shop: Shop, a: int, b: int) -> Meaning:
    one, other = shop.operations[a], shop.operations[b]
    clash = any(one.needs.get(pool, 0) + other.needs.get(pool, 0) > size for pool, size in shop.pools.items())
    people = (one.candidates | other.candidates).difference(one.needs, other.needs)
    clash = clash or matched([*one.skills, *other.skills], people) is None
    in_turn = one.job == other.job and not all(each in shop.sent for each in range(min(a, b), max(a, b)))
    require(a != b and one.takes_time and other.takes_time and (clash or in_turn), "they may overlap")
    return Meaning("before", [Link(E(a), 0, S(b))], [Link(E(b), 0, S(a))])


def done(a: int, b: int) -> Meaning:
    require(a != b, "the operations do not differ")
    return Meaning("done", [Link(E(a), 0, S(b))], [Link(S(b), 1, E(a)), Unfinished(a, b)])


def precedes(shop: Shop, a: int, b: int, m: int) -> Meaning:
    order = Order(a, None, b, m) if shop.are_mates(a, b, m) else shop.precedes(a, b, m)
    return Meaning("precedes", [order], [On(a, m), On(b, m), shop.precedes(b, a, m)])


def together(shop: Shop, a: int, b: int, m: int) -> Meaning:
    require(a != b and shop.are_mates(a, b, m), "the two cannot share a batch")
    links = [Link(point(one), 0, point(other)) for point in (S, E) for one, other in ((a, b), (b, a))]
    return Meaning("together", [Together(a, b, m, True), On(a, m), On(b, m), *links], [Together(a, b, m, False)])


def follows(shop: Shop, a: int | None, b: int, m: int) -> Meaning:
    setup = shop.setup(shop.family(a), shop.family(b), m)
    timing: list[Fact] = (
        [Within(S(b), low=shop.calendars[m].resume(setup))] if a is None else [On(a, m), Order(a, setup, b, m)]
    )
    return Meaning("next", [Follows(a, b, m, True), On(b, m), *timing], [Follows(a, b, m, False)])


def ahead(shop: Shop, j: int, k: int) -> list[Fact]:
    return [Link(shop.R[j], 1, shop.R[k]), *(shop.precedes(a, b, m) for a, b, m in shop.meetings(j, k))]


def apart(shop: Shop, j: int, k: int, low: int, high: int) -> Meaning:
    require(is_rigid(shop, j) and is_rigid(shop, k), "a job is not rigid")
    require(j != k and low < high, "the jobs or the distances do not differ")
    require(abs(low) < 8 * (shop.horizon + 1), "the distance is out of range")
    require((allowed := free_distance(shop, j, k, low + 1)) >= high, f"the jobs may start {allowed} apart")
    one, other = S(shop.jobs[j].steps[0]), S(shop.jobs[k].steps[0])
    return Meaning("apart", [Link(one, high, other)], [Link(other, -low, one)])


def is_rigid(shop: Shop, j: int) -> bool:
    steps, operations = shop.jobs[j].steps, shop.operations
    fixed = all(len(operations[a].ways) == 1 and (a, min(operations[a].ways)) not in shop.kinds for a in steps)
    fixed = fixed and all(shop.lags[a] == operations[a].max_lag and a not in shop.sent for a in steps[:-1])
    return fixed and shop.problem != "open-shop" and not any(shop.breaks.values()) and not any(shop.with_hours)


def free_distance(shop: Shop, j: int, k: int, allowed: int) -> int:
    """The least distance between two rigid jobs' starts, from `allowed` on, at which they do not clash."""
    at = offsets(shop, j) | offsets(shop, k)
    clashes = [
        (at[S(a)] - at[E(b)] - shop.gap(b, a, m), at[E(a)] + shop.gap(a, b, m) - at[S(b)])
        for a, b, m in shop.meetings(j, k)
    ]
    for after, until in sorted(clashes):
        if after < allowed < until:
            allowed = until
    return allowed


def offsets(shop: Shop, j: int) -> dict[int, int]:
    """How long after a rigid job's start each of its points lies."""
    at, time, steps = {}, 0, shop.jobs[j].steps
    for a in steps:
        op = shop.operations[a]
        at[S(a)], at[E(a)] = time, time + sum(op.ways.values())
        time = at[E(a)] + shop.lags[a]
    return at


# Windows


class Windows:
    """What is known of every schedule that agrees with some facts. Narrowing raises Impossible if there is none."""

    def __init__(self, shop: Shop, limits: Sequence[int]) -> None:
        self.shop, self.limits = shop, limits
        self.low, self.high = [0] * shop.size, [shop.horizon] * shop.size
        ceilings = {"changes": 1} | {term: shop.greatest_lateness(term) for term in GREATEST}
        for term, points in shop.points.items():
            self.high[points.start : points.stop] = [ceilings.get(term, shop.horizon)] * len(points)
        self.high[shop.R.start : shop.V + 1] = [len(shop.jobs) - 1] * len(shop.jobs) + [limits[-1]]
        self.ways = [op.ways for op in shop.operations]
        self.if_on: dict[tuple[int, int], tuple[int, int]] = {}
        self.forget()
        self.moved, self.unfitted = set(range(shop.size)), set(range(len(self.ways)))
        self.later: list[list[tuple[int, int]]] = [[] for _ in self.low]
        self.earlier: list[list[tuple[int, int]]] = [[] for _ in self.low]
        self.travelling: dict[int, list[Link]] = {}  # the links that have a detour, by each of their points
        for link in shop.links:
            self.later[link.source].append((link.target, link.length))
            self.earlier[link.target].append((link.source, link.length))
            for point in () if link.detour is None else (link.source, link.target, link.detour):
                self.travelling.setdefault(point, []).append(link)
        if not all(self.ways):
            raise Impossible
        self.narrow(shop.V, 0, limits[-1])
        self.begin()

    def forget(self) -> None:
        """The facts that are kept as they were given."""
        self.links: list[Link] = []
        self.orders: list[Order] = []
        self.follows: list[Follows] = []
        self.together: list[Together] = []
        self.unfinished: set[Unfinished] = set()
        self.crews: dict[tuple[int, str], bool] = {}

    def begin(self) -> None:
        shop = self.shop
        for a, op in enumerate(shop.operations):
            self.narrow(S(a), max(shop.jobs[op.job].release, op.release), NEVER)
            self.narrow(S(a), *((shop.now, NEVER) if op.start is None else (op.start, op.start)))
            for m in (m for m in op.ways if op.ways[m]):
                self.if_on[a, m] = shop.calendars[m].resume(shop.gap(None, a, m)), NEVER
        for job, completion in zip(shop.jobs, shop.C, strict=True):
            self.narrow(completion, 0, NEVER if job.deadline is None else job.deadline)
        for job, point in zip(shop.jobs, shop.points.get("lead-time", ()), strict=False):
            self.narrow(point, self.duration(job.steps[0]) + sum(map(shop.between_ends, job.steps[:-1])), NEVER)
        self.settle()
        ends = [max(map(self.due, job.steps)) for job in shop.jobs]
        for job, completion, end in zip(shop.jobs, shop.C, ends, strict=True):
            work = sum(self.duration(a) for a in job.steps if a not in shop.sent)
            self.narrow(completion, min(map(self.release, job.steps)) + work, end)
        if shop.plain_term:
            self.narrow(shop.V, 0, shop.value(shop.plain_term, ends))
        self.settle()

    def given(self, facts: Iterable[Fact]) -> "Windows":
        new = copy(self)
        new.low, new.high, new.ways, new.if_on = self.low[:], self.high[:], self.ways[:], self.if_on.copy()
        new.moved, new.unfitted = set(), set()
        new.forget()
        for fact in facts:
            new.assume(fact)
        new.settle()
        for _ in range(len(new.links) + len(new.orders) + 1):
            for link in new.links_of_facts():
                new.pull(link)
            if not new.moved:
                break
            new.settle()
        if self.shop.tallies:
            new.count_setups()
        return new

    def count_setups(self) -> None:
        """Tallies and totals narrow nothing but each other, and so come last."""
        shop, tally, totals = self.shop, self.shop.tallies, self.shop.points["setup-time"]
        links = []
        for a, m in ((a, m) for m, work in enumerate(shop.work) for a in work if self.only(a, m)):
            self.narrow(tally[a], shop.least(None, a, m), NEVER)
            links.append(Link(tally[a], 0, totals[m]))
        for a, gap, b, machine in filter(self.counts, self.orders):
            if gap is not None:
                links.append(Link(tally[a], shop.least(a, b, machine), tally[b]))
        for previous, b, m, _ in (fact for fact in self.follows if fact.holds):
            setup = shop.setup(shop.family(previous), shop.family(b), m)
            if previous is None:
                self.narrow(tally[b], setup, NEVER)
            else:
                links.append(Link(tally[previous], setup, tally[b]))
        for _ in range(len(links) + 1):
            self.moved.clear()
            for link in links:
                self.pull(link)
            if not self.moved:
                break

    def assume(self, fact: Fact) -> None:
        match fact:
            case Within():
                self.narrow(*fact)
            case Link():
                self.links.append(fact)
            case Order():
                self.orders.append(fact)
            case Together():
                self.together.append(fact)
            case InCrew(a, person, holds):
                if holds:
                    self.keep(a, [m for m, duration in self.ways[a].items() if duration])
                if self.crews.setdefault((a, person), holds or person in self.shop.sure[a]) != holds:
                    self.keep(a, [m for m, duration in self.ways[a].items() if not duration])
                self.unfitted.add(a)
            case Follows():
                self.follows.append(fact)
            case Unfinished():
                self.unfinished.add(fact)
            case On(a, machine, holds):
                self.keep(a, [m for m in self.ways[a] if (m == machine) == holds])
            case IfOn(a, machine, start, end):
                old_start, old_end = self.if_on.get((a, machine), (0, NEVER))
                self.if_on[a, machine] = max(start, old_start), min(end, old_end)
                self.unfitted.add(a)

    def narrow(self, point: int, low: int, high: int) -> None:
        if low > self.low[point]:
            self.low[point] = low
            self.moved.add(point)
        if high < self.high[point]:
            self.high[point] = high
            self.moved.add(point)
        if self.low[point] > self.high[point]:
            raise Impossible

    def keep(self, a: int, machines: Collection[int]) -> None:
        """Of the ways that are left."""
        if not machines:
            raise Impossible
        if len(machines) < len(self.ways[a]):
            self.ways[a] = {machine: self.ways[a][machine] for machine in machines}
            self.unfitted.add(a)

    def counts(self, order: Order) -> bool:
        return self.only(order.a, order.machine) and self.only(order.b, order.machine)

    def links_of_facts(self) -> Iterator[Link]:
        yield from self.links
        for a, gap, b, machine in filter(self.counts, self.orders):
            calendar = self.shop.calendars[machine]
            yield Link(S(a), 0, S(b)) if gap is None else Link(E(a), gap, S(b), calendar)
            if gap is not None and self.shop.operations[a].blocks:
                yield Link(S(a + 1), gap, S(b), calendar)

    def length(self, link: Link) -> int:
        return link.length if link.detour is None else link.length + self.low[link.detour]

    def pull(self, link: Link) -> None:
        length, calendar = self.length(link), link.calendar
        self.narrow(link.target, calendar.resume(calendar.worked(self.low[link.source]) + length), NEVER)
        self.narrow(link.source, 0, calendar.resume(calendar.worked(self.high[link.target]) - length))

    def settle(self) -> None:
        """Runs the shop's own links, and the fitting, to their end. Around a cycle that might take very long."""
        turns, patience = 0, 64 * len(self.low)
        while self.moved or self.unfitted:
            if (turns := turns + 1) > patience:
                if cycle(self):
                    raise Impossible
                patience *= 2
            if not self.moved:
                self.fit(self.unfitted.pop())
                continue
            point = self.moved.pop()
            for target, length in self.later[point]:
                self.narrow(target, self.low[point] + length, NEVER)
            for source, length in self.earlier[point]:
                self.narrow(source, 0, self.high[point] - length)
            for link in self.travelling.get(point, ()):
                self.pull(link)
            if point in self.shop.owner:
                self.unfitted.add(self.shop.owner[point])

    def fit(self, a: int) -> None:
        shop = self.shop
        runs = {machine: run for machine in self.ways[a] if (run := self.runs(a, machine))}
        self.keep(a, runs)
        for mark, *ranges in zip(shop.marks[a][min(runs)], *runs.values(), strict=True):
            self.narrow(mark.point, min(ranges)[0], max(high for _, high in ranges))
        if shop.step > 1:
            self.narrow(S(a), self.low[S(a)] + -self.low[S(a)] % shop.step, self.high[S(a)] // shop.step * shop.step)
        for first in (a - 1, a):
            if first in shop.detour:
                self.fit_travel(first)

    def fit_travel(self, a: int) -> None:
        shop, point = self.shop, self.shop.detour[a]
        least = shop.lags[a] - shop.operations[a].min_lag
        detours = {pair: shop.travel.get(pair, 0) - least for pair in product(self.ways[a], self.ways[a + 1])}
        left = {pair: time for pair, time in detours.items() if self.low[point] <= time <= self.high[point]}
        self.keep(a, {machine for machine, _ in left})
        self.keep(a + 1, {machine for _, machine in left})
        self.narrow(point, min(left.values()), max(left.values()))

    def runs(self, a: int, machine: int) -> list[tuple[int, int]]:
        """The earliest and the latest time of each of a way's marks; or nothing, if it has no run."""
        shop, duration, pausable = self.shop, self.ways[a][machine], self.shop.operations[a].pausable
        held = [pool for pool in shop.with_hours[a] if self.holds(a, pool)]
        calendar, marks = shop.joint(machine, held) if duration else ALWAYS, shop.marks[a][machine]
        start, end = self.if_on.get((a, machine), (0, NEVER))
        ticks = []  # for each mark: its tick within the run, and the range of first ticks that it gives
        for point, work, ends in marks:
            low, high = max(start, self.low[point]) - ends, min(end, self.high[point]) - ends
            tick = work - ends
            ticks.append((tick, calendar.worked(low) - tick, calendar.worked(high + 1) - 1 - tick))
        is_exact = not (pausable and duration and any(self.is_open(a, pool) for pool in shop.with_hours[a]))
        found = []
        for (tick, _, _), mark in zip(ticks, marks, strict=True):
            first = max([low for other, low, _ in ticks if is_exact or other <= tick])
            last = min([high for other, _, high in ticks if is_exact or other >= tick])
            if calendar.breaks and not pausable:
                first, last = calendar.unbroken(first, last, duration)
            if first > last:
                return []
            found.append((calendar.resume(first + tick) + mark.ends, calendar.resume(last + tick) + mark.ends))
        return found

    def holds(self, a: int, pool: str) -> bool:
        """If it takes time."""
        return self.crews.get((a, pool), pool in self.shop.sure[a])

    def is_open(self, a: int, pool: str) -> bool:
        """Whether it is not known yet if it holds something that it may."""
        return pool not in self.shop.sure[a] and (a, pool) not in self.crews

    def pauses(self, a: int) -> list[Break]:
        """The breaks and absences in which it may still rest."""
        shop, timed = self.shop, [m for m, duration in self.ways[a].items() if duration]
        if not (shop.operations[a].pausable and timed):
            return []
        hours = [shop.hours[pool] for pool in shop.with_hours[a] if self.crews.get((a, pool), True)]
        return [rest for each in (*hours, *(shop.calendars[m] for m in timed)) for rest in each.breaks]

    def only(self, a: int, machine: int) -> bool:
        return len(self.ways[a]) == 1 and machine in self.ways[a]

    def duration(self, a: int) -> int:
        return min(self.ways[a].values())

    def release(self, a: int) -> int:
        return self.low[S(a)]

    def due(self, a: int) -> int:
        return self.high[E(a)]

    def worked_due(self, a: int, machine: int, end: int = NEVER) -> int:
        """In the machine's working time. An absence may put off the end, but the duration has passed by then."""
        worked = self.shop.calendars[machine].worked
        return min(worked(min(end, self.due(a))), worked(self.high[S(a)]) + self.ways[a][machine])

    def free(self, term: str, j: int) -> int:
        return max(self.shop.D(term, j), self.low[self.shop.C[j]])

    def least_value(self, term: str) -> int:
        shop = self.shop
        if term not in shop.points:
            return shop.value(term, ((self.high if term == "earliness" else self.low)[point] for point in shop.C))
        lows = [self.low[point] for point in shop.points[term]]
        return shop.weighted(lows) if term == "lead-time" else sum(lows)

    def room(self, rank: int) -> int:
        most = self.high[self.shop.V] if rank == self.shop.present else self.limits[rank]
        return most - sum(F * self.least_value(term) for term, F in self.shop.ranks[rank].factors.items())

    def slack(self, rank: int, term: str) -> int:
        """A plain claim has F = 1, so that its slack is its room."""
        return self.room(rank) // self.shop.ranks[rank].factors[term]


# Reasons


Test = Callable[[Windows], bool]
"""Says whether it finds that no schedule fits the windows."""


class Resource(NamedTuple):
    amounts: dict[int, int]
    capacity: int = 1
    machine: int | None = None
    pool: str | None = None
    offer: Callable[[int], int] = int  # the most work, as duration times amount, that can be done before a time

    def members(self, windows: Windows) -> dict[int, int]:
        if self.pool is not None:
            return {a: n for a, n in self.amounts.items() if windows.holds(a, self.pool)}
        return {a: n for a, n in self.amounts.items() if self.machine is None or windows.only(a, self.machine)}


@cache
def resource(shop: Shop, kind: str, which: str, *more: str) -> Resource:
    if kind == "people":
        people = {which, *more}
        require(all(shop.pools.get(person) == 1 for person in people), "a person is not a pool of 1")
        amounts = {a: n for a, op in enumerate(shop.operations) if (n := op.least_of(people))}
        return Resource(amounts, len(people), offer=lambda time: len(people) * time)
    require(not more, "the resource is unknown")
    if kind == "machine":
        m = index(which, shop.work)
        alone = (a for a in sorted(shop.work[m]) if (a, m) not in shop.kinds)
        return Resource(dict.fromkeys(alone, 1), machine=m, offer=shop.calendars[m].worked)
    if kind == "job":
        require(not shop.sent.keys() & shop.jobs[index(which, shop.jobs)].steps, "the job's operations may overlap")
        return Resource(dict.fromkeys(shop.jobs[whole(which)].steps, 1))
    require(kind in ("pool", "half") and which in shop.pools, "the resource is unknown")
    amounts = {
        a: op.needs.get(which, 1) for a, op in enumerate(shop.operations) if which in (*op.needs, *op.candidates)
    }
    if kind == "half":
        large = {a: 1 for a, amount in amounts.items() if 2 * amount > shop.pools[which]}
        return Resource(large, pool=which, offer=shop.hours[which].worked)
    return Resource(amounts, shop.pools[which], pool=which, offer=present_before(shop, which))


def present_before(shop: Shop, pool: str) -> Callable[[int], int]:
    """Adds up what is present of the pool over the ticks before a time, up to the horizon."""
    times, levels, sums = [0], [shop.present_at(pool, 0)], [0]
    while (time := next_change((rest for rest, _ in shop.away[pool]), times[-1])) < shop.horizon:
        require(len(times) < 2 * 10**7, "a pool has too many absences")
        sums.append(sums[-1] + levels[-1] * (time - times[-1]))
        times.append(time)
        levels.append(shop.present_at(pool, time))
    return lambda until: sums[at := bisect_right(times, until) - 1] + levels[at] * (until - times[at])


def reason(shop: Shop, words: Sequence[str]) -> Test:
    """The test that a reason names, if the reason's condition holds."""
    plain = shop.plain_term or ""
    require(plain in SUMS or words[0] not in ("sum", "queue", "visits", "crew"), "the claim is not of one plain sum")
    match words:
        case ["ladder" | "windows" | "cycle"]:
            return cycle
        case ["last", j]:
            return partial(last, index(j, shop.jobs))
        case ["overload" | "crowd" | "clique" as word, kind, *which] if which:
            return partial({"overload": overload, "crowd": crowd, "clique": clique}[word], resource(shop, kind, *which))
        case ["staff", a]:
            return partial(staff, index(a, shop.operations))
        case ["short", pool]:
            return partial(short, pool, resource(shop, "pool", pool))
        case ["batch" | "batches" | "between" as word, m]:
            return partial({"batch": batch, "batches": batches, "between": between}[word], index(m, shop.work))
        case ["load", *pairs] if pairs and len(pairs) % 2 == 0:
            require(all(0 <= whole(weight) <= 4096 for weight in pairs[1::2]), "a weight is out of range")
            return partial(load, {index(m, shop.work): whole(w) for m, w in zip(pairs[::2], pairs[1::2], strict=True)})
        case ["fleet", *machines] if machines:
            return partial(fleet, {index(m, shop.work) for m in machines})
        case ["sum"]:
            return lambda windows: windows.room(0) < 0
        case ["queue" | "visits", *_]:
            return queue_test(shop, 0, plain, words)
        case ["rank", n]:
            rank = rank_in_play(shop, n)
            return lambda windows: windows.room(rank) < 0
        case ["share", n, term, "queue" | "visits", *_]:
            require(term in SUMS and term in shop.ranks[rank_in_play(shop, n)].factors, "the rank has no such sum")
            return queue_test(shop, rank_in_play(shop, n), term, words[3:])
        case ["crew", kind, which, weight]:
            where = resource(shop, kind, which)
            costly = plain != "late-jobs" and 0 <= whole(weight) <= min(shop.weights)
            require(where.capacity and costly, "there is no crew, or not every job costs that much")
            require(kind != "people" and not shop.sent, "the resource is a set of people, or jobs overlap themselves")
            return partial(crew, plain, where, whole(weight))
        case ["changeover", m]:
            return partial(changeover, index(m, shop.work))
        case ["tour", m]:
            work = shop.work[index(m, shop.work)]
            require(
                0 < len(work) <= 500 and len(shop.cuts) <= 500, "a tour has no cities, or too many, or too many cuts"
            )
            require(all(len(shop.operations[a].ways) == 1 for a in work), "an operation of the tour has a choice")
            require(whole(m) not in shop.batching, "operations of the tour may share a batch")
            return partial(tour, whole(m))
        case ["sequence"]:
            return sequence
        case ["twins", m, n]:
            require(
                index(m, shop.work) < index(n, shop.work) and alike(shop, whole(m), whole(n)), "these are not twins"
            )
            require("changes" not in shop.in_play, "a plan tells the machines apart")
            return partial(twins, whole(m), whole(n))
        case ["mirror"]:
            require(reversible(shop), "the shop cannot be read backwards")
            return lambda windows: True  # `check_mirror` sees to the clause.
    raise Rejected("the reason is unknown")


def rank_in_play(shop: Shop, word: str) -> int:
    require(not shop.plain_term and 1 <= whole(word) <= shop.present + 1, "the claim is plain, or has no such rank")
    return whole(word) - 1


def queue_test(shop: Shop, rank: int, term: str, words: Sequence[str]) -> Test:
    require(len(words) >= 3 and words[1] != "people", "the queue has no resource")
    where, layers = resource(shop, words[1], words[2]), [0, *map(whole, words[3:])]
    require(where.capacity and layers == sorted(layers), "there is no capacity, or the layers fall")
    return lambda windows: queue_cost(term, where, layers, words[0] == "visits", windows) > windows.slack(rank, term)


def last(j: int, windows: Windows) -> bool:
    return windows.low[windows.shop.C[j]] > max(map(windows.due, windows.shop.jobs[j].steps))


@cache
def inner_links(shop: Shop, a: int, machines: frozenset[int], rests: bool) -> list[tuple[int, int, int]]:
    """Between the marks of an operation that has those ways left."""
    works = [{point: work for point, work, _ in shop.marks[a][m]} for m in machines]
    pairs = (pair for pair in product(works[0], repeat=2) if not rests or pair[0] == S(a) or pair[1] == E(a))
    return [(one, min(work[other] - work[one] for work in works), other) for one, other in pairs if one != other]


def cycle(windows: Windows) -> bool:
    shop = windows.shop
    leaving = defaultdict(list)
    for link in (*shop.links, *windows.links_of_facts()):
        leaving[link.source].append((link.target, windows.length(link)))
    for a, ways in enumerate(windows.ways):
        for source, length, target in inner_links(shop, a, frozenset(ways), bool(windows.pauses(a))):
            leaving[source].append((target, length))
    longest, steps, waiting = windows.low[:], [0] * len(windows.low), deque(leaving)
    while waiting:
        source = waiting.popleft()
        for target, length in leaving[source]:
            if longest[source] + length > longest[target]:
                longest[target], steps[target] = longest[source] + length, steps[source] + 1
                if steps[target] >= len(steps):  # This path has gained by passing a point twice.
                    return True
                if target not in waiting:
                    waiting.append(target)
    return False


def overload(resource: Resource, windows: Windows) -> bool:
    def due_of(a: int) -> int:
        return resource.offer(windows.due(a)) if resource.machine is None else windows.worked_due(a, resource.machine)

    members = sorted(
        (due_of(a), resource.offer(windows.release(a)), windows.duration(a) * amount)
        for a, amount in resource.members(windows).items()
    )
    for start in {release for _, release, _ in members}:
        total = 0
        for due, release, energy in members:
            if release >= start and (total := total + energy) > due - start:
                return True
    return False


def crowd(resource: Resource, windows: Windows) -> bool:
    low, high, amounts = windows.low, windows.high, resource.members(windows)

    def has_no_room(a: int) -> bool:
        first, last = min(high[S(a)], low[E(a)] - 1), high[S(a)]
        others = sum(amounts[b] for b in amounts if b != a and high[S(b)] <= first and low[E(b)] > last)
        return (windows.duration(a) > 0 or low[E(a)] > last) and amounts[a] + others > resource.capacity

    return any(map(has_no_room, amounts))


def all_meet(windows: Windows) -> set[int]:
    """Those that the facts name in a false `done`, if each ends after all the others start; or else none."""
    named = {a for pair in windows.unfinished for a in pair}
    return named if all(Unfinished(a, b) in windows.unfinished for a in named for b in named - {a}) else set()


def clique(resource: Resource, windows: Windows) -> bool:
    named, amounts = all_meet(windows), resource.members(windows)
    all_hold = all(a in amounts and windows.duration(a) > 0 for a in named)
    return all_hold and sum(amounts[a] for a in named) > resource.capacity


def staff(a: int, windows: Windows) -> bool:
    op = windows.shop.operations[a]
    held = [person for person in op.candidates if windows.holds(a, person)]
    crew = matched(op.skills, [*held, *(person for person in op.candidates if windows.is_open(a, person))])
    return windows.duration(a) > 0 and (crew is None or not crew.issuperset(held))


def short(pool: str, resource: Resource, windows: Windows) -> bool:
    shop = windows.shop
    amounts = {a: amount for a, amount in resource.members(windows).items() if windows.duration(a) > 0}
    cores = {a: range(windows.high[S(a)], windows.low[E(a)]) for a in amounts}
    pauses = {a: windows.pauses(a) for a in amounts}
    breaks = {rest for rest, _ in shop.away[pool]}.union(*pauses.values())
    edges = [edge for core in cores.values() for edge in (core.start, core.stop)]

    def ticks(time: int, last: int) -> Iterator[int]:
        """One for each stretch in which nothing changes."""
        while time <= last:
            yield time
            time = min([next_change(breaks, time), *(edge for edge in edges if edge > time)])

    def is_bad(group: set[int], time: int) -> bool:
        running = (a for a in amounts if a in group or time in cores[a])
        working = {a for a in running if not any(rest.covers(time) for rest in pauses[a])}
        return group <= working and sum(amounts[a] for a in working) > shop.present_at(pool, time)

    def is_short(group: set[int]) -> bool:
        u, v = min(cores[a].stop for a in group) - 1, max(cores[a].start for a in group)
        return (any if v <= u else all)(is_bad(group, time) for time in ticks(min(u, v), max(u, v)))

    groups = (all_meet(windows), *({a} for a in amounts))
    return any(is_short(group) for group in groups if group and group <= amounts.keys())


def in_order(m: int, windows: Windows) -> set[tuple[int, int | None]]:
    """The pairs of which the first starts no later, if both are on the machine."""
    return {(a, b) for a, _, b, machine in windows.orders if machine == m}


def batch(m: int, windows: Windows) -> bool:
    shop, ordered, joined = windows.shop, in_order(m, windows), defaultdict[int, set[int]](set)
    for a, b, _, holds in (fact for fact in windows.together if fact.machine == m):
        if holds:
            joined[a] |= {a, b}
            joined[b] |= {a, b}
        elif windows.only(a, m) and windows.only(b, m) and {(a, b), (b, a)} <= ordered:
            return True
    return any(sum(shop.operations[a].size for a in members) > shop.room[m] for members in joined.values())


def batches(m: int, windows: Windows) -> bool:
    shop, worked = windows.shop, windows.shop.calendars[m].worked
    runs = sorted((windows.worked_due(a, m), worked(windows.release(a)), a) for a in shop.work[m] if windows.only(a, m))
    for start in {release for _, release, _ in runs}:
        loads: dict[int, Fraction] = defaultdict(Fraction)  # in batches, by kind or by an operation that has none
        for due, _, a in (run for run in runs if run[1] >= start):
            loads[shop.kinds.get((a, m), a)] += shop.operations[a].size / shop.room[m] if (a, m) in shop.kinds else 1
            if sum(shop.operations[b].ways[m] * max(ceil(load), 1) for b, load in loads.items()) > due - start:
                return True
    return False


def confined(shop: Shop, machines: Iterable[int]) -> list[int]:
    allowed = set(machines)
    inside = (a for a, op in enumerate(shop.operations) if op.takes_time and op.ways.keys() <= allowed)
    return [a for a in inside if not any((a, m) in shop.kinds for m in shop.operations[a].ways)]


def load(weights: dict[int, int], windows: Windows) -> bool:
    members = confined(windows.shop, weights)
    excess = sum(min(weights[m] * duration for m, duration in windows.ways[a].items()) for a in members)
    for machine, weight in weights.items():
        if runs := {a: run for a in members if machine in windows.ways[a] and (run := windows.runs(a, machine))}:
            first = windows.shop.calendars[machine].worked(min(run[0][0] for run in runs.values()))
            excess -= weight * (max(windows.worked_due(a, machine, run[1][1]) for a, run in runs.items()) - first)
    return excess > 0


def fleet(machines: set[int], windows: Windows) -> bool:
    def too_much(members: list[tuple[int, int, int]]) -> bool:
        releases, dues, durations = zip(*members, strict=True)
        return bool(sum(durations) > sum(nlargest(len(machines), dues)) - sum(nsmallest(len(machines), releases)))

    forwards = [(windows.release(a), windows.due(a), windows.duration(a)) for a in confined(windows.shop, machines)]
    backwards = [(-due, -release, duration) for release, due, duration in forwards]
    orders = (sorted(members, key=lambda member: -member[0]) for members in (forwards, backwards))
    return any(too_much(order[: k + 1]) for order in orders for k in range(len(order)))


@cache
def paths(shop: Shop, m: int) -> Callable[[str | None, frozenset[str | None]], int]:
    """The setups from a first family through some others."""
    families = {shop.family(a) for a in shop.work[m]}
    step = {(a, b): shop.setup(a, b, m) for a, b in product(families, families)}
    if len(families) > 12:
        entry = {b: min(step[a, b] for a in families - {b}) for b in families}
        return lambda first, others: sum(entry[family] for family in others)
    for via, a, b in product(families, repeat=3):
        step[a, b] = min(step[a, b], step[a, via] + step[via, b])

    @cache
    def walk(first: str | None, others: frozenset[str | None]) -> int:
        return min((step[first, second] + walk(second, others - {second}) for second in others), default=0)

    return walk


def changeover(m: int, windows: Windows) -> bool:
    shop, worked = windows.shop, windows.shop.calendars[m].worked
    members = sorted(resource(shop, "machine", str(m)).members(windows), key=lambda a: -worked(windows.release(a)))
    for due in {windows.worked_due(a, m) for a in members}:
        ready, total = {}, 0
        for a in (a for a in members if windows.worked_due(a, m) <= due):
            ready[shop.family(a)], total = worked(windows.release(a)), total + windows.duration(a)
            if all(
                time + total + paths(shop, m)(first, frozenset(ready) - {first}) > due for first, time in ready.items()
            ):
                return True
    return False


@cache
def distance(shop: Shop, m: int, a: int, b: int) -> int:
    j, k = shop.operations[a].job, shop.operations[b].job
    least = shop.operations[a].ways[m] + shop.setup(shop.family(a), shop.family(b), m)
    if j == k or not is_rigid(shop, j) or not is_rigid(shop, k):
        return least
    lead = offsets(shop, j)[S(a)] - offsets(shop, k)[S(b)]
    return free_distance(shop, j, k, least + lead) - lead


def tour(m: int, windows: Windows) -> bool:
    """None stands for the depot."""
    shop, cities = windows.shop, [None, *windows.shop.work[m]]
    cuts = [(price, members) for machine, price, members in shop.cuts if machine == m and members & shop.work[m]]
    barred = {(city, city) for city in cities}
    for previous, a, _, holds in (fact for fact in windows.follows if fact.machine == m):
        barred |= {(previous, other) for other in cities if (other == a) != holds}

    def cost(a: int | None, b: int | None) -> int:
        if (a, b) in barred:
            return NEVER
        if b is None:
            return -256 * windows.high[S(a or 0)]
        length = max(windows.release(b), shop.setup(None, shop.family(b), m)) if a is None else distance(shop, m, a, b)
        return 256 * length - sum(price for price, members in cuts if b in members and a not in members)

    return least_assignment([[cost(a, b) for b in cities] for a in cities]) + sum(price for price, _ in cuts) > 0


def least_assignment(costs: list[list[int]]) -> int:
    """Each row in turn gets a column, along the cheapest chain of rows that move on to other columns."""
    row_in: dict[int, int] = {}
    for row, own in enumerate(costs):
        lengths, came_from, waiting = own[:], dict[int, int](), deque(row_in)
        while waiting:
            moved = costs[row_in[left := waiting.popleft()]]
            for column, cost in enumerate(moved):
                if lengths[left] - moved[left] + cost < lengths[column]:
                    lengths[column], came_from[column] = lengths[left] - moved[left] + cost, left
                    waiting.extend([column] * (column in row_in and column not in waiting))
        column = min(set(range(len(costs))) - row_in.keys(), key=lengths.__getitem__)
        while column in came_from:
            row_in[column], column = row_in[came_from[column]], came_from[column]
        row_in[column] = row
    return sum(costs[row][column] for column, row in row_in.items())


class Piece(NamedTuple):
    release: int
    duration: int
    target: int
    job: int


def pieces(term: str, windows: Windows, resource: Resource, all_visits: bool) -> list[Piece]:
    shop, operations = windows.shop, windows.shop.operations
    visits = defaultdict(list)
    for a in resource.amounts:
        is_sure = resource.pool is None or resource.pool in shop.sure[a]
        if is_sure and operations[a].takes_time and (resource.machine is None or len(operations[a].ways) == 1):
            visits[operations[a].job].append(a)
    found = []
    for j, members in visits.items():
        rest = range(members[-1] + 1, shop.jobs[j].steps.stop) if shop.problem != "open-shop" else ()
        tail = sum(shop.between_ends(a - 1) for a in rest)
        taken = members if all_visits else members[-1:]
        release = resource.capacity * min(map(windows.release, taken))
        duration = sum(resource.amounts[a] * windows.duration(a) for a in taken)
        found.append(Piece(release, duration, windows.free(term, j) - tail, j))
    return found


def earliest_ends(work: list[Piece]) -> Iterator[int]:
    """The ends, in order, if the piece with the least work left always runs."""
    time = 0
    left: list[int] = []
    for release, duration, *_ in [*sorted(work), (NEVER, 0)]:
        while left and time + left[0] <= release:
            time += heappop(left)
            yield time
        if left:
            left[0] -= release - time
        time = release
        heappush(left, duration)


def queue_cost(term: str, resource: Resource, layers: list[int], all_visits: bool, windows: Windows) -> int:
    shop, work, cost = windows.shop, pieces(term, windows, resource, all_visits), 0
    if term == "late-jobs":
        work = [piece for piece in work if windows.free(term, piece.job) == shop.D(term, piece.job)]
    for below, layer in pairwise(layers):
        heavy = [piece for piece in work if shop.weights[piece.job] >= layer]
        ends = [-(-end // resource.capacity) for end in earliest_ends(heavy)]
        targets = sorted(piece.target for piece in heavy)
        if term == "late-jobs":
            matched = 0
            for target in targets:
                matched += ends[matched] <= target
            cost += (layer - below) * (len(targets) - matched)
        else:
            cost += (layer - below) * sum(max(end - target, 0) for end, target in zip(ends, targets, strict=True))
    return cost


def crew(term: str, resource: Resource, weight: int, windows: Windows) -> bool:
    shop, members = windows.shop, resource.members(windows)
    lengths = sorted(sum(windows.duration(a) for a in job.steps if a in members) for job in shop.jobs)
    start = min(map(windows.release, range(len(shop.operations))))
    ends: list[int] = []
    for k, length in enumerate(lengths):
        ends.append(length + (start if k < resource.capacity else ends[k - resource.capacity]))
    return weight * (sum(ends) - sum(windows.free(term, j) for j in range(len(shop.jobs)))) > windows.slack(0, term)


def sequence(windows: Windows) -> bool:
    facts = [fact for fact in windows.follows if fact.machine not in windows.shop.batching]
    true = {(previous, a, m) for previous, a, m, holds in facts if holds}
    false = {(previous, a, m) for previous, a, m, holds in facts if not holds}
    if min(len({(previous, m) for previous, _, m in true}), len({(a, m) for _, a, m in true})) < len(true):
        return True
    return any(
        windows.only(a, m) and all((previous, a, m) in false for previous in (None, *windows.shop.work[m] - {a}))
        for m, work in enumerate(windows.shop.work)
        for a in work
    )


def between(m: int, windows: Windows) -> bool:
    ordered = in_order(m, windows)
    earlier = {(order.a, order.b) for order in filter(windows.counts, windows.orders) if order.gap is not None}
    left = {c for c in windows.shop.work[m] if m in windows.ways[c]}
    return any(
        (a is None or (a, b) in earlier) and all((c, a) in ordered or (b, c) in ordered for c in left - {a, b})
        for a, b, machine, holds in windows.follows
        if machine == m and not holds and windows.only(b, m)
    )


def alike(shop: Shop, m: int, n: int) -> bool:
    if {m, n} & shop.batching or any(m in shop.operations[b].ways for a in shop.detour for b in (a, a + 1)):
        return False
    same_ways = all(op.ways.get(m) == op.ways.get(n) for op in shop.operations)
    return same_ways and shop.setups[m] == shop.setups[n] and shop.breaks[m] == shop.breaks[n]


def twins(m: int, n: int, windows: Windows) -> bool:
    shop = windows.shop
    for _, a in sorted((-op.ways[m], a) for a, op in enumerate(shop.operations) if m in op.ways):
        if windows.only(a, n) or m in windows.ways[a]:
            return windows.only(a, n)
    return False


def reversible(shop: Shop) -> bool:
    return (
        (shop.problem, shop.plain_term, shop.step) == ("open-shop", "makespan", 1)
        and not (shop.has_setups or any(shop.breaks.values()) or any(shop.away.values()) or shop.now)
        and not any(job.release or job.parts for job in shop.jobs)
        and all(job.deadline is None or job.deadline >= shop.horizon for job in shop.jobs)
        and all(op.start is None and not op.release for op in shop.operations)
    )


# The files


class Axioms(NamedTuple):
    meanings: list[Meaning]
    reasons: list[tuple[str, Test]]
    clauses: list[Clause]


@contextmanager
def about(subject: str) -> Iterator[None]:
    try:
        yield
    except Rejected as complaint:
        raise Rejected(f"{subject}: {complaint}") from None


def lines(path: Path) -> Iterator[list[str]]:
    """The words of each line that has any."""
    with plain_file(path).open(encoding="latin-1", newline="\n") as file:
        while line := file.readline(2**28):
            require(len(line) < 2**28 or line.endswith("\n"), "a line is too long")
            if words := [word for word in line.rstrip("\n").replace("\r", " ").split(" ") if word]:
                yield words


def clause(words: list[str], variables: int) -> Clause:
    """The literals of a list that ends in 0."""
    *literals, end = map(whole, words)
    require(end == 0 and all(0 < abs(literal) <= variables for literal in literals), "a clause is malformed")
    return frozenset(literals)


def read_axioms(path: Path, shop: Shop) -> Axioms:
    meanings, reasons, clauses = axioms = Axioms([], [], [])
    has_tick = has_header = False
    for words in lines(path):
        match words:
            case ["c", "tick", *rest]:
                require(not has_header and rest == [str(shop.tick)], f"the tick must be {shop.tick}")
                has_tick = True
            case ["c", "variable" | "axiom" as kind, *rest]:
                number = len(meanings if kind == "variable" else reasons) + 1
                with about(f"{kind} {number}"):
                    require(not has_header and rest[1:] and whole(rest[0]) == number, "the comment is out of place")
                    if kind == "variable":
                        meanings.append(meaning(shop, rest[1:]))
                    else:
                        reasons.append((rest[1], reason(shop, rest[1:])))
            case ["c", "cut", *rest]:
                require(not (has_header or reasons) and rest[2:] and 0 <= whole(rest[1]) <= 2**40, "a cut is malformed")
                shop.cuts.append(
                    (index(rest[0], shop.work), whole(rest[1]), {index(a, shop.operations) for a in rest[2:]})
                )
            case ["c", *_]:
                pass
            case ["p", "cnf", *sizes] if has_tick and not has_header:
                require([*map(whole, sizes)] == [len(meanings), len(reasons)], "the header does not fit the comments")
                has_header = True
            case _:
                require(has_header, "the tick or the header is missing")
                clauses.append(clause(words, len(meanings)))
    require(has_header and len(clauses) == len(reasons), "the clauses do not fit the header")
    return axioms


def check_mirror(axioms: Axioms) -> None:
    mirrored = {
        literals for literals, (word, _) in zip(axioms.clauses, axioms.reasons, strict=True) if word == "mirror"
    }
    orders = ({frozenset([x])} for x, each in enumerate(axioms.meanings, 1) if each.word in ("before", "precedes"))
    require(not mirrored or mirrored in orders, "the mirror axioms are not all one positive literal of an order")


def check_axioms(shop: Shop, limits: Sequence[int], axioms: Axioms) -> None:
    try:
        root = Windows(shop, limits)
    except Impossible:
        return
    meanings = axioms.meanings
    for number, (literals, (word, test)) in enumerate(zip(axioms.clauses, axioms.reasons, strict=True), 1):
        facts = (fact for x in literals for fact in (meanings[x - 1].if_false if x > 0 else meanings[-x - 1].if_true))
        with suppress(Impossible):
            require(test(root.given(facts)), f"axiom {number} does not hold for its reason, {word}")


def follows_from(lemma: Clause, hints: Iterable[Clause | None]) -> bool:
    """None stands for a hint that was deleted."""
    false = set(lemma)
    for hint in hints:
        if hint is None or len(left := hint - false) > 1:
            return False
        if not left:
            return True
        false.add(-min(left))
    return False


def check_proof(path: Path, axioms: Axioms) -> None:
    clauses, last = dict(enumerate(axioms.clauses, 1)), len(axioms.clauses)
    for words in (words for words in lines(path) if words[0] != "c"):
        with about(f"the proof after clause {last}"):
            deletes = words[1:2] == ["d"]
            split = 2 if deletes else [*map(whole, words[1:]), 0].index(0) + 2
            number, named = whole(words[0]), [*map(whole, words[split:])]
            require(named and named.pop() == 0, "a line does not end in 0")
            require(all(0 < each <= last for each in named), "a line names no earlier clause")
            if deletes:
                for deleted in (each for each in named if each > len(axioms.clauses)):
                    clauses.pop(deleted, None)
                continue
            lemma = clause(words[1:split], len(axioms.meanings))
            require(number == last + 1, "a lemma is out of order")
            require(follows_from(lemma, map(clauses.get, named)), "the hints do not give the lemma")
        if not lemma:
            return
        clauses[number], last = lemma, number
    raise Rejected("the proof ends without a contradiction")


def check_rank(shop: Shop, limits: Sequence[int], folder: Path) -> None:
    suffix = f"-{shop.present + 1}" if shop.present else ""
    shop.keep_breaks(shop.horizon)
    with about(f"rank {shop.present + 1}") if suffix else nullcontext():
        axioms = read_axioms(folder / f"axioms{suffix}.cnf", shop)
        check_mirror(axioms)
        check_axioms(shop, limits, axioms)
        check_proof(folder / f"proof{suffix}.lrat", axioms)


def proved_claim(instance_path: str | Path, folder: str | Path, step: str | None = None) -> str:
    """What the certificate in the folder proves for the instance. Raises Rejected if it does not prove its claim."""
    try:
        data = read_instance(Path(instance_path), step)
        proofs, claim = claim_of(Shop(data, tick_of(data)), data, read_result(Path(folder, "result.json")))
        for limits in proofs:
            check_rank(Shop(data, tick_of(data), len(limits) - 1), limits, Path(folder))
    except OSError as error:
        raise Rejected(str(error)) from None
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
        raise Rejected(f"a file is malformed ({type(error).__name__}: {error})") from None
    return claim


def check(instance_path: str | Path, folder: str | Path, step: str | None = None) -> str | None:
    """What is wrong with the certificate in the folder, or None if it proves its claim for the instance."""
    try:
        proved_claim(instance_path, folder, step)
    except Rejected as complaint:
        return str(complaint)
    return None


def main(arguments: Sequence[str]) -> int:
    match arguments:
        case [instance, folder]:
            step = None
        case [instance, folder, "--step", step]:
            pass
        case [instance, folder, flag] if flag.startswith("--step="):
            step = flag.removeprefix("--step=")
        case _:
            print("usage: second_checker.py INSTANCE.json DIR [--step S]")
            return 1
    try:
        print(f"valid: {proved_claim(instance, folder, step)}")
    except Rejected as complaint:
        print(f"not valid: {str(complaint).encode('unicode_escape').decode()}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
