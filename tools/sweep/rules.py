"""Simple rules, which share nothing with the engines. No search should end worse than these."""

from itertools import accumulate
from math import inf

from shopsat import Instance, Result, check
from shopsat.model.instance import assembly_order
from shopsat.model.operation import quickest
from shopsat.model.result import Rows
from shopsat.model.stated_features import has_max_lags
from tools.sweep.floor import Floor
from tools.sweep.job_orders import booked_jobs, by_priority
from tools.sweep.priority import Priority
from tools.sweep.queues import Dispatcher
from tools.sweep.whole_jobs import Layer


def first_come(shop: Instance) -> Priority:
    return Priority(lambda job, position: int(shop.jobs[job].release), whole_jobs=True)


def rules_for(shop: Instance) -> dict[str, Priority]:
    work = [[int(quickest(operation).duration) for operation in job.operations] for job in shop.jobs]
    left = [list(accumulate(reversed(own)))[::-1] for own in work]
    weights = [float(job.weight) for job in shop.jobs]
    dates = [
        min((float(time) for time in (job.deadline, job.due) if time is not None), default=inf) for job in shop.jobs
    ]
    needed = dates.copy()  # a part is needed when its assembly must begin
    places = {job.name: index for index, job in enumerate(shop.jobs)}
    for assembly in reversed(assembly_order(shop.jobs)):
        for part in map(places.__getitem__, shop.jobs[assembly].after):
            needed[part] = min(needed[part], needed[assembly] - left[assembly][0])
    return {
        "most work left": Priority(lambda job, position: -left[job][position]),
        "least work left": Priority(lambda job, position: left[job][position] / weights[job] if weights[job] else inf),
        "shortest operation": Priority(lambda job, position: work[job][position]),
        "earliest date": Priority(lambda job, position: dates[job]),
        "least setup": Priority(lambda job, position: 0, least_setup=True),
        "first come, first served": first_come(shop),
        "due-date dispatching": Priority(lambda job, position: needed[job] - left[job][position]),
    }


def dispatched(shop: Instance, priority: Priority, fill_gaps: bool = True) -> Rows:
    """For whole numbers. It may miss a deadline, a booked start or a maximum lag, so it must be checked.

    Booked jobs are laid first. The others queue at the machines, unless the shop or the rule has them laid whole too.
    """
    floor = Floor(shop)
    booked = booked_jobs(floor)
    if shop.problem == "permutation-flow-shop":
        Layer(floor, fill_gaps=False).lay_in_one_order(by_priority(floor, priority, set(booked)), booked)
        return floor.rows()
    Layer(floor, fill_gaps=True).lay_booked(booked)
    if priority.whole_jobs or any(map(has_max_lags, shop.jobs)):
        Layer(floor, fill_gaps).lay_all(by_priority(floor, priority, set(booked)))
    else:
        Dispatcher(floor, priority).run()
    return floor.rows()


def by_rules(shop: Instance) -> dict[str, Result]:
    """By name, the rules whose schedules pass the checker."""
    results = {}
    for name, priority in rules_for(shop).items():
        rows = dispatched(shop, priority)
        if verdict := check(shop, Result(status="feasible", schedule=rows)):
            results[name] = Result(status="feasible", value=verdict.value, engine=name, schedule=rows)
    return results


def best_by_rule(shop: Instance) -> Result | None:
    """Its `engine` names the rule."""
    return min(by_rules(shop).values(), key=lambda result: result.value or 0, default=None)


def completions(shop: Instance, rows: Rows) -> list[int]:
    ends = [0] * len(shop.jobs)
    for row in rows:
        ends[row.job] = max(ends[row.job], int(row.end or 0))
    return ends
