"""A small plant follows its plans for ten days, as far as overruns, breakdowns, rework and new orders let it."""

import random
from dataclasses import dataclass
from datetime import datetime, timedelta

import pytest

from shopsat import check, read, replan, solve

MONDAY = datetime(2027, 3, 22, 6)
ROUTES = (("saw", "mill 1 / mill 2", "paint"), ("saw", "paint", "bench"), ("mill 1 / mill 2", "bench", "paint"))
SETUPS = [{"machine": "paint", "from": a, "to": b, "hours": 1} for a, b in (("red", "blue"), ("blue", "red"))]


def date(hour):
    return MONDAY + timedelta(hours=hour)


@dataclass
class Step:
    order: str
    number: int
    machines: str
    hours: int
    colour: str
    due: int
    left: int
    ran_on: str | None = None
    start: int | None = None
    end: int | None = None

    def record(self):
        is_running = self.start is not None and self.end is None
        return {
            "order": self.order,
            "step": f"{self.number:04}",
            "machines": self.machines,
            "hours": self.hours,
            "wait (h)": 6 * (self.machines == "paint"),
            "operator": "Ann" if self.machines in ("saw", "bench") else None,
            "family": self.colour,
            "due": date(self.due),
            "status": "in progress" if is_running else "not started" if self.end is None else "done",
            "actual machine": self.ran_on,
            "actual start": None if self.start is None else date(self.start),
            "actual end": None if self.end is None else date(self.end),
            "remaining (h)": self.left if is_running else None,
        }


class Plant:
    def __init__(self, seed):
        self.random, self.steps, self.down = random.Random(seed), [], [("saw", 0, 0)]

    def take_orders(self, day):
        for number in range(3):
            colour, due = self.random.choice(("red", "blue")), 24 * day + self.random.randint(12, 72)
            for place, machines in enumerate(self.random.choice(ROUTES), 1):
                hours = self.random.randint(2, 7)
                left = hours + self.random.choice((0, 0, 1, 4))
                self.steps.append(Step(f"D{day}-{number}", 10 * place, machines, hours, colour, due, left))

    def have_mishaps(self, now):
        machine = self.random.choice(("saw", "mill 1", "paint", "bench"))
        self.down.append((machine, now - self.random.randint(0, 2), now + self.random.randint(1, 5)))
        spoilt = self.random.choice([step for step in self.steps if step.end is not None and step.end > now - 24])
        self.steps.append(Step(spoilt.order, spoilt.number + 1, "bench", 2, spoilt.colour, spoilt.due, 2))

    def sheets(self):
        down = [{"machine": machine, "start": date(start), "end": date(end)} for machine, start, end in self.down]
        return {"operations": [step.record() for step in self.steps], "setups": SETUPS, "downtime": down}

    def work(self, plan, now):
        """Hour by hour through one day's shift. Each machine takes its steps in the order of the plan."""
        steps = {(step.order, f"{step.number:04}"): step for step in self.steps}
        rows = [(row, steps[row.job_name, row.id]) for row in sorted(plan.schedule, key=lambda row: row.start)]
        for hour in range(now, now + 16):
            busy = {machine for machine, start, end in self.down if start <= hour < end}
            for row, step in rows:
                if step.end is None and row.starts_at <= date(hour) and not {row.machine, step.order} & busy:
                    step.ran_on, step.start = row.machine, hour if step.start is None else step.start
                    step.left -= 1
                    step.end = None if step.left else hour + 1
                if step.end is None or step.end > hour:
                    busy |= {row.machine, step.order}


@pytest.mark.slow
@pytest.mark.parametrize("moves_origin", [False, True])
def test_every_day_has_a_valid_plan_and_no_finished_work_returns(moves_origin):
    plant, old = Plant(seed=int(moves_origin)), None
    for day in range(10):
        now = 24 * day
        plant.take_orders(day)
        flags = {"origin": date(now * moves_origin), "shifts": "Mon-Sun 06:00-22:00", "objective": "tardiness"}
        limits = {"threads": 1, "time_limit": 0.3}
        if old is None:
            shop = read(plant.sheets(), **flags)
            plan = solve(shop, **limits)
        else:
            plant.have_mishaps(now)
            plan = replan(read(plant.sheets(), **flags), old, now=date(now), freeze="2h", **limits)
            shop = read(plant.sheets(), **flags, old=old, now=date(now), freeze="2h")
        assert check(shop, plan)
        rows = {(row.job_name, int(row.id)): row for row in plan.schedule}
        assert rows.keys() == {(step.order, step.number) for step in plant.steps if step.end is None}
        assert min(row.starts_at for row in plan.schedule) >= date(now)
        for step in (step for step in plant.steps if step.start is not None and step.end is None):
            assert rows[step.order, step.number] == min(
                (row for row in plan.schedule if row.machine == step.ran_on), key=lambda row: row.start
            )
        plant.work(old := plan, now)
    assert sum(step.end is not None for step in plant.steps) > 50
