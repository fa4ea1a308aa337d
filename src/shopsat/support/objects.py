"""Help for dataclasses that users hold, print and store."""

from dataclasses import MISSING, fields
from typing import Any

_MOST_ITEMS = 3


def brief(instance: Any) -> str:
    """A dataclass's `repr`, without the fields that have their default, and with only the start of a long tuple."""
    values = ((field, getattr(instance, field.name)) for field in fields(instance) if field.repr)
    members = (
        f"{field.name}={_shortened(value)}"
        for field, value in values
        if field.default is MISSING or value != field.default
    )
    return f"{type(instance).__name__}({', '.join(members)})"


def _shortened(value: object) -> str:
    if not isinstance(value, tuple) or len(value) <= _MOST_ITEMS:
        return repr(value)
    return f"({', '.join(map(repr, value[:_MOST_ITEMS]))}, ... and {len(value) - _MOST_ITEMS:,} more)"


class Transient:
    """Holds something large for as long as its owner stays in this process. Pickled or deep-copied, it is None."""

    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        self.value = value

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        return type(None), ()
