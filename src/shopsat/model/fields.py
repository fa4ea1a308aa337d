"""Checks on the kinds of value that an instance's fields hold."""

from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence, Set
from decimal import Decimal
from numbers import Integral
from typing import Any, NoReturn, Self, TypeVar

from shopsat.support.errors import InputError, shown, unknown
from shopsat.support.numbers import Time, as_number, as_time, written

MAX_AMOUNT = 10**9

_T = TypeVar("_T")


class _Frozen(Mapping[str, _T]):
    """Unlike a dict it cannot change, and has a hash."""

    __slots__ = ("_members",)
    _members: dict[str, _T]

    def __getitem__(self, key: str) -> _T:
        return self._members[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    def __contains__(self, key: object) -> bool:
        return key in self._members

    def items(self) -> ItemsView[str, _T]:
        return self._members.items()

    def __eq__(self, other: object) -> bool:
        return self._members == (other._members if isinstance(other, _Frozen) else other)

    def __hash__(self) -> int:
        return hash(frozenset(self._members.items()))

    def __repr__(self) -> str:
        return repr(self._members)


class Amounts(_Frozen[int]):
    """A whole number for each pool."""

    __slots__ = ()

    def __init__(self, given: object = None, what: str = "") -> None:
        if given is not None and not isinstance(given, Mapping):
            raise InputError(f'{what} must give an amount for each pool, as in {{"crane": 1}}; found {shown(given)}')
        self._members = {
            as_name(pool, f"a pool in {what}"): as_amount(amount, f"{what}[{shown(pool)}]")
            for pool, amount in (given or {}).items()
        }


class Capacities(_Frozen[Time]):
    """What each batch machine takes at once."""

    __slots__ = ()

    def __init__(self, given: object = None) -> None:
        if given is not None and not isinstance(given, Mapping):
            raise InputError(
                f'batches must give a capacity for each machine, as in {{"oven": 4}}; found {shown(given)}'
            )
        self._members = {
            as_name(machine, "a machine in batches"): as_number(capacity, f"batches[{shown(machine)}]")
            for machine, capacity in (given or {}).items()
        }
        for machine, capacity in self._members.items():
            if capacity <= 0:
                raise InputError(f"batches[{shown(machine)}] must be above 0, found {written(capacity)}")


class _FrozenDict(dict[str, _T]):
    """It cannot change either. As a dict, it goes into JSON with its row."""

    __slots__ = ()

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[type[Self], tuple[dict[str, _T]]]:
        return type(self), (dict(self),)

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise TypeError(f"{type(self).__name__.lower()} cannot be changed; make a copy with dict()")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse


class People(_FrozenDict[tuple[str, ...]]):
    """The people or tools for each skill: those who have it, or in a crew those who serve in it."""

    __slots__ = ()

    def __init__(self, given: object = None, what: str = "") -> None:
        given = dict(given) if isinstance(given, Iterator) else given
        if given is not None and not isinstance(given, Mapping):
            raise InputError(
                f'{what} must list the people for each skill, as in {{"welding": ["Anna"]}}; found {shown(given)}'
            )
        super().__init__(
            (as_name(skill, f"a skill in {what}"), _names(people, f"{what}[{shown(skill)}]"))
            for skill, people in (given or {}).items()
        )


class Labels(_FrozenDict[str]):
    """Text that has no bearing on the plan, by heading."""

    __slots__ = ()


class Planned(_Frozen[Any]):
    """Where an earlier plan had an operation: its `start`, and perhaps its `machine`."""

    __slots__ = ()

    def __init__(self, given: object) -> None:
        if not isinstance(given, Mapping) or given.get("start") is None:
            raise InputError(
                f'planned must have a start, as in {{"start": 12, "machine": "saw"}}; found {shown(given)}'
            )
        for key in given.keys() - {"start", "machine"}:
            raise unknown("key in planned,", key, ("start", "machine"))
        self._members = {"start": as_time(given["start"], "planned start")}
        if given.get("machine") is not None:
            self._members["machine"] = as_name(given["machine"], "planned machine")


NO_AMOUNTS = Amounts()
NO_BATCHES = Capacities()
NO_LABELS = Labels()
NO_PEOPLE = People()


def as_labels(given: object) -> Labels:
    """An empty one is left out."""
    if isinstance(given, Labels):
        return given
    if given is not None and not isinstance(given, Mapping):
        raise InputError(f'labels must give text for each heading, as in {{"item": "door"}}; found {shown(given)}')
    return Labels(
        (as_name(heading, "a heading in labels"), _text(text, f"labels[{shown(heading)}]"))
        for heading, text in (given or {}).items()
        if text is not None and text != ""
    )


def _text(value: object, what: str) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str | Integral | float | Decimal):
        raise InputError(f"{what} must be text or a number, found {shown(value)}")
    return as_name(str(value), what)


def _names(given: object, what: str) -> tuple[str, ...]:
    """One name may stand alone, unless it could be several."""
    if isinstance(given, Mapping) or not isinstance(given, Iterable) or (isinstance(given, str) and "," in given):
        raise InputError(f"{what} must be a list of names, found {shown(given)}")
    listed = [given] if isinstance(given, str) else sorted(given, key=str) if isinstance(given, Set) else given
    return tuple(as_name(name, f"a name in {what}") for name in listed)


def as_skills(given: object) -> People:
    """Who is listed twice for a skill counts once."""
    return People({skill: [*dict.fromkeys(people)] for skill, people in People(given, "skills").items()}, "skills")


def as_truth(value: object, what: str) -> bool:
    """numpy's count too, as they come from a data frame."""
    if not isinstance(plain := getattr(value, "tolist", lambda: value)(), bool):
        raise InputError(f"{what} must be true or false, found {shown(value)}")
    return plain


def as_amount(value: object, what: str) -> int:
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
