"""A lower bound and a first schedule: where every engine starts."""

from collections.abc import Iterator

from shopsat import _native


def estimates(shop: _native.Shop, seed: int, stop: _native.Stop, with_schedule: bool) -> Iterator[int | list[int]]:
    """The bound, which is quicker, and then the schedule, unless deadlines defeat the priority rules."""
    yield _native.lower_bound(shop)
    if with_schedule and (starts := _native.first_schedule(shop, seed, stop)) is not None:
        yield starts
