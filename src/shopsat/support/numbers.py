"""Times in the user's unit: integers or decimals, never rounded."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from numbers import Integral, Real

from shopsat.support.errors import InputError, shown

Time = int | Decimal
Number = int | float | Decimal
Exact = int | Fraction

MAX_DIGITS = 30
"""Digits allowed on either side of the point. Without a limit, `1e999999999` would take hours to scale."""
_TOO_LARGE = 10**MAX_DIGITS
_RECURRING = 3**4 * 7  # with powers of ten, it makes a second a whole part of an hour, a day or a week
_RECURRING_PLACES = 10
_TELLING_PLACES = 8  # that must agree with a fraction's, so that it is no chance


def as_number(value: object, what: str) -> Time:
    """`value` as an int if it is whole, else as a Decimal. A float stands for the decimal that it prints as."""
    if type(value) is int and -_TOO_LARGE < value < _TOO_LARGE:
        return value
    if isinstance(value, bool) or not isinstance(value, Real | Decimal) or isinstance(value, Fraction):
        raise InputError(f"{what} must be a number, found {shown(value)}")
    number = Decimal(int(value)) if isinstance(value, Integral) else Decimal(str(value))
    if not number.is_finite():
        raise InputError(f"{what} must be a finite number, found {number}")
    if number.adjusted() >= MAX_DIGITS or _written_places(number) > MAX_DIGITS:
        raise InputError(f"{what} has more than {MAX_DIGITS} digits before or after the point; use another unit")
    return as_decimal(exact(number))


def as_time(value: object, what: str) -> Time:
    """`as_number`, for what cannot be negative."""
    time = as_number(value, what)
    if time < 0:
        raise InputError(f"negative {what} {written(time)}; expected 0 or more")
    return time


def exact(time: Number) -> Exact:
    """`time` in a type whose arithmetic does not round, as Decimal's does past 28 digits.

    A decimal that recurs for ten places or more stands for its fraction: 0.3333333333 hours are 20 minutes.
    """
    if isinstance(time, int):
        return time
    value = Fraction(text := str(time))
    if (len(text) > _RECURRING_PLACES or "E" in text or "e" in text) and (
        places := _written_places(Decimal(text))
    ) >= _RECURRING_PLACES:
        parts = _RECURRING * 10 ** (places - _TELLING_PLACES)
        near = Fraction(round(value * parts), parts)
        if abs(near - value) * 10 ** (places - 1) < 1 and gcd(near.denominator, _RECURRING) > 1:
            return near
    return value


def as_decimal(value: Exact) -> Time:
    """The inverse of `exact`, for a value that `is_writable`. Any other is rounded."""
    if value.denominator == 1:
        return value.numerator
    places = _places(value.denominator) if _ends(value) else _rounded_places(value)
    return Decimal(f"{round(value * 10**places)}e-{places}")


def stands_for(number: Number, value: Exact) -> bool:
    """Whether `number` is `value`, as far as a decimal can say. A product of a weight and a time may have none.

    One that does not end, such as 57/49, may be rounded to ten places. One that ends may look like a fraction.
    """
    given = exact(number)
    if _ends(value):
        return given == value or given == exact(as_decimal(value))
    return bool(abs(given - value) * 10 ** (_rounded_places(value) - 2) <= 1)


def in_units(number: Number | Fraction, unit: Exact) -> Fraction:
    """How many units it is. A number that stands for a whole count of them is that many."""
    if isinstance(number, Fraction):
        return number / unit
    count = Fraction(exact(number)) / unit
    return Fraction(round(count)) if stands_for(number, round(count) * unit) else count


def is_writable(value: Exact) -> bool:
    return not _RECURRING * 10 ** _places(value.denominator) % value.denominator


def common_factor(numbers: Sequence[Exact]) -> Exact:
    """The greatest number that divides them all, or 1 if they are all 0."""
    numerator = gcd(*(number.numerator for number in numbers)) or 1
    denominator = lcm(*(number.denominator for number in numbers))
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def last_place_of(times: Iterable[Number]) -> Exact:
    """1, or a tenth, and so on; or a third of that, if thirds are among them."""
    denominator = lcm(*(exact(time).denominator for time in times))
    return 1 if denominator == 1 else Fraction(1, lcm(denominator, 10 ** _places(denominator)))


def _ends(value: Exact) -> bool:
    return not 10 ** _places(value.denominator) % value.denominator


def _rounded_places(value: Exact) -> int:
    return max(_places(value.denominator) + _TELLING_PLACES, _RECURRING_PLACES + 2)


def _places(denominator: int) -> int:
    """Those before a fraction ends, or begins to recur."""
    twos, fives = (denominator & -denominator).bit_length() - 1, 0
    while denominator % 5 ** (fives + 1) == 0:
        fives += 1
    return max(twos, fives)


def written(time: Number | Fraction) -> str:
    """`time` in plain digits, with no exponent."""
    return format(Decimal(as_decimal(time if isinstance(time, Fraction) else exact(time))), "f")


def _written_places(number: Decimal) -> int:
    return max(0, -int(number.as_tuple().exponent))
