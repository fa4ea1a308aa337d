"""Reading PyJobShop's models. What they mean is what its own CP-SAT model makes of them."""

import pickle
import subprocess
import sys
from dataclasses import dataclass, field, fields, make_dataclass, replace
from itertools import combinations, pairwise, permutations, product
from random import Random

import pyjobshop
import pytest
from pyjobshop import Model

import shopsat
from shopsat import Choice, InputError, Instance, Job, Operation
from tests.instances.pyjobshop_models import KINDS, anything, solved


def assert_both_agree(model, shop):
    ours, theirs = shopsat.solve(shop, threads=1, explain=False), solved(model)
    assert ours.status == theirs.status.name.lower()
    if ours.status == "optimal":
        assert ours.value == theirs.objective == shopsat.check(shop, theirs).value
    assert shopsat.verify(shop, theirs, threads=1).verdict == "confirmed"


@pytest.mark.parametrize("kind", KINDS)
def test_a_model_of_each_kind_has_the_optimum_that_cp_sat_finds(kind):
    for seed in range(8):
        model = kind(Random(seed))
        assert_both_agree(model, shopsat.read(model))


def test_any_model_is_refused_or_has_the_optimum_that_cp_sat_finds():
    accepted = 0
    for seed in range(400):
        model = anything(Random(seed))
        try:
            shop = shopsat.read(model)
        except InputError:
            continue
        assert_both_agree(model, shop)
        accepted += 1
    assert accepted > 30


def line(jobs=2, stages=2):
    """A flow shop in which every task takes 2."""
    model = Model()
    machines = [model.add_machine() for _ in range(stages)]
    for _ in range(jobs):
        job = model.add_job(due_date=5)
        tasks = [model.add_task(job) for _ in machines]
        for task, machine in zip(tasks, machines, strict=True):
            model.add_mode(task, machine, 2)
        for first, second in pairwise(tasks):
            model.add_end_before_start(first, second)
    return model


def test_a_job_becomes_a_job_with_its_tasks_in_order_of_precedence():
    model = Model()
    saw, drill, crew = model.add_machine(name="saw"), model.add_machine(), model.add_renewable(2, name="crew")
    job = model.add_job(weight=2, release_date=1, deadline=30, due_date=9, name="frame")
    second, first = model.add_task(job), model.add_task(job)
    model.add_mode(first, [saw, crew], 4, [0, 2])
    model.add_mode(second, saw, 3)
    model.add_mode(second, drill, 5)
    model.add_end_at_start(first, second, 1)
    model.set_objective(weight_total_tardiness=3)
    operations = [
        Operation("saw", 4, needs={"crew": 2}, min_lag=1, max_lag=1),
        Operation(choices=[Choice("saw", 3), Choice("machine 1", 5)]),
    ]
    frame = Job(operations, "frame", release=1, deadline=30, due=9, weight=6)
    expected = Instance([frame], objective="tardiness", resources={"crew": 2})
    assert shopsat.read(model) == shopsat.read(model.data()) == expected


def test_precedences_that_others_imply_leave_a_job_in_one_piece():
    model = line(jobs=1, stages=4)
    for first, second in combinations(model.tasks, 2):
        model.add_end_before_start(first, second)
    model.add_start_before_start(*model.tasks[:2])
    assert shopsat.read(model) == shopsat.read(line(jobs=1, stages=4))


def test_a_further_machine_for_each_job_makes_an_open_shop():
    model = Model()
    machines, keepers = ([model.add_machine(name=f"{kind}{number}") for number in range(2)] for kind in "MJ")
    for keeper in keepers:
        for machine in machines:
            model.add_mode(model.add_task(), [machine, keeper], 3)
    jobs = [Job([Operation("M0", 3), Operation("M1", 3)], name) for name in ("J0", "J1")]
    assert shopsat.read(model) == Instance(jobs, problem="open-shop")


def test_same_sequence_on_all_machines_makes_a_permutation_flow_shop():
    model = line(stages=3)
    for first, second in pairwise(model.resources):
        model.add_same_sequence(first, second)
    assert shopsat.read(model).problem == "permutation-flow-shop"


