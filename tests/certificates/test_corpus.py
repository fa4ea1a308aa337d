"""Both checkers pass the corpus, its verdicts are right, it leaves nothing out, and a lax checker fails it."""

import ast
import csv
import inspect
import re
from fractions import Fraction
from functools import cache
from itertools import product
from math import inf

import pytest

import shopsat
from shopsat.certificates.corpus.table import TABLE, cases
from shopsat.certificates.corpus.writer import write_corpus
from shopsat.cli import run
from shopsat.model.terms import TERMS
from tests.helpers import ROOT
from tools import second_checker
from tools.brute_force import optima

CASES = list(cases())
NATIVE = ROOT / "cpp" / "proof" / "checker" / "certificate"
WORDS = [(part, word) for part in ("meaning", "reason") for word in TABLE[part]]


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    write_corpus(folder)
    return folder


def about(part, word):
    return [case for case in CASES if (case.part, case.about) == (part, word)]


def failures(accepts, corpus):
    """As a stranger finds them, from the folder alone."""
    with (corpus / "verdicts.csv").open(newline="") as index:
        due = {row["case"]: row["verdict"] for row in csv.DictReader(index)}
    assert len(due) == len(CASES)
    return [case for case in due if ("accept" if accepts(corpus / case) else "reject") != due[case]]


def first_accepts(folder):
    status = run(["check-certificate", str(folder / "instance.json"), str(folder), "--threads", "1"])
    assert status in (0, 1), folder
    return status == 0


def second_accepts(folder):
    return second_checker.check(folder / "instance.json", folder) is None


@pytest.mark.native
@pytest.mark.parametrize("accepts", [first_accepts, second_accepts])
def test_a_checker_gives_every_verdict_that_is_due(accepts, corpus):
    assert failures(accepts, corpus) == []


def stated_bounds(draft):
    """For as many ranks as it states."""
    claim = draft.claim
    if claim.get("status") == "infeasible":
        return (inf,)
    key, ranks = "value" if claim.get("status") == "optimal" else "lower_bound", draft.instance.objective.count(",") + 1
    stated = (ranks > 1 and claim.get(f"{key}s")) or [claim.get(key)]
    return tuple(Fraction(str(each)) if type(each) in (int, float) else 0 for each in stated[:ranks])


def test_brute_force_finds_a_better_schedule_just_where_the_bound_is_said_to_be_false(corpus):
    @cache
    def best(text):
        return optima(shopsat.read(paths[text])) or (inf,)

    texts = {case.folder: (corpus / case.folder / "instance.json").read_text() for case in CASES}
    paths = {text: corpus / folder / "instance.json" for folder, text in texts.items()}
    holds = {case.folder: best(texts[case.folder]) >= stated_bounds(case.draft) for case in CASES}
    assert [case.folder for case in CASES if holds[case.folder] != case.bound_holds] == []


# Nothing is left out


def in_the_manual(heading):
    """The first word of each name in the first column of the tables with that heading."""
    manual = (ROOT / "docs" / "certificates.md").read_text()
    tables = re.findall(rf"^\| {heading} \|.*?\n(.*?)\n\n", manual, re.M | re.S)
    cells = [row.split("|")[1] for table in tables for row in table.splitlines()]
    return {word for cell in cells for word in re.findall(r"`([\w-]+)[^`]*`", cell)}


def in_the_second_checker(function):
    """The words that the cases of its `match` begin with."""
    tree = ast.parse(inspect.getsource(function))
    heads = [node.patterns[0] for node in ast.walk(tree) if isinstance(node, ast.MatchSequence)]
    return {node.value for head in heads for node in ast.walk(head) if isinstance(node, ast.Constant)}


def in_the_native_checker(name, pattern=r'word == "([\w-]+)"'):
    return set(re.findall(pattern, (NATIVE / name).read_text()))


def test_the_table_has_the_meanings_of_the_manual_and_of_both_checkers():
    assert set(TABLE["meaning"]) == in_the_manual("Meaning")
    assert set(TABLE["meaning"]) == in_the_second_checker(second_checker.meaning)
    assert set(TABLE["meaning"]) == in_the_native_checker("meanings.cpp")


