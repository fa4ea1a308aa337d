"""What takes turns on a machine: an operation, until it lets go, or the batch that it leads."""

from collections import defaultdict
from itertools import combinations
from typing import NamedTuple, cast

from ortools.sat.python import cp_model

from shopsat.model.arc import SENT
from tools.peer.builder import Expression, Literals
from tools.peer.operations import Operations


class Load(NamedTuple):
    choice: int
    op: int
    present: Literals
    free: Expression  # when it lets go
    interval: cp_model.IntervalVar


def plain_load(ops: Operations, choice: int) -> Load:
    op = ops.shop.choices.op[choice]
    free = ops.end[op] if ops.calendars else ops.start[op] + ops.shop.choices.duration[choice]
    return Load(choice, op, ops.taken[choice], free, ops.interval[choice])


class Loads:
    def __init__(self, ops: Operations) -> None:
        self._ops, self._shop, self._model = ops, ops.shop, ops.model
        self._leaves = {op: self._letting_go(op) for op in ops.shop.blocking}

    def of(self, choices: list[int]) -> list[Load]:
        """For the choices of one machine."""
        loads = {row: self._alone(row) for row in choices}
        kinds: dict[int, list[Load]] = defaultdict(list)
        for row in choices:
            if row in self._shop.batch_kind:
                kinds[self._shop.batch_kind[row]].append(loads[row])
        for members in kinds.values():
            loads |= {load.choice: load for load in self._batches(members)}
        if kinds:
            self._bound_the_fill(choices)
        return list(loads.values())

    def _letting_go(self, op: int) -> Expression:
        shop, following = self._shop, self._ops.start[op + 1]
        if not shop.shares or all(
            shop.work_until(row, SENT) == shop.choices.duration[row] for row in shop.choices_of[op]
        ):
            return following
        leaves = self._model.new_int_var(0, shop.horizon, "")
        self._model.add_max_equality(leaves, [following, self._ops.end[op]])
        return leaves

    def _alone(self, choice: int) -> Load:
        load = plain_load(self._ops, choice)
        return self._until(load, self._leaves[load.op], load.present) if load.op in self._leaves else load

    def _until(self, load: Load, free: Expression, present: Literals) -> Load:
        size = self._model.new_int_var(self._shop.choices.duration[load.choice], self._shop.horizon, "")
        interval = self._model.interval_if(self._ops.start[load.op], size, free, present)
        return load._replace(present=present, free=free, interval=interval)

    def _batches(self, members: list[Load]) -> list[Load]:
        """A batch's member with the lowest number leads it. Each other joins that one."""
        model, ops, sizes = self._model, self._ops, self._shop.sizes
        room = self._shop.machine_of(members[0].choice).room
        leads = {load.op: model.new_bool_var("") for load in members}
        joins: dict[int, list[cp_model.IntVar]] = defaultdict(list)
        followers: dict[int, list[tuple[Load, cp_model.IntVar]]] = defaultdict(list)
        for leader, other in combinations(members, 2):
            if sizes[leader.op] + sizes[other.op] <= room:
                joins[other.op].append(together := model.new_bool_var(""))
                followers[leader.op].append((other, together))
                model.add_implication(together, leads[leader.op])
                model.add(ops.start[other.op] == ops.start[leader.op]).only_enforce_if(together)
                if self._shop.pausing:
                    model.add(ops.end[other.op] == ops.end[leader.op]).only_enforce_if(together)
        for load in members:
            model.add_exactly_one([leads[load.op], *joins[load.op], *(~taken for taken in load.present)])
            model.add(
                sum(sizes[other.op] * together for other, together in followers[load.op]) <= room - sizes[load.op]
            )
        return [self._batch(load, leads[load.op], followers[load.op]) for load in members]

    def _batch(self, leader: Load, leads: cp_model.IntVar, followers: list[tuple[Load, cp_model.IntVar]]) -> Load:
        model, own = self._model, leader.interval
        if not (blocking := [(other, together) for other, together in followers if other.op in self._leaves]):
            start, size, end = (cast(Expression, each) for each in (own.start_expr(), own.size_expr(), own.end_expr()))
            interval = model.interval_if(start, size, end, [leads])
            return leader._replace(present=[leads], interval=interval)
        free = model.new_int_var(0, self._shop.horizon, "")
        for load, condition in ((leader, leads), *blocking):
            model.add(free >= load.free).only_enforce_if(condition)
        return self._until(leader, free, [leads])

    def _bound_the_fill(self, choices: list[int]) -> None:
        """It is implied."""
        shop = self._shop
        sizes = [shop.sizes[shop.choices.op[row]] for row in choices]
        self._model.add_cumulative(
            [self._ops.interval[row] for row in choices], sizes, shop.machine_of(choices[0]).room
        )