def test_tasks_with_the_same_setups_become_one_family():
    model = line(jobs=5, stages=1)
    for (a, first), (b, second) in permutations(enumerate(model.tasks), 2):
        model.add_setup_time(model.resources[0], first, second, [[1, 4], [7, 0]][a % 2][b % 2])
    shop = shopsat.read(model)
    assert [job.operations[0].family[-1] for job in shop.jobs] == list("01010")
    assert [setup.time for setup in shop.setups] == [4, 1, 7]


def test_a_mode_for_each_crew_becomes_skills_and_the_result_names_the_crew():
    """Ann or Bob welds, and Bob, Cem or Dee mills. So Cem and Dee alone are no crew."""
    model = Model()
    people = {name: model.add_renewable(1, [(0, 9)] * (name in "AD"), name=name) for name in "ABCD"}
    bench = model.add_machine(name="bench")
    for task, crew in product([model.add_task(), model.add_task()], ("AB", "AC", "AD", "BC", "BD")):
        model.add_mode(task, [bench, *map(people.get, crew)], 2, [0, 1, 1])
    shop = shopsat.read(model)
    assert [set(own) for own in shop.skills.values()] == [set("AB"), set("ABCD")]
    assert shop.jobs[0].operations[0] == Operation("bench", 2, needs=dict.fromkeys(shop.skills, 1))
    assert [each.resource for each in shop.breaks] == ["A", "D"]
    assert shopsat.check(shop, solved(model)).value == 4


def test_idling_until_the_next_task_starts_is_blocking_and_an_earliest_start_is_a_release():
    model = line(jobs=1)
    model.tasks[0].allow_idle, model.tasks[1].earliest_start = True, 5
    model.add_end_at_start(*model.tasks)
    steps = (Operation("machine 0", 2, blocking=True), Operation("machine 1", 2, release=5))
    assert shopsat.read(model).jobs[0].operations == steps


def test_a_job_whose_tasks_overlap_costs_once_when_its_last_one_ends():
    model = Model()
    job = model.add_job(release_date=1)
    for duration in (3, 5):
        model.add_mode(model.add_task(job), model.add_machine(), duration)
    model.set_objective(weight_total_flow_time=1)
    assert shopsat.solve(shopsat.read(model)).value == 5


def test_an_instance_keeps_its_key_when_it_is_pickled_and_when_the_model_changes():
    model = line()
    shop, result = pickle.loads(pickle.dumps(shopsat.read(model))), solved(model)
    model.modes[0].duration = 9
    assert shopsat.check(shop, result)


def changed(change, **size):
    model = line(**size)
    change(model, model.tasks, model.resources)
    return model


def setting(objects, **values):
    return lambda model, *_: vars(getattr(model, objects)[0]).update(values)


def flexible(model, tasks, machines):
    model.add_mode(tasks[0], machines[1], 3)


def every(*changes):
    return lambda *arguments: [change(*arguments) for change in changes]


def objective(**weights):
    return lambda model, *_: model.set_objective(**weights)


def with_task(*modes):
    """Each mode is a function from the model to the arguments of `add_mode`."""

    def change(model, *_):
        task = model.add_task(name="extra")
        for mode in modes:
            model.add_mode(task, *mode(model))

    return change


def with_crew(model, *_):
    crew = model.add_renewable(2, name="crew")
    model.add_mode(model.add_task(), crew, 1, 2)


