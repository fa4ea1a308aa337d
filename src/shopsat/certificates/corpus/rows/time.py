"""The reasons of time. The rows of `windows` go through the rules by which windows begin and narrow."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import bound, saying, with_job, with_operation, with_rules
from shopsat.certificates.corpus.draft import bounding, refuting
from shopsat.certificates.corpus.row import ONE_HIGHER, Rows, faulty, harmless, narrowing, row, unsound
from shopsat.certificates.corpus.shops import (
    LONG,
    PAIR,
    STEPPED,
    URGENT,
    any_of,
    both_orders,
    either,
    job,
    lifting,
    on,
    rest,
    setup,
    shop,
)

_FIRST_AT_0 = "windows: precedes 0 1 0", "windows: not precedes 0 1 0, start 1 2"
_CYCLES = "cycle: precedes 0 1 0", "cycle: not precedes 0 1 0"

ROWS: Rows = {
    "ladder": [
        row(
            "",
            "A start from 2 on is a start from 1 on.",
            bounding(4, URGENT, *_FIRST_AT_0, "ladder: not start 1 2, start 1 1", "windows: not start 1 1"),
            unsound(
                "upwards",
                "A start from 2 on need not be a start from 3 on.",
                bound(6),
                saying("start 1 1", "start 1 3"),
            ),
        )
    ],
    "windows": [
        row(
            "facts",
            "Neither order of the two operations ends by 4.",
            bounding(5, PAIR, *both_orders("precedes 0 1 0")),
            ONE_HIGHER,
            faulty("more-words", "The reason has a word too many.", saying("windows", "windows 0")),
        ),
        narrowing("release", "The job is released at 2, and takes 3.", 5, shop(job(on("m", 3), release=2))),
        narrowing("now", "Nothing starts before 2.", 5, shop(on("m", 3), now=2)),
        narrowing("fixed-start", "A fixed start holds even before now.", 4, shop(on("m", 3, start=1), now=2)),
        narrowing("first-setup", "The machine is set up until 2.", 5, shop(on("m", 3), setups=[setup(None, "J1", 2)])),
        narrowing(
            "min-lag", "The job waits 1 between its operations.", 6, shop(job(on("m", 2, min_lag=1), on("n", 3)))
        ),
        narrowing("last-lag", "The lag of a last operation is dropped.", 1, shop(on("m", 1, min_lag=2))),
        narrowing(
            "assembly", "Job 1 starts once its part is complete.", 5, shop(on("m", 2), job(on("n", 3), after=["J1"]))
        ),
        narrowing(
            "open-job",
            "A job takes the sum of its durations.",
            5,
            shop(job(on("m", 2), on("n", 3)), problem="open-shop"),
        ),
        narrowing("choices", "The quicker way takes 3.", 3, shop(any_of(m=4, n=3))),
        narrowing(
            "lateness",
            "The job ends 2 after its due date.",
            2,
            shop(job(on("m", 3), due=1), on("n", 9), objective="max-tardiness"),
        ),
        narrowing(
            "break",
            "The operation does not fit before the break.",
            6,
            shop(on("m", 3), breaks=[rest(2, 3)]),
            unsound("pausable", "The operation may rest during the break.", with_operation(0, 0, pausable=True)),
            unsound("other-machine", "The break is that of another machine.", with_rules(breaks=[rest(2, 3, "n")])),
        ),
        narrowing(
            "recurring-break",
            "Each shift has room for one operation.",
            10,
            shop(job(*[on("m", 2)] * 3), breaks=[rest(3, 4, every=4)]),
        ),
        narrowing("pause", "The operation rests for 1.", 4, shop(on("m", 3, pausable=True), breaks=[rest(2, 3)])),
        narrowing(
            "no-duration",
            "A way of duration 0 ignores breaks.",
            2,
            shop(job(on("m", 1), on("n", 0), on("m", 1)), breaks=[rest(0, 5, "n")]),
        ),
        narrowing(
            "step",
            "Operation 1 waits for the next multiple of 2.",
            4,
            STEPPED,
            unsound(
                "no-rule", "Without a pausable operation the step is no rule.", with_operation(0, 0, pausable=False)
            ),
        ),
        narrowing(
            "step-of-a-term",
            "A later rank's term makes the step a rule, and the horizon allows for it.",
            11,
            shop(
                job(on("m", 1, pausable=True), on("m", 1)), breaks=[rest(1, 2)], step=10, objective="makespan, changes"
            ),
        ),
        row(
            "earliest-way",
            "Neither way can start before 2.",
            bounding(
                2,
                shop(either(1), objective="flow-time", breaks=[rest(0, 2)]),
                "windows: start 0 1",
                "sum: not start 0 1",
            ),
            unsound("one-is-free", "The way on machine 1 can start at 0.", with_rules(breaks=[rest(0, 2, "m")])),
        ),
        row(
            "latest-way",
            "Only the way on machine 0 keeps the deadline, and it ends at 1.",
            refuting(
                shop(job(replace(any_of(m=1, n=3), start=0), deadline=2), on("m", 1, start=0)),
                "windows: not end 0 2",
                "windows: on 0 0, end 0 2",
                "crowd machine 0: not on 0 0",
            ),
            unsound("both-are-left", "The way on machine 1 is left too, and ends at 3.", with_job(0, deadline=3)),
        ),
        row(
            "deadline",
            "The job takes 3, and must be complete by 2.",
            refuting(shop(job(on("m", 1), on("n", 2), deadline=2)), "windows:"),
            unsound("just-in-time", "The deadline is 3.", with_job(0, deadline=3)),
        ),
        row(
            "max-lag",
            "Operation 1 must start by 2, and its machine rests until 3.",
            refuting(shop(job(on("m", 1, start=0, max_lag=1), on("n", 2)), breaks=[rest(0, 3, "n")]), "windows:"),
            unsound("longer-lag", "Operation 1 may wait until 3.", with_operation(0, 0, max_lag=2)),
        ),
        row(
            "short-pool",
            "The operation needs more than the pool has, and so has no way.",
            refuting(shop(lifting("m", 1, 2), resources={"crane": 1}), "windows:"),
            unsound("just-enough", "The pool has what the operation needs.", with_rules(resources={"crane": 2})),
            unsound("no-duration", "A way of duration 0 is kept.", with_operation(0, 0, duration=0)),
        ),
    ],
    "last": [
        row(
            "",
            "Job 1's only operation must end by 1, and so the job is complete by then.",
            bounding(
                3,
                shop(
                    on("m", 3, start=1), job(on("m", 1), due=4, deadline=4), problem="open-shop", objective="earliness"
                ),
                "windows: precedes 1 0 0",
                "last 1: not precedes 1 0 0, not completion 1 2",
                "rank 1: completion 1 2",
            ),
            unsound("just-then", "The job can be complete at 1.", bound(4), saying("completion 1 2", "completion 1 1")),
            unsound("another-end", "Operation 2 can end at 4.", with_job(1, operations=[on("m", 1), on("n", 1)])),
            faulty("other-job", "Job 0 is complete when its operation ends.", saying("last 1", "last 0")),
            faulty("out-of-range", "There is no job 2.", saying("last 1", "last 2")),
        )
    ],
    "cycle": [
        row(
            "lag",
            "The setup takes 2, and the job may wait only 1.",
            refuting(
                shop(job(on("m", 1, family="a", max_lag=1), on("m", 1, family="b")), LONG, setups=[setup("a", "b", 2)]),
                *_CYCLES,
            ),
            unsound("length-0", "The job may wait 2, so the cycle has length 0.", with_operation(0, 0, max_lag=2)),
        ),
        row(
            "duration",
            "The setup takes 3, and the job is away for exactly 2.",
            refuting(
                shop(
                    job(on("m", 1, family="a", max_lag=0), on("n", 2, max_lag=0), on("m", 1, family="b")),
                    LONG,
                    setups=[setup("a", "b", 3)],
                    breaks=[rest(2, 3, "n")],
                ),
                "cycle: precedes 0 2 0",
                "cycle: not precedes 0 2 0",
            ),
            unsound(
                "pausable",
                "Operation 1 can last 3 with a pause, so its end has no link back.",
                with_operation(0, 1, pausable=True),
            ),
            harmless(
                "no-break-to-pause-in",
                "Operation 1 is pausable, but its machine has no break.",
                with_operation(0, 1, pausable=True),
                with_rules(breaks=[rest(2, 3, "far")]),
            ),
            unsound(
                "longer-way",
                "The link back is minus the longest way, which takes 3.",
                with_operation(0, 1, machine=None, duration=None, choices=any_of(n=2, k=3).choices),
            ),
        ),
    ],
}
