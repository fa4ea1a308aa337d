"""Operations that need more of a pool at one time than it has."""

from collections.abc import Sequence
from typing import NamedTuple

from tools.brute_force.clock import NEVER
from tools.brute_force.shop import Absence
from tools.brute_force.timing import Timing


class Crowd(NamedTuple):
    """They may not all be under way at any one time from the present until `over`."""

    ops: list[int]
    over: int = NEVER


def overfull(timing: Timing, starts: list[int]) -> Crowd | None:
    """Against the full capacity, where those that rest count too."""
    for pool, capacity in timing.shop.capacities.items():
        users = _users(timing, starts, pool)
        for _, time, _, _ in users:
            if ops := _too_many([user for user in users if user.start <= time < user.end], capacity):
                return Crowd(ops)
    return None


def short_handed(timing: Timing, starts: list[int]) -> Crowd | None:
    """Against those who are present, where only those that work count. It is the smallest such crowd."""
    found = []
    for pool, absences in timing.shop.away.items():
        users = _users(timing, starts, pool)
        time, last = min((user.start for user in users), default=0), max((user.end for user in users), default=0)
        absences = [each for each in absences if each.start < last and each.end > time]
        while time < last and absences:
            running = [user for user in users if user.start <= time < user.end]
            clocks = {user.op: timing.ways[user.op].clock for user in running}
            away, change = _away(absences, time)
            change = min([change, *(clock.next_change(time) for clock in clocks.values())])
            working = [user for user in running if clocks[user.op].works(time)]
            if away and (ops := _too_many(working, timing.shop.capacities[pool] - away)):
                found.append(Crowd(ops, change))
            time = min([change, *(user.start for user in users if user.start > time)])
    return min(found, key=lambda crowd: (len(crowd.ops), -crowd.over), default=None)


class _User(NamedTuple):
    amount: int
    start: int
    end: int
    op: int


def _users(timing: Timing, starts: list[int], pool: str) -> list[_User]:
    """Those that need most come first."""
    amounts = ((op, way.holds.get(pool)) for op, way in enumerate(timing.ways))
    return sorted((_User(amount, starts[op], timing.end(op, starts), op) for op, amount in amounts if amount))[::-1]


def _too_many(users: Sequence[_User], room: int) -> list[int]:
    for count, user in enumerate(users, 1):
        if (room := room - user.amount) < 0:
            return [each.op for each in users[:count]]
    return []


def _away(absences: Sequence[Absence], time: int) -> tuple[int, int]:
    """How many are away, and until when that holds."""
    edges = (edge for each in absences for edge in (each.start, each.end) if edge > time)
    return sum(each.amount for each in absences if each.start <= time < each.end), min(edges, default=NEVER)
