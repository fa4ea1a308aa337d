"""The windows, the step and the arcs."""

from itertools import product

from tools.peer.builder import Expression
from tools.peer.operations import Operations


def add_jobs(ops: Operations) -> None:
    shop, model = ops.shop, ops.model
    for op, start in shop.fixed_starts.items():
        model.add(ops.start[op] == start)
    for begin in ops.start if shop.step > 1 else ():
        model.add(begin == shop.step * model.new_int_var(0, shop.horizon, ""))
    for job, deadline in zip(shop.jobs, shop.deadline, strict=True):
        for op in job:
            model.add(ops.start[op] >= shop.earliest(op))
            model.add(ops.end[op] <= deadline)
    detours = {op: _detour(ops, op) for op in shop.least_travel}
    for arcs, further in ((shop.arcs, detours), (shop.back_arcs, {})):
        for before, leaves, lag, after, reaches in zip(*arcs, strict=True):
            model.add(ops.at(after, reaches) >= ops.at(before, leaves) + lag + further.get(before, 0))


def _detour(ops: Operations, op: int) -> Expression:
    ways = product(ops.shop.choices_of[op], ops.shop.choices_of[op + 1])
    options = [([*ops.taken[row], *ops.taken[then]], ops.shop.detour(row, then)) for row, then in ways]
    return ops.model.by_condition(options, 0, ops.shop.horizon)
