"""Seeded random models, built with PyJobShop itself. Each function in `KINDS` makes only what shopsat can state."""

from itertools import combinations, pairwise, permutations, product

from pyjobshop import Model

TERMS = ("makespan", "total_flow_time", "total_tardiness", "tardy_jobs", "max_tardiness")


def solved(model, **parameters):
    return model.solve(display=False, num_workers=1, **parameters)


def with_jobs(random, count=3):
    """With any of the objectives. Names repeat, or are missing."""
    model, term = Model(), random.choice(TERMS)
    is_sum = term not in ("makespan", "max_tardiness")
    model.set_objective(**{f"weight_{term}": random.choice([1, 3]) if is_sum else 1})
    for _ in range(count):
        limits = {"deadline": random.randint(12, 30)} if random.random() < 0.2 else {}
        weight = random.choice([0, 1, 1, 1] if term == "max_tardiness" else [0, 1, 2, 5])
        release, due = random.choice([0, 0, 2, 5]), random.randint(-2, 14)
        model.add_job(weight, release, due_date=due, name=name(random), **limits)
    return model


def name(random):
    return random.choice(["", "", "a", "a (2)", "job 1", "task 1", "no machine"])


def some_breaks(random):
    times = sorted(random.sample(range(25), 2 * random.randint(0, 3)))
    return list(zip(times[::2], times[1::2], strict=True))


def tasks_by_job(model, random, count=3, **fields):
    """Each job's tasks, in another order than that in which they were added."""
    owners = random.sample([number for number in range(len(model.jobs)) for _ in range(count)], len(model.jobs) * count)
    tasks = [[] for _ in model.jobs]
    for owner in owners:
        drawn = {field: draw() for field, draw in fields.items()}
        tasks[owner].append(model.add_task(model.jobs[owner], name=name(random), **drawn))
    return [random.sample(each, count) for each in tasks]


def shop(random, choices=1, breaks=False, count=3, **fields):
    """With modes, but no constraints yet."""
    model = with_jobs(random)
    machines = [model.add_machine(some_breaks(random) if breaks else [], name=name(random)) for _ in range(3)]
    routes = tasks_by_job(model, random, count, **fields)
    for task in model.tasks:
        for machine in random.sample(machines, random.randint(1, choices)):
            model.add_mode(task, machine, random.randint(1, 5))
    return model, routes


def chained(model, routes):
    for route in routes:
        for first, second in pairwise(route):
            model.add_end_before_start(first, second)
    return model


def lagged(model, routes, random):
    for first, second in (pair for route in routes for pair in pairwise(route)):
        delay = random.choice([0, 0, 2])
        if random.random() < 0.3:
            model.add_end_at_start(first, second, delay)
            continue
        model.add_end_before_start(first, second, delay)
        if random.random() < 0.5:
            model.add_start_before_end(second, first, -delay - random.randint(0, 2))
    return model


def job_shop(random):
    return chained(*shop(random))


def flexible(random):
    return chained(*shop(random, choices=3))


def lags(random):
    return lagged(*shop(random, choices=2), random)


def other_points(random):
    """Each wait between two steps is bounded from below and above, by way of any two points."""
    model, routes = shop(random)
    length = {id(model.tasks[mode.task]): mode.duration for mode in model.modes}
    for first, second in (pair for route in routes for pair in pairwise(route)):
        wait = random.randint(0, 2)
        for is_least in (True, False):
            a, b, how = *random.choices(["start", "end"], k=2), random.choice(["before"] * 4 + ["at"])
            apart = wait + (a == "start") * length[id(first)] + (b == "end") * length[id(second)]
            if is_least:
                getattr(model, f"add_{a}_{how}_{b}")(first, second, apart)
            else:
                getattr(model, f"add_{b}_{how}_{a}")(second, first, -apart - (how == "before") * random.randint(0, 3))
    return model


def setups(random):
    model = chained(*shop(random, choices=2, count=2))
    model.resources[0].breaks = random.choice([[], [(0, 3)]])
    for machine in model.resources:
        for first, second in [*permutations(model.tasks, 2), model.tasks[:2], model.tasks[:1] * 2]:
            model.add_setup_time(machine, first, second, random.choice([0, 1, 6]))
    return model


def families(random):
    """Setups that go by colour, but for one."""
    model = chained(*shop(random, choices=2))
    colour = [random.randrange(3) for _ in model.tasks]
    for machine in model.resources[:2]:
        times = [random.choices([0, 0, 2, 5], k=3) for _ in range(3)]
        for (a, first), (b, second) in permutations(enumerate(model.tasks), 2):
            model.add_setup_time(machine, first, second, times[colour[a]][colour[b]])
    model.add_setup_time(model.resources[0], *random.sample(model.tasks, 2), 3)
    return model


