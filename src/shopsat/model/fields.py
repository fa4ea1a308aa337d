"""Checks on the kinds of value that an instance's fields hold."""

from collections.abc import Iterator, Mapping, Sequence
from numbers import Integral
from typing import TypeVar

from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import as_number

MAX_AMOUNT = 10**9

_T = TypeVar("_T")


class Amounts(Mapping[str, int]):
    """A whole number for each pool. Unlike a dict it cannot change, and has a hash."""

    __slots__ = ("_amounts",)

    def __init__(self, given: object = None, what: str = "") -> None:
        if given is not None and not isinstance(given, Mapping):
            raise InputError(f'{what} must give an amount for each pool, as in {{"crane": 1}}; found {shown(given)}')
        self._amounts = {
            as_name(pool, f"a pool in {what}"): _amount(amount, f"{what}[{shown(pool)}]")
            for pool, amount in (given or {}).items()
        }

    def __getitem__(self, pool: str) -> int:
        return self._amounts[pool]

    def __iter__(self) -> Iterator[str]:
        return iter(self._amounts)

    def __len__(self) -> int:
        return len(self._amounts)

    def __hash__(self) -> int:
        return hash(frozenset(self._amounts.items()))

    def __repr__(self) -> str:
        return repr(self._amounts)


NO_AMOUNTS = Amounts()


def _amount(value: object, what: str) -> int:
    amount = as_number(value, what)
    if not isinstance(amount, int) or not 0 <= amount <= MAX_AMOUNT:
        cure = "; count the pool in a smaller unit" * (not isinstance(amount, int))
        raise InputError(f"{what} must be a whole number from 0 to {MAX_AMOUNT:,}, found {amount}{cure}")
    return amount


def as_name(value: object, what: str) -> str:
    if isinstance(value, str) and value:
        if not value.isascii() and any("\ud800" <= character <= "\udfff" for character in value):
            raise InputError(f"{what} {shown(value)} is not valid Unicode")
        return value
    if isinstance(value, Integral) and not isinstance(value, bool):
        return str(value)
    raise InputError(f"{what} must be a name or a whole number, found {shown(value)}")


def tuple_of(kind: type[_T], items: Sequence[_T], what: str) -> tuple[_T, ...]:
    try:
        members = tuple(items)
    except TypeError:
        raise InputError(f"{what} must be a list, found {shown(items)}") from None
    for member in members:
        if not isinstance(member, kind):
            raise InputError(f"{what} must hold only {kind.__name__} objects, found {shown(member)}")
    return members
