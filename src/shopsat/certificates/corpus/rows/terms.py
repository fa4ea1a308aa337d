"""The meanings that name a term's own points."""

from dataclasses import replace

from shopsat.certificates.corpus.changes import (
    arguing,
    bound,
    declaring,
    in_shop,
    one_higher,
    saying,
    with_job,
    with_operation,
    with_rules,
)
from shopsat.certificates.corpus.draft import Draft, bounding
from shopsat.certificates.corpus.row import ONE_HIGHER, Row, Rows, Twin, faulty, harmless, row, unsound
from shopsat.certificates.corpus.shops import (
    CHANGING,
    any_of,
    both_orders,
    both_ways,
    either,
    job,
    on,
    rest,
    setup,
    shop,
)
from shopsat.model.instance import Instance


def _reaching(value: int, instance: Instance, meaning: str) -> Draft:
    """The windows show that the meaning is true, and then the rank has no room."""
    return bounding(value, instance, f"windows: {meaning}", f"rank 1: not {meaning}")


def _naming(name: str, why: str, meaning: str, objective: str) -> Twin:
    """Nothing is claimed, so that only the variable is at fault."""
    return faulty(name, why, with_rules(objective=objective), bound(0), arguing("windows:"), declaring(meaning))


def _out_of_play(term: str, meaning: str) -> list[Twin]:
    others = "flow-time + tardiness"
    return [
        _naming("no-such-term", "The objective does not have the term.", meaning, others),
        _naming("factor-0", "The term has the factor 0, and so is not in play.", meaning, f"{others} + 0*{term}"),
        _naming("later-rank", "The term is in a later rank, and so is not in play.", meaning, f"{others}, {term}"),
    ]


def _threshold(form: str, why: str, value: int, instance: Instance, point: str, time: int, *twins: Twin) -> Row:
    moved = saying(f"{point} {time}", f"{point} {time + 1}")
    too_high = unsound("one-more", "Axiom 1 is too strong by one tick.", one_higher, moved)
    return row(form, why, _reaching(value, instance, f"{point} {time}"), ONE_HIGHER, too_high, *twins)


def _plain(term: str) -> Twin:
    return _naming("plain", "The claim is plain, so the term has no point.", f"{term} 3", f"2*{term}")


def _out_of_range(meaning: str) -> Twin:
    return faulty("out-of-range", "The shop has no operation, job or machine of that number.", declaring(meaning))


def _besides(axiom: str) -> tuple[str, ...]:
    """In a shop whose first setup is at least 1. The proof does not need the axiom, which must hold all the same."""
    return "windows: tally 0 1", "rank 1: not tally 0 1", axiom


_PINNED = shop(job(on("m", 1, start=0), on("n", 2, start=3)), objective="lead-time")
_APART = shop(job(on("m", 1), on("n", 1)), objective="lead-time", breaks=[rest(1, 5, "m", 5), rest(1, 4, "n", 4)])
_CHANGING = replace(CHANGING, objective="setup-time")
_DETOUR = shop(on("m", 2), on("m", 3), on("m", 1), setups=both_ways("J1", "J2", 5), objective="setup-time")
_COLD_DETOUR = replace(_DETOUR, setups=[*_DETOUR.setups, *(setup(None, family, 1) for family in ("J1", "J2", "J3"))])
_WARMING = shop(on("m", 2), setups=[setup(None, "J1", 3)], objective="setup-time")

