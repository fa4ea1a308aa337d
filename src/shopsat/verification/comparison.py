"""Cross-validation: engines that share little cannot all be wrong in the same way."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, permutations
from pathlib import Path

from shopsat.instances.result_files import write_result
from shopsat.model.instance import Instance
from shopsat.model.result import Result, in_steps
from shopsat.solvers.engine import engine_named
from shopsat.solvers.solve import solve
from shopsat.support.errors import InputError, RefusalError, SolverError, shown
from shopsat.support.numbers import Time, written


@dataclass(frozen=True)
class Entrant:
    """An engine with its settings, written as `light:branching=profile:nogoods=off`."""

    label: str
    engine: str
    settings: dict[str, str]

    @classmethod
    def parse(cls, label: str) -> "Entrant":
        engine, *pairs = label.strip().split(":")
        for pair in pairs:
            if "=" not in pair:
                raise InputError(f"expected ENGINE:NAME=VALUE, found {shown(label)}")
        settings = dict(pair.split("=", 1) for pair in pairs)
        engine_named(engine).settings.of(engine, settings)
        return cls(label.strip(), engine, settings)


@dataclass(frozen=True)
class Outcome:
    """A checked result, or why there is none."""

    label: str
    result: Result | None = None
    refusal: str | None = None
    failure: str | None = None


@dataclass(frozen=True)
class Contradiction:
    sentence: str
    parties: tuple[Outcome, ...]


def outcome_of(
    instance: Instance, entrant: Entrant, time_limit: float | None, threads: int | None, seed: int
) -> Outcome:
    try:
        result = solve(
            instance,
            engine=entrant.engine,
            settings=entrant.settings,
            time_limit=time_limit,
            threads=threads,
            seed=seed,
            explain=False,
        )
    except RefusalError as refusal:
        return Outcome(entrant.label, refusal=str(refusal))
    except SolverError as failure:
        return Outcome(entrant.label, failure=str(failure))
    return Outcome(entrant.label, result)


def contradictions(outcomes: Sequence[Outcome]) -> Iterator[Contradiction]:
    """Each schedule has passed the checker, so it is the claim against it that is wrong."""
    for outcome in outcomes:
        if outcome.failure is not None:
            yield Contradiction(f"{outcome.label}: {outcome.failure}", (outcome,))
    for claimant, witness in permutations(outcomes, 2):
        if claimant.result is None or witness.result is None or (value := witness.result.value) is None:
            continue
        grid = in_steps(claimant.result.step)
        values = witness.result.values or (value,)
        schedule = f"{witness.label} has a schedule of value {_listed(values)}"
        if claimant.result.status == "infeasible":
            yield Contradiction(f"{claimant.label} says infeasible{grid}, but {schedule}", (claimant, witness))
        elif (bounds := claimant.result.lower_bounds or (claimant.result.lower_bound or 0,)) > values:
            yield Contradiction(
                f"{claimant.label} has the lower bound {_listed(bounds)}{grid}, but {schedule}", (claimant, witness)
            )


def _listed(numbers: Sequence[Time]) -> str:
    return ", ".join(map(written, numbers))


def save(contradiction: Contradiction, case: str, folder: Path) -> list[Path]:
    """Write the results of both sides, without replacing any file."""
    paths = []
    for party in contradiction.parties:
        if party.result is not None:
            stem = re.sub(r"[^\w.=-]+", "_", f"{case} {party.label}")[:200]
            names = (folder / f"contradiction-{stem}-{number}.json" for number in count(1))
            paths.append(next(path for path in names if not path.exists()))
            write_result(party.result, paths[-1])
    return paths
