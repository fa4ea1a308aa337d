"""What rules 17 to 23 add to the horizon. Each row pins it from both sides."""

from typing import Any

from shopsat.certificates.corpus.changes import one_higher, saying
from shopsat.certificates.corpus.draft import bounding
from shopsat.certificates.corpus.row import Row, Rows, faulty, row, unsound
from shopsat.certificates.corpus.shops import any_of, away, job, lifting, on, rest, shop, trip, welders, welding
from shopsat.model.instance import Job


def _pinned(form: str, why: str, horizon: int, optimum: int, first: Job, **rules: Any) -> Row:
    """Job 1 takes no time, so only the horizon bounds its completion. Its span is P."""
    late, past = f"completion 0 {optimum}", f"completion 1 {horizon + 1}"
    instance = shop(first, on("idle", 0), objective="flow-time", **rules)
    return row(
        f"horizon-{form}",
        f"{why} The horizon is {horizon}.",
        bounding(optimum, instance, f"windows: {late}", f"sum: not {late}", f"windows: not {past}"),
        unsound("one-higher", "Job 0 can end sooner.", one_higher, saying(late, f"completion 0 {optimum + 1}")),
        faulty("too-short", "Job 1 may end at the horizon.", saying(past, f"completion 1 {horizon}")),
    )


_BLOCKING = job(on("m", 1, blocking=True), on("n", 2))
_LIFT = job(lifting("m", 2, 1))

REASONS: Rows = {
    "windows": [
        _pinned("release", "T is the operation's release.", 5, 5, job(on("m", 3, release=2))),
        _pinned(
            "travel",
            "L has the longest travel.",
            7,
            4,
            job(any_of(m=1, n=1), on("l", 2)),
            travel=[trip("m", "l", 1), trip("n", "l", 4), trip("l", "m", 9)],
        ),
        _pinned("overlap", "An overlap takes nothing off L.", 8, 5, job(on("m", 4, send_ahead=0.25), on("n", 4))),
        _pinned("blocking", "With blocking, even a far break raises T.", 24, 3, _BLOCKING, breaks=[rest(20, 21)]),
        _pinned("blocking-period", "With blocking, P is 4.", 18, 3, _BLOCKING, breaks=[rest(3, 4, "m", every=4)]),
        _pinned(
            "absence",
            "Even a far absence raises T.",
            23,
            2,
            _LIFT,
            resources={"crane": 1},
            breaks=[away("crane", 20, 21)],
        ),
        _pinned(
            "absence-period",
            "An absence with an amount makes P 4, and T 3.",
            13,
            2,
            _LIFT,
            resources={"crane": 2},
            breaks=[away("crane", 3, 4, every=4, amount=1)],
        ),
        _pinned(
            "crew",
            "The three candidates have 1 tick in 4 in common, so the span is 4 + 12.",
            22,
            3,
            job(welding("m", 3, pausable=True)),
            skills=welders(3),
            breaks=[away("Anna", 1, 4, every=4), away("Ben", 2, 4, every=4)],
        ),
        _pinned(
            "shifts",
            "The two candidates never meet, and each works 2 ticks in 4. So the span is 4 + 4.",
            14,
            2,
            job(welding("m", 2, pausable=True)),
            skills=welders(2),
            breaks=[away("Anna", 2, 4, every=4), away("Ben", 0, 2, every=4), rest(1, 2, "idle")],
        ),
    ]
}
