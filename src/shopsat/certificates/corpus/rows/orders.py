"""The reasons of orders and symmetry."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import (
    Change,
    arguing,
    bound,
    in_shop,
    saying,
    with_job,
    with_operation,
    with_rules,
)
from shopsat.certificates.corpus.draft import bounding, refuting
from shopsat.certificates.corpus.row import Row, Rows, Twin, faulty, harmless, row, unsound
from shopsat.certificates.corpus.shops import (
    CHANGING,
    PAIR,
    any_of,
    away,
    both_ways,
    either,
    job,
    on,
    rest,
    setup,
    shop,
    welders,
)
from shopsat.model.instance import Instance

_NOT_FIRST = setup(None, "J2", 9)
_IN_LINE = bound(3), in_shop(shop(on("m", 1), on("m", 1), setups=[_NOT_FIRST]))
_0_THEN_1 = (
    "windows: not first 1 0",
    "windows: not next 1 0 0",
    "sequence: first 0 0, next 1 0 0",
    "sequence: first 1 0, next 0 1 0",
)
"""With `_IN_LINE`, these say that operation 0 is first, and that 1 directly follows it."""

_OPEN_PAIR = replace(PAIR, problem="open-shop")
_MIRRORED = "mirror: precedes 0 1 0", "windows: not precedes 0 1 0"
_CRANE_LATE = with_rules(resources={"crane": 1}, breaks=[away("crane", 0, 1)])
_ON_THE_FIRST = "twins 0 1: not on 0 1"


def _three_on_two(longest: int) -> list[str]:
    """Axioms that no two of three operations share a machine, where the first of them is `longest`."""
    a, b, c = range(longest, longest + 3)
    shared = [f"overload machine 0: on {a} 1, not on {other} 0" for other in (b, c)]
    return [f"twins 0 1: not on {a} 1", *shared, f"overload machine 1: on {b} 0, on {c} 0"]


def _unlike(name: str, why: str, instance: Instance) -> Twin:
    """Only on machine 1 does operation 0 end by 3."""
    return unsound(name, why, in_shop(instance), arguing(_ON_THE_FIRST, "overload machine 0: on 0 1"))


def _one_way_in_time(name: str, what: str, *changes: Change) -> Twin:
    return unsound(name, f"The shop has {what}, and operation 1 is better first.", bound(6), *changes)


def _three_in_line(form: str, shared: str, order: str, instance: Instance) -> Row:
    """No window shows that operation 0 comes before 1. Once it does, operation 2 is last, first or in the middle."""
    a, b, c = (order.format(*pair) for pair in [(0, 1), (1, 2), (0, 2)])
    axioms = f"mirror: {a}", f"windows: not {a}, not {b}", f"windows: not {a}, {c}", f"windows: not {c}, {b}"
    why = f"Three operations share one {shared}, and only half of their orders need be tried."
    late = _one_way_in_time(
        "release", "a release", with_job(0, release=5), bound(8), arguing(axioms[0], f"windows: not {a}")
    )
    return row(form, why, bounding(7, instance, *axioms), late)


ROWS: Rows = {
    "sequence": [
        row(
            "two-first",
            "Neither operation can follow the other, and only one can be first.",
            bounding(
                6,
                CHANGING,
                "windows: not next 0 1 0",
                "windows: not next 1 0 0",
                "sequence: first 0 0, next 1 0 0",
                "sequence: first 1 0, next 0 1 0",
                "sequence: not first 0 0, not first 1 0",
            ),
            unsound(
                "two-machines",
                "The two are first on different machines.",
                in_shop(shop(on("m", 2), on("n", 3))),
                arguing("sequence: first 0 0", "sequence: first 1 1", "sequence: not first 0 0, not first 1 1"),
            ),
        ),
        row(
            "two-successors",
            "Operations 1 and 2 can only follow 0, and not both do so directly.",
            bounding(
                6,
                shop(*[on("m", 1)] * 3, setups=[_NOT_FIRST, setup(None, "J3", 9), *both_ways("J2", "J3", 3)]),
                "windows: not first 1 0",
                "windows: not first 2 0",
                "windows: not next 1 2 0",
                "windows: not next 2 1 0",
                "sequence: first 1 0, next 0 1 0, next 2 1 0",
                "sequence: first 2 0, next 0 2 0, next 1 2 0",
                "sequence: not next 0 1 0, not next 0 2 0",
            ),
            unsound(
                "only-one",
                "One operation may directly follow operation 0.",
                *_IN_LINE,
                arguing(*_0_THEN_1, "sequence: not next 0 1 0"),
            ),
        ),
        row(
            "two-predecessors",
            "Operation 1 cannot both be first and directly follow operation 0.",
            bounding(
                7,
                shop(on("m", 2), on("m", 2), on("m", 3)),
                "overload machine 0: first 1 0",
                "overload machine 0: next 0 1 0",
                "sequence: not first 1 0, not next 0 1 0",
            ),
            unsound(
                "a-chain",
                "Operation 0 can be first and be directly followed.",
                *_IN_LINE,
                arguing(*_0_THEN_1, "sequence: not first 0 0, not next 0 1 0"),
            ),
        ),
        row(
            "no-predecessor",
            "Operation 1 must be first or directly follow another, and has time for neither.",
            refuting(
                shop(job(on("m", 1), release=2), job(on("m", 1), deadline=3), on("n", 1), setups=[_NOT_FIRST]),
                "windows: not first 1 0",
                "windows: not next 0 1 0",
                "sequence: first 1 0, next 0 1 0",
            ),
            unsound(
                "third-operation",
                "Operation 1 can follow operation 2, which the axiom leaves out.",
                with_operation(2, 0, machine="m"),
            ),
            unsound(
                "first-left-out",
                "Operation 1 can be first, which the axiom leaves out.",
                with_rules(setups=[]),
                arguing("windows: not next 0 1 0", "sequence: next 0 1 0"),
            ),
            unsound("another-way", "Operation 1 has another way left.", with_job(1, operations=[either(1)])),
        ),
    ],
    "twins": [
        row(
            "longest",
            "The longest operation may as well be on machine 0.",
            bounding(4, shop(either(3), either(2), either(2)), *_three_on_two(0)),
            unsound(
                "other-duration", "Operation 0 is quicker on machine 1.", with_job(0, operations=[any_of(m=3, n=1)])
            ),
            _unlike("other-ways", "Operation 1 has no way on machine 1.", shop(either(3), on("m", 2))),
            _unlike("own-break", "Only machine 0 has a break.", shop(either(3), breaks=[rest(0, 1, "m")])),
            _unlike("own-setup", "Only machine 0 has a setup.", shop(either(3), setups=[setup(None, "J1", 1, "m")])),
            unsound(
                "planned",
                "The operation was planned on machine 1, and changes are in play.",
                in_shop(shop(replace(either(1), planned={"start": 0, "machine": "n"}), objective="changes")),
                bound(1),
                arguing(_ON_THE_FIRST, "windows: on 0 1, moved 0", "rank 1: not moved 0"),
            ),
            harmless(
                "changes-later", "Changes are not in play before their rank.", with_rules(objective="makespan, changes")
            ),
            unsound(
                "both-directions",
                "The first machine must have the lower number.",
                bound(5),
                arguing(_ON_THE_FIRST, "twins 1 0: not on 0 0", "windows: on 0 0, on 0 1"),
            ),
            unsound(
                "one-machine",
                "A machine is not its own twin.",
                bound(5),
                arguing(_ON_THE_FIRST, "twins 0 0: not on 0 0", "windows: on 0 0, on 0 1"),
            ),
        ),
        row(
            "later",
            "Operation 0 has no time for either machine, so the next longest may as well be on machine 0.",
            bounding(4, shop(any_of(m=5, n=5, l=1), either(3), either(2), either(2)), *_three_on_two(1)),
            *(
                unsound(
                    name,
                    why,
                    in_shop(instance),
                    bound(limit + 1),
                    arguing(_ON_THE_FIRST, "twins 0 1: not on 1 1", "overload machine 0: on 0 1, on 1 1"),
                )
                for name, why, instance, limit in [
                    (
                        "longer-one-left",
                        "The longer operation 0 may still be on machine 0.",
                        shop(either(3), either(2)),
                        3,
                    ),
                    (
                        "equal-one-left",
                        "Operation 0 is as long, comes first by number, and may still be on machine 0.",
                        shop(either(1), either(1)),
                        1,
                    ),
                ]
            ),
        ),
    ],
    "mirror": [
        row(
            "conditions",
            "Read backwards, a schedule has the two operations in the other order.",
            bounding(5, _OPEN_PAIR, *_MIRRORED),
            _one_way_in_time("release", "a release", with_job(0, release=1)),
            _one_way_in_time("operation-release", "an operation's release", with_operation(0, 0, release=1)),
            _one_way_in_time("absence", "an absence", _CRANE_LATE, with_operation(0, 0, needs={"crane": 1})),
            faulty(
                "partial-absence",
                "The shop has an absence with an amount.",
                with_rules(resources={"crane": 2}, breaks=[away("crane", 0, 1, amount=1)]),
                with_operation(0, 0, needs={"crane": 1}),
            ),
            harmless("idle-absence", "The absence of what nothing holds is dropped.", _CRANE_LATE),
            harmless(
                "skills-and-batches",
                "Crews and batches read the same backwards.",
                with_rules(skills=welders(2), batches={"m": 2}),
                with_operation(0, 0, needs={"welding": 1}),
            ),
            _one_way_in_time("deadline", "a deadline just before the horizon", with_job(1, deadline=4)),
            _one_way_in_time("assembly", "an assembly", with_job(0, after=["J2"])),
            _one_way_in_time("fixed-start", "a fixed start of 0", with_operation(1, 0, start=0)),
            _one_way_in_time("setup", "a setup", with_rules(setups=[setup("J1", "J2", 1)])),
            _one_way_in_time("break", "a break", with_rules(breaks=[rest(3, 4)]), bound(7)),
            _one_way_in_time(
                "job-shop", "an order within jobs", in_shop(shop(on("m", 2), job(on("m", 3), on("n", 1))))
            ),
            unsound(
                "flow-time",
                "The objective is not the makespan.",
                with_rules(objective="flow-time"),
                bound(8),
                arguing("mirror: precedes 1 0 0", "sum: not precedes 1 0 0"),
            ),
            faulty("not-plain", "The rank has two terms.", with_rules(objective="makespan + setup-time"), bound(0)),
            unsound(
                "step",
                "The shop has a step of 2, though its only break is dropped. Read backwards, a start is odd.",
                with_operation(0, 0, pausable=True),
                with_rules(objective="makespan, lead-time", breaks=[rest(1, 1)], step=2),
                bound(6),
                arguing("mirror: precedes 1 0 0", "windows: not precedes 1 0 0"),
            ),
            harmless("later-rank", "A later rank is not in play.", with_rules(objective="makespan, flow-time")),
            faulty("now", "The shop has a now.", with_rules(now=1)),
            harmless("far-break", "A break that starts after the horizon is dropped.", with_rules(breaks=[rest(6, 7)])),
            faulty("break-at-horizon", "A break starts at the horizon.", with_rules(breaks=[rest(5, 6)])),
            harmless("deadline-at-horizon", "A deadline at the horizon does not matter.", with_job(1, deadline=5)),
            unsound(
                "two-pairs",
                "Two mirror axioms have different literals.",
                bound(6),
                arguing(_MIRRORED[0], "mirror: precedes 1 0 0", "cycle: not precedes 0 1 0, not precedes 1 0 0"),
            ),
            unsound(
                "no-order", "The literal's meaning is not an order.", bound(6), saying("precedes 0 1 0", "value 6")
            ),
            unsound("no-literal", "The clause is empty.", bound(6), arguing("mirror:")),
            faulty(
                "negative", "The literal is negative.", arguing("mirror: not precedes 0 1 0", "windows: precedes 0 1 0")
            ),
            faulty(
                "two-literals",
                "The clause has two literals.",
                arguing("mirror: precedes 0 1 0, precedes 1 0 0", _MIRRORED[1], "windows: not precedes 1 0 0"),
            ),
            harmless("twice", "Two mirror axioms have the same literal.", arguing(_MIRRORED[0], *_MIRRORED)),
            harmless(
                "repeated-literal",
                "A literal that is repeated counts once.",
                saying("mirror:", "mirror: precedes 0 1 0,"),
            ),
        ),
        _three_in_line(
            "precedes", "machine", "precedes {} {} 0", shop(on("m", 2), on("m", 2), on("m", 3), problem="open-shop")
        ),
        _three_in_line(
            "before",
            "operator",
            "before {} {}",
            shop(on("l", 2), on("m", 2), on("n", 3), problem="open-shop", operators=1),
        ),
    ],
}
