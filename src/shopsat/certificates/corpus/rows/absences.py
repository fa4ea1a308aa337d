"""Rule 18: whole absences, and those with an amount."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import (
    Change,
    arguing,
    bound,
    claiming,
    one_higher,
    saying,
    with_operation,
    with_rules,
)
from shopsat.certificates.corpus.draft import bounding, refuting, scheduled
from shopsat.certificates.corpus.row import (
    ONE_HIGHER,
    Row,
    Rows,
    faulty,
    harmless,
    keeping,
    narrowing,
    row,
    starting,
    unsound,
)
from shopsat.certificates.corpus.shops import CRANES, LONG, away, job, lifting, on, rest, setup, shop
from shopsat.model.breaks import Break
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Operation


def _cranes(capacity: int, breaks: list[Break], *jobs: Job | Operation) -> Instance:
    return shop(*jobs, resources={"crane": capacity}, breaks=breaks)


def _one_away(start: int, end: int, every: int | None = None) -> Break:
    return away("crane", start, end, every, amount=1)


def _with_breaks(*breaks: Break) -> Change:
    return with_rules(breaks=breaks)


def _held_while_resting(reason: str) -> Row:
    instance = _cranes(1, [away("crane", 1, 9)], lifting("m", 2, 1, pausable=True), on("m", 1, start=1))
    return row(
        "resting",
        "If operation 0 starts at 0, it keeps its machine for its duration, however late it ends.",
        bounding(13, replace(instance, objective="flow-time"), f"{reason}: start 0 1", "sum: not start 0 1"),
        unsound("shorter", "With a duration of 1, it is done in time.", with_operation(0, 0, duration=1), bound(12)),
    )


_PAUSABLE = with_operation(0, 0, pausable=True)

SCHEDULES: Rows = {
    "absence": keeping(
        _cranes(1, [away("crane", 2, 3)], lifting("m", 2, 1)),
        scheduled([0]),
        starting("across", "The operation runs into the absence.", [1]),
        harmless("paused", "A pausable operation rests during it.", _PAUSABLE, claiming(scheduled([1], value=4))),
    ),
    "presence": keeping(
        _cranes(2, [_one_away(2, 3)], lifting("m", 3, 1), lifting("n", 2, 1)),
        scheduled([0], [0]),
        starting("too-few", "Two work at time 2, when one crane is present.", [0], [1]),
        faulty("amounts-add-up", "No crane is present at time 2.", _with_breaks(_one_away(2, 3), _one_away(2, 4))),
        faulty("no-rest", "An absence with an amount makes nothing rest.", _PAUSABLE, claiming(scheduled([0], [1]))),
        harmless(
            "resting",
            "Operation 0 rests for its machine at time 2, and needs no crane to be present.",
            _PAUSABLE,
            _with_breaks(_one_away(2, 3), rest(2, 3, "m")),
            claiming(scheduled([0], [1])),
        ),
    ),
}

REASONS: Rows = {
    "windows": [
        narrowing(
            "absence",
            "The operation does not fit before the absence.",
            6,
            _cranes(2, [away("crane", 2, 3)], lifting("m", 3, 1)),
            unsound("pausable", "The operation may rest during the absence.", _PAUSABLE),
            unsound("no-need", "The operation holds no crane.", with_operation(0, 0, needs={"crane": 0})),
            unsound("amount", "One crane is still present.", _with_breaks(_one_away(2, 3))),
            faulty("whole-amount", "Fitting ignores an absence with an amount.", _with_breaks(*[_one_away(2, 3)] * 2)),
        ),
        narrowing(
            "joint-hours",
            "The operation rests once for its machine, and once for the crane.",
            5,
            _cranes(1, [rest(1, 2), away("crane", 3, 4)], lifting("m", 3, 1, pausable=True)),
        ),
    ],
    "cycle": [
        row(
            "absence",
            "The setup takes 3, and the job is away for exactly 2.",
            refuting(
                shop(
                    job(on("m", 1, family="a", max_lag=0), lifting("n", 2, 1, max_lag=0), on("m", 1, family="b")),
                    LONG,
                    setups=[setup("a", "b", 3)],
                    resources={"crane": 1},
                    breaks=[away("crane", 2, 3)],
                ),
                "cycle: precedes 0 2 0",
                "cycle: not precedes 0 2 0",
            ),
            unsound("pausable", "Operation 1 can rest for the crane.", with_operation(0, 1, pausable=True)),
        )
    ],
    "load": [_held_while_resting("load 0 1")],
    "changeover": [_held_while_resting("changeover 0")],
    "batches": [_held_while_resting("batches 0")],
    "overload": [
        _held_while_resting("overload machine 0"),
        row(
            "presence",
            "One crane is present, and does not do work of 3 by time 2.",
            bounding(3, _cranes(2, [_one_away(0, 9)], lifting("m", 2, 1), lifting("n", 1, 1)), "overload pool 0:"),
            ONE_HIGHER,
            unsound("third-crane", "Two cranes are present.", with_rules(resources={"crane": 3})),
            harmless(
                "amounts-add-up",
                "Two of three are away, even if the two absences are alike.",
                with_rules(resources={"crane": 3}, breaks=[_one_away(0, 9)] * 2),
            ),
        ),
        row(
            "hours",
            "Up to time 5 the pool works for only 4.",
            bounding(
                6,
                _cranes(3, [away("crane", 2, 3)], lifting("m", 2, 2, pausable=True), lifting("n", 3, 2, pausable=True)),
                "overload half 0:",
            ),
            ONE_HIGHER,
            unsound("amount", "Two cranes are still present.", _with_breaks(_one_away(2, 3))),
        ),
    ],
    "short": [
        row(
            "throughout",
            "The operation works at time 1, when only one crane is present.",
            refuting(_cranes(2, [_one_away(1, 2)], lifting("m", 2, 2, start=0)), "short 0:"),
            unsound("just-enough", "Two cranes are present.", with_rules(resources={"crane": 3})),
            unsound("touching", "The crane leaves as the operation ends.", _with_breaks(_one_away(2, 3))),
            unsound("resting", "The operation rests at time 1.", _PAUSABLE, _with_breaks(_one_away(1, 2), rest(1, 2))),
            unsound("no-duration", "The operation takes no time.", with_operation(0, 0, duration=0, start=1)),
            harmless("pausable", "An absence with an amount makes nothing rest.", _PAUSABLE),
            faulty("no-such-pool", "The shop has no pool 1.", saying("short 0", "short 1")),
        ),
        row(
            "somewhere",
            "The operation works at some tick from 0 to 2, and the crane is away at each.",
            bounding(4, _cranes(1, [_one_away(0, 3)], lifting("m", 1, 1)), "short 0:"),
            ONE_HIGHER,
            unsound("gap", "The crane is present at time 1.", _with_breaks(_one_away(0, 1), _one_away(2, 3))),
        ),
        row(
            "others",
            "Until time 3, operation 0 works with the one crane that is present.",
            bounding(4, _cranes(2, [_one_away(0, 3)], lifting("m", 3, 1), lifting("n", 1, 1)), "short 0:"),
            ONE_HIGHER,
            unsound(
                "resting",
                "Operation 0 rests at time 1.",
                with_operation(0, 0, duration=2, pausable=True),
                _with_breaks(_one_away(0, 3), rest(1, 2, "m")),
            ),
        ),
        row(
            "group",
            "One crane of four is always away, so one operation is done when the other starts.",
            bounding(
                7,
                replace(CRANES, resources={"crane": 4}, breaks=[_one_away(0, 1, every=1)], objective="flow-time"),
                "short 0: done 0 1, done 1 0",
                "sum: not done 0 1",
                "sum: not done 1 0",
            ),
            unsound("back-soon", "The two can meet from time 1 on.", _with_breaks(_one_away(0, 1))),
            unsound(
                "pair-left-out",
                "Operation 0 may be done when operation 1 starts.",
                one_higher,
                arguing("short 0: done 1 0", "sum: not done 1 0"),
            ),
        ),
    ],
}
