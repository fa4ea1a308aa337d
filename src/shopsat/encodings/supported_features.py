"""The features that have clauses. Apart from the encoding, so that reading it does not load NumPy."""

from shopsat.model.feature import features

SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP MAKESPAN FLOW_TIME RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS CHOICES "
    "ASSEMBLY RESOURCES PERMUTATION TARDINESS LATE_JOBS MAX_TARDINESS BREAKS NOW FIXED_STARTS STEP WEIGHTS"
)
