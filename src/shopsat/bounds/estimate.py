"""A lower bound and a first schedule: where every engine starts."""

from typing import NamedTuple

from shopsat import _native


class Estimate(NamedTuple):
    lower_bound: int
    starts: list[int] | None  # deadlines can defeat the priority rules


def estimate(shop: _native.Shop, seed: int, stop: _native.Stop, with_schedule: bool) -> Estimate:
    return Estimate(_native.lower_bound(shop), _native.first_schedule(shop, seed, stop) if with_schedule else None)