def breaks(random):
    model, routes = shop(random, choices=2, breaks=True, count=2, allow_breaks=lambda: random.random() < 0.6)
    return lagged(model, routes, random) if random.random() < 0.5 else chained(model, routes)


def graph(random):
    """Any precedences, within jobs and between them, and a task that has no job."""
    model, _ = shop(random, choices=2, count=2)
    model.add_mode(model.add_task(), model.resources[0], 2)
    for first, second in combinations(random.sample(model.tasks, len(model.tasks)), 2):
        if random.random() < 0.25:
            model.add_end_before_start(first, second, random.choice([0, 0, 3]))
    return model


def windows(random):
    model = job_shop(random)
    for task in model.tasks:
        time = random.randint(0, 12)
        limits = [{}, {}, {}, {"earliest_start": time}, {"earliest_end": time}, {"latest_start": time + 12}]
        limits += [{"latest_end": time + 15}, {"earliest_start": time + 6, "latest_start": time + 6}]
        vars(task).update(random.choice(limits))
    return model


def open_shop(random):
    model = with_jobs(random)
    keepers = [random.choice([model.add_machine, lambda: model.add_renewable(1)])() for _ in model.jobs]
    machines = [model.add_machine() for _ in range(3)]
    for keeper, tasks in zip(keepers, tasks_by_job(model, random), strict=True):
        for task, machine in zip(tasks, machines, strict=True):
            model.add_mode(task, [keeper, machine], random.randint(1, 5), [getattr(keeper, "capacity", 0), 0])
    return model


def permutation(random):
    model = with_jobs(random, 4)
    machines, routes = [model.add_machine() for _ in range(3)], tasks_by_job(model, random)
    for route in routes:
        for task, machine in zip(route, machines, strict=True):
            model.add_mode(task, machine, random.randint(1, 6))
    for a, b in pairwise(random.sample(range(3), 3)):
        model.add_same_sequence(machines[a], machines[b], *([route[stage] for route in routes] for stage in (a, b)))
    return chained(model, routes) if random.random() < 0.6 else lagged(model, routes, random)


def crews(random):
    """Each task takes a machine and some of a crew. It may take a second machine as a tool."""
    model = with_jobs(random)
    machines, crew, tool = [model.add_machine() for _ in range(3)], model.add_renewable(3), model.add_machine()
    routes = tasks_by_job(model, random, 2)
    for task in model.tasks:
        amount, tools = random.randint(0, 3), [tool] * random.randint(0, 1)
        for machine in random.sample(machines, random.randint(1, 2)):
            model.add_mode(task, [machine, crew, *tools], random.randint(1, 5), [0, amount, *[0] * len(tools)])
    return chained(model, routes)


def project(random):
    """No machines. One pool has breaks, there is enough to consume, and some tasks take no time."""
    model = with_jobs(random, 2)
    pools = [model.add_renewable(4), model.add_consumable(50), model.add_renewable(2, some_breaks(random))]
    tasks = [
        task for route in tasks_by_job(model, random, allow_breaks=lambda: random.random() < 0.5) for task in route
    ]
    for task in tasks:
        duration = random.randint(0, 4)
        used = pools[: random.randint(0, 3 if duration else 2)]
        model.add_mode(task, used, duration, [random.randint(0, min(pool.capacity, 4)) for pool in used])
    for first, second in combinations(tasks, 2):
        if random.random() < 0.25:
            model.add_end_before_start(first, second)
    return model


def skills(random):
    """A mode for each machine and crew. People have their own breaks, and may be added before the machines."""
    model = with_jobs(random)
    add_person = random.choice([model.add_machine, lambda rests: model.add_renewable(1, rests)])
    made = {kind: [] for kind in random.sample(["people", "machines"], 2)}
    for kind, own in made.items():
        own += [(add_person if kind == "people" else model.add_machine)(some_breaks(random)) for _ in range(4)]
    able = [random.sample(range(4), random.randint(2, 3)) for _ in range(3)]
    routes = tasks_by_job(model, random, 2, allow_breaks=lambda: random.random() < 0.4)
    for task in model.tasks:
        seats = random.choices(able, k=random.randint(1, 2))
        crews = sorted({tuple(sorted(crew)) for crew in product(*seats) if len(set(crew)) == len(seats)})
        for machine, duration in zip(random.sample(made["machines"], random.randint(1, 2)), (2, 4), strict=False):
            for crew in crews:
                held = [machine, *(made["people"][person] for person in crew)]
                model.add_mode(task, held, duration, [getattr(each, "capacity", 0) for each in held])
    return chained(model, routes)