REFUSED = {
    "task 0 has optional=True": setting("tasks", optional=True),
    "task 4 'extra' has allow_idle=True, and keeps resource 1": every(
        with_task(lambda m: (m.resources, 1)), lambda m, *_: vars(m.tasks[4]).update(allow_idle=True)
    ),
    "task 4 'extra' has allow_idle=True and duration 0": every(
        with_task(lambda m: ([], 0)), lambda m, *_: vars(m.tasks[4]).update(allow_idle=True)
    ),
    "task 0 has allow_idle=True; .* only between two steps of one job": every(
        setting("tasks", allow_idle=True), lambda m, t, r: m.add_start_before_start(t[0], t[3], 5)
    ),
    "resource 0 has no_idle=True": setting("resources", no_idle=True),
    "consecutive": lambda m, t, r: m.add_consecutive(t[0], t[2]),
    "identical_resources": lambda m, t, r: m.add_identical_resources(t[0], t[2]),
    "different_resources": lambda m, t, r: m.add_different_resources(t[0], t[1]),
    "mode_dependencies": lambda m, t, r: m.add_mode_dependency(m.modes[0], [m.modes[1]]),
    "select_all_or_none": lambda m, t, r: m.add_select_all_or_none(t),
    "select_at_least_one": lambda m, t, r: m.add_select_at_least_one(t),
    "select_exactly_one": lambda m, t, r: m.add_select_exactly_one(t),
    "weight_total_earliness=1": objective(weight_total_earliness=1),
    "weight_total_setup_time=1": every(
        lambda m, t, r: m.add_setup_time(r[0], t[0], t[2], 1), objective(weight_total_setup_time=1)
    ),
    "mixes weight_makespan and weight_tardy_jobs": objective(weight_makespan=1, weight_tardy_jobs=1),
    "no weight above 0": objective(),
    "weight_makespan=2": objective(weight_makespan=2),
    "weight_max_tardiness=2": objective(weight_max_tardiness=2),
    "job 0 has weight=3": every(setting("jobs", weight=3), objective(weight_max_tardiness=1)),
    "resource 2 is a Consumable that can run out": every(
        with_task(lambda m: (m.add_consumable(3), 1, 2)), with_task(lambda m: (m.resources[2], 1, 2))
    ),
    "task 4 'extra' has duration 0 on resource 0.*other tasks": with_task(lambda m: (m.resources[0], 0)),
    "task 4 'extra' has duration 0 on resource 2.*breaks": with_task(lambda m: (m.add_renewable(1, [(0, 2)]), 0)),
    "task 0: its modes 0 and 4 take different times": every(
        lambda m, t, r: m.add_mode(t[0], r[0], 3), lambda m, t, r: m.add_setup_time(r[0], t[0], t[2], 1)
    ),
    "modes 5 and 6 have different demands on resource 2 'crew'": every(
        with_crew, with_task(lambda m: (m.resources[2], 4, 1), lambda m: (m.resources[2], 2, 2))
    ),
    "task 4 'extra': only some of its modes hold resource 1; .* on each of its machines": with_task(
        lambda m: (m.resources[:2], 1), lambda m: ([], 2)
    ),
    "task 8 'extra': only some of its modes hold .* all the crews that some skills allow": every(
        lambda m, *_: [m.add_mode(m.add_task(), m.add_renewable(1), 1, 1) for _ in range(4)],
        with_task(
            *[lambda m, at=at: ([m.resources[each] for each in at], 1, [0, 1, 1]) for at in ((0, 2, 3), (0, 4, 5))]
        ),
    ),
    "resource 0 is in setup_times, and also has modes that stop for the breaks of different resources": every(
        lambda m, t, r: m.add_setup_time(r[0], t[0], t[2], 1),
        with_task(lambda m: ([m.resources[0], m.add_renewable(1, [(1, 2)])], 1)),
    ),
    "mode 4 has duration 0, and demands more": lambda m, t, r: m.add_mode(t[0], m.add_renewable(1), 0, 2),
    "mode 4 has demands on resource 1": lambda m, t, r: m.add_mode(t[0], r[1], 3, 1),
    "resource 0 has both setup_times and breaks": every(
        setting("resources", breaks=[(3, 4)]), lambda m, t, r: m.add_setup_time(r[0], t[0], t[2], 1)
    ),
    "start_at_start from task 0 to task 3 lets the tasks overlap": lambda m, t, r: m.add_start_at_start(t[0], t[3]),
    "end_before_start from task 1 to task 2 lets .* starts later": lambda m, t, r: m.add_end_before_start(
        t[1], t[2], -2
    ),
    "end_before_start from task 0 to task 3 lets .* one job": lambda m, t, r: m.add_end_before_start(t[0], t[3], -1),
    "end_at_start from task 1 to task 2 makes the tasks overlap": lambda m, t, r: m.add_end_at_start(t[1], t[2], -1),
    "start_before_start from task 0 to task 3 is no lag": every(
        flexible, lambda m, t, r: m.add_start_before_start(t[0], t[3], 5)
    ),
    "end_at_start from task 0 to task 3 limits a wait": lambda m, t, r: m.add_end_at_start(t[0], t[3]),
    "from task 1 to task 0 contradicts": lambda m, t, r: m.add_end_before_start(t[1], t[0]),
    "end_before_start from .* closes a cycle": lambda m, t, r: [
        m.add_end_before_start(t[a], t[b]) for a, b in ((1, 2), (3, 0))
    ],
    "task 0 has latest_start=4": every(flexible, setting("tasks", latest_start=4)),
    "task 0 has earliest_end=4": every(flexible, setting("tasks", earliest_end=4)),
    "same_sequence .* does not pair the tasks job by job": lambda m, t, r: m.add_same_sequence(*r, t[::2], t[:0:-2]),
    "same_sequence .* task 0 has several modes": every(
        lambda m, t, r: m.add_mode(t[0], m.add_machine(), 1), lambda m, t, r: m.add_same_sequence(*r[:2])
    ),
    "same_sequence .* the chain from task 4 'extra'": every(
        with_task(lambda m: ([], 1)), lambda m, t, r: m.add_same_sequence(*r)
    ),
    "same_sequence .* the wait after job 0": every(
        lambda m, t, r: m.add_end_before_start(t[1], t[2], 1), lambda m, t, r: m.add_same_sequence(*r)
    ),
    "the duration of mode 0 must be a whole number": setting("modes", duration=1.5),
    "task 1 has job=0, but is not among": setting("jobs", tasks=[0]),
    "Processing modes missing for task 4": with_task(),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_stated_is_refused_by_name(message):
    with pytest.raises(InputError, match=f"^the PyJobShop model: .*{message}"):
        shopsat.read(changed(REFUSED[message]))


def test_same_sequence_on_some_machines_is_refused():
    with pytest.raises(InputError, match=r"same_sequence .* does not tie all the machines"):
        shopsat.read(changed(lambda m, t, r: m.add_same_sequence(*r[:2]), stages=3))


def with_novelty(thing, value):
    """As a later PyJobShop might have it, with one more field."""
    later = make_dataclass(type(thing).__name__, [("novelty", int, field(default=0))], bases=(type(thing),))
    return later(**{each.name: getattr(thing, each.name) for each in fields(thing)}, novelty=value)


@pytest.mark.parametrize(
    "path",
    [
        "",
        "constraints",
        "objective",
        "jobs 0",
        "resources 0",
        "tasks 0",
        "modes 0",
        "constraints end_before_start 0",
    ],
)
def test_an_unknown_field_is_refused_unless_it_has_its_default(path):
    def later(thing, steps, value):
        if not steps:
            return with_novelty(thing, value)
        if steps == ["0"]:
            return [with_novelty(thing[0], value), *thing[1:]]
        setattr(thing, steps[0], later(getattr(thing, steps[0]), steps[1:], value))
        return thing

    assert shopsat.read(later(line().data(), path.split(), 0)) == shopsat.read(line())
    with pytest.raises(InputError, match="has novelty=1, which shopsat cannot state"):
        shopsat.read(later(line().data(), path.split(), 1))


def test_an_unknown_kind_of_resource_is_refused():
    @dataclass
    class Oven(pyjobshop.Machine):
        __module__ = "pyjobshop.ProblemData"

    with pytest.raises(InputError, match="resource 1 is of the kind Oven"):
        shopsat.read(replace(line().data(), resources=[pyjobshop.Machine(), Oven()]))


@pytest.mark.parametrize("flag", [{"objective": "flow-time"}, {"no_wait": True}, {"now": 0}, {"problem": "open-shop"}])
def test_a_flag_cannot_vary_a_model(flag):
    with pytest.raises(InputError, match=f"cannot take {next(iter(flag))}="):
        shopsat.read(line(), **flag)


def test_a_model_takes_a_unit():
    assert shopsat.read(line(), unit="hours").unit == "hours"


def test_nothing_imports_pyjobshop():
    code = """import sys, shopsat
shop = shopsat.read("tai_4x4_1")
result = shopsat.solve(shop, threads=1, start_from=shopsat.solve(shop, threads=1))
assert shopsat.check(shop, result) and shopsat.verify(shop, result, threads=1)
shopsat.read([{"job": "frame", "machine": "saw", "hours": 4}])
print(*sys.modules)"""
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"pyjobshop", "ortools", "shopsat.instances.pyjobshop.shop"} & set(loaded)
