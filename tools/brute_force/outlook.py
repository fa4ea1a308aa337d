"""What a schedule costs, the least that one between given starts can cost, and where waiting may pay."""

from collections.abc import Sequence
from typing import NamedTuple

from tools.brute_force.clock import NEVER
from tools.brute_force.costs import SCALE, Costs
from tools.brute_force.timing import Arc, Timing, with_start


class Cut(NamedTuple):
    """The operation starts before the time, or not."""

    op: int
    time: int


class Outlook:
    def __init__(self, timing: Timing, costs: Costs) -> None:
        self.timing, self.costs, self.jobs = timing, costs, timing.jobs
        self.unchanged = {op: way.as_planned for op, way in enumerate(timing.ways) if way.as_planned is not None}

    def cost(self, starts: list[int], setups: int) -> int:
        ends = self.timing.completions(starts)
        changes = sum(starts[op] not in kept for op, kept in self.unchanged.items())
        cost = self.costs.of_shop(ends, setups, changes)
        return cost + sum(self._job_cost(job, starts, end) for job, end in enumerate(ends))

    def least(
        self, arcs: list[Arc], starts: list[int], latest: list[int], setups: int, leads: Sequence[int]
    ) -> tuple[int, Cut | None]:
        """The least cost between these starts, and a cut where the earliest ones lose most against that, if they do.

        `leads` has a lead time that each job is known to need.
        """
        if self.costs.regular:
            return self.cost(starts, setups), None
        ends, last_ends = self.timing.completions(starts), self.timing.completions(latest)
        open_plans = [
            op for op, kept in self.unchanged.items() if max(starts[op], kept.start) < min(latest[op] + 1, kept.stop)
        ]
        least = self.costs.of_shop(ends, setups, len(self.unchanged) - len(open_plans))
        losses = [
            (self.costs.price["changes"] * SCALE**2, Cut(op, self.unchanged[op].start))
            for op in open_plans
            if starts[op] < self.unchanged[op].start
        ]
        for job, ops in enumerate(self.jobs):
            lead = max(leads[job], self._least_lead(job, arcs, starts))
            own = self.costs.least_of_job(job, (ends[job], last_ends[job]), min(latest[op] for op in ops), lead)
            least += own
            if (loss := self._job_cost(job, starts, ends[job]) - own) > 0:
                losses.append((loss, self._job_cut(job, starts, latest, lead)))
        return least, max(losses)[1] if losses else None

    def scanned_lead(self, job: int, arcs: list[Arc], starts: list[int], latest: list[int], known: int) -> int:
        """The least over all starts of the job's first operation. It spares trying every mix of the jobs' starts."""
        first, floor = min(self.jobs[job], key=starts.__getitem__), max(known, self._least_lead(job, arcs, starts))
        least, step = NEVER if self.costs.jobs[job].weight else floor, self.timing.step
        found: list[int] | None = starts
        while found and found[first] <= latest[first] and least > floor:
            end = self.timing.completions(found)[job]
            least = min(least, end - found[first])
            found = self.timing.earliest(arcs, with_start(found, first, (end - least) // step * step + step))
        return max(least, floor)

    def _job_cost(self, job: int, starts: list[int], end: int) -> int:
        ops = self.jobs[job]
        return self.costs.of_job(job, end, end - min(starts[ops.start : ops.stop]))

    def _least_lead(self, job: int, arcs: list[Arc], starts: list[int]) -> int:
        """The longest path from the job's first operation to the end of another; or in an open shop, all its work."""
        if not self.costs.price["lead-time"]:
            return 0
        far = [-NEVER] * len(starts)
        far[min(self.jobs[job], key=starts.__getitem__)] = 0
        distances = self.timing.by_the_clock(arcs, far) or far
        durations = {op: self.timing.ways[op].duration for op in self.jobs[job]}
        work = sum(durations.values()) * (self.timing.shop.instance.problem == "open-shop")
        return max(work, *(max(distances[op], 0) + duration for op, duration in durations.items()))

    def _job_cut(self, job: int, starts: list[int], latest: list[int], least_lead: int) -> Cut:
        """Any cut is right. One that could end the job's earliness or its waiting is quickest."""
        movable = sorted((op for op in self.jobs[job] if starts[op] < latest[op]), key=starts.__getitem__)
        end = max(self.timing.end(op, starts) for op in self.jobs[job])
        early = (self.costs.jobs[job].due or 0) - end if self.costs.price["earliness"] else 0
        waiting = end - starts[movable[0]] - least_lead if self.costs.price["lead-time"] else 0
        op, by = (movable[-1], early) if early > max(waiting, 0) else (movable[0], waiting)
        return Cut(op, starts[op] + max(min(by, (latest[op] - starts[op]) // 2), 1))
