"""Trials of the formulas that are written for other solvers."""

import subprocess
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain
from pathlib import Path
from random import Random
from threading import Timer

from pysat.examples.rc2 import RC2, RC2Stratified

import shopsat
from shopsat.encodings.all_rules import build
from shopsat.encodings.costs import ValueLiterals, enforce_limit
from shopsat.encodings.decoder import decode_files
from shopsat.encodings.dimacs_writer import dimacs, icnf
from shopsat.encodings.formula import encoding_of
from shopsat.encodings.integers.names import INTEGER_ENCODINGS, IntegerEncoding
from shopsat.encodings.loads import load_clauses
from shopsat.encodings.pysat_loader import load, new_solver, rows
from shopsat.solvers.split_proofs.formula_cubes import cubes_of
from shopsat.support.numbers import as_decimal
from tools.fuzz.judging import PATIENCE, Optimum, Undecided, each_rank, said, values_of


def outside_solver(
    integers: IntegerEncoding, instance: shopsat.Instance, optimum: Optimum, random: Random
) -> Iterator[str]:
    """CaDiCaL finds the file satisfiable at the optimum and unsatisfiable just below, and `decode` reads its output."""
    below = [(*(optimum or ())[:rank], value - Fraction(1, 1000)) for rank, value in enumerate(optimum or ())]
    with tempfile.TemporaryDirectory() as folder:
        formula, answer = Path(folder, "formula.cnf"), Path(folder, "answer")
        for bounds in [optimum, *below]:
            limits = None if bounds is None else [as_decimal(bound) for bound in bounds]
            encoding = encoding_of(instance, limits, 0, integers, break_symmetry=random.random() < 0.5)
            enforce_limit(encoding)
            cubes = random.choice((0, 0, 2, 7))
            pieces = icnf(instance, encoding, cubes_of(encoding, cubes)) if cubes else dimacs(instance, encoding)
            formula.write_bytes(b"".join(pieces))
            solved = subprocess.run(["cadical", "-q", "-t", str(PATIENCE), formula], capture_output=True, check=False)
            if solved.returncode == 0:  # it has found no answer
                raise Undecided
            answer.write_bytes(solved.stdout)
            values = values_of(decode_files(formula, answer).result)
            if values != (optimum if bounds == optimum else None):
                gives = f"gives {said(values)} for the bound {said(bounds)} in {cubes} cubes"
                yield f"cadical {gives}, but the optimum is {said(optimum)}"


def weighted(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """The best model of the WCNF is the best schedule in all ranks."""
    integers = random.choice(INTEGER_ENCODINGS)
    formula = shopsat.encode(instance, integers=integers, break_symmetry=random.random() < 0.5)
    clauses = formula.wcnf()
    with (RC2Stratified if clauses.soft else RC2)(clauses, exhaust=True, minz=True) as solver:
        timer = Timer(PATIENCE, solver.interrupt)
        timer.start()
        model = solver.compute(expect_interrupt=True)
        timer.cancel()
        timer.join()
        if solver.interrupted:
            raise Undecided
    if (values := None if model is None else values_of(formula.decode(model))) != optimum:
        yield f"the best model of the {integers} WCNF has {said(values)}, but the optimum is {said(optimum)}"


def loads(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """A small shop is settled before `sat` adds any of these clauses. So each is shown to follow from the formula."""
    shop = random.choice(list(each_rank(instance, optimum, random))).shop
    least = random.randint(0, shop.worst_value) if optimum is None else int(optimum[shop.rank] / shop.unit)
    limit = least + random.randrange(3)
    encoding = build(shop, limit + random.randrange(9), integers=random.choice(INTEGER_ENCODINGS))
    within, definition = ValueLiterals(encoding).at_most(limit)
    with new_solver("minisat22") as solver:
        load(solver, [*encoding.clauses(), *definition])
        for backward in (True, False):
            for clause in chain.from_iterable(rows(load_clauses(encoding, limit, backward))):
                if solver.solve([within, *(-literal for literal in clause)]):
                    yield f"a clause of the loads cuts off a schedule of value at most {shop.amount(limit)}"
                    return