def test_the_table_has_the_reasons_of_the_manual_and_of_both_checkers():
    native = in_the_native_checker("reasons.cpp") | in_the_native_checker("axioms.hpp", r'\{"([\w-]+)", k')
    assert set(TABLE["reason"]) == in_the_manual("Reason")
    assert set(TABLE["reason"]) == in_the_second_checker(second_checker.reason)
    assert set(TABLE["reason"]) == native - in_the_manual("Resource")


def test_valid_cases_have_every_status_objective_and_kind_of_resource():
    drafts = [case.draft for case in CASES if case.is_valid]
    assert set(TABLE["claim"]) == in_the_manual("`status`")
    assert {draft.instance.objective for draft in drafts} >= set(TERMS)
    assert {word for draft in drafts for text in draft.reasons() for word in text.split()} >= in_the_manual("Resource")


def test_no_two_cases_have_one_folder_and_no_twin_is_a_copy():
    assert len({case.folder for case in CASES}) == len(CASES)
    families = {(case.folder.rpartition("/")[0], *case.draft.files().items()) for case in CASES}
    assert len(families) == len(CASES)


def is_satisfiable(clauses):
    variables = {abs(literal) for clause in clauses for literal in clause}
    assignments = map(set, product(*((variable, -variable) for variable in variables)))
    return any(all(true.intersection(clause) for clause in clauses) for true in assignments)


def clauses_without(part, word, draft):
    if part == "reason":
        return [
            clause for clause, text in zip(draft.clauses(), draft.reasons(), strict=True) if text.split()[0] != word
        ]
    words = [text.split()[0] for text in draft.meanings()]
    return [clause for clause in draft.clauses() if all(words[abs(literal) - 1] != word for literal in clause)]


@pytest.mark.parametrize(("part", "word"), WORDS)
def test_each_row_needs_its_word_for_the_contradiction_and_has_a_twin_with_a_false_bound(part, word):
    assert TABLE[part][word]
    for row in TABLE[part][word]:
        assert not is_satisfiable(row.draft.clauses()), row.form
        assert is_satisfiable(clauses_without(part, word, row.draft)), row.form
        assert not all(twin.bound_holds for twin in row.twins), row.form


# A checker that is wrong about one thing fails


def replace_word(monkeypatch, part, word, stand_in):
    """In the second checker."""
    real = getattr(second_checker, part)
    monkeypatch.setattr(second_checker, part, lambda shop, words: stand_in if words[0] == word else real(shop, words))


def rejected(some, corpus):
    return [case.folder for case in some if not second_accepts(corpus / case.folder)]


@pytest.mark.parametrize("word", TABLE["reason"])
def test_a_checker_that_waves_a_reason_through_accepts_all_its_twins(word, corpus, monkeypatch):
    replace_word(monkeypatch, "reason", word, lambda windows: True)
    if word == "mirror":
        monkeypatch.setattr(second_checker, "check_mirror", lambda axioms: None)
    assert rejected(about("reason", word), corpus) == []


@pytest.mark.parametrize("word", TABLE["meaning"])
def test_a_checker_that_trusts_each_axiom_with_a_meaning_accepts_all_its_twins(word, corpus, monkeypatch):
    absurd = [second_checker.Within(0, low=1, high=0)]
    replace_word(monkeypatch, "meaning", word, second_checker.Meaning(word, absurd, absurd))
    assert rejected(about("meaning", word), corpus) == []


@pytest.mark.parametrize("word", [word for word in TABLE["reason"] if word not in ("ladder", "windows")])
def test_a_checker_without_the_test_of_a_reason_rejects_its_valid_cases(word, corpus, monkeypatch):
    """So no empty window does the reason's work, except in the rows that are about windows or conditions."""
    replace_word(monkeypatch, "reason", word, lambda windows: False)
    valid = [
        case for case in about("reason", word) if case.folder.endswith("/valid") and "conditions" not in case.folder
    ]
    assert valid
    assert rejected(valid, corpus) == [case.folder for case in valid]


def test_a_checker_that_skips_the_proof_accepts_all_its_twins(corpus, monkeypatch):
    monkeypatch.setattr(second_checker, "check_proof", lambda path, axioms: None)
    assert rejected(about("file", "proof"), corpus) == []


def test_a_checker_that_skips_the_result_accepts_all_twins_of_it_and_of_the_schedule(corpus, monkeypatch):
    monkeypatch.setattr(second_checker, "read_result", lambda path: {"status": "unknown"})
    assert rejected([*about("file", "result"), *(case for case in CASES if case.part == "schedule")], corpus) == []
