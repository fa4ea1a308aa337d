"""A certificate in short, and the files that it stands for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from shopsat.certificates.corpus.refutation import refutation
from shopsat.certificates.folder import AXIOMS, PROOF, RESULT, files_of
from shopsat.instances.layouts.own_json import to_data
from shopsat.model.instance import Instance
from shopsat.support import exact_json

INSTANCE = "instance.json"

Claim = Mapping[str, object]
INFEASIBLE: Claim = {"status": "infeasible"}


@dataclass(frozen=True)
class Draft:
    """An axiom is its reason, a colon and its literals, as in `overload machine 0: on 0 1, not on 1 0`.

    The variables are numbered by first use.
    """

    instance: Instance
    claim: Claim
    axioms: Sequence[str]
    spare_meanings: Sequence[str] = ()  # of variables that no axiom uses
    cuts: Sequence[str] = ()
    tick: str = "1"
    proof: str | None = None  # None has one found
    later: Mapping[int, Sequence[str]] = field(default_factory=dict)  # the axioms of later ranks, by number from 1
    edits: Sequence[tuple[str, Callable[[bytes], bytes]]] = ()  # of the finished files, by name

    def files(self) -> dict[str, bytes]:
        texts = {
            INSTANCE: exact_json.document(to_data(self.instance)),
            RESULT: exact_json.document(self.claim),
            AXIOMS: self._formula(),
            PROOF: refutation(self.clauses()) if self.proof is None else self.proof,
        }
        for rank, axioms in self.later.items():
            own = Draft(self.instance, self.claim, axioms, tick=self.tick)
            texts.update(zip(files_of(rank - 1), (own._formula(), refutation(own.clauses())), strict=True))
        files = {name: text.encode() for name, text in texts.items()}
        for name, edit in self.edits:
            files[name] = edit(files[name])
        return files

    def reasons(self) -> list[str]:
        return [axiom.partition(":")[0] for axiom in self.axioms]

    def meanings(self) -> list[str]:
        used = dict.fromkeys(meaning for axiom in self.axioms for _, meaning in _literals(axiom))
        return [*used, *self.spare_meanings]

    def clauses(self) -> list[list[int]]:
        meanings = self.meanings()
        return [[sign * (meanings.index(meaning) + 1) for sign, meaning in _literals(axiom)] for axiom in self.axioms]

    def _formula(self) -> str:
        lines = [f"c tick {self.tick}"]
        lines += [f"c variable {number} {meaning}" for number, meaning in enumerate(self.meanings(), 1)]
        lines += [f"c cut {cut}" for cut in self.cuts]
        lines += [f"c axiom {number} {reason}" for number, reason in enumerate(self.reasons(), 1)]
        lines += [f"p cnf {len(self.meanings())} {len(self.axioms)}"]
        lines += [" ".join(map(str, [*clause, 0])) for clause in self.clauses()]
        return "".join(f"{line}\n" for line in lines)


def _literals(axiom: str) -> list[tuple[int, str]]:
    """Each one's sign and meaning."""
    literals = filter(None, map(str.strip, axiom.partition(":")[2].split(",")))
    return [(-1 if literal.startswith("not ") else 1, literal.removeprefix("not ")) for literal in literals]


def at_least(bound: float) -> Claim:
    return {"status": "unknown", "lower_bound": bound}


def scheduled(*starts: Sequence[float], **members: object) -> Claim:
    """A result with a list of starts for each job."""
    rows = [
        {"job": job, "operation": operation, "start": start}
        for job, own in enumerate(starts)
        for operation, start in enumerate(own)
    ]
    return {**members, "schedule": rows}


def bounding(bound: float, instance: Instance, *axioms: str) -> Draft:
    return Draft(instance, at_least(bound), axioms)


def refuting(instance: Instance, *axioms: str) -> Draft:
    return Draft(instance, INFEASIBLE, axioms)
