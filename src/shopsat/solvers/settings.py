"""An engine's settings are one frozen dataclass. This validates its fields, and builds it from `--set name=value`."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Self, get_args, get_origin

from shopsat.support.errors import InputError, shown, unknown

Driver = Literal["dichotomic", "linear"]
ZeroOrMore = Annotated[float, "0 is allowed"]

_TRUTH = {"true": True, "on": True, "yes": True, "1": True, "false": False, "off": False, "no": False, "0": False}
_LARGEST = 2**62


@dataclass(frozen=True, kw_only=True)
class Settings:
    """A field is a bool, a str, a Literal of strings, a number above 0, or ZeroOrMore; or one of these or None.

    Text is converted, so a value from the command line and one from Python take the same way.
    """

    def __post_init__(self) -> None:
        for field in fields(self):
            object.__setattr__(self, field.name, _converted(field.name, field.type, getattr(self, field.name)))

    @classmethod
    def of(cls, engine: str, given: Mapping[str, object]) -> Self:
        names = [field.name for field in fields(cls)]
        values = {str(name).replace("-", "_"): value for name, value in given.items()}
        for name in values:
            if not names:
                raise InputError(f"the engine {engine} has no settings, so none named {shown(name)}; choose an engine")
            if name not in names:
                raise unknown(f"setting of the engine {engine},", name, names)
        return cls(**values)


def _converted(name: str, kind: Any, value: object) -> object:
    if isinstance(kind, UnionType) or NoneType in get_args(kind):
        return None if value is None else _converted(name, get_args(kind)[0], value)
    if get_origin(kind) is Literal:
        if value not in get_args(kind):
            raise unknown(name, value, get_args(kind))
        return value
    if kind is bool:
        if str(value).lower() not in _TRUTH:
            raise InputError(f"{name} must be true or false, found {shown(value)}")
        return _TRUTH[str(value).lower()]
    if kind is str:
        if not isinstance(value, str):
            raise InputError(f"{name} must be text, found {shown(value)}")
        return value
    zero_allowed = kind == ZeroOrMore
    try:
        number = int(str(value)) if kind is int else float(str(value))
        if 0 < number < _LARGEST or (zero_allowed and number == 0):
            return number
    except ValueError:
        pass
    expected = "a number from 0" if zero_allowed else "a whole number above 0" if kind is int else "a number above 0"
    raise InputError(f"{name} must be {expected}, found {shown(value)}")
