"""The rules that a claim's schedule must keep. The bound is 0, so that only the schedule is at stake."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import claiming, stating, with_operation
from shopsat.certificates.corpus.draft import Claim, scheduled
from shopsat.certificates.corpus.row import Rows, faulty, harmless, keeping, starting
from shopsat.certificates.corpus.shops import CRANES, PAIR, STEPPED, any_of, job, on, rest, setup, shop


def _on(machine: object) -> Claim:
    return {"schedule": [{"job": 0, "operation": 0, "start": 0, "machine": machine}]}


_TWO_STEPS = job(on("m", 2), on("n", 3))
_FIRST_ROW, _SECOND_ROW = ({"job": number, "operation": 0, "start": 2 * number} for number in range(2))

ROWS: Rows = {
    "rows": keeping(
        PAIR,
        scheduled([0], [2]),
        starting("missing", "Operation 1 has no row.", [0]),
        starting("no-such-operation", "Job 1 has only one operation.", [0], [2, 5]),
        starting("negative-start", "Operation 0 starts before time 0.", [-1], [2]),
        faulty("twice", "Operation 1 has two rows.", stating(schedule=[_FIRST_ROW, _SECOND_ROW, _SECOND_ROW])),
        harmless("any-order", "The rows may come in any order.", stating(schedule=[_SECOND_ROW, _FIRST_ROW])),
    ),
    "machine": keeping(
        PAIR, scheduled([0], [2]), starting("overlap", "The operations overlap by half a tick.", [0], [1.5])
    ),
    "job": keeping(
        shop(_TWO_STEPS),
        scheduled([0, 2]),
        starting("overlap", "The job's operations overlap.", [0, 1]),
        starting("reversed", "They run in the wrong order.", [3, 0]),
    ),
    "open-job": keeping(
        shop(_TWO_STEPS, problem="open-shop"),
        scheduled([3, 0]),
        starting("overlap", "The job's operations overlap.", [2, 0]),
    ),
    "one-order": keeping(
        shop(_TWO_STEPS, _TWO_STEPS, problem="permutation-flow-shop"),
        scheduled([0, 2], [2, 5]),
        starting("overtaking", "Job 1 overtakes job 0.", [0, 7], [2, 4]),
    ),
    "release": keeping(
        shop(job(on("m", 1), release=2)), scheduled([2]), starting("early", "The job starts before its release.", [1])
    ),
    "deadline": keeping(
        shop(job(on("m", 1), deadline=2)), scheduled([1]), starting("late", "The job ends after its deadline.", [2])
    ),
    "now": keeping(shop(on("m", 1), now=2), scheduled([2]), starting("early", "The operation starts before now.", [1])),
    "fixed-start": keeping(
        shop(on("m", 1, start=2)),
        scheduled([2]),
        starting("early", "The operation starts before its fixed start.", [1]),
        starting("late", "It starts after its fixed start.", [3]),
    ),
    "lags": keeping(
        shop(job(on("m", 2, min_lag=1, max_lag=1), on("n", 3))),
        scheduled([0, 3]),
        starting("short", "The job waits less than its minimum lag.", [0, 2]),
        starting("long", "It waits more than its maximum lag.", [0, 4]),
    ),
    "assembly": keeping(
        shop(on("m", 2), job(on("n", 3), after=["J1"])),
        scheduled([0], [2]),
        starting("early", "Job 1 starts before its part is complete.", [0], [1]),
    ),
    "setups": keeping(
        replace(PAIR, setups=[setup(None, "J1", 1), setup("J1", "J2", 1)]),
        scheduled([1], [4]),
        starting("no-first-setup", "There is no time for the first setup.", [0], [4]),
        starting("no-setup", "There is no time for the setup between the two.", [1], [3]),
    ),
    "pool": keeping(CRANES, scheduled([0], [2]), starting("overdrawn", "Four cranes are in use at time 1.", [0], [1])),
    "operators": keeping(
        shop(on("m", 2), on("n", 3), operators=1),
        scheduled([0], [2]),
        starting("overdrawn", "Two operations run at time 1.", [0], [1]),
    ),
    "breaks": keeping(
        shop(on("m", 2), breaks=[rest(2, 3, every=4)]),
        scheduled([0]),
        starting("across", "The operation runs into the break.", [1]),
        starting("across-a-later-one", "It runs into the break's second turn.", [5]),
        faulty(
            "within",
            "Not even a pausable operation starts during a break.",
            with_operation(0, 0, pausable=True),
            claiming(scheduled([2])),
        ),
        harmless(
            "paused",
            "A pausable operation may rest during the break.",
            with_operation(0, 0, pausable=True),
            claiming(scheduled([1], value=4)),
        ),
    ),
    "step": keeping(
        STEPPED, scheduled([0, 2]), starting("between", "Operation 1 does not start on a multiple of 2.", [0, 1])
    ),
    "choices": keeping(
        shop(any_of(**{"1": 2, "2": 3})),
        _on("2"),
        faulty("no-such-way", "The operation has no way on that machine.", claiming(_on("3"))),
        faulty("no-machine", "The row does not say which machine.", claiming(_on(None))),
        faulty("other-duration", "The value is that of the other machine.", stating(value=2)),
        harmless("integer", "An integer stands for its digits.", claiming(_on(2))),
        faulty("decimal", "A number with a point names no machine.", claiming(_on(2.0))),
    ),
}
