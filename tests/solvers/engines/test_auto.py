from contextlib import ExitStack
from dataclasses import replace

import pytest

from shopsat import Interrupted, _native, read, solve
from shopsat.instances.generators import random_shop
from shopsat.model.schedule import Schedule
from shopsat.solvers.drivers import Ascent, NoSchedule, Questions
from shopsat.solvers.engines import lazy
from shopsat.solvers.engines.auto.polish import FreshStarts, polishing
from shopsat.solvers.run import Run
from shopsat.solvers.solve import first_value
from shopsat.solvers.turns import SECOND, Activity, Turns
from tests.helpers import shop
from tools import peer

pytestmark = pytest.mark.native


@pytest.mark.threads
@pytest.mark.parametrize("threads", [1, 2, 3])
@pytest.mark.parametrize(("name", "optimum"), [("ta01", 1231), ("tai_7x7_6", 451)])
def test_it_proves_taillards_optima_on_any_number_of_threads(name, optimum, threads):
    result = solve(read(name), threads=threads)
    assert (result.status, result.value) == ("optimal", optimum)


@pytest.mark.threads
@pytest.mark.parametrize("flags", [{"no_wait": True}, {"objective": "flow-time"}, {"operators": 11}])
def test_threads_that_are_stopped_half_way_leave_what_they_found(flags):
    """The stop comes once the search has beaten the first schedule, so no clock decides."""
    instance = read("ta11", **flags)
    first, seen = first_value(instance), []

    def stop_once_better(progress):
        if progress.value is not None and progress.value < first:
            seen.append(progress.value)
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stopped:
        solve(instance, threads=3, time_limit=90, on_progress=stop_once_better)
    assert stopped.value.result.status == "feasible"
    assert stopped.value.result.value <= seen[0] < first


def test_a_flow_time_on_two_threads_is_that_of_cp_sat():
    instance = replace(random_shop("job-shop", 6, 4, 0), objective="flow-time", operators=3)
    assert solve(instance, threads=2).value == peer.solve(instance, "tuned").value


def sharing_pair(run):
    exchange = _native.ClauseExchange()
    oracles = [lazy.LazyOracle(run, lazy.LazySettings(), seed) for seed in range(2)]
    for oracle in oracles:
        oracle.native.share(exchange)
    return oracles


def test_a_search_is_spared_what_another_has_learnt():
    run = Run(read("ta01"))
    run.limit = 1230
    first, second = sharing_pair(run)
    assert first.probe(1230, 10**6) is NoSchedule.REFUTED
    first.probe(1230, 1)
    assert second.probe(1230, 10**6) is NoSchedule.REFUTED
    assert second.native.statistics()["conflicts"] < first.native.statistics()["conflicts"] / 10


def test_clauses_that_rest_on_a_tighter_limit_wait():
    run = Run(read("ta01"))
    run.limit = 1231
    first, second = sharing_pair(run)
    first.native.restrict(1230)
    for _ in range(2):
        assert first.native.probe(1230, 10**6) is _native.Answer.REFUTED
    assert run.shop.value(second.probe(1231, 10**6)) == 1231


def test_searches_that_were_built_differently_cannot_share():
    run, exchange = Run(read("ta01")), _native.ClauseExchange()
    lazy.LazyOracle(run, lazy.LazySettings(), limit=1300).native.share(exchange)
    with pytest.raises(RuntimeError, match="built alike"):
        lazy.LazyOracle(run, lazy.LazySettings(), limit=1400).native.share(exchange)


def test_the_lower_bound_rises_towards_the_published_optimum():
    run = Run(read("ta21"))
    run.begin()
    first = run.lower_bound
    ascent, questions = Ascent(run), Questions(run, lazy.LazyOracle(run, lazy.LazySettings()))
    for _ in range(10):
        ascent.step(questions, 100)
    assert first + 40 < run.lower_bound <= 1642


def turns_of(run, *activities):
    turns = Turns(run)
    turns.add(*activities)
    return turns


def test_turns_follow_the_shares_whatever_a_slice_costs():
    run, work = Run(read("tai_4x4_1")), [0, 0]

    def activity(index, cost, share):
        def step():
            work[index] += cost
            if sum(work) > 40_000:
                run.stop.request()

        return Activity(step, lambda: work[index], lambda: share)

    turns_of(run, activity(0, 7, 3), activity(1, 100, 1)).take_all()
    assert work[0] / work[1] == pytest.approx(3, rel=0.02)


def test_turns_go_to_whatever_has_lately_gained():
    """One activity hands in ever better schedules, and then the other does."""
    run, slices = Run(shop([("x", 1)])), [0, 0]
    run.limit, gainer = 10**6, 0

    def activity(index):
        def step():
            slices[index] += 1
            if index == gainer:
                run.keep(Schedule([run.limit - 1], [0]), run.limit)

        return Activity(step, lambda: slices[index], lambda: 0.1)

    turns = turns_of(run, activity(0), activity(1))
    for gainer, length in enumerate((200, 2000)):
        before = slices[gainer]
        for _ in range(length):
            turns.take()
        assert slices[gainer] - before > 0.75 * length


def test_polishing_alone_takes_a_first_schedule_to_the_published_optimum():
    run = Run(read("ta01"))
    run.begin()
    with ExitStack() as oracles:
        turns = turns_of(run, polishing(run, 0, oracles, lambda: 1))
        while run.value > 1231 and turns.work < 10 * SECOND:
            turns.take()
    assert run.value == 1231


def test_fresh_starts_hand_in_schedules_but_no_bound():
    instance = random_shop("job-shop", 7, 5, 3)
    run, optimum = Run(instance), peer.solve(instance, "tuned").value
    with ExitStack() as oracles:
        turns = turns_of(run, FreshStarts(run, 0).activity(oracles, lambda: 1))
        while run.value != optimum and turns.work < SECOND:
            turns.take()
    assert (run.value, run.lower_bound) == (optimum, 0)


def test_a_search_settles_long_after_its_best_schedule_and_a_better_one_revives_it():
    run, meter, seen = Run(read("ta01")), [0], []

    def step():
        meter[0], run.limit = seconds * SECOND, run.limit - gain

    turns = turns_of(run, Activity(step, lambda: meter[0], lambda: 1))
    for seconds, gain in [(10, 1), (16, 0), (18, 0), (19, 1)]:  # noqa: B007
        turns.take()
        seen.append(turns.settled())
    assert seen == [False, False, True, False]
