"""The table of the corpus, and the cases that it gives."""

from collections.abc import Iterator
from typing import NamedTuple

from shopsat.certificates.corpus.draft import Draft
from shopsat.certificates.corpus.row import Rows, harmless
from shopsat.certificates.corpus.rows import (
    capacity,
    claims,
    costs,
    formulas,
    meanings,
    orders,
    proofs,
    ranks,
    results,
    schedules,
    setups,
    sums,
    terms,
    time,
)

TABLE: dict[str, Rows] = {
    "claim": {status: own + ranks.CLAIMS[status] for status, own in claims.ROWS.items()},
    "schedule": schedules.ROWS | ranks.VALUES,
    "file": results.ROWS | formulas.ROWS | proofs.ROWS,
    "meaning": meanings.ROWS | terms.ROWS,
    "reason": time.ROWS | capacity.ROWS | setups.ROWS | costs.ROWS | sums.ROWS | orders.ROWS,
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
