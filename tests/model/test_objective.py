"""How an objective is read and written, and what is said of a bad one."""

from decimal import Decimal

import pytest

from shopsat import InputError
from shopsat.cli import run
from tests.helpers import CASES, shop

TERMS = [
    "makespan",
    "flow-time",
    "tardiness",
    "late-jobs",
    "max-tardiness",
    "setup-time",
    "earliness",
    "lead-time",
    "changes",
]


def with_objective(text):
    return shop([("saw", 1)], objective=text)


@pytest.mark.parametrize(
    ("text", "written"),
    [
        *((term, term) for term in TERMS),
        ("tardiness,setup-time+2*lead-time", "tardiness, setup-time + 2*lead-time"),
        ("  lead-time * 2.50 + 1*makespan ", "2.5*lead-time + makespan"),
        (".5*changes + 3.*earliness", "0.5*changes + 3*earliness"),
        ("tardiness + changes + 2*tardiness", "3*tardiness + changes"),
        ("makespan, makespan", "makespan, makespan"),
        ("0*makespan + tardiness", "0*makespan + tardiness"),
    ],
)
def test_an_objective_is_written_in_one_way(text, written):
    assert with_objective(text).objective == written
    assert with_objective(text) == with_objective(written)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("tardyness", "unknown term 'tardyness'; did you mean 'tardiness'?"),
        ("makespan, setup-tme", "at character 11: unknown term 'setup-tme'; did you mean 'setup-time'?"),
        ("makespan + 2*profit", "at character 14: unknown term 'profit'."),
        ("Makespan", "did you mean 'makespan'?"),
        ("", "a term is missing"),
        ("makespan,", "at character 10: a term is missing"),
        ("makespan ++ changes", "at character 11: a term is missing"),
        ("makespan + 2", "at character 12: the factor '2' has no term"),
        ("2 changes", "did you mean '2*changes'?"),
        ("makespan + -2*changes", "at character 12: the factor '-2' is negative"),
        ("makespan*changes", "at character 10: 'changes' follows a '*'"),
        ("2*3*changes", "at character 3: '3' follows a '*'"),
        ("tardiness changes", "put ',' between ranks, and '+' between the terms of one"),
        ("makespan - changes", "is no term"),
        ("1e3*changes", "unknown term '1e3'"),
    ],
)
def test_a_bad_objective_gets_an_error_that_points_at_the_word_and_lists_the_terms(text, words):
    with pytest.raises(InputError) as error:
        with_objective(text)
    assert words in str(error.value)
    assert sorted(str(error.value).partition("The terms are ")[2].split(", ")) == sorted(TERMS)


@pytest.mark.parametrize("objective", [None, 3, Decimal(1), ["makespan"]])
def test_an_objective_must_be_text(objective):
    with pytest.raises(InputError, match="must be text"):
        with_objective(objective)


def test_there_may_be_ten_ranks():
    assert with_objective(",".join(["makespan"] * 10)).objective.count(",") == 9
    with pytest.raises(InputError, match="11 ranks, more than the limit of 10"):
        with_objective(",".join(["makespan"] * 11))


def test_the_command_exits_with_2_and_names_the_word(capsys):
    assert run(["solve", str(CASES / "plants" / "ranks.json"), "--objective", "tardiness, setups"]) == 2
    assert "unknown term 'setups'" in capsys.readouterr().err
