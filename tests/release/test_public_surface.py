"""surface.json lists the names, arguments, commands, flags and settings of release 0.1.0."""

import inspect
import json
from dataclasses import fields
from operator import attrgetter
from pathlib import Path

import pytest

import shopsat
from shopsat.cli import cli
from shopsat.solvers.engine import engine_named

SURFACE = json.loads((Path(__file__).with_name("0.1.0") / "surface.json").read_text())


def test_every_name_is_still_public():
    assert {name.split(".")[0] for name in SURFACE["library"]} <= set(shopsat.__all__)
    assert all(attrgetter(name)(shopsat) for name in SURFACE["library"])


@pytest.mark.parametrize("name", [name for name, arguments in SURFACE["library"].items() if arguments])
def test_every_call_that_worked_still_binds_the_same_way(name):
    now = inspect.signature(attrgetter(name)(shopsat)).parameters
    old = SURFACE["library"][name]
    positional = [argument for argument, kind, _ in old if kind == "POSITIONAL_OR_KEYWORD"]
    assert [each.name for each in now.values() if each.kind is each.POSITIONAL_OR_KEYWORD][
        : len(positional)
    ] == positional
    assert {argument for argument, _, _ in old} <= set(now)
    required = {each.name for each in now.values() if each.default is each.empty}
    assert required <= {argument for argument, _, optional in old if not optional}


@pytest.mark.parametrize("command", SURFACE["commands"])
def test_every_flag_is_still_there_with_its_choices(command):
    now = {flag: each for each in cli.get_command(None, command).params for flag in each.opts}
    for flag, choices in SURFACE["commands"][command].items():
        assert set(choices) <= set(getattr(now[flag].type, "choices", ()))


@pytest.mark.parametrize("engine", SURFACE["settings"])
def test_every_setting_is_still_there(engine):
    assert set(SURFACE["settings"][engine]) <= {field.name for field in fields(engine_named(engine).settings)}
