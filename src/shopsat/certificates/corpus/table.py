"""The table of the corpus, and the cases that it gives."""

from collections.abc import Iterator
from typing import NamedTuple

from shopsat.certificates.corpus.draft import Draft
from shopsat.certificates.corpus.row import Rows, harmless
from shopsat.certificates.corpus.rows import (
    absences,
    batches,
    capacity,
    claims,
    costs,
    formulas,
    horizon,
    meanings,
    moves,
    orders,
    proofs,
    ranks,
    results,
    schedules,
    setups,
    skills,
    sums,
    terms,
    time,
)


def _joined(*parts: Rows) -> Rows:
    words = dict.fromkeys(word for rows in parts for word in rows)
    return {word: [row for rows in parts for row in rows.get(word, ())] for word in words}


TABLE: dict[str, Rows] = {
    "claim": _joined(claims.ROWS, ranks.CLAIMS),
    "schedule": _joined(
        schedules.ROWS, ranks.VALUES, skills.SCHEDULES, absences.SCHEDULES, moves.SCHEDULES, batches.SCHEDULES
    ),
    "file": results.ROWS | formulas.ROWS | proofs.ROWS,
    "meaning": _joined(meanings.ROWS, terms.ROWS, skills.MEANINGS, moves.MEANINGS, batches.MEANINGS),
    "reason": _joined(
        *(time.ROWS, capacity.ROWS, setups.ROWS, costs.ROWS, sums.ROWS, orders.ROWS),
        *(skills.REASONS, absences.REASONS, moves.REASONS, batches.REASONS, horizon.REASONS),
    ),
}


class Case(NamedTuple):
    folder: str
    part: str
    about: str
    is_valid: bool
    bound_holds: bool
    why: str
    draft: Draft


def cases() -> Iterator[Case]:
    """Each row's valid certificate, and then its twins."""
    for part, rows in TABLE.items():
        for about, row in ((about, row) for about, own in rows.items() for row in own):
            home = f"{part}/{about}-{row.form}" if row.form else f"{part}/{about}"
            for twin in (harmless("valid", row.why), *row.twins):
                draft = row.draft
                for change in twin.changes:
                    draft = change(draft)
                yield Case(f"{home}/{twin.name}", part, about, twin.is_valid, twin.bound_holds, twin.why, draft)
