"""Rule 17: crews, and sets of people."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import (
    adding,
    arguing,
    claiming,
    declaring,
    saying,
    with_job,
    with_operation,
    with_rules,
)
from shopsat.certificates.corpus.draft import Claim, bounding, refuting
from shopsat.certificates.corpus.row import ONE_HIGHER, Rows, faulty, harmless, keeping, narrowing, row, unsound
from shopsat.certificates.corpus.shops import all_meet, any_of, away, both_orders, on, shop, welders, welding


def _crewed(*crews: object) -> Claim:
    """Each job's one operation starts at 0."""
    return {"schedule": [{"job": job, "operation": 0, "start": 0, "crew": crew} for job, crew in enumerate(crews)]}


_ANNA, _BEN = {"welding": ["Anna"]}, {"welding": ["Ben"]}
_THIRD_WELDER = unsound("third-welder", "Carl welds too.", with_rules(skills=welders(3)))
_NO_DURATION = unsound(
    "no-duration",
    "Operation 0 has a way of duration 0, on which it has no crew.",
    with_job(0, operations=[replace(any_of(m=3, n=0), needs={"welding": 1})]),
)
_ONE_OF_TWO = "staff 0: holds 0 0, holds 0 1"
_BOTH_LATE = bounding(
    5,
    shop(welding("m", 3), skills=welders(2), breaks=[away("Anna", 0, 2), away("Ben", 0, 3)]),
    "windows: not holds 0 0",
    "windows: not holds 0 1",
    _ONE_OF_TWO,
)
_ANNA_LATE = shop(welding("m", 3), skills=welders(1), breaks=[away("Anna", 0, 2)])

SCHEDULES: Rows = {
    "crew": keeping(
        shop(welding("m", 1), welding("n", 1), skills={**welders(2), "turning": ["Carl"]}),
        _crewed(_ANNA, _BEN),
        faulty("busy", "Anna is in both crews.", claiming(_crewed(_ANNA, _ANNA))),
        faulty("missing", "Operation 1 has no crew.", claiming(_crewed(_ANNA, None))),
        faulty("unskilled", "Carl does not weld.", claiming(_crewed(_ANNA, {"welding": ["Carl"]}))),
        faulty("too-many", "Operation 1 needs one welder.", claiming(_crewed(_ANNA, {"welding": ["Ben", "Carl"]}))),
        faulty("other-skill", "Operation 1 needs no turner.", claiming(_crewed(_ANNA, _BEN | {"turning": ["Carl"]}))),
        faulty("no-list", "A name is not in a list.", claiming(_crewed(_ANNA, {"welding": "Ben"}))),
        faulty("two-needs", "Ben is needed by name too.", with_operation(1, 0, needs={"welding": 1, "Ben": 1})),
        harmless("repeated", "A crew may repeat who is needed by name.", with_operation(1, 0, needs={"Ben": 1})),
        harmless(
            "no-duration",
            "The crew of a way of duration 0 means nothing.",
            with_operation(1, 0, duration=0),
            claiming(_crewed(_ANNA, _ANNA)),
        ),
    ),
    "crew-and-pool": keeping(
        shop(*(on(machine, 1, needs={"crane": 2}) for machine in "mn"), resources={"crane": 4}, skills=welders(1)),
        _crewed({"crane": []}, {"welding": ["crane"]}),
        faulty("overdrawn", "Each still holds two cranes, whatever its crew says.", with_rules(resources={"crane": 3})),
        faulty("pool-as-skill", "A pool that is needed has no crew.", claiming(_crewed({"crane": ["crane"]}, None))),
    ),
}

MEANINGS: Rows = {
    "holds": [
        row(
            "",
            "With either welder, the operation does not end by 4.",
            _BOTH_LATE,
            ONE_HIGHER,
            faulty(
                "no-candidate",
                "Carl has no skill that the operation needs.",
                with_rules(skills={**welders(2), "turning": ["Carl"]}),
                declaring("holds 0 2"),
            ),
            faulty(
                "by-name",
                "Carl is needed by name, and so is no candidate.",
                with_rules(skills=welders(3)),
                with_operation(0, 0, needs={"welding": 1, "Carl": 1}),
                declaring("holds 0 2"),
            ),
        ),
        row("sure", "No crew does without Anna.", bounding(5, _ANNA_LATE, *both_orders("holds 0 0")), _NO_DURATION),
    ],
    "before": [
        row(
            "skills",
            "Three welders do not make two crews of two, and neither order ends by 4.",
            bounding(5, shop(welding("m", 2, 2), welding("n", 3, 2), skills=welders(3)), *both_orders("before 0 1")),
            unsound("fourth-welder", "Four welders make both crews.", with_rules(skills=welders(4))),
            harmless("by-name", "Two are needed by name.", with_operation(1, 0, needs={"Anna": 1, "Ben": 1})),
        )
    ],
}

