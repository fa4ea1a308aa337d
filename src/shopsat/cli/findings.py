"""Prints what `why` and `diff` find."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import datetime
from typing import Any

import click

from shopsat.support import exact_json
from shopsat.support.files import STANDARD_STREAM, write_text


def show_findings(report: object, as_json: bool) -> None:
    """`report` is a dataclass whose `str` is its text."""
    if as_json:
        write_text(STANDARD_STREAM, exact_json.document(_data(report)))
    else:
        click.echo(str(report))


def _data(value: Any) -> Any:
    if is_dataclass(value):
        return {field.name: _data(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return {key: _data(each) for key, each in value.items()}
    if isinstance(value, tuple):
        return list(map(_data, value))
    return value.isoformat() if isinstance(value, datetime) else value
