"""The present rank is minimised, and each before it is held to its cap. Each term here is at least its true value."""

from collections.abc import Sequence
from operator import mul

from shopsat.model.job_costs import JobCosts
from shopsat.model.shop_data import ANY_CHOICE, NO_CHOICE
from shopsat.model.term import Term
from tools.peer.builder import Expression
from tools.peer.operations import Operations


def add_objective(ops: Operations, setups: Sequence[Expression]) -> None:
    shop, terms = ops.shop, dict[Term, Expression]()
    for rank, goal in enumerate(shop.goals[: shop.rank + 1]):
        for term, _ in goal.parts:
            if term not in terms:
                terms[term] = sum(setups) if term.name == "setup-time" else _value(ops, term)
        value = sum(factor * terms[term] for term, factor in goal.parts)
        if rank == shop.rank:
            ops.model.minimize(value)
        elif goal.cap is not None:
            ops.model.add(value <= goal.cap)


def _value(ops: Operations, term: Term) -> Expression:
    if isinstance(term, JobCosts):
        return _job_costs(ops, term)
    return {"earliness": _earliness, "lead-time": _lead_time, "changes": _changes}[term.name](ops)


def _greatest(ops: Operations, values: Sequence[Expression]) -> Expression:
    greatest = ops.model.new_int_var(0, ops.shop.horizon - min(0, *ops.shop.due), "")
    ops.model.add_max_equality(greatest, values)
    return greatest


def _weighted(ops: Operations, by_job: Sequence[Expression]) -> Expression:
    total: Expression = sum(map(mul, ops.shop.weight, by_job))
    return total


def _ends(ops: Operations, job: range) -> list[Expression]:
    return [ops.end[op] for op in ops.shop.finals(job)]


def _job_costs(ops: Operations, term: JobCosts) -> Expression:
    jobs, floor = zip(ops.shop.jobs, term.origins(ops.shop), strict=True), [0] * term.dated
    overs = [[end - origin for end in _ends(ops, job)] for job, origin in jobs]
    if not term.weighted:
        return _greatest(ops, [*(over for job in overs for over in job), *floor])
    if term.timed:
        return _weighted(ops, [_greatest(ops, [*own, *floor]) for own in overs])
    late = [ops.model.new_bool_var("") for _ in overs]
    for is_late, own in zip(late, overs, strict=True):
        for over in own:
            ops.model.add(over <= 0).only_enforce_if(~is_late)
    return _weighted(ops, late)


def _earliness(ops: Operations) -> Expression:
    jobs = zip(ops.shop.jobs, ops.shop.due, ops.shop.has_due, strict=True)
    early = [_greatest(ops, [0, due - _greatest(ops, _ends(ops, job))]) if has else 0 for job, due, has in jobs]
    return _weighted(ops, early)


def _lead_time(ops: Operations) -> Expression:
    def lead(job: range) -> Expression:
        firsts = job if ops.shop.is_open else job[:1]
        return _greatest(ops, [end - ops.start[first] for first in firsts for end in _ends(ops, job)])

    return _weighted(ops, [lead(job) for job in ops.shop.jobs])


def _changes(ops: Operations) -> Expression:
    changes: list[Expression] = []
    for op, slot in ops.shop.planned.items():
        kept = ops.model.new_bool_var("")
        ops.model.add_linear_constraint(ops.start[op], slot.earliest, slot.latest).only_enforce_if(kept)
        if slot.choice not in (ANY_CHOICE, NO_CHOICE):
            ops.model.add_bool_and(ops.taken[slot.choice]).only_enforce_if(kept)
        changes.append(1 if slot.choice == NO_CHOICE else 1 - kept)
    return sum(changes)
