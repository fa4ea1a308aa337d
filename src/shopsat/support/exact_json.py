"""JSON whose decimals are read and written exactly, never through a float."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import written

_ENCODERS = {only: json.JSONEncoder(ensure_ascii=only, check_circular=False) for only in (False, True)}


def loads(text: str) -> Any:
    try:
        return json.loads(text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}") from None
    except InputError:
        raise
    except (RecursionError, ValueError, ArithmeticError):
        raise InputError("not usable as JSON: it is nested too deeply, or has a number of too many digits") from None


def dumps(value: object, *, ascii_only: bool = False) -> str:
    """`value` on one line. The standard encoder is much faster, and takes all that holds no Decimal."""
    if isinstance(value, Decimal):
        return written(value)
    try:
        return _ENCODERS[ascii_only].encode(value)
    except TypeError:
        if isinstance(value, Mapping):
            members = (f"{json.dumps(key)}: {dumps(item, ascii_only=ascii_only)}" for key, item in value.items())
            return "{" + ", ".join(members) + "}"
        if isinstance(value, list | tuple):
            return "[" + ", ".join(dumps(item, ascii_only=ascii_only) for item in value) + "]"
        raise


def document(members: Mapping[str, object]) -> str:
    """An object with a line per member, and a line per item of each list."""

    def laid_out(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {dumps(item)}" for item in value) + "\n  ]"
        return dumps(value)

    return "{\n" + ",\n".join(f"  {json.dumps(key)}: {laid_out(value)}" for key, value in members.items()) + "\n}\n"


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the key {shown(key)} appears twice in one object; keep one")
            seen.add(key)
    return members
