"""The kinds of shop on which a plain search stalls. The expected values come from recursions of their own."""

from dataclasses import replace
from functools import cache
from itertools import accumulate, product
from random import Random

import pytest

from shopsat import Instance, Job, Operation, Setup, _native, check, solve
from shopsat.instances.generators import random_shop
from shopsat.solvers.engines import local
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.solve import result_of
from tests.certificates.test_second_checker import Certificate
from tools.fuzz import faults

pytestmark = pytest.mark.native


def shortest_path(size, first, step, last):
    """Held and Karp's recursion."""

    @cache
    def rest(city, left):
        return min((step(city, other) + rest(other, left - {other}) for other in left), default=last(city))

    return min(first(city) + rest(city, frozenset(range(size)) - {city}) for city in range(size))


def one_machine(random, jobs, families, least=1):
    times = {
        (a, b): random.randint(least, 30) * (a != b) for a, b in product([None, *range(families)], range(families))
    }
    work = [(random.randint(1, 9), job % families) for job in range(jobs)]
    instance = Instance(
        [Job([Operation("m", duration, family=f"f{family}")]) for duration, family in work],
        setups=[
            Setup(from_family=None if a is None else f"f{a}", to_family=f"f{b}", time=time)
            for (a, b), time in times.items()
        ],
    )
    setups = shortest_path(families, lambda b: times[None, b], lambda a, b: times[a, b], lambda a: 0)
    return instance, setups + sum(duration for duration, _ in work)


def no_wait_flow_shop(random, jobs, machines):
    work = [[random.randint(1, 20) for _ in range(machines)] for _ in range(jobs)]
    reach = [list(accumulate(row, initial=0)) for row in work]
    instance = Instance([Job([Operation(str(step), time, max_lag=0) for step, time in enumerate(row)]) for row in work])

    def distance(a, b):
        return max(reach[a][step + 1] - reach[b][step] for step in range(machines))

    return instance, shortest_path(jobs, lambda b: 0, distance, lambda a: reach[a][-1])


def assert_certified(instance, folder, optimum):
    result = solve(instance, threads=1, certificate=folder, explain=False, time_limit=60)
    assert (result.status, result.value) == ("infeasible" if optimum is None else "optimal", optimum)
    assert Certificate(instance, folder).complaints() == (None, None)


def test_one_machine_with_a_family_for_each_job_is_a_tour(tmp_path):
    instance, optimum = one_machine(Random(0), 13, 13)
    assert_certified(instance, tmp_path, optimum)
    assert "tour 0" in Certificate(instance, tmp_path).comments("axiom")
    assert faults(instance, (optimum,), ["lazy-unaided", "sharing"], 0) == []


@pytest.mark.parametrize("seed", range(3))
def test_one_machine_runs_each_family_once_and_no_deadline_below_that_holds(tmp_path, seed):
    instance, optimum = one_machine(Random(seed), 40, 6, least=15)
    assert_certified(instance, tmp_path, optimum)
    assert_certified(
        replace(instance, jobs=[replace(job, deadline=optimum - 1) for job in instance.jobs]), tmp_path, None
    )


@pytest.mark.parametrize("seed", range(12))
def test_a_flow_shop_without_waiting_is_a_tour(tmp_path, seed):
    instance, optimum = no_wait_flow_shop(Random(seed), 5 + seed % 5, 2 + seed % 4)
    assert_certified(instance, tmp_path, optimum)
    assert faults(instance, (optimum,), ["lazy-unaided", "sharing", "local"], seed) == []


@pytest.mark.parametrize(("operators", "objective"), list(product((1, 2), ("makespan", "flow-time"))))
def test_more_work_before_a_deadline_than_the_operators_have_time_for(tmp_path, operators, objective):
    instance = random_shop("job-shop", 10, 5, 1)
    work = sum(operation.duration for job in instance.jobs[:6] for operation in job.operations)
    jobs = [replace(job, deadline=(work - 1) // operators) for job in instance.jobs[:6]]
    assert_certified(
        replace(instance, jobs=[*jobs, *instance.jobs[6:]], operators=operators, objective=objective), tmp_path, None
    )


@pytest.mark.parametrize(
    ("kind", "objective"), [(_native.PathRelinking, "makespan"), (_native.PlantSearch, "flow-time")]
)
def test_a_late_first_schedule_is_repaired(kind, objective):
    """The deadlines are the completions of a good schedule, so they can be met, though by no dispatching rule."""
    free = random_shop("job-shop", 12, 5, 3, families=3)
    run = Run(free)
    run.begin()
    local.warm_up(run, 2)
    ends = run.shop.ends(run.schedule)
    jobs = [replace(job, deadline=ends[ops[-1]] + 60) for job, ops in zip(free.jobs, run.shop.jobs, strict=True)]
    run = Run(replace(free, jobs=jobs, objective=objective))
    run.begin()
    assert run.schedule is None
    search = kind(run.native, run.limit, Settings(), 0, run.stop)
    assert any(search.probe(run.limit, local.slice_of(run)) is _native.Answer.FOUND for _ in range(300))
    run.offer(search.schedule())
    assert check(run.instance, result_of(run, "local", 0))


def test_the_flow_time_is_enumerated_under_a_deadline():
    """On one machine, Smith's backward rule is optimal: the longest job that may end last does."""
    random = Random(1)
    durations = [random.randint(1, 99) for _ in range(14)]
    deadlines = [end + random.randint(0, 150) for end in accumulate(durations)]
    left, optimum = list(zip(durations, deadlines, strict=True)), 0
    while end := sum(duration for duration, _ in left):
        left.remove(max(job for job in left if job[1] >= end))
        optimum += end
    jobs = [
        Job([Operation("m", duration)], deadline=deadline)
        for duration, deadline in zip(durations, deadlines, strict=True)
    ]
    assert solve(Instance(jobs, objective="flow-time"), engine="operators").value == optimum
