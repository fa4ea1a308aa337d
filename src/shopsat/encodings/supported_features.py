"""The features that have clauses. Apart from the encoding, so that reading it does not load NumPy."""

from shopsat.model.feature import features

SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION ANY_OBJECTIVE ANY_RESOURCE_WITH_CALENDAR ANY_ARC ANY_WINDOW STEP "
    "SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES"
)