def absences(random):
    """A crew with breaks, which only some of a machine's tasks need."""
    model = with_jobs(random)
    machines, crew = [model.add_machine() for _ in range(2)], model.add_renewable(2, some_breaks(random))
    routes = tasks_by_job(model, random, 2, allow_breaks=lambda: random.random() < 0.5)
    for task in model.tasks:
        amount = random.randint(0, 2)
        for machine in random.sample(machines, random.randint(1, 2)):
            model.add_mode(
                task, [machine, crew][: 1 + bool(amount)], random.randint(1, 5), [0, amount][: 1 + bool(amount)]
            )
    for pair in permutations(model.tasks, 2):
        model.add_setup_time(machines[0], *pair, random.randint(0, 2))
    return chained(model, routes)


def blocking(random):
    """Any task may be idle, even a job's last, or one whose next starts some time after it has ended."""
    fields = {"allow_idle": lambda: random.random() < 0.8, "allow_breaks": lambda: random.random() < 0.3}
    model, routes = shop(random, choices=2, breaks=random.random() < 0.5, **fields)
    for first, second in (pair for route in routes for pair in pairwise(route)):
        add = random.choice([model.add_end_at_start] * 3 + [model.add_end_before_start])
        add(first, second, random.choice([0, 0, 0, 2]))
        second.earliest_start = random.choice([0, 0, 0, 7])
        first.earliest_end = random.choice([0, 0, 0, 6]) * first.allow_idle
    return model


def blocking_flow_shop(random):
    model = with_jobs(random, 4)
    machines, routes = [model.add_machine() for _ in range(3)], tasks_by_job(model, random, allow_idle=lambda: True)
    for route in routes:
        for task, machine in zip(route, machines, strict=True):
            model.add_mode(task, machine, random.randint(1, 6))
        for pair in pairwise(route):
            model.add_end_at_start(*pair)
    for a, b in pairwise(range(3)):
        model.add_same_sequence(machines[a], machines[b], *([route[stage] for route in routes] for stage in (a, b)))
    return model


def overlap(random):
    model, routes = shop(random, breaks=random.random() < 0.3)
    for first, second in (pair for route in routes for pair in pairwise(route)):
        model.add_start_before_start(first, second, random.randint(1, 3))
        model.add_end_before_end(first, second, random.randint(1, 2))
        if random.random() < 0.3:
            model.add_start_before_end(second, first, -3)
    return model


KINDS = [job_shop, flexible, lags, other_points, setups, families, breaks, graph, windows]
KINDS += [open_shop, permutation, crews, project, skills, absences, blocking, blocking_flow_shop, overlap]


def anything(random):
    """With no care for what shopsat can state."""
    model = with_jobs(random, 2)
    for _ in range(random.randint(2, 4)):
        rests = some_breaks(random) if random.random() < 0.25 else []
        add = random.choice([model.add_machine] * 4 + [model.add_renewable] * 2 + [model.add_consumable])
        add(*[random.randint(1, 3)] * (add != model.add_machine), rests, name=name(random))
    tasks_by_job(model, random, 2, allow_breaks=lambda: random.random() < 0.3, allow_idle=lambda: random.random() < 0.1)
    model.add_task()
    for task in model.tasks:
        if random.random() < 0.2:
            field = random.choice(["earliest_start", "latest_start", "earliest_end", "latest_end"])
            setattr(task, field, random.randint(0, 14))
        for number in range(random.choice([1, 1, 1, 2])):
            used = random.sample(model.resources, random.choice([0, 1, 1, 1, 2]))
            demands = [random.randint(0, each.capacity + number) if hasattr(each, "capacity") else 0 for each in used]
            model.add_mode(task, used, random.choice([0, *range(1, 6), *range(1, 6)]), demands)
    for _ in range(random.randint(0, 4)):
        a, how, b = random.choice(["start", "end", "end"]), random.choice(["before", "before", "at"]), "start"
        pair = random.sample(model.tasks, 2) if random.random() < 0.5 else _of_one_job(model, random)
        getattr(model, f"add_{a}_{how}_{random.choice([b, b, 'end'])}")(*pair, random.choice([0, 0, 0, 2, 6, -1, -7]))
    for machine in (each for each in model.resources if not hasattr(each, "capacity") and random.random() < 0.2):
        for pair in permutations(model.tasks, 2):
            model.add_setup_time(machine, *pair, random.randint(0, 3))
    return model


def _of_one_job(model, random):
    return [model.tasks[task] for task in random.sample(random.choice(model.jobs).tasks, 2)]