ROWS: Rows = {
    "makespan": [
        _threshold(
            "",
            "The makespan is at least 3, and the flow time at least 5.",
            8,
            shop(on("m", 2), on("n", 3), objective="makespan + flow-time"),
            "makespan",
            3,
            _plain("makespan"),
            *_out_of_play("makespan", "makespan 3"),
        )
    ],
    "max-tardiness": [
        _threshold(
            "",
            "Job 0 is late by 3, and the flow time is at least 7. Job 1 has no due date.",
            10,
            shop(job(on("m", 2), due=-1), on("n", 5), objective="max-tardiness + flow-time"),
            "max-tardiness",
            3,
            unsound(
                "beyond-the-horizon",
                "The job is late by more than the horizon, since it was due before time 0.",
                in_shop(shop(job(on("m", 1), due=-5), objective="max-tardiness + flow-time")),
                arguing(*both_orders("max-tardiness 6")),
            ),
            _plain("max-tardiness"),
            *_out_of_play("max-tardiness", "max-tardiness 3"),
        )
    ],
    "lead": [
        _threshold(
            "job-shop",
            "The job starts at 0, and ends at 5.",
            5,
            _PINNED,
            "lead 0",
            5,
            unsound("may-start-later", "Operation 0 may start at 2.", with_operation(0, 0, start=None)),
            unsound(
                "horizon",
                "Both machines work in turn at 15 and 16, which the horizon covers under lead-time.",
                in_shop(_APART),
                bound(3),
                arguing(
                    "windows: lead 0 3, start 0 1",
                    "windows: lead 0 3, not start 0 1, start 0 6",
                    "windows: lead 0 3, not start 0 6",
                    "rank 1: not lead 0 3",
                ),
            ),
            _out_of_range("lead 1 0"),
            *_out_of_play("lead-time", "lead 0 5"),
        ),
        _threshold(
            "open-shop",
            "Operation 1 starts at 0, and operation 0 ends at 5.",
            5,
            shop(job(on("m", 1, start=4), on("n", 2, start=0)), objective="lead-time", problem="open-shop"),
            "lead 0",
            5,
        ),
    ],
    "moved": [
        row(
            "later",
            "The operation was planned for 1, give or take 1, and cannot start before 3.",
            _reaching(1, shop(on("m", 2, planned={"start": 1}), now=3, tolerance=1, objective="changes"), "moved 0"),
            ONE_HIGHER,
            unsound("just-within", "A start at 3 is within the tolerance of 2.", with_rules(tolerance=2)),
            unsound("horizon", "The horizon covers a planned start.", with_operation(0, 0, planned={"start": 20})),
            faulty("not-planned", "Operation 0 has no planned start.", with_operation(0, 0, planned=None), bound(0)),
            _out_of_range("moved 1"),
            *_out_of_play("changes", "moved 0"),
        ),
        row(
            "earlier",
            "The operation was planned for 5, give or take 1, and must start by 3.",
            _reaching(
                1, shop(job(on("m", 2, planned={"start": 5}), deadline=5), tolerance=1, objective="changes"), "moved 0"
            ),
            unsound("just-within", "A start at 4 is within the tolerance.", with_job(0, deadline=6)),
        ),
        row(
            "machine",
            "The planned machine is too slow for the deadline.",
            _reaching(
                1,
                shop(
                    job(replace(any_of(m=2, n=3), planned={"start": 0, "machine": "n"}), deadline=2),
                    objective="changes",
                ),
                "moved 0",
            ),
            unsound("any-machine", "The plan names no machine.", with_operation(0, 0, planned={"start": 0})),
            harmless(
                "no-such-way",
                "The planned machine is not in the shop, which leaves no way.",
                with_operation(0, 0, planned={"start": 0, "machine": "sold"}),
            ),
        ),
    ],
    "total": [
        row(
            "",
            "In either order, a setup of 1 lies between the two operations.",
            bounding(
                1,
                _CHANGING,
                "windows: precedes 0 1 0, total 0 1",
                "windows: not precedes 0 1 0, total 0 1",
                "rank 1: not total 0 1",
            ),
            ONE_HIGHER,
            unsound("one-more", "The setup is only 1.", one_higher, saying("total 0 1", "total 0 2")),
            unsound("detour", "By way of operation 2 there is no setup, though there is a gap.", in_shop(_DETOUR)),
            unsound("another-way", "Operation 1 has another way left.", with_job(1, operations=[either(3)])),
            _out_of_range("total 1 0"),
            *_out_of_play("setup-time", "total 0 1"),
        )
    ],
    "tally": [
        _threshold(
            "from-the-start",
            "The machine is set up for 3 before its only operation.",
            3,
            _WARMING,
            "tally 0",
            3,
            unsound(
                "detour",
                "Operation 1 can go first, and then there is no setup.",
                with_rules(jobs=[job(on("m", 2)), job(on("m", 3))]),
            ),
            unsound(
                "no-duration", "An operation of duration 0 has the tally 0.", with_operation(0, 0, duration=0, start=1)
            ),
            _out_of_range("tally 1 0"),
            *_out_of_play("setup-time", "tally 0 3"),
        ),
        row(
            "first",
            "Operation 0 has no time to follow operation 1, and so has its first setup.",
            bounding(
                3,
                shop(job(on("m", 2), deadline=5), on("m", 4), setups=_WARMING.setups, objective="setup-time"),
                "windows: not first 0 0, tally 0 3",
                "rank 1: not tally 0 3",
                "sequence: first 0 0, next 1 0 0",
                "windows: not next 1 0 0",
            ),
            unsound("one-more", "The first setup is only 3.", one_higher, saying("tally 0 3", "tally 0 4")),
        ),
        row(
            "next",
            "Any first setup is 1. Directly after operation 0, operation 1 has 5 more.",
            bounding(1, _COLD_DETOUR, *_besides("windows: not next 0 1 0, tally 1 6")),
            ONE_HIGHER,
            faulty("one-more", "The two setups are only 6.", saying("tally 1 6", "tally 1 7")),
            faulty("not-directly", "Operation 2 may lie between them.", saying("not next", "not precedes")),
        ),
    ],
}
