"""Times in the user's unit: integers or decimals, never rounded."""

from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real

from shopsat.support.errors import InputError, shown

Time = int | Decimal
Number = int | float | Decimal
Exact = int | Fraction

MAX_DIGITS = 30
"""Digits allowed on either side of the point. Without a limit, `1e999999999` would take hours to scale."""
_TOO_LARGE = 10**MAX_DIGITS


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
    return as_decimal(Fraction(number))


def as_time(value: object, what: str) -> Time:
    """`as_number`, for what cannot be negative."""
    time = as_number(value, what)
    if time < 0:
        raise InputError(f"negative {what} {written(time)}; expected 0 or more")
    return time


def exact(time: Number) -> Exact:
    """`time` in a type whose arithmetic does not round, as Decimal's does past 28 digits."""
    return time if isinstance(time, int) else Fraction(str(time))


def as_decimal(value: Exact) -> Time:
    """The inverse of `exact`. `value` must have a finite decimal expansion."""
    if value.denominator == 1:
        return value.numerator
    places = next(n for n in range(1, 4 * MAX_DIGITS) if 10**n % value.denominator == 0)
    return Decimal(f"{value.numerator * 10**places // value.denominator}e-{places}")


def decimal_places(time: Number) -> int:
    """The number of digits after the point, trailing zeros left out."""
    return 0 if isinstance(time, int) else _written_places(Decimal(as_decimal(exact(time))))


def written(time: Number | Fraction) -> str:
    """`time` in plain digits, with no exponent."""
    return format(Decimal(as_decimal(time if isinstance(time, Fraction) else exact(time))), "f")


def _written_places(number: Decimal) -> int:
    return max(0, -int(number.as_tuple().exponent))
