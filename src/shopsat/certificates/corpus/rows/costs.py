"""The reasons of costs."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import arguing, bound, in_shop, saying, with_job, with_operation, with_rules
from shopsat.certificates.corpus.draft import bounding
from shopsat.certificates.corpus.row import ONE_HIGHER, Rows, Twin, faulty, harmless, row, unsound
from shopsat.certificates.corpus.shops import CRANES, PAIR, any_of, either, job, lifting, on, shop

_QUEUING = replace(PAIR, objective="flow-time")
_SIDE_BY_SIDE = shop(on("m", 2), on("n", 3), objective="flow-time")
_LIFTING = replace(CRANES, objective="flow-time")
_NO_SUM = faulty(
    "makespan", "The objective is not a sum, though a window is empty.", with_rules(objective="makespan"), bound(1)
)
_NOT_PLAIN = faulty(
    "not-plain",
    "The rank has two terms, though a window is empty.",
    with_rules(objective="flow-time + makespan"),
    bound(0),
)
_FOURTH_CRANE = unsound("room-for-both", "The pool has room for both.", with_rules(resources={"crane": 4}))


def _no_capacity(reason: str) -> Twin:
    instance = replace(_SIDE_BY_SIDE, resources={"crane": 0})
    return faulty(
        "no-capacity",
        "The pool's capacity is 0, though a window is empty.",
        in_shop(instance),
        bound(0),
        arguing(reason),
    )


ROWS: Rows = {
    "sum": [
        row(
            "flow-time",
            "The jobs stay for 2 and 3, each from its release.",
            bounding(5, shop(job(on("m", 2), release=1), on("n", 3), objective="flow-time"), "sum:"),
            ONE_HIGHER,
            _NO_SUM,
            _NOT_PLAIN,
            harmless("factor", "One term is plain with any factor.", with_rules(objective="2*flow-time"), bound(10)),
            harmless("factor-0", "A term of factor 0 is dropped.", with_rules(objective="flow-time + 0*makespan")),
            harmless("later-rank", "A later rank is not in play.", with_rules(objective="flow-time, makespan")),
        ),
        row(
            "weights",
            "The weights 2 and 4 count as 1 and 2, in units of 2.",
            bounding(16, shop(job(on("m", 2), weight=2), job(on("n", 3), weight=4), objective="flow-time"), "sum:"),
            ONE_HIGHER,
        ),
        row(
            "tardiness",
            "Job 0 is late by 2. Job 1 may be early, and job 2 has no due date.",
            bounding(
                2, shop(job(on("l", 3), due=1), job(on("m", 1), due=5), on("n", 2), objective="tardiness"), "sum:"
            ),
            ONE_HIGHER,
        ),
        row(
            "late-jobs",
            "Job 0 is late, and job 1 can end just at its due date.",
            bounding(1, shop(job(on("m", 3), due=1), job(on("n", 2), due=2), objective="late-jobs"), "sum:"),
            ONE_HIGHER,
        ),
    ],
    "queue": [
        row(
            "machine",
            "One job waits 2 for the other, and the slack is 1.",
            bounding(7, _QUEUING, "queue machine 0 1:"),
            ONE_HIGHER,
            _NO_SUM,
            _NOT_PLAIN,
            harmless(
                "no-duration",
                "An operation of duration 0 is not in the queue.",
                with_job(0, operations=[on("m", 2), on("m", 0)]),
            ),
            unsound(
                "another-way",
                "Operation 1 has another way, and so is not in the queue.",
                with_job(1, operations=[either(3)]),
            ),
        ),
        row(
            "layers",
            "The layers count 4 and 1, and the slack is 4.",
            bounding(
                14,
                shop(job(on("m", 1), weight=2), job(on("m", 2), weight=2), on("m", 3), objective="flow-time"),
                "queue machine 0 1 2:",
            ),
            ONE_HIGHER,
            unsound("too-heavy", "No job weighs as much as the layer 3.", bound(15), saying("1 2", "1 3")),
            unsound("negative", "A layer is below 0.", bound(15), saying("1 2", "-1 1 2")),
            faulty("falling", "The layers fall.", saying("1 2", "1 2 1 2")),
            harmless("repeated", "A layer may be repeated, and then adds nothing.", saying("1 2", "1 1 2")),
        ),
        row(
            "tails",
            "A target lies before the job's free time by the lags and durations that follow.",
            bounding(
                10,
                shop(job(on("m", 2, min_lag=1), on("n", 1)), job(on("m", 3), on("l", 1)), objective="flow-time"),
                "queue machine 0 1:",
            ),
            ONE_HIGHER,
        ),
        row(
            "quickest-tail",
            "What follows a piece counts with its least duration.",
            bounding(
                9,
                shop(job(on("m", 2), any_of(n=1, k=5)), job(on("m", 3), on("l", 1)), objective="flow-time"),
                "queue machine 0 1:",
            ),
            ONE_HIGHER,
        ),
        row(
            "open-shop",
            "In an open shop nothing follows a piece, so its target is the job's free time.",
            bounding(
                9,
                shop(
                    job(on("m", 3), on("n", 1)), job(on("m", 3), on("l", 1)), objective="flow-time", problem="open-shop"
                ),
                "queue machine 0 1:",
            ),
            unsound("as-in-a-job-shop", "The job that waits does its other operation meanwhile.", bound(11)),
        ),
        row(
            "interruptions",
            "The short piece interrupts the long one, which then ends 1 late.",
            bounding(6, shop(on("m", 4), job(on("m", 1), release=1), objective="flow-time"), "queue machine 0 1:"),
            unsound("no-interruptions", "Only a queue that is never interrupted or idle costs that much.", bound(8)),
        ),
        row(
            "tardiness",
            "Both jobs are due at 3, and the second ends at 5.",
            bounding(
                2, shop(job(on("m", 2), due=3), job(on("m", 3), due=3), objective="tardiness"), "queue machine 0 1:"
            ),
            ONE_HIGHER,
        ),
        row(
            "late-jobs",
            "Job 2 is late in any case, and so is one of the other two.",
            bounding(
                2,
                shop(job(on("m", 2), due=3), job(on("m", 3), due=3), job(on("m", 1), due=0), objective="late-jobs"),
                "queue machine 0 1:",
            ),
            ONE_HIGHER,
            unsound("just-in-time", "Job 1 can end just at its due date.", with_job(1, due=5)),
        ),
        row(
            "pool",
            "Each job takes the whole pool, so one waits 2.",
            bounding(7, replace(_LIFTING, resources={"crane": 2}), "queue pool 0 1:"),
            ONE_HIGHER,
            _FOURTH_CRANE,
            _no_capacity("queue pool 0 1:"),
            harmless(
                "no-duration",
                "A member of duration 0 is not in the queue.",
                with_job(0, operations=[lifting("m", 2, 2), lifting("m", 0, 2)]),
            ),
        ),
        row(
            "half",
            "Each job takes more than half of the pool, so one waits 2.",
            bounding(7, _LIFTING, "queue half 0 1:"),
            ONE_HIGHER,
            _FOURTH_CRANE,
        ),
    ],
    "visits": [
        row(
            "machine",
            "With both visits, the jobs bring work of 2 and 3.",
            bounding(
                7,
                shop(job(on("m", 1), on("m", 1)), job(on("m", 1), on("m", 2)), objective="flow-time"),
                "visits machine 0 1:",
            ),
            ONE_HIGHER,
            _NO_SUM,
            _NOT_PLAIN,
            unsound(
                "another-way",
                "Operation 2 has another way, and so is no visit.",
                with_job(1, operations=[either(1), on("m", 2)]),
            ),
            faulty("falling", "The layers fall.", saying("0 1", "0 1 0 1")),
        ),
        row(
            "pool",
            "One operator does both operations of each job.",
            bounding(
                7,
                shop(job(on("k", 1), on("l", 1)), job(on("m", 1), on("n", 2)), objective="flow-time", operators=1),
                "visits pool operators 1:",
            ),
            ONE_HIGHER,
            unsound("second-operator", "Each job has an operator.", with_rules(operators=2)),
            _no_capacity("visits pool 0 1:"),
        ),
    ],
    "crew": [
        row(
            "pool",
            "Two operators end the jobs at 1, 2 and 4 at best.",
            bounding(
                7,
                shop(on("l", 1), on("m", 2), on("n", 3), objective="flow-time", operators=2),
                "crew pool operators 1:",
            ),
            ONE_HIGHER,
            _NO_SUM,
            _NOT_PLAIN,
            unsound("third-operator", "Each job has an operator.", with_rules(operators=3)),
            unsound("too-heavy", "No job weighs 2.", bound(8), saying("operators 1", "operators 2")),
            unsound(
                "later-release",
                "The jobs run from the least start of the shop, and job 2 can follow job 0.",
                with_job(2, release=1),
            ),
            harmless(
                "weight-0",
                "The weight may be 0, which is above a slack of -1.",
                bound(6),
                saying("operators 1", "operators 0"),
            ),
            harmless("far-below-0", "A difference of -8 is above a slack of -9.", with_operation(2, 0, release=9)),
            unsound("one-light-job", "Job 2 weighs 0, and may wait for nothing.", bound(4), with_job(2, weight=0)),
            unsound(
                "late-jobs",
                "A late job costs 1, however late it is.",
                bound(2),
                in_shop(
                    shop(
                        job(on("l", 3), due=3),
                        job(on("m", 3), due=3),
                        job(on("n", 3), due=4),
                        objective="late-jobs",
                        operators=2,
                    )
                ),
            ),
            _no_capacity("crew pool 0 1:"),
        ),
        row(
            "machine",
            "From time 1, one machine ends the jobs at 3 and 6 at best.",
            bounding(9, replace(_QUEUING, now=1), "crew machine 0 1:"),
            ONE_HIGHER,
            unsound(
                "negative", "The weight is below 0.", in_shop(_SIDE_BY_SIDE), bound(6), arguing("crew machine 0 -9:")
            ),
        ),
    ],
}
