"""The formula for "is there a schedule within these windows?". docs/encoding.md gives each family and its size."""

import numpy as np

from shopsat.encodings.clauses import FALSE, Array, listed
from shopsat.encodings.costs import enforce_caps, windows_within
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.holdings import Holdings, certain_holdings
from shopsat.encodings.identical_machines import break_identical_machines
from shopsat.encodings.identical_people import break_identical_people
from shopsat.encodings.integers.arithmetic import bases_for
from shopsat.encodings.integers.compact import precedence_size
from shopsat.encodings.integers.names import IntegerEncoding
from shopsat.encodings.integers.positional import Bases
from shopsat.encodings.limits import require_rows, too_many_clauses
from shopsat.encodings.pairs import Pairs
from shopsat.encodings.points import add_points
from shopsat.encodings.reversal import break_reversal
from shopsat.encodings.rules import (
    absences,
    arcs,
    batches,
    blocking,
    breaks,
    choices,
    fixed_starts,
    machines,
    no_wait,
    open_shop,
    overlap,
    partial_absences,
    permutation,
    pools,
    setups,
    skills,
    step,
    travel,
)
from shopsat.encodings.supported_features import SUPPORTS
from shopsat.model.arc import END
from shopsat.model.feature import Feature
from shopsat.model.resource import OPERATORS, POOL
from shopsat.model.shop import Shop
from shopsat.model.stated_features import require_support

_PAIRS_WORTH_ESTIMATING = 200_000
_NARROW = 30  # values in a window, on average


def build(
    shop: Shop,
    limit: int,
    *,
    integers: IntegerEncoding | None = "order",
    break_symmetry: bool = False,
    max_clauses: int | None = None,
) -> Encoding:
    """Admits every schedule of value at most `limit` that ends within the horizon and keeps the caps.

    `enforce_limit` bars the others. Without `integers`, it takes the encoding that is likely to be quickest.
    """
    require_support("the encoding", SUPPORTS, shop.features)
    limit = max(-1, min(limit, shop.worst_value))
    window = windows_within(shop, limit)
    spans = np.maximum(window.latest - window.earliest, 1)
    bases = bases_for(integers or _quickest(shop, spans, max_clauses), spans)
    _refuse_by_estimate(shop.pair_count, _estimate(shop, spans, bases), max_clauses)
    pairs = _pairs(shop)
    encoding = Encoding(shop, limit, window, pairs, no_wait.jobs_are_rigid(shop, pairs), bases, max_clauses)
    if Feature.CHOICES in shop.features:
        choices.add_choices(encoding)
    held = certain_holdings(shop)
    if Feature.SKILLS in shop.features:
        held = skills.add_crews(encoding, held)
    _add_times(encoding, held)
    _add_orders(encoding)
    if shop.fixed_starts:
        fixed_starts.add_fixed_starts(encoding)
    if shop.step > 1:
        step.add_step(encoding)
    _add_pools(encoding, held)
    enforce_caps(encoding)
    if break_symmetry:
        break_reversal(encoding)
        break_identical_machines(encoding)
        break_identical_people(encoding)
    return encoding


def _add_times(encoding: Encoding, held: Holdings) -> None:
    """Each operation's points, and when it takes its machine and lets go. The later rules need not know of breaks."""
    shop = encoding.shop
    if Feature.CHOICES in shop.features or shop.pausing:
        add_points(encoding, "end times", END, np.arange(len(shop.duration)), encoding.work)
    if Feature.OVERLAP in shop.features:
        overlap.add_shares(encoding)
    if Feature.ABSENCES in shop.features:
        absences.add_absences(encoding, held)
    if Feature.BLOCKING in shop.features:
        blocking.add_blocking(encoding)
    if Feature.BREAKS in shop.features:
        breaks.add_breaks(encoding)


def _add_orders(encoding: Encoding) -> None:
    """Within the jobs, and on the machines."""
    shop = encoding.shop
    if Feature.BATCHES in shop.features:
        batches.add_batches(encoding)
    if Feature.CHOICES in shop.features or Feature.BATCHES in shop.features:
        choices.add_optional_pairs(encoding)
    if shop.is_open and (Feature.CHOICES in shop.features or shop.pausing):
        open_shop.add_flexible_job_pairs(encoding)
    if encoding.rigid:
        no_wait.add_forbidden_offsets(encoding)
    else:
        arcs.add_arcs(encoding)
        (permutation.add_job_orders if Feature.PERMUTATION in shop.features else machines.add_disjuncts)(encoding)
    if Feature.TRAVEL in shop.features:
        travel.add_travel(encoding)
    if Feature.OVERLAP in shop.features:
        overlap.add_own_pairs(encoding)
    if Feature.SETUPS in shop.features:
        setups.add_setups(encoding)


def _add_pools(encoding: Encoding, held: Holdings) -> None:
    shop = encoding.shop
    if shop.hopeless and shop.skill_names:  # a need that no crew can meet has no seats
        encoding.add("crews", listed(FALSE))
    if Feature.SKILLS in shop.features:
        skills.add_people(encoding, held)
    for pool in shop.usages(OPERATORS, POOL):
        pools.add_pool(encoding, pool)
        if pool.resource.away:
            partial_absences.add_partial_absences(encoding, pool.number, held)


def _pairs(shop: Shop) -> Pairs:
    pairs = machines.machine_pairs(shop)
    if Feature.SETUPS in shop.features:
        setups.widen_gaps(shop, pairs)
    if shop.is_open:
        open_shop.add_job_pairs(shop, pairs)
    return pairs


def _quickest(shop: Shop, spans: Array, max_clauses: int | None) -> IntegerEncoding:
    """Digits pay as soon as the windows are wide. Bits propagate worst, but may be all that fits."""
    if spans.mean() <= _NARROW:
        return "order"
    fits = max_clauses is None or _estimate(shop, spans, bases_for("compact", spans)) <= max_clauses
    return "compact" if fits else "log"


def _estimate(shop: Shop, spans: Array, bases: Bases) -> float:
    """About how many clauses the pairs take."""
    return float(f"{2 * shop.pair_count * precedence_size(float(spans.mean()), bases):.1e}")


def _refuse_by_estimate(pairs: int, estimate: float, max_clauses: int | None) -> None:
    """The exact size needs the table of pairs. Refuse before building it if the size is plainly too great."""
    if max_clauses is not None and pairs > _PAIRS_WORTH_ESTIMATING and estimate > 4 * max_clauses:
        raise too_many_clauses(f"about {estimate:,.0f}", max_clauses)
    require_rows(pairs, "pairs of operations")
