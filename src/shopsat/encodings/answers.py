"""What SAT and MaxSAT solvers print, and MiniSat's result file."""

import re
from typing import Literal, NamedTuple

import numpy as np

from shopsat.encodings.clauses import Array, array
from shopsat.support.errors import InputError, shown

Claim = Literal["satisfiable", "optimum", "unsatisfiable", "unknown"]

_CLAIMS: dict[str, Claim] = {
    "SATISFIABLE": "satisfiable",
    "SAT": "satisfiable",
    "OPTIMUM FOUND": "optimum",
    "UNSATISFIABLE": "unsatisfiable",
    "UNSAT": "unsatisfiable",
    "UNKNOWN": "unknown",
    "INDETERMINATE": "unknown",
    "INDET": "unknown",
}
_LITERALS = re.compile(r"[-0-9\s]+")
_BITS = re.compile(r"[01]{2,}")


class SolverOutput(NamedTuple):
    claim: Claim | None
    model: Array | None  # literals, without the closing 0
    closed: bool  # whether the model ended with a 0
    cost: int | None


def parse(text: str) -> SolverOutput:
    """Of several models, as an optimiser prints them, the last counts."""
    claim, cost = None, None
    words: list[str] = []
    in_model = result_file = False
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        kind, _, rest = line.partition(" ")
        if kind == "v" or (result_file and _LITERALS.fullmatch(line)):
            if not in_model or words[-1:] == ["0"]:
                words = []
            if rest and kind == "v" and not _LITERALS.fullmatch(rest):
                raise InputError(f"line {number}: expected literals, or a string of 0 and 1; found {shown(rest)}")
            words += (rest if kind == "v" else line).split()
            in_model = True
        elif kind == "o" and rest.strip().isdecimal():
            cost, in_model = int(rest[:40]), False
        elif (stated := rest.strip() if kind == "s" else line) in _CLAIMS:
            claim, result_file = _CLAIMS[stated], line == "SAT"
    return SolverOutput(claim, _model(words) if words else None, words[-1:] == ["0"], cost)


def _model(words: list[str]) -> Array:
    if _BITS.fullmatch(words[0]) and _BITS.fullmatch(bits := "".join(words)):
        true = np.frombuffer(bits.encode(), dtype=np.uint8) == ord("1")
        return array(np.where(true, 1, -1) * np.arange(1, len(bits) + 1))
    try:
        literals = array([int(word) for word in (words[:-1] if words[-1] == "-" else words)])
    except (ValueError, OverflowError):
        raise InputError("the model holds something that is not a literal") from None
    return array(literals[literals != 0])
