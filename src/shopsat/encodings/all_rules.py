"""The formula for "is there a schedule within these windows?". docs/encoding.md gives each family and its size."""

import numpy as np

from shopsat.encodings.clauses import Array
from shopsat.encodings.costs import enforce_caps, windows_within
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.ends import add_ends
from shopsat.encodings.identical_machines import break_identical_machines
from shopsat.encodings.integers.arithmetic import bases_for
from shopsat.encodings.integers.compact import precedence_size
from shopsat.encodings.integers.names import IntegerEncoding
from shopsat.encodings.integers.positional import Bases
from shopsat.encodings.limits import require_rows, too_many_clauses
from shopsat.encodings.pairs import Pairs
from shopsat.encodings.reversal import break_reversal
from shopsat.encodings.rules import (
    arcs,
    breaks,
    choices,
    fixed_starts,
    machines,
    no_wait,
    open_shop,
    permutation,
    pools,
    setups,
    step,
)
from shopsat.encodings.supported_features import SUPPORTS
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
    if Feature.CHOICES in shop.features or shop.pausing:
        add_ends(encoding)
    if Feature.BREAKS in shop.features:
        breaks.add_breaks(encoding)
    if Feature.CHOICES in shop.features:
        choices.add_optional_pairs(encoding)
    if shop.is_open and (Feature.CHOICES in shop.features or shop.pausing):
        open_shop.add_flexible_job_pairs(encoding)
    if encoding.rigid:
        no_wait.add_forbidden_offsets(encoding)
    else:
        arcs.add_arcs(encoding)
        (permutation.add_job_orders if Feature.PERMUTATION in shop.features else machines.add_disjuncts)(encoding)
    if Feature.SETUPS in shop.features:
        setups.add_setups(encoding)
    if shop.fixed_starts:
        fixed_starts.add_fixed_starts(encoding)
    if shop.step > 1:
        step.add_step(encoding)
    for pool in shop.usages(OPERATORS, POOL):
        pools.add_pool(encoding, pool)
    enforce_caps(encoding)
    if break_symmetry:
        break_reversal(encoding)
        break_identical_machines(encoding)
    return encoding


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
