"""The reasons of a rank whose claim is not plain."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import arguing, bound, saying, with_job, with_operation, with_rules
from shopsat.certificates.corpus.draft import bounding
from shopsat.certificates.corpus.row import ONE_HIGHER, Rows, Twin, faulty, harmless, row, unsound
from shopsat.certificates.corpus.shops import PAIR, job, on, setup, shop

_SIDE_BY_SIDE = job(on("m", 2), due=1), job(on("n", 3), due=1)
_BOTH_DUE = job(on("m", 2), due=3), job(on("m", 3), due=3)


def _ill_formed(name: str, why: str, objective: str, reason: str) -> Twin:
    """Nothing is claimed, and so a window is empty."""
    return faulty(name, why, with_rules(objective=objective), bound(0), arguing(f"{reason}:"))


ROWS: Rows = {
    "rank": [
        row(
            "factors",
            "The flow time is at least 5 and the tardiness at least 3, which makes 19.",
            bounding(19, shop(*_SIDE_BY_SIDE, objective="2*flow-time + 3*tardiness"), "rank 1:"),
            ONE_HIGHER,
            _ill_formed("plain", "The claim is plain.", "2*flow-time", "rank 1"),
            _ill_formed(
                "plain-once-dropped", "Without its term of factor 0, it is plain.", "flow-time + 0*changes", "rank 1"
            ),
            _ill_formed("from-0", "Ranks count from 1.", "flow-time + tardiness", "rank 0"),
            _ill_formed("later", "Rank 2 is not in play.", "flow-time + tardiness, makespan", "rank 2"),
            harmless(
                "no-terms",
                "A rank whose terms are all dropped is not plain.",
                with_rules(objective="0*flow-time"),
                bound(0),
            ),
        ),
        row(
            "units",
            "The rank's unit is 0.5, in which a tick of flow time counts 2, and a late job 3.",
            replace(
                bounding(
                    4.5,
                    shop(job(on("m", 2), due=0), job(on("n", 4), due=4), objective="0.5*flow-time + 1.5*late-jobs"),
                    "rank 1:",
                ),
                tick="2",
            ),
            unsound("a-little-higher", "The greatest whole value below 4.6 is 9 units.", bound(4.6)),
        ),
        row(
            "weights",
            "Under lead-time, a job without a due date has its weight too.",
            bounding(
                11,
                shop(job(on("m", 2), due=1), job(on("n", 4), weight=2), objective="tardiness + lead-time"),
                "rank 1:",
            ),
            ONE_HIGHER,
        ),
        row(
            "earliness",
            "Job 0 is complete by 5, which is 2 early. Job 1 has no due date.",
            bounding(2, shop(job(on("m", 2), deadline=5, due=7), on("n", 1), objective="earliness"), "rank 1:"),
            ONE_HIGHER,
            unsound(
                "horizon", "The job may wait for its due date, which the horizon covers.", with_job(0, deadline=None)
            ),
        ),
        row(
            "lead-time",
            "A lead is at least the job's durations and minimum lags.",
            bounding(6, shop(job(on("m", 2, min_lag=1), on("n", 3), release=4), objective="lead-time"), "rank 1:"),
            ONE_HIGHER,
            unsound("last-lag", "The lag of a last operation is dropped.", with_operation(0, 1, min_lag=1), bound(7)),
        ),
        row(
            "setup-time",
            "The totals of the two machines are at least 1 and 2.",
            bounding(
                3,
                shop(
                    on("m", 2), on("n", 3), setups=[setup(None, "J1", 1), setup(None, "J2", 2)], objective="setup-time"
                ),
                "rank 1:",
            ),
            ONE_HIGHER,
        ),
        row(
            "value",
            "The present rank's room counts from the greatest V.",
            bounding(
                8,
                shop(*_SIDE_BY_SIDE, objective="flow-time + tardiness"),
                "rank 1: value 8",
                "windows: not value 8",
            ),
            unsound(
                "one-more",
                "A value below 9 leaves the room 0.",
                bound(9),
                saying("value 8", "value 9"),
            ),
        ),
    ],
    "share": [
        row(
            "flow-time",
            "One job waits 2 for the other. The room is 3, and the slack half of that, rounded down.",
            bounding(19, replace(PAIR, objective="2*flow-time + lead-time"), "share 1 flow-time queue machine 0 1:"),
            ONE_HIGHER,
            unsound(
                "not-in-the-rank", "The rank has no flow-time.", with_rules(objective="lead-time, flow-time"), bound(6)
            ),
            unsound(
                "no-sum",
                "A queue costs no lead-time.",
                saying("flow-time", "lead-time"),
                with_rules(objective="lead-time"),
                bound(6),
            ),
            _ill_formed(
                "factor-0", "The term is not in play.", "0*flow-time + lead-time", "share 1 flow-time queue machine 0 1"
            ),
            _ill_formed("plain", "The claim is plain.", "flow-time", "share 1 flow-time queue machine 0 1"),
            _ill_formed(
                "later", "Rank 2 is not in play.", "lead-time, flow-time", "share 2 flow-time queue machine 0 1"
            ),
            faulty("crew", "The reason within is no queue.", saying("queue", "crew")),
            faulty("falling", "The layers fall.", saying("machine 0 1", "machine 0 1 0 1")),
        ),
        row(
            "tardiness",
            "Both jobs are due at 3, and the second ends at 5.",
            bounding(7, shop(*_BOTH_DUE, objective="tardiness + lead-time"), "share 1 tardiness queue machine 0 1:"),
            ONE_HIGHER,
            unsound("later-due-date", "The term's D is the due date, which job 1 can keep.", with_job(1, due=5)),
        ),
        row(
            "late-jobs",
            "One of the two jobs is late, which counts 3.",
            bounding(8, shop(*_BOTH_DUE, objective="3*late-jobs + lead-time"), "share 1 late-jobs queue machine 0 1:"),
            ONE_HIGHER,
        ),
        row(
            "visits",
            "With both visits, the jobs bring work of 2 and 3.",
            bounding(
                12,
                shop(job(on("m", 1), on("m", 1)), job(on("m", 1), on("m", 2)), objective="flow-time + lead-time"),
                "share 1 flow-time visits machine 0 1:",
            ),
            ONE_HIGHER,
        ),
    ],
}
