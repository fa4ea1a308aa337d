"""Rules 19 to 22, on how a job moves on: an operation's release, travel, overlap and blocking."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import (
    bound,
    declaring,
    having,
    in_shop,
    one_higher,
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
    Twin,
    faulty,
    harmless,
    keeping,
    narrowing,
    row,
    starting,
    unsound,
)
from shopsat.certificates.corpus.shops import LONG, any_of, both_orders, both_ways, job, on, rest, setup, shop, trip
from shopsat.model.instance import Instance, Job


def _halves(first: int, second: int, machine: str = "n") -> Job:
    return job(on("m", first, send_ahead=0.5), on(machine, second))


def _share(point: str, time: int, optimum: int, instance: Instance, no_point: str) -> Row:
    meaning = f"{point} {time}"
    return row(
        "",
        f"That point lies at {time} or later, and so the job does not end before {optimum}.",
        bounding(optimum, replace(instance, objective="flow-time"), f"windows: {meaning}", f"sum: not {meaning}"),
        unsound("one-higher", "Axiom 2 is too strong by one tick.", one_higher),
        unsound("one-later", "Axiom 1 is too strong by one tick.", one_higher, saying(meaning, f"{point} {time + 1}")),
        faulty("no-such-point", "The other operation has no such point.", declaring(no_point)),
        faulty("whole-share", "A share of 1 gives no point.", with_operation(0, 0, send_ahead=1)),
    )


def _queued(form: str, why: str, optimum: int, instance: Instance, *twins: Twin) -> Row:
    draft = bounding(optimum, replace(instance, objective="flow-time"), "queue machine 0 1:")
    return row(form, why, draft, ONE_HIGHER, *twins)


_TWO_STEPS = shop(job(on("m", 4), on("n", 3)))
_TRAVELLING = replace(_TWO_STEPS, travel=[trip("m", "n", 1)])
_FAR_OR_SLOW = shop(job(any_of(m=1, n=4), on("l", 1)), travel=[trip("m", "l", 3), trip("n", "l", 1)])
_LONG_FIRST, _LONG_SECOND = shop(_halves(4, 3)), shop(_halves(4, 7))
_TANK = shop(
    job(on("m", 1, blocking=True), on("n", 1, release=4)), job(on("m", 2), release=2), setups=both_ways("J1", "J2", 1)
)
_OVERLAPS = (
    unsound("overlap", "Operation 0 sends a share ahead.", with_operation(0, 0, send_ahead=0.5)),
    harmless("whole-share", "A share of 1 is no overlap.", with_operation(0, 0, send_ahead=1)),
    harmless("last-operation", "The share of a last operation is dropped.", with_operation(0, 1, send_ahead=0.5)),
)
_NO_BLOCKING = unsound("no-blocking", "Operation 0 lets go when it ends.", with_operation(0, 0, blocking=False))

SCHEDULES: Rows = {
    "operation-release": keeping(
        shop(on("m", 1, release=2)), scheduled([2]), starting("early", "The operation starts before its release.", [1])
    ),
    "travel": keeping(_TRAVELLING, scheduled([0, 5]), starting("short", "The job has no time to travel.", [0, 4])),
    "sent": keeping(_LONG_SECOND, scheduled([0, 2]), starting("early", "The share is not yet done.", [0, 1])),
    "last-share": keeping(
        _LONG_FIRST, scheduled([0, 3]), starting("early", "The last share, rounded up to 2, begins at 3.5.", [0, 2.5])
    ),
    "blocking": keeping(
        _TANK,
        scheduled([0, 4], [5]),
        starting("blocked", "Operation 2 starts while operation 0 blocks the machine.", [0, 4], [2]),
        starting("no-setup", "The setup cannot begin before 4.", [0, 4], [4]),
    ),
}

MEANINGS: Rows = {
    "sent": [_share("sent 0", 2, 9, _LONG_SECOND, "sent 1 0")],
    "last-share": [_share("last-share 1", 4, 6, _LONG_FIRST, "last-share 0 0")],
    "detour": [
        row(
            "",
            "The quick machine has a detour of 2, and the near one is slow.",
            bounding(5, replace(_FAR_OR_SLOW, objective="flow-time"), "sum: detour 0 1", "sum: not detour 0 1"),
            ONE_HIGHER,
            unsound("nearer", "The detour is 1.", with_rules(travel=[trip("m", "l", 2), trip("n", "l", 1)])),
            faulty(
                "same-travel", "The travel does not vary.", with_rules(travel=[trip(each, "l", 3) for each in "mn"])
            ),
            faulty("last-operation", "A last operation has no travel.", declaring("detour 1 0")),
        )
    ],
    "before": [
        row(
            "overlap",
            "Operation 1 sends nothing ahead, so operations 0 and 2 cannot overlap.",
            bounding(8, shop(job(on("m", 2, send_ahead=0.5), on("n", 3), on("l", 4))), *both_orders("before 0 2")),
            unsound("all-send-ahead", "Operation 1 sends a share ahead too.", with_operation(0, 1, send_ahead=0.5)),
            unsound("neighbours", "Operations 0 and 1 may overlap.", one_higher, saying("before 0 2", "before 0 1")),
        )
    ],
    "precedes": [
        row(
            "blocking",
            "If operation 0 is first, it lets go at 4, and only then does the setup begin.",
            bounding(7, _TANK, *both_orders("precedes 0 2 0")),
            ONE_HIGHER,
            _NO_BLOCKING,
            unsound(
                "last-operation",
                "A job's last operation blocks nothing.",
                in_shop(shop(on("m", 1, blocking=True), on("n", 1, release=4), job(on("m", 2), release=2))),
                bound(6),
            ),
        )
    ],
}

REASONS: Rows = {
    "windows": [
        narrowing(
            "operation-release", "Operation 1 is released at 4.", 7, shop(job(on("m", 2), on("n", 3, release=4)))
        ),
        narrowing(
            "travel",
            "The job travels for 1.",
            8,
            _TRAVELLING,
            unsound("other-direction", "The travel is from n to m.", with_rules(travel=[trip("n", "m", 1)])),
            unsound(
                "assembly",
                "A part does not travel to its assembly.",
                with_rules(jobs=[job(on("m", 4)), job(on("n", 3), after=["J1"])]),
            ),
            harmless(
                "no-duration", "An operation of duration 0 travels too.", with_operation(0, 0, duration=0), bound(4)
            ),
        ),
        narrowing("detour", "The slow way is ruled out, and the other has a detour of 2.", 5, _FAR_OR_SLOW),
        row(
            "travel-and-lag",
            "The job travels for 2, and may wait only 1.",
            refuting(shop(job(on("m", 1, max_lag=1), on("n", 1)), LONG, travel=[trip("m", "n", 2)]), "windows:"),
            unsound("just-enough", "The job may wait 2.", with_operation(0, 0, max_lag=2)),
        ),
        narrowing(
            "sent",
            "Operation 1 starts once half of operation 0 is done.",
            9,
            _LONG_SECOND,
            harmless("lag", "The minimum lag counts from then.", with_operation(0, 0, min_lag=1), bound(10)),
            unsound("no-wait", "A maximum lag of 0 does not forbid it.", with_operation(0, 0, max_lag=0), one_higher),
        ),
        narrowing(
            "last-share",
            "The last share of operation 1 is rounded up to 2, and begins at 4.",
            6,
            _LONG_FIRST,
            harmless("travel", "The travel counts before it.", with_rules(travel=[trip("m", "n", 1)]), bound(7)),
            unsound(
                "finer-place", "A due date has tenths, so the share is 1.5.", with_job(0, due=0.1), having(tick="1/2")
            ),
            harmless(
                "finer-tick", "The share of 1.5 sets the tick.", with_job(0, due=0.1), having(tick="1/2"), bound(5.5)
            ),
        ),
        narrowing(
            "share-at-a-break",
            "Operation 1 starts at 3, since its last share begins only when the break is over.",
            7,
            shop(job(on("m", 5, send_ahead=0.5), on("n", 2, pausable=True)), breaks=[rest(4, 6, "n")]),
        ),
    ],
    "cycle": [
        row(
            "overlap",
            "The setup takes 3, and the job is away for at most 2. The other order has a cycle through the share.",
            refuting(
                shop(
                    job(
                        on("m", 2, family="a", max_lag=0, send_ahead=0.5), on("n", 2, max_lag=0), on("m", 1, family="b")
                    ),
                    LONG,
                    setups=[setup("a", "b", 3)],
                ),
                "cycle: precedes 0 2 0",
                "cycle: not precedes 0 2 0",
            ),
            unsound("length-0", "The job may wait 1.", with_operation(0, 0, max_lag=1)),
        ),
        row(
            "blocking",
            "The setup cannot begin until operation 1, which needs it, has started.",
            refuting(
                shop(
                    job(on("m", 1, family="a", blocking=True), on("m", 1, family="b")),
                    LONG,
                    setups=[setup("a", "b", 1)],
                ),
                "cycle: precedes 0 1 0",
                "cycle: not precedes 0 1 0",
            ),
            _NO_BLOCKING,
            unsound("no-setup", "Without a setup the cycle has length 0.", with_rules(setups=[])),
        ),
    ],
    "overload": [
        row("overlap-conditions", "The job's work is 7.", bounding(7, _TWO_STEPS, "overload job 0:"), *_OVERLAPS)
    ],
    "crew": [
        row(
            "overlap-conditions",
            "The job's work is 7, and it has one operator at a time.",
            bounding(7, replace(_TWO_STEPS, operators=2, objective="flow-time"), "crew pool operators 1:"),
            *_OVERLAPS,
        )
    ],
    "queue": [
        _queued(
            "travel",
            "The travel and a duration follow the queue.",
            10,
            shop(*(job(on("m", 2), on(each, 1)) for each in "nl"), travel=[trip("m", each, 1) for each in "nl"]),
        ),
        _queued("last-share", "A last share of 2 follows the queue.", 16, shop(_halves(4, 3), _halves(4, 3, "l"))),
        _queued(
            "sent",
            "A duration of 7 follows the queue, less the 2 that are not sent ahead.",
            22,
            shop(_halves(4, 7), _halves(4, 7, "l")),
            faulty(
                "may-rest",
                "Operations 0 and 2 may rest after their shares, so only a last share of 4 is sure to follow.",
                with_operation(0, 0, pausable=True),
                with_operation(1, 0, pausable=True),
                with_rules(breaks=[rest(15, 16, "m")]),
            ),
        ),
    ],
    "rank": [
        row(
            "overlap",
            "The job's lead is its first duration and a last share of 2.",
            bounding(6, replace(_LONG_FIRST, objective="lead-time"), "rank 1:"),
            ONE_HIGHER,
        )
    ],
    "twins": [
        row(
            "travel-conditions",
            "The two machines are equally far.",
            bounding(
                5,
                shop(job(any_of(m=2, n=2), on("l", 1)), travel=[trip(each, "l", 2) for each in "mn"]),
                "twins 0 1: not on 0 1",
                "windows: on 0 1",
            ),
            unsound("nearer", "Machine 1 is nearer to the next.", with_rules(travel=[trip("m", "l", 2)])),
            unsound(
                "nearer-to-the-last",
                "Machine 2 is nearer to the one before.",
                in_shop(shop(job(on("l", 1), any_of(m=2, n=2)), travel=[trip("l", "m", 2)])),
                saying("twins 0 1", "twins 1 2"),
                saying("on 0 1", "on 1 2"),
            ),
        )
    ],
}
