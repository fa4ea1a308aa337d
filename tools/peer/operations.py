"""Each operation's start, machine, crew and points."""

from collections import defaultdict
from typing import NamedTuple

from ortools.sat.python import cp_model

from shopsat.model.arc import END, SENT, START
from shopsat.model.resource import POOL
from shopsat.model.shop import Shop
from tools.peer.builder import Builder, Expression, Literals
from tools.peer.calendar import Breaks, Calendars
from tools.peer.crews import Crews


class Mode(NamedTuple):
    """Under the condition, an operation rests in these breaks."""

    condition: Literals
    breaks: Breaks


class Operations:
    """Each has one start, and an interval for each of its machines, which is optional if it has a choice."""

    def __init__(self, model: Builder, shop: Shop) -> None:
        self.model, self.shop = model, shop
        self.start = [model.new_int_var(0, shop.horizon - length, "") for length in shop.duration]
        self.taken: list[Literals] = []  # by choice: its Boolean, unless it is the only one
        for rows in shop.choices_of:
            chosen = [model.new_bool_var("") for _ in rows] if len(rows) > 1 else []
            self.taken += [[literal] for literal in chosen] or [[]]
            if chosen:
                model.add_exactly_one(chosen)
        self.crews = Crews(model, shop, self._takes_time)
        self.calendars = Calendars(shop.horizon) if shop.all_breaks else None
        self._pausing = set(shop.pausing)
        self._sure_breaks: dict[int, Breaks] = defaultdict(Breaks)  # by operation: of the pools that it always holds
        for _, pool, ops, _ in shop.usages(POOL):
            for op in ops if pool.breaks else ():
                self._sure_breaks[op] |= Breaks(pool.breaks)
        self.size: list[Expression] = []
        self.end: list[Expression] = []
        self.whole: list[cp_model.IntervalVar] = []  # by operation, on whichever machine
        self.interval: list[cp_model.IntervalVar] = []  # by choice
        for op in range(len(self.start)):
            self._add(op)

    def modes(self, choice: int) -> list[Mode]:
        if choice not in self._pausing:
            return [Mode(self.taken[choice], Breaks())]
        joint = self.crews.joint_hours(self.shop.choices.op[choice])
        return [Mode([*self.taken[choice], *condition], self._breaks(choice) | hours) for condition, hours in joint]

    def at(self, op: int, mark: int) -> Expression:
        if mark in (START, END):
            return self.start[op] if mark == START else self.end[op]
        options = []
        for row in self.shop.choices_of[op]:
            work = self.shop.work_until(row, mark)
            for condition, breaks in self.modes(row):
                offset: Expression = work
                if self.calendars and breaks and work:
                    cases = (self.calendars.until_done if mark == SENT else self.calendars.until_more)(breaks, work)
                    offset = self.model.by_time(cases, self.start[op], condition)
                options.append((condition, offset))
        return self.start[op] + self.model.by_condition(options, 0, self.shop.horizon)

    def _takes_time(self, op: int) -> Expression:
        idle = [row for row in self.shop.choices_of[op] if not self.shop.choices.duration[row]]
        return 1 - cp_model.LinearExpr.sum([literal for row in idle for literal in self.taken[row]]) if idle else 1

    def _breaks(self, choice: int) -> Breaks:
        """Those that it has with any crew."""
        return self._sure_breaks[self.shop.choices.op[choice]].union(self.shop.machine_of(choice).breaks)

    def _add(self, op: int) -> None:
        model, shop, start, rows = self.model, self.shop, self.start[op], self.shop.choices_of[op]
        sizes = {row: self._size(row) for row in rows}
        size = model.by_condition([(self.taken[row], sizes[row]) for row in rows], shop.duration[op], shop.horizon)
        end = start + size if isinstance(size, int) else model.new_int_var(0, shop.horizon, "")
        self.size.append(size)
        self.end.append(end)
        self.whole.append(model.new_interval_var(start, size, end, ""))
        if len(rows) == 1:
            self.interval.append(self.whole[op])
            return
        for row, own in sizes.items():
            self.interval.append(
                model.interval_if(start, own, start + own if isinstance(own, int) else end, self.taken[row])
            )

    def _size(self, choice: int) -> Expression:
        model, calendars, op = self.model, self.calendars, self.shop.choices.op[choice]
        start, duration, taken = self.start[op], self.shop.choices.duration[choice], self.taken[choice]
        if calendars is None or not duration:
            return duration
        if choice in self._pausing:
            options = [
                (condition, model.by_time(calendars.sizes(breaks, duration, True), start, condition))
                for condition, breaks in self.modes(choice)
            ]
            return model.by_condition(options, duration, self.shop.horizon)
        for breaks, used in self.crews.hours[op].items():
            model.by_time(calendars.sizes(breaks, duration, False), start, [*taken, used])
        model.by_time(calendars.sizes(self._breaks(choice), duration, False), start, taken)
        return duration
