"""The meanings. A twin reads one side of a meaning too strongly, or breaks its condition."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import (
    Change,
    arguing,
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
from shopsat.certificates.corpus.draft import Draft, bounding, refuting
from shopsat.certificates.corpus.row import ONE_HIGHER, Row, Rows, Twin, faulty, harmless, row, unsound
from shopsat.certificates.corpus.shops import (
    CHANGING,
    CRANES,
    PAIR,
    URGENT,
    all_meet,
    any_of,
    away,
    baking,
    both_orders,
    both_ways,
    either,
    job,
    lifting,
    on,
    rest,
    setup,
    shop,
    trip,
)
from shopsat.model.instance import Instance


def _threshold(meaning: str, time: int, *twins: Twin, ceiling: bool = False) -> Row:
    """Operation 1 runs from 2 to 5 at best. A ceiling is true where the others are false."""
    late, early = (f"not {meaning}", meaning) if ceiling else (meaning, f"not {meaning}")
    axioms = f"windows: not precedes 0 1 0, {late} {time}", f"windows: {early} {time}"
    moved = saying(f"{meaning} {time}", f"{meaning} {time + 1}")
    return row(
        "",
        "Operation 1 must wait until 2, and then does not end by 4.",
        bounding(5, URGENT, "windows: precedes 0 1 0", *axioms),
        unsound("one-higher", "Axiom 3 is too strong by one tick.", one_higher),
        unsound("one-later", "Axiom 2 is too strong by one tick.", one_higher, moved),
        *twins,
    )


def _elsewhere(meaning: str) -> Twin:
    why = "It says nothing of an operation that runs on another machine."
    return unsound("another-way", why, in_shop(shop(any_of(m=5, n=4))), arguing(*both_orders(meaning)))


def _beside_another(name: str, why: str, meaning: str, duration: int = 1) -> Twin:
    """The shop gets a last operation on a new machine, and the formula a variable that no axiom uses."""

    def with_another(draft: Draft) -> Draft:
        return with_rules(jobs=[*draft.instance.jobs, job(on("new", duration))])(draft)

    return faulty(name, why, with_another, declaring(meaning))


def _instant(which: str, meaning: str) -> Twin:
    within = with_job(0, operations=[on("k", 1), lifting("m", 0, 2), on("k", 1)])
    why = "Operation 1 takes no time, and may lie within operation 3."
    return unsound(f"no-duration-{which}", why, within, bound(4), saying("before 0 1", meaning))


def _out_of_range(meaning: str) -> Twin:
    return faulty("out-of-range", "The shop has no operation or job of that number.", declaring(meaning))


def _crane_away(amount: int | None) -> tuple[Change, Change]:
    rules = with_rules(resources={"crane": 1}, breaks=[away("crane", 20, 21, amount=amount)])
    return rules, with_operation(0, 1, needs={"crane": 1})


_NO_WAY = "Operation 0 has no way on machine 1."
_NO_WORK = "An operation of duration 0 is not in the machine's work."
_ONE_TWICE = "It names one operation or job twice."
_DETOUR = shop(on("m", 2), on("m", 3), on("m", 1), setups=both_ways("J1", "J2", 5))
_RANKED = "windows: ahead 0 1", "windows: not ahead 0 1, rank 1 1"
_RETURNING = shop(job(on("m", 1, max_lag=0), on("n", 1, max_lag=0), on("m", 1)), job(on("m", 2), release=1))


def _flow_shop(*jobs: list[int]) -> Instance:
    return shop(*(job(*map(on, "klmn", durations)) for durations in jobs), problem="permutation-flow-shop")


ROWS: Rows = {
    "start": [
        _threshold(
            "start 1",
            2,
            _out_of_range("start 2 0"),
            faulty("no-time", "The meaning lacks its time.", declaring("start 0")),
            faulty("more-words", "The meaning has a word too many.", declaring("start 0 1 1")),
            harmless("far-outside", "A time may lie outside every window.", declaring("start 0 -2000000000000000000")),
        )
    ],
    "end": [_threshold("end 1", 5, _out_of_range("end -1 0"))],
    "completion": [_threshold("completion 1", 5, _out_of_range("completion 2 0"))],
    "value": [_threshold("value", 5)],
    "rank": [
        row(
            "",
            "Job 1 has rank 1, so it is not ahead of job 0, and waits for it.",
            bounding(
                7,
                replace(URGENT, problem="permutation-flow-shop", objective="flow-time"),
                *_RANKED,
                "windows: not rank 1 1, not ahead 1 0",
                "sum: ahead 1 0",
            ),
            unsound("never-last", "Job 1 can have rank 1.", one_higher, arguing(*_RANKED, "windows: not rank 1 1")),
            unsound(
                "one-later",
                "Job 1 need not have rank 2.",
                one_higher,
                arguing(*_RANKED, "windows: not rank 1 1"),
                saying("rank 1 1", "rank 1 2"),
            ),
            _out_of_range("rank 2 0"),
        )
    ],
    "on": [
        row(
            "",
            "Operation 1 is too slow on machine 1, and machine 0 has no room for it.",
            bounding(5, shop(on("m", 2), any_of(m=3, n=5)), "windows: on 1 0", "overload machine 0: not on 1 0"),
            unsound(
                "quicker-elsewhere", "Operation 1 ends by 4 on machine 1.", with_job(1, operations=[any_of(m=3, n=4)])
            ),
            unsound("room-for-it", "Operation 1 ends by 4 on machine 0.", with_operation(0, 0, duration=1)),
            faulty("no-way", _NO_WAY, declaring("on 0 1")),
        )
    ],
    "from": [_threshold("from 1 0", 2, _elsewhere("from 0 0 1"), _beside_another("no-way", _NO_WAY, "from 0 1 0"))],
    "until": [
        _threshold(
            "until 1 0", 4, _elsewhere("until 0 0 3"), _beside_another("no-way", _NO_WAY, "until 0 1 0"), ceiling=True
        )
    ],
    "before": [
        row(
            "pool",
            "Together they need more than the pool has, and neither order ends by 4.",
            bounding(5, CRANES, *both_orders("before 0 1")),
            ONE_HIGHER,
            unsound(
                "room-for-both", "Together they need exactly what the pool has.", with_rules(resources={"crane": 4})
            ),
            _instant("first", "before 1 3"),
            _instant("second", "before 3 1"),
            unsound("one-twice", _ONE_TWICE, one_higher, saying("before 0 1", "before 1 1")),
        ),
        row(
            "job",
            "They are of one job, and neither order ends by 5.",
            bounding(
                6,
                shop(job(on("m", 2), on("n", 3)), problem="open-shop", breaks=[rest(3, 4)]),
                *both_orders("before 0 1"),
            ),
            ONE_HIGHER,
            unsound(
                "two-jobs",
                "They are of two jobs, and may overlap.",
                with_rules(jobs=[job(on("m", 2)), job(on("n", 3))]),
            ),
        ),
    ],
    "done": [
        row(
            "",
            "One is done when the other starts, and then that does not end by 4.",
            bounding(5, CRANES, *all_meet("pool 0", 2)),
            ONE_HIGHER,
            unsound(
                "last-tick",
                "It is false as soon as operation 1 starts one tick before operation 0 ends.",
                in_shop(shop(on("m", 2, start=0), on("n", 3, start=1))),
                arguing(*both_orders("done 0 1")),
            ),
            harmless(
                "touching",
                "It is true if operation 3 starts just as operation 2 ends. They need not share a pool.",
                with_rules(jobs=[*CRANES.jobs, job(on("k", 1), on("l", 1))]),
                arguing(*all_meet("pool 0", 2), "cycle: done 2 3"),
            ),
            faulty("one-twice", _ONE_TWICE, declaring("done 1 1")),
            _out_of_range("done 0 2"),
        )
    ],
    "precedes": [
        row(
            "setup",
            "With the setup, neither order ends by 5.",
            bounding(6, CHANGING, *both_orders("precedes 0 1 0")),
            ONE_HIGHER,
            unsound(
                "one-way-free",
                "The gap from operation 1 to operation 0 is 0.",
                with_rules(setups=[setup("J1", "J2", 1)]),
            ),
            unsound(
                "another-way",
                "It is also true if operation 1 runs on another machine.",
                in_shop(URGENT),
                with_job(1, operations=[any_of(m=3, n=4)]),
                bound(5),
            ),
            unsound(
                "first-elsewhere",
                "It is also true if operation 0 runs on another machine.",
                in_shop(shop(either(2), on("m", 3))),
                bound(5),
            ),
            unsound("two-machines", "Operation 1 is not in the machine's work.", with_operation(1, 0, machine="n")),
            unsound("one-twice", _ONE_TWICE, one_higher, saying("precedes 0 1", "precedes 1 1")),
            faulty(
                "no-duration", _NO_WORK, with_rules(jobs=[*CHANGING.jobs, job(on("m", 0))]), declaring("precedes 0 2 0")
            ),
        ),
        row(
            "gap",
            "The gap is 1, by way of operation 2.",
            bounding(6, _DETOUR, *both_orders("precedes 0 1 0")),
            unsound("one-higher", "The gap is shorter than the setup of 5.", one_higher),
        ),
        row(
            "working-time",
            "The setup cannot be done during the break.",
            bounding(7, replace(CHANGING, breaks=[rest(2, 3)]), *both_orders("precedes 0 1 0")),
            ONE_HIGHER,
        ),
    ],
    "next": [
        row(
            "",
            "Directly after operation 0, operation 1 needs the whole setup of 3, though the gap is 1.",
            refuting(
                shop(
                    job(on("m", 1), deadline=1),
                    job(on("m", 1), deadline=4),
                    job(on("m", 1), release=3),
                    setups=[setup("J1", "J2", 3), setup(None, "J2", 4)],
                ),
                "windows: not next 0 1 0",
                "windows: not next 2 1 0",
                "windows: not first 1 0",
                "sequence: first 1 0, next 0 1 0, next 2 1 0",
            ),
            unsound(
                "shorter-setup",
                "With a setup of 2, operation 1 is just in time.",
                with_rules(setups=[setup("J1", "J2", 2), setup(None, "J2", 4)]),
            ),
            unsound(
                "not-directly",
                "If it is false, operation 1 may still come later.",
                with_job(2, release=0),
                arguing(*both_orders("next 0 1 0")),
            ),
            faulty("one-twice", _ONE_TWICE, declaring("next 0 0 0")),
            _beside_another("two-machines", "Operation 3 is not in the machine's work.", "next 0 3 0"),
        )
    ],
    "first": [
        row(
            "",
            "If it is first, operation 0 needs the whole setup of 3, though the gap is 2.",
            refuting(
                shop(job(on("m", 2), deadline=4), job(on("m", 2), release=1), setups=[setup(None, "J1", 3)]),
                "windows: not first 0 0",
                "windows: not next 1 0 0",
                "sequence: first 0 0, next 1 0 0",
            ),
            unsound(
                "shorter-setup",
                "With a setup of 2, operation 0 is just in time.",
                with_rules(setups=[setup(None, "J1", 2)]),
            ),
            _beside_another("no-duration", _NO_WORK, "first 2 1", duration=0),
        )
    ],
    "ahead": [
        row(
            "",
            "In either order of the jobs, the four machines take until 14.",
            bounding(14, _flow_shop([4, 1, 1, 4], [1, 4, 4, 1]), *both_orders("ahead 0 1")),
            ONE_HIGHER,
            unsound("no-common-order", "In a job shop one job may overtake the other.", with_rules(problem="job-shop")),
            unsound("one-twice", _ONE_TWICE, one_higher, saying("ahead 0 1", "ahead 0 0")),
        )
    ],
    "apart": [
        row(
            "",
            "Job 1 does not fit between job 0's two visits, so it starts 3 later or 2 earlier.",
            bounding(5, _RETURNING, *both_orders("apart 0 1 -2 3")),
            ONE_HIGHER,
            unsound("high-too-high", "Job 1 can start 3 after job 0.", one_higher, saying("-2 3", "-2 4")),
            unsound("low-too-low", "Job 0 can start 3 before job 1.", one_higher, saying("0 1 -2 3", "1 0 -4 2")),
            unsound("may-wait", "Job 0 may wait, and so is not rigid.", with_operation(0, 1, max_lag=1)),
            unsound(
                "another-way", "Job 1 has two ways, and so is not rigid.", with_job(1, operations=[any_of(m=2, l=2)])
            ),
            faulty("break", "The shop has a break.", with_rules(breaks=[rest(20, 21)])),
            faulty("absence", "The shop has a whole absence.", *_crane_away(None)),
            harmless("partial-absence", "An absence with an amount makes nothing rest.", *_crane_away(1)),
            faulty("overlap", "Job 0 sends a share ahead, and so is not rigid.", with_operation(0, 0, send_ahead=0.5)),
            harmless(
                "travel",
                "Job 0 may wait just as long as it travels, and so is rigid.",
                with_job(0, operations=[on("m", 1, max_lag=1), on("m", 1)]),
                with_rules(travel=[trip("m", "m", 1)]),
            ),
            unsound(
                "batch",
                "The two may share a batch, and so are not rigid.",
                in_shop(shop(baking(1), baking(1), batches={"oven": 2})),
                bound(2),
                saying("-2 3", "-1 1"),
            ),
            faulty(
                "open-shop", "The shop is open.", in_shop(replace(PAIR, problem="open-shop")), saying("-2 3", "-3 2")
            ),
            faulty("one-twice", _ONE_TWICE, declaring("apart 0 0 -1 1")),
            faulty("low-is-high", "LOW is not below HIGH.", declaring("apart 0 1 1 1")),
            harmless(
                "farthest",
                "LOW is just within 8 (H + 1).",
                having(spare_meanings=["apart 0 1 55 56", "apart 0 1 -55 -54"]),
            ),
            faulty("too-far-after", "LOW is 8 (H + 1).", declaring("apart 0 1 56 57")),
            faulty("too-far-before", "LOW is -8 (H + 1).", declaring("apart 0 1 -56 -55")),
        )
    ],
}
