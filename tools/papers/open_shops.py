"""The 192 open shops, which Grimes et al. 2009 and Malapert et al. both use."""

from shopsat.experiments.statistics import grouped
from shopsat.experiments.subjects import Subject
from tools.papers.sources import public

FAMILIES = {"gp": "Guéret and Prins", "j": "Brucker et al.", "tai": "Taillard"}
SHORT_LIMIT = 2  # seconds. The exhibits that have it share their runs.


def family(prefix: str) -> list[Subject]:
    return public(f"{prefix}[0-9_]*")


def by_size(*prefixes: str) -> dict[int, list[Subject]]:
    """Of these families, or else of all. Each shop has as many jobs as machines."""
    subjects = [subject for prefix in prefixes or FAMILIES for subject in family(prefix)]
    return dict(sorted(grouped(subjects, lambda subject: len(subject.instance.jobs)).items()))
