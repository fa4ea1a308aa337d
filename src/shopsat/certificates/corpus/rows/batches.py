"""Rule 23: batches, and the reasons that must leave their members out."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import (
    Change,
    adding,
    arguing,
    bound,
    claiming,
    declaring,
    in_shop,
    saying,
    with_job,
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
from shopsat.certificates.corpus.shops import all_meet, any_of, away, baking, both_orders, job, on, rest, setup, shop


def _taking(capacity: int) -> Change:
    return with_rules(batches={"oven": capacity})


def _or_elsewhere(number: int, duration: int = 1) -> Change:
    return with_job(number, operations=[replace(any_of(oven=duration, n=duration), family="a")])


def _joined(a: int, b: int) -> tuple[str, ...]:
    """Axioms that neither starts after the other, so that they share a batch."""
    one, other = f"precedes {a} {b} 0", f"precedes {b} {a} 0"
    return f"windows: {one}", f"windows: {other}", f"batch 0: together {a} {b} 0, not {one}, not {other}"


def _one_at_a_time(*axioms: str, objective: str = "makespan") -> list[Row]:
    instance = shop(baking(1), baking(1), batches={"oven": 1}, objective=objective)
    return [
        row(
            "small-oven",
            "The oven takes only one operation at a time, so neither has a kind.",
            bounding(2 if objective == "makespan" else 3, instance, *axioms),
            unsound("batch", "The two may share a batch.", _taking(2)),
            harmless("two-families", "The two are of different families.", _taking(2), _OTHER_FAMILY),
        )
    ]


_OVEN = {"oven": 2}
_OTHER_FAMILY = with_operation(1, 0, family="b")
_THREE = shop(*[baking(1)] * 3, batches=_OVEN)
_OVERFULL = bounding(2, _THREE, *_joined(0, 1), *_joined(0, 2), "batch 0: not together 0 1 0, not together 0 2 0")
_LARGER = unsound("exactly-full", "The oven takes all three.", _taking(3))
_ELSEWHERE = unsound("another-way", "Operation 1 has another way left.", _or_elsewhere(1))
_RESTS_ALONE = shop(
    baking(2, start=0),
    baking(2, start=0, pausable=True, needs={"Anna": 1}),
    batches=_OVEN,
    resources={"Anna": 1},
    breaks=[away("Anna", 1, 2)],
)
_IN_LINE = shop(
    job(baking(1), deadline=1),
    job(baking(1, "b"), deadline=4),
    job(baking(1, "c"), release=3),
    setups=[setup("a", "b", 3), setup(None, "b", 4)],
    batches=_OVEN,
)
_NOT_FIRST = shop(job(baking(2), deadline=4), job(baking(2, "b"), release=1), setups=[setup(None, "a", 3, "oven")])
_NOT_NEXT = "windows: not next 0 1 0", "windows: precedes 0 1 0"
_NEXT = "between 0: next 0 1 0, not precedes 0 1 0"

SCHEDULES: Rows = {
    "batch": keeping(
        shop(baking(2), baking(2), baking(1, "b"), batches=_OVEN, setups=[setup("a", "a", 1), setup("a", "b", 1)]),
        scheduled([0], [0], [3]),
        starting("staggered", "The members do not start together.", [0], [1], [4]),
        starting("no-setup", "There is no time for the setup after the batch.", [0], [0], [2]),
        faulty("too-large", "The sizes add up to 2.5.", with_operation(0, 0, size=1.5)),
        faulty("two-families", "The members are of different families.", _OTHER_FAMILY),
        faulty("two-durations", "Their durations differ.", with_operation(1, 0, duration=1)),
        faulty(
            "two-ends",
            "Operation 1 rests, and operation 0 does not.",
            in_shop(_RESTS_ALONE),
            claiming(scheduled([0], [0])),
        ),
        faulty(
            "blocked",
            "One member lets go only at 3.",
            with_job(1, operations=[baking(2, blocking=True), on("n", 1)]),
            claiming(scheduled([0], [0, 3], [3])),
        ),
    )
}

MEANINGS: Rows = {
    "together": [
        row(
            "",
            "To end by 1, all three would have to share a batch.",
            _OVERFULL,
            unsound("either-way", "It may well be true.", _taking(3), arguing(*both_orders("together 0 1 0"))),
            faulty("two-families", "The two are of different families.", _OTHER_FAMILY),
            faulty("two-durations", "Their durations differ.", with_operation(1, 0, duration=2)),
            faulty("too-large", "Their sizes add up to 3.", with_operation(1, 0, size=2)),
            faulty("no-oven", "The machine takes no batches.", with_rules(batches={})),
            faulty("one-twice", "It names one operation twice.", declaring("together 0 0 0")),
        ),
        row(
            "ends",
            "The two start together, but only one rests.",
            refuting(_RESTS_ALONE, *_joined(0, 1), "windows: not together 0 1 0"),
            unsound("same-ends", "Neither rests.", with_rules(breaks=[away("Anna", 2, 3)])),
        ),
    ],
    "precedes": [
        row(
            "mates",
            "Operation 1 cannot wait for its mate, and so has a batch of its own.",
            bounding(
                4,
                shop(job(baking(2), release=1), job(baking(2), deadline=2), batches=_OVEN),
                *both_orders("precedes 0 1 0"),
            ),
            ONE_HIGHER,
            unsound("may-wait", "It is also true if the two start together.", with_job(1, deadline=3)),
            harmless("no-mates", "The two are of different families.", with_job(1, deadline=3), _OTHER_FAMILY),
        ),
        row(
            "tallies",
            "In either order, a setup lies between the two.",
            bounding(
                1,
                shop(baking(1), baking(1), setups=[setup("a", "a", 1)], objective="setup-time"),
                "rank 1: precedes 0 1 0",
                "rank 1: not precedes 0 1 0",
            ),
            unsound("mates", "Between mates, a true one gives the tallies no link.", _taking(2)),
        ),
    ],
}

REASONS: Rows = {
    "windows": [
        narrowing(
            "small-oven",
            "The oven is too small, and so is no way.",
            3,
            shop(replace(any_of(oven=1, n=3), size=3), batches=_OVEN),
            unsound("exactly-full", "The oven just takes the operation.", _taking(3)),
        )
    ],
    "batch": [
        row(
            "",
            "Mates that start together are one batch, and the oven does not take three.",
            _OVERFULL,
            _LARGER,
            unsound("small-sizes", "The sizes add up to 2.", *(with_operation(each, 0, size=0.5) for each in (0, 1))),
            _ELSEWHERE,
            unsound(
                "one-order",
                "Operation 0 may start before operation 1.",
                in_shop(shop(job(baking(1), deadline=1), job(baking(1), release=1), batches=_OVEN)),
                bound(3),
                arguing(
                    "windows: precedes 0 1 0",
                    "batch 0: together 0 1 0, not precedes 0 1 0",
                    "windows: not together 0 1 0",
                ),
            ),
            faulty("no-such-machine", "The shop has no machine 1.", saying("batch 0", "batch 1")),
        )
    ],
    "batches": [
        row(
            "",
            "Three operations need two batches.",
            bounding(2, _THREE, "batches 0:"),
            ONE_HIGHER,
            _LARGER,
            _ELSEWHERE,
            faulty("no-such-machine", "The shop has no machine 1.", saying("batches 0", "batches 1")),
        ),
        row(
            "kinds",
            "The two of one kind take 2, and the two without a kind take 1 and 3.",
            bounding(6, shop(baking(2), baking(2), baking(1, "b"), baking(3), batches=_OVEN), "batches 0:"),
            ONE_HIGHER,
            harmless(
                "no-size", "Sizes of 0 still need a batch.", *(with_operation(each, 0, size=0) for each in (0, 1))
            ),
        ),
        row(
            "interval",
            "The three that are released at 3 need two batches, and the oven works for only 3 until time 7.",
            bounding(
                8, shop(baking(1), *[job(baking(2), release=3)] * 3, batches=_OVEN, breaks=[rest(5, 6)]), "batches 0:"
            ),
            ONE_HIGHER,
        ),
    ],
    "between": [
        row(
            "next",
            "Nothing can lie between operations 0 and 1, and there is no time for their setup.",
            refuting(_IN_LINE, *_NOT_NEXT, "windows: precedes 1 2 0", f"{_NEXT}, not precedes 1 2 0"),
            unsound("room-between", "Operation 2 may lie between.", with_job(2, release=1), arguing(*_NOT_NEXT, _NEXT)),
            harmless(
                "mate",
                "Operation 3 starts no later than operation 0, and may share its batch.",
                with_rules(jobs=[*_IN_LINE.jobs, job(baking(1), deadline=1)]),
                adding("windows: precedes 3 0 0"),
                saying(_NEXT, f"{_NEXT}, not precedes 3 0 0"),
            ),
            unsound(
                "one-batch",
                "The two may share a batch, and then neither follows the other.",
                in_shop(shop(baking(1), baking(1), batches=_OVEN)),
                bound(2),
                arguing(*_NOT_NEXT, _NEXT),
            ),
            faulty("no-such-machine", "The shop has no machine 1.", saying("between 0", "between 1")),
        ),
        row(
            "first",
            "Nothing can come before operation 0, and there is no time for its first setup.",
            refuting(
                _NOT_FIRST,
                "windows: not first 0 0",
                "windows: precedes 0 1 0",
                "between 0: first 0 0, not precedes 0 1 0",
            ),
            unsound(
                "room-before", "Operation 2 may be first.", with_rules(jobs=[*_NOT_FIRST.jobs, job(baking(1, "b"))])
            ),
            unsound("another-way", "Operation 0 has another way left.", _or_elsewhere(0, 2)),
        ),
    ],
    "twins": [
        row(
            "batch-conditions",
            "Neither machine takes a batch, so one of them has two of the three operations.",
            bounding(
                2,
                shop(*(replace(any_of(m=1, oven=1), family=family) for family in "aab"), batches={"oven": 1}),
                "twins 0 1: not on 0 1",
                "overload machine 0: on 0 1, not on 1 0",
                "overload machine 0: on 0 1, not on 2 0",
                "batches 1: on 1 0, on 2 0",
            ),
            unsound("batch", "Operations 0 and 1 may share a batch, on machine 1 alone.", _taking(2)),
        )
    ],
    "overload": _one_at_a_time("overload machine 0:"),
    "crowd": _one_at_a_time("crowd machine 0:"),
    "clique": _one_at_a_time(*all_meet("machine 0", 2)),
    "load": _one_at_a_time("load 0 1:"),
    "fleet": _one_at_a_time("fleet 0:"),
    "changeover": _one_at_a_time("changeover 0:"),
    "tour": _one_at_a_time("tour 0:"),
    "sequence": _one_at_a_time(
        "windows: not next 0 1 0",
        "windows: not next 1 0 0",
        "sequence: first 0 0, next 1 0 0",
        "sequence: first 1 0, next 0 1 0",
        "sequence: not first 0 0, not first 1 0",
    ),
    **{word: _one_at_a_time(f"{word} machine 0 1:", objective="flow-time") for word in ("queue", "visits", "crew")},
}
