"""The formula for "is there a schedule within these windows?". docs/encoding.md gives each family and its size."""

import numpy as np

from shopsat.encodings.costs import latest_completions
from shopsat.encodings.encoding import Encoding, TooLargeError, too_many_clauses
from shopsat.encodings.ends import add_ends
from shopsat.encodings.identical_machines import break_identical_machines
from shopsat.encodings.limits import MAX_PAIRS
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
from shopsat.encodings.windows import windows
from shopsat.model.feature import Feature
from shopsat.model.resource import OPERATORS, POOL
from shopsat.model.shop import Shop
from shopsat.model.stated_features import require_support

_PAIRS_WORTH_ESTIMATING = 200_000


def build(shop: Shop, limit: int, *, break_symmetry: bool = False, max_clauses: int | None = None) -> Encoding:
    """Admits every schedule of value at most `limit` that ends within the horizon. `enforce_limit` bars the others."""
    require_support("the encoding", SUPPORTS, shop.features)
    limit = max(-1, min(limit, shop.worst_value))
    window = windows(shop, latest_completions(shop, limit))
    _refuse_by_estimate(shop.pair_count, float(np.maximum(window.latest - window.earliest, 1).mean()), max_clauses)
    pairs = _pairs(shop)
    encoding = Encoding(shop, limit, window, pairs, no_wait.jobs_are_rigid(shop, pairs), max_clauses)
    if Feature.CHOICES in shop.features:
        choices.add_choices(encoding)
        choices.add_optional_pairs(encoding)
    if Feature.CHOICES in shop.features or shop.pausing:
        add_ends(encoding)
        if shop.is_open:
            open_shop.add_flexible_job_pairs(encoding)
    if encoding.rigid:
        no_wait.add_forbidden_offsets(encoding)
    else:
        arcs.add_arcs(encoding)
        (permutation.add_job_orders if Feature.PERMUTATION in shop.features else machines.add_disjuncts)(encoding)
    if Feature.SETUPS in shop.features:
        setups.add_setups(encoding)
    if Feature.BREAKS in shop.features:
        breaks.add_breaks(encoding)
    if shop.fixed_starts:
        fixed_starts.add_fixed_starts(encoding)
    if shop.step > 1:
        step.add_step(encoding)
    for pool in shop.usages(OPERATORS, POOL):
        pools.add_pool(encoding, pool)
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


def _refuse_by_estimate(pairs: int, mean_window: float, max_clauses: int | None) -> None:
    """The exact size needs the table of pairs. Refuse before building it if the size is plainly too great."""
    estimate = float(f"{2 * pairs * mean_window:.1e}")
    if max_clauses is not None and pairs > _PAIRS_WORTH_ESTIMATING and estimate > 4 * max_clauses:
        raise too_many_clauses(f"about {estimate:,.0f}", max_clauses)
    if pairs > MAX_PAIRS:
        raise TooLargeError(f"{pairs:,} pairs of operations, more than the limit of {MAX_PAIRS:,}")
