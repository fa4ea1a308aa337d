"""The claims about several ranks, by their status; and the values that a schedule has in the terms."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import (
    Change,
    claiming,
    editing,
    having,
    in_shop,
    stating,
    with_job,
    with_rules,
)
from shopsat.certificates.corpus.draft import INFEASIBLE, INSTANCE, Draft, scheduled
from shopsat.certificates.corpus.row import Row, Rows, faulty, harmless, row, unsound
from shopsat.certificates.corpus.shops import PAIR, both_ways, job, on, rest, setup, shop
from shopsat.model.instance import Instance


def _later(*axioms: str, rank: int = 2) -> Change:
    return lambda draft: replace(draft, later={**draft.later, rank: axioms})


def _measuring(term: str, why: str, value: float, instance: Instance, *starts: list[float]) -> Row:
    """The bound is 0, so that only the value is at stake."""
    return row(
        term,
        why,
        Draft(replace(instance, objective=term), scheduled(*starts, value=value), ["windows:"]),
        faulty("one-more", "The stated value is too high.", stating(value=value + 1)),
        faulty("one-less", "The stated value is too low.", stating(value=value - 1)),
    )


_RANKED = replace(PAIR, objective="makespan, flow-time")
_FIRST, _SECOND = ["overload machine 0:"], {2: ["share 2 flow-time queue machine 0 1:"]}
_HEAD_START = shop(job(on("m", 2), on("n", 3)), on("m", 1), objective="makespan, flow-time")
_PAUSING = shop(job(on("m", 1, pausable=True), due=4), breaks=[rest(8, 9)], step=2, objective="earliness")
_UNDER_THE_FIRST = "rank 1: not precedes 2 0 0", "rank 2: precedes 2 0 0"

CLAIMS: Rows = {
    "optimal": [
        row(
            "ranks",
            "The makespan is at least 5, and then the flow time at least 7.",
            Draft(_RANKED, scheduled([0], [2], status="optimal", value=5, values=[5, 7]), _FIRST, later=_SECOND),
            unsound(
                "worse-in-the-second",
                "The second rank's axiom does not rule out 7.",
                claiming(scheduled([3], [0], status="optimal", value=5, values=[5, 8])),
            ),
            unsound(
                "second-not-proved",
                "The second rank has no files.",
                claiming(scheduled([3], [0], status="optimal", value=5, values=[5, 8])),
                having(later={}),
            ),
            unsound(
                "lower-bounds-stated",
                "The bounds of an optimal result are its values, and not its lower bounds.",
                claiming(scheduled([3], [0], status="optimal", values=[5, 8], lower_bounds=[5, 7])),
            ),
            faulty("first-not-proved", "The first rank's axiom does not hold.", having(axioms=["windows:"])),
            faulty("other-names", "The second rank's files have the number 3.", having(later={3: _SECOND[2]})),
            faulty("no-second-proof", "The second proof lacks its lemma.", editing("proof-2.lrat", "2 0 1 0", "")),
            faulty("not-plain", "A later rank's claim is not plain.", _later("queue machine 0 1:")),
            faulty("wrong-values", "The schedule has the flow time 7.", stating(values=[5, 6])),
            faulty("wrong-value", "The value is the first rank's.", stating(value=7)),
            faulty("too-few-values", "The values are not one for each rank.", stating(values=[5])),
            faulty("too-many-values", "The values are not one for each rank.", stating(values=[5, 7, 0])),
            faulty("bound-above", "A stated lower bound is above the value.", stating(lower_bounds=[5, 8])),
            faulty("first-rank-only", "The stated objective lacks a rank.", stating(objective="makespan")),
            faulty("other-spelling", "The objective lacks a space.", stating(objective="makespan,flow-time")),
            harmless("objective", "The stated objective is the instance's.", stating(objective="makespan, flow-time")),
            harmless("no-values", "The values need not be stated.", stating(values=None)),
            harmless(
                "spelled-freely",
                "The instance may spell its objective in any way.",
                editing(INSTANCE, "makespan, flow-time", " 1.0*makespan,flow-time * .5+0.5*flow-time"),
                stating(objective="makespan, flow-time"),
            ),
            harmless(
                "value-0",
                "A later rank whose value is 0 needs no files.",
                with_rules(objective="makespan, setup-time, flow-time"),
                stating(values=[5, 0, 7]),
                having(later={3: ["share 3 flow-time queue machine 0 1:"]}),
            ),
            harmless(
                "one-rank",
                "With one rank, the lists are not read.",
                in_shop(PAIR),
                stating(values="none", lower_bounds=[9, 9]),
            ),
        ),
        row(
            "under-the-first",
            "The short job could go first and save flow time, but not within the makespan 5.",
            Draft(
                _HEAD_START,
                scheduled([0, 2], [2], status="optimal", values=[5, 8]),
                ["windows:"],
                later={2: _UNDER_THE_FIRST},
            ),
            unsound(
                "first-has-room",
                "With a third job the makespan is 6, and the first rank's limit is that value itself.",
                with_rules(jobs=[*_HEAD_START.jobs, job(on("k", 6))]),
                claiming(scheduled([0, 2], [2], [0], status="optimal", values=[6, 14])),
            ),
            faulty("third-rank", "There is no rank 3.", _later(*_UNDER_THE_FIRST, "rank 3:")),
        ),
    ],
    "feasible": [
        row(
            "ranks",
            "The makespan 5 is optimal. The flow time is 8, and at least 7.",
            Draft(
                _RANKED, scheduled([3], [0], values=[5, 8], lower_bound=5, lower_bounds=[5, 7]), _FIRST, later=_SECOND
            ),
            unsound("one-higher", "The second bound is one above the optimum.", stating(lower_bounds=[5, 8])),
            unsound(
                "first-from-the-list",
                "Without lower_bound, the first bound is that of the list.",
                claiming(scheduled([4], [0], lower_bounds=[6, 0])),
            ),
            faulty(
                "first-is-open",
                "A later bound needs the earlier bound to be its rank's value.",
                claiming(scheduled([4], [0], lower_bounds=[5, 7])),
            ),
            faulty("two-first-bounds", "The list does not begin with lower_bound.", stating(lower_bound=4)),
            faulty("too-few-bounds", "The bounds are not one for each rank.", stating(lower_bounds=[5])),
            faulty("bound-is-text", "A bound must be a number.", stating(lower_bounds=[5, "7"])),
            harmless("only-the-list", "The list serves for the first rank too.", stating(lower_bound=None)),
            harmless("no-list", "The later bounds are then 0.", stating(lower_bounds=None), having(later={})),
            harmless(
                "bound-0",
                "A later bound of 0 claims nothing, and its files are not read.",
                claiming(scheduled([4], [0], lower_bounds=[5, 0])),
                _later("no such reason:"),
            ),
        )
    ],
    "unknown": [
        row(
            "ranks",
            "The first rank has the bound 5, and there is no schedule.",
            Draft(_RANKED, {"status": "unknown", "lower_bounds": [5, 0]}, _FIRST, later=_SECOND),
            unsound("one-higher", "The bound is one above the optimum.", stating(lower_bounds=[6, 0])),
            faulty("no-schedule", "A later bound needs a schedule.", stating(lower_bounds=[5, 7])),
        )
    ],
    "infeasible": [
        row(
            "ranks",
            "Work of 5 is due by 4. Only the first rank has files.",
            Draft(
                shop(job(on("m", 2), deadline=4), job(on("m", 3), deadline=4), objective="lead-time, flow-time"),
                INFEASIBLE,
                _FIRST,
            ),
            unsound("later-deadline", "Job 1 may end at 5.", with_job(1, deadline=5)),
            faulty(
                "values-are-text", "Whatever the status, stated values must be numbers.", stating(values=["5", "7"])
            ),
        )
    ],
}

VALUES: Rows = {
    "value": [
        _measuring(
            "earliness",
            "Job 0 is early by 1.5, and weighs 2. Job 1 is late, and job 2 has no due date.",
            3,
            shop(job(on("l", 2), due=4, weight=2), job(on("m", 2), due=1), on("n", 1)),
            [0.5],
            [0],
            [0],
        ),
        _measuring(
            "lead-time",
            "The job's first start is that of its operation of duration 0, and it weighs 2.",
            8,
            shop(job(on("m", 1), on("n", 0), weight=2), problem="open-shop"),
            [5, 2],
        ),
        _measuring(
            "setup-time",
            "The first setup is 1, and the next 2. An operation of duration 0 has none.",
            3,
            shop(
                on("m", 1),
                on("m", 1),
                on("m", 0),
                setups=[setup(None, "J1", 1), *both_ways("J1", "J2", 2), setup("J1", "J3", 7)],
            ),
            [1],
            [9],
            [2],
        ),
        _measuring(
            "changes",
            "Operation 0 is just within the tolerance, and 1 just outside. 2 has another machine, and 3 no plan.",
            2,
            shop(
                on("k", 1, planned={"start": 3, "machine": "k"}),
                on("l", 1, planned={"start": 3}),
                on("m", 1, planned={"start": 3, "machine": "n"}),
                on("n", 1),
                tolerance=1,
            ),
            [4],
            [1.5],
            [3],
            [0],
        ),
        row(
            "sum",
            "Job 0 is late by 1. Job 1 has no due date, and is not late even past the horizon.",
            Draft(
                shop(
                    job(on("m", 2), due=1, labels={"item": "door"}),
                    on("n", 1, id="10"),
                    objective="0.5*tardiness + flow-time",
                ),
                scheduled([0], [49], value=52.5),
                ["windows:"],
            ),
            faulty("no-factor", "The value leaves out the factor.", stating(value=53)),
        ),
    ],
    "step-of-a-term": [
        row(
            "",
            "With a break and a pausable operation, a term that is not regular makes the step a rule.",
            Draft(_PAUSING, scheduled([2]), ["windows:"]),
            faulty("between", "The start is no multiple of 2.", claiming(scheduled([3]))),
            faulty(
                "factor-0",
                "The term counts for the step even with the factor 0.",
                with_rules(objective="makespan, 0*earliness"),
                claiming(scheduled([3])),
            ),
            harmless(
                "regular", "Under tardiness it is no rule.", with_rules(objective="tardiness"), claiming(scheduled([3]))
            ),
        )
    ],
}
