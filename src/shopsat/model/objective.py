"""An objective is a list of ranks, each a weighted sum of terms: `tardiness, setup-time + 2*lead-time`."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from shopsat.model.term import Term
from shopsat.model.terms import TERMS
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Exact, as_time, exact, written

MAX_RANKS = 10

_FACTOR = re.compile(r"\d+\.?\d*|\.\d+", re.ASCII)


class Rank(NamedTuple):
    """Terms, each once and with its factor."""

    parts: tuple[tuple[Term, Exact], ...]

    def __str__(self) -> str:
        return " + ".join(f"{written(factor)}*" * (factor != 1) + term.name for term, factor in self.parts)

    @property
    def terms(self) -> list[Term]:
        return [term for term, _ in self.parts]

    @property
    def is_sum(self) -> bool:
        return len(self.parts) > 1 or self.parts[0][1] != 1

    @property
    def label(self) -> str:
        """Of its value, in a summary."""
        return str(self) if self.is_sum else self.terms[0].label

    def plus(self, term: Term, factor: Exact) -> "Rank":
        factors = dict(self.parts)
        return Rank(tuple((factors | {term: factors.get(term, 0) + factor}).items()))


class Objective(NamedTuple):
    """A later rank is minimised among the schedules that are best in the earlier ones."""

    ranks: tuple[Rank, ...]

    def __str__(self) -> str:
        return ", ".join(map(str, self.ranks))

    @property
    def terms(self) -> list[Term]:
        return list(dict.fromkeys(term for rank in self.ranks for term in rank.terms))

    @property
    def regular(self) -> bool:
        return all(term.regular for term in self.terms)

    @property
    def dated(self) -> bool:
        return any(term.dated for term in self.terms)

    @property
    def planned(self) -> bool:
        return any(term.planned for term in self.terms)

    @property
    def weighted(self) -> bool:
        return any(term.weighted for term in self.terms)


def parse_objective(text: object) -> Objective:
    """Raises InputError, which points at the word."""
    if not isinstance(text, str):
        raise InputError(f"the objective must be text, such as 'tardiness, setup-time'; found {shown(text)}")
    return _parsed(text)


def objective_or_none(text: object) -> str | None:
    """As it is written everywhere; or None for what is no objective."""
    try:
        return str(parse_objective(text))
    except InputError:
        return None


@lru_cache(maxsize=256)
def _parsed(text: str) -> Objective:
    ranks, place = [Rank(())], 0
    for part in re.split(r"[,+]", text):
        ranks[-1] = ranks[-1].plus(*_part(text, place, part))
        place += len(part) + 1
        ranks += [Rank(())] * (text[place - 1 : place] == ",")
    if len(ranks) > MAX_RANKS:
        raise InputError(f"the objective has {len(ranks):,} ranks, more than the limit of {MAX_RANKS}; drop the last")
    return Objective(tuple(ranks))


def _part(text: str, place: int, part: str) -> tuple[Term, Exact]:
    """A term, and perhaps a factor on either side of it. `part` begins at `place` in `text`."""
    term, factor = None, None
    for piece in part.split("*"):
        word, start = piece.strip(), place + len(piece) - len(piece.lstrip())
        if word in TERMS and term is None:
            term = TERMS[word]
        elif _FACTOR.fullmatch(word) and factor is None:
            factor = exact(as_time(Decimal(word), "a factor of the objective"))
        else:
            raise _fault(text, start, _what_is_wrong(word))
        place += len(piece) + 1
    if term is None:
        raise _fault(text, start, f"the factor {shown(word)} has no term; write it as in {word}*tardiness")
    return term, 1 if factor is None else factor


def _what_is_wrong(word: str) -> str:
    from difflib import get_close_matches

    if not word:
        return "a term is missing"
    if word in TERMS or _FACTOR.fullmatch(word):
        return f"{shown(word)} follows a '*', which joins only a number and a term"
    if word[0] == "-" and _FACTOR.fullmatch(word[1:].strip()):
        return f"the factor {shown(word)} is negative, and every term is minimised"
    if (spaced := re.fullmatch(r"([\d.]+)\s*([a-z-]+)", word)) and spaced[2] in TERMS:
        return f"{shown(word)} lacks a '*'; did you mean '{spaced[1]}*{spaced[2]}'?"
    if len(words := word.split()) > 1 and words[0] in TERMS:
        return f"{shown(word)} is no term; put ',' between ranks, and '+' between the terms of one"
    near = get_close_matches(word.lower()[:100], list(TERMS), n=1)
    return f"unknown term {shown(word)}" + (f"; did you mean {near[0]!r}?" if near else "")


def _fault(text: str, place: int, cause: str) -> InputError:
    where = f", at character {place + 1}" * any(mark in text for mark in ",+*")
    stop = "" if cause.endswith("?") else "."
    return InputError(f"unknown objective {shown(text)}{where}: {cause}{stop} The terms are {', '.join(TERMS)}")
