import json
from itertools import combinations

import pytest
from pysat.solvers import Solver

from shopsat import Break, InputError, Instance, Job, Operation, Result, Setup, check, encode, solve, verify
from shopsat.encodings.all_rules import build
from shopsat.encodings.decoder import decode_files
from shopsat.encodings.integers.names import INTEGER_ENCODINGS
from shopsat.encodings.pysat_loader import load
from shopsat.encodings.queues import queues
from shopsat.model.scale import scale
from tests.helpers import plant


def welding(jobs, people, seats=1, pausable=False, **rules):
    """Jobs of one operation of duration 2, each on a machine of its own."""
    operations = [Operation(f"m{job}", 2, needs={"weld": seats}, pausable=pausable) for job in range(jobs)]
    return Instance([Job([operation]) for operation in operations], skills={"weld": people}, **rules)


def model_of(formula):
    with Solver() as solver:
        formula.add_to(solver)
        return solver.get_model() if solver.solve() else None


@pytest.mark.parametrize("integers", INTEGER_ENCODINGS)
def test_a_file_carries_its_crews_whatever_their_names(tmp_path, written, integers):
    people = ["Anna", 'B\u00e9n "0" 1', "c crew 0 0 1"]
    formula = encode(instance := welding(3, people, seats=2), 6, integers=integers)
    formula.write(path := tmp_path / "f.cnf")
    model, lines = model_of(formula), path.read_text(encoding="ascii").splitlines()
    answer = written(f"v {' '.join(map(str, model))} 0")
    result = decode_files(path, answer).result
    assert check(instance, result).value == 6
    entries = [line.split(maxsplit=5)[2:] for line in lines if line.startswith("c crew ")]
    mapped = {(int(job), *json.loads(who)) for job, _, literal, who in entries if int(literal) in model}
    assert mapped == {(row.job, "weld", person) for row in result.schedule for person in row.crew["weld"]}
    assert lines[0] == "c shopsat-map 6"
    path.write_text("\n".join(line for line in lines if not line.startswith("c crew 2")))
    with pytest.raises(InputError, match="damaged"):
        decode_files(path, answer)


def test_a_need_that_no_crew_can_meet_has_no_model():
    assert model_of(encode(welding(1, ["Anna", "Ben"], seats=3))) is None


@pytest.mark.parametrize(("away", "crews"), [([], 1), ([Break(resource="Cem", start=50, end=60)], 2)])
def test_one_crew_stands_for_all_that_differ_only_in_people_who_are_alike(away, crews):
    shop = scale(welding(1, ["Anna", "Ben", "Cem"], seats=2, breaks=away))
    encoding = build(shop, 2, break_symmetry=True)
    with Solver() as solver:
        load(solver, encoding.clauses())
        assert sum(solver.solve(crew) for crew in combinations(encoding.in_crew.tolist(), 2)) == crews


def test_a_skill_counts_as_a_pool_and_so_spares_the_pigeonhole_argument():
    with Solver(name="minisat22") as solver:
        encode(welding(15, [f"P{person}" for person in range(14)]), 2).add_to(solver)
        solver.conf_budget(1000)
        assert solver.solve_limited() is False


def test_too_many_mixes_of_hours_are_refused():
    people = [f"P{person}" for person in range(40)]
    holidays = [Break(resource=person, start=day, end=day + 1) for day, person in enumerate(people)]
    with pytest.raises(InputError, match=r"mixes of working hours.*--engine lazy"):
        encode(welding(1, people, seats=8, pausable=True, breaks=holidays))


def test_a_setup_without_a_shortcut_waits_for_the_last_member_of_a_batch():
    """b cannot leave the oven until 10, so c starts at 10 + 5. The way through d would be quicker, but d comes last."""
    jobs = [
        Job([Operation("oven", 2, family="x", start=0)], "a"),
        Job([Operation("oven", 2, family="x", start=0, blocking=True), Operation("bench", 1, release=10)], "b"),
        Job([Operation("oven", 1, family="y"), Operation("oven", 1, family="z")], "c then d"),
    ]
    instance = Instance(jobs, batches={"oven": 2}, setups=[Setup(from_family="x", to_family="y", time=5)])
    assert (model_of(encode(instance, 16)), bool(model_of(encode(instance, 17)))) == (None, True)


def test_blocking_costs_no_variable_and_keeps_the_queues():
    def shop(blocking):
        return scale(Instance([Job([Operation(m, 2, blocking=blocking) for m in "xy"]) for _ in range(3)]))

    free, blocked = (build(shop(blocking), 12) for blocking in (False, True))
    assert (blocked.variables.count, len(list(queues(blocked)))) == (free.variables.count, 2)


@pytest.mark.parametrize(("name", "optimum"), [("own-hours", 13), ("full-oven", 24)])
def test_a_proof_of_the_formula_confirms_a_true_claim_and_a_schedule_refutes_a_false_one(name, optimum):
    result = solve(instance := plant(name), engine="sat")
    assert (result.value, verify(instance, result, route="pysat").verdict) == (optimum, "confirmed")
    assert check(instance, verify(instance, Result(status="infeasible"), route="pysat").better)
