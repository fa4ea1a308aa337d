"""Each release's surface.json lists its names, arguments, commands, flags and settings."""

import inspect
import json
from dataclasses import fields
from operator import attrgetter
from pathlib import Path

import pytest

import shopsat
from shopsat.cli import cli
from shopsat.solvers.engine import engine_named

SURFACES = {
    path.parent.name: json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*/surface.json"))
}


def released(section):
    """The entries that are not empty, release by release."""
    return [
        pytest.param(name, old, id=f"{release}-{name}")
        for release, surface in SURFACES.items()
        for name, old in surface[section].items()
        if old
    ]


@pytest.mark.parametrize("release", ["0.1.0", "9154366"])
def test_every_name_is_still_public(release):
    names = SURFACES[release]["library"]
    assert {name.split(".")[0] for name in names} <= set(shopsat.__all__)
    assert all(attrgetter(name)(shopsat) for name in names)
    assert all(map(engine_named, SURFACES[release]["settings"]))


@pytest.mark.parametrize(("name", "old"), released("library"))
def test_every_call_that_worked_still_binds_the_same_way(name, old):
    now = inspect.signature(attrgetter(name)(shopsat)).parameters
    positional = [argument for argument, kind, _ in old if kind == "POSITIONAL_OR_KEYWORD"]
    assert [each.name for each in now.values() if each.kind is each.POSITIONAL_OR_KEYWORD][
        : len(positional)
    ] == positional
    assert {argument for argument, _, _ in old} <= set(now)
    required = {each.name for each in now.values() if each.default is each.empty}
    assert required <= {argument for argument, _, optional in old if not optional}


@pytest.mark.parametrize(("command", "old"), released("commands"))
def test_every_flag_is_still_there_with_its_choices(command, old):
    now = {flag: each for each in cli.get_command(None, command).params for flag in each.opts}
    for flag, choices in old.items():
        assert set(choices) <= set(getattr(now[flag].type, "choices", ()))


@pytest.mark.parametrize(("engine", "old"), released("settings"))
def test_every_setting_is_still_there(engine, old):
    assert set(old) <= {field.name for field in fields(engine_named(engine).settings)}