REASONS: Rows = {
    "windows": [
        narrowing(
            "sure-person",
            "Only Anna welds, and she comes at 2.",
            5,
            _ANNA_LATE,
            unsound("candidate", "Ben welds too.", with_rules(skills=welders(2))),
        ),
        row(
            "no-crew",
            "Anna cannot meet two needs at once, so the operation has no way.",
            refuting(shop(on("m", 1, needs={"welding": 1, "Anna": 1}), skills=welders(1)), "windows:"),
            unsound("just-enough", "Ben welds too.", with_rules(skills=welders(2))),
            unsound("no-duration", "A way of duration 0 is kept.", with_operation(0, 0, duration=0)),
        ),
        row(
            "open-crew",
            "The operation ends at 2, and both welders leave at 1.",
            refuting(
                shop(welding("m", 2, start=0), skills=welders(2), breaks=[away("Anna", 1, 3), away("Ben", 1, 3)]),
                "windows: not end 0 3",
                "windows: end 0 3, not holds 0 0",
                "windows: end 0 3, not holds 0 1",
                _ONE_OF_TWO,
            ),
            unsound("pausable", "Any candidate's absence may put off its end.", with_operation(0, 0, pausable=True)),
        ),
    ],
    "staff": [
        row(
            "",
            "Without Anna and Ben there is no crew.",
            _BOTH_LATE,
            _THIRD_WELDER,
            _NO_DURATION,
            faulty("out-of-range", "There is no operation 1.", saying("staff 0", "staff 1")),
        ),
        row(
            "two-skills",
            "Ben cannot both weld and turn, and the others come at 2.",
            bounding(
                5,
                shop(
                    on("m", 3, needs={"welding": 1, "turning": 1}),
                    objective="flow-time",
                    skills={**welders(2), "turning": ["Ben", "Carl"]},
                    breaks=[away("Anna", 0, 2), away("Carl", 0, 2)],
                ),
                "sum: not holds 0 0",
                "sum: not holds 0 2",
                "staff 0: holds 0 0, holds 0 2",
            ),
            unsound(
                "third-turner", "Dora turns.", with_rules(skills={**welders(2), "turning": ["Ben", "Carl", "Dora"]})
            ),
            harmless(
                "too-many", "No crew has all three.", adding("staff 0: not holds 0 0, not holds 0 1, not holds 0 2")
            ),
            faulty("a-crew", "Anna and Ben make a crew.", adding("staff 0: not holds 0 0, not holds 0 1")),
        ),
    ],
    "overload": [
        row(
            "people",
            "Two welders do not do work of 5 by time 2.",
            bounding(
                3, shop(welding("l", 1), welding("m", 2), welding("n", 2), skills=welders(2)), "overload people 0 1:"
            ),
            ONE_HIGHER,
            _THIRD_WELDER,
            harmless("named-twice", "A person who is named twice counts once.", saying("people", "people 0")),
            harmless(
                "after-the-pools",
                "People are numbered after the pools of `resources`.",
                with_rules(resources={"crane": 2}),
                saying("0 1", "1 2"),
            ),
            faulty(
                "no-person", "Pool 0 is not a pool of 1.", with_rules(resources={"crane": 2}), saying("0 1", "0 1 2")
            ),
            faulty("nobody", "It names nobody.", saying("people 0 1", "people")),
        ),
        row(
            "person",
            "Ben comes too late, and Anna has no time for both operations.",
            bounding(
                5,
                shop(welding("m", 2), on("n", 3, needs={"Anna": 1}), skills=welders(2), breaks=[away("Ben", 0, 9)]),
                "overload pool 0: not holds 0 0",
                "windows: not holds 0 1",
                _ONE_OF_TWO,
            ),
            unsound("candidate", "A mere candidate is no member.", with_rules(breaks=[]), arguing("overload pool 0:")),
        ),
    ],
    "crowd": [
        row(
            "people",
            "Three operations need a welder at time 0.",
            refuting(shop(*(welding(each, 1, start=0) for each in "lmn"), skills=welders(2)), "crowd people 0 1:"),
            _THIRD_WELDER,
        )
    ],
    "clique": [
        row(
            "people",
            "Two welders serve three operations, and no two of these fit one after the other by time 3.",
            bounding(4, shop(*map(welding, "lmn", (3, 2, 2)), skills=welders(2)), *all_meet("people 0 1", 3)),
            _THIRD_WELDER,
        )
    ],
    **{
        word: [
            row(
                "person",
                "Only Anna welds, so one job waits for the other.",
                bounding(
                    4,
                    shop(welding("m", 1), welding("n", 2), skills=welders(1), objective="flow-time"),
                    f"{word} pool 0 1:",
                ),
                unsound("candidate", "Ben welds too, so Anna has no member.", with_rules(skills=welders(2))),
                faulty("people", "This reason takes no set of people.", saying("pool 0", "people 0")),
            )
        ]
        for word in ("queue", "visits", "crew")
    },
}
