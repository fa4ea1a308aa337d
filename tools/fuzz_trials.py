"""What the fuzzer asks of each instance, once it knows the optimum."""

import atexit
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import chain
from math import inf
from pathlib import Path
from random import Random
from threading import Timer

from pysat.examples.rc2 import RC2, RC2Stratified

import shopsat
from shopsat import _native
from shopsat.cluster import connection as cluster
from shopsat.encodings.all_rules import build
from shopsat.encodings.costs import ValueLiterals, enforce_limit
from shopsat.encodings.decoder import decode_files
from shopsat.encodings.dimacs_writer import dimacs, icnf
from shopsat.encodings.formula import encoding_of
from shopsat.encodings.integers.names import INTEGER_ENCODINGS, IntegerEncoding
from shopsat.encodings.loads import load_clauses
from shopsat.encodings.pysat_loader import load, new_solver, rows
from shopsat.model.objective import parse_objective
from shopsat.model.rows import schedule_in
from shopsat.model.scale import scale
from shopsat.solvers.certifier import certifying
from shopsat.solvers.drivers import Ascent, Questions, drive
from shopsat.solvers.engines import lazy, local
from shopsat.solvers.engines.papers import tree
from shopsat.solvers.obstacles import obstacles
from shopsat.solvers.run import Run
from shopsat.solvers.solve import result_of
from shopsat.solvers.split_proofs import conquest as splitting
from shopsat.solvers.split_proofs.cubes import Conqueror, OpenCubes
from shopsat.solvers.split_proofs.formula_cubes import cubes_of
from shopsat.support.errors import RefusalError
from shopsat.support.numbers import as_decimal, exact, written
from shopsat.verification.verify import Route
from tools import brute_force, second_checker

Optimum = brute_force.Values | None
Trial = Callable[[shopsat.Instance, Optimum, Random], Iterator[str]]
"""Given an instance and its true optimum in each rank, yields whatever is wrong."""


_PATIENCE = 5
"""Seconds for a SAT solver. Under lead-time, it may have to refute every mix of the jobs' starts."""


class Undecided(Exception):
    """A SAT solver ran out of time, and has claimed nothing that is wrong."""


def values_of(result: shopsat.Result | shopsat.Check) -> Optimum:
    return None if result.value is None else tuple(map(Fraction, result.values or [result.value]))


def _bounds_of(result: shopsat.Result) -> brute_force.Values:
    return tuple(map(Fraction, result.lower_bounds or [result.lower_bound or 0]))


def _said(values: Sequence[brute_force.Exact] | None) -> str:
    return "none" if values is None else ", ".join(map(written, values))


def _differs(who: str, result: shopsat.Result, optimum: Optimum) -> Iterator[str]:
    if (result.status, values_of(result)) != ("infeasible" if optimum is None else "optimal", optimum):
        yield f"{who} says {result.status} {_said(values_of(result))}, but the optimum is {_said(optimum)}"
    elif optimum is not None and _bounds_of(result) != optimum:
        yield f"{who} says optimal {_said(optimum)}, with the lower bounds {_said(_bounds_of(result))}"


def _cut_short(who: str, result: shopsat.Result, optimum: Optimum) -> Iterator[str]:
    values, bounds = values_of(result), _bounds_of(result)
    if values is not None if optimum is None else not bounds <= optimum <= (values or optimum):
        yield f"{who} has {_said(values)} and the bounds {_said(bounds)}, but the optimum is {_said(optimum)}"
    else:
        raise Undecided


def _engine(name: str, threads: int = 1, /, **choices: tuple[object, ...]) -> Trial:
    def trial(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
        settings = {key: random.choice(values) for key, values in choices.items()}
        limit = _PATIENCE if name in ("sat", "maxsat") else None
        solve = partial(shopsat.solve, engine=name, threads=threads, settings=settings, time_limit=limit, explain=False)
        try:
            result = solve(instance, seed=random.randrange(100))
        except RefusalError:
            if name in _FOR_EVERY_SHOP:
                raise
            return
        judge = _cut_short if limit and result.status in ("feasible", "unknown") else _differs
        yield from judge(f"{name} with {settings}", result, optimum)

    return trial


def _each_rank(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[Run]:
    """Each under the true values of those before it, and with no schedule to go on from."""
    shop = scale(instance)
    caps = [int(value / goal.unit) for value, goal in zip(optimum or (), shop.goals, strict=False)]
    for rank in range(max(len(caps), 1)):
        yield Run(instance, seed=random.randrange(100), shop=shop.minimising(rank, caps[:rank]))


def _lazy_unaided(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """With no first schedule or bound to spare it the search, and with an optimal schedule as its witness."""
    known = shopsat.solve(instance, engine="lazy")
    for rank, run in enumerate(_each_rank(instance, optimum, random)):
        oracle = lazy.LazyOracle(run, lazy.LazySettings(edge_finding=random.random() < 0.7))
        if known.schedule:
            oracle.native.set_witness(schedule_in(run.shop, known.schedule))
        drive(run, oracle, random.choice(("dichotomic", "linear")), random.choice((1, 100)))
        if (None if run.value is None else run.value * run.shop.unit) != (optimum and optimum[rank]):
            ended = f"ends rank {rank + 1} at {run.value} units of {run.shop.unit}"
            yield f"lazy, unaided, {ended}, but the optimum is {_said(optimum)}"


def _sharing(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """Two unaided searches trade clauses and split cubes at every conflict. In `auto` a small shop ends too soon."""
    runs = [Run(instance)]
    with tempfile.TemporaryDirectory() as folder, certifying(folder) as certificate:
        for run in runs:
            certifier = certificate.certifier(run)
            run.draft = certifier.draft()
            search_in_turns(run, random)
            is_due = run.limit >= 0 or run.shop.rank == 0
            if is_due and (run.draft.refuted() < run.limit or not certifier.prove(run.limit, None, 0)):
                yield "the searches did not write down their whole proof"
            runs += filter(None, [run.next_rank()])
        result = result_of(runs[-1], "lazy", 0)
        yield from _differs("lazy, sharing clauses,", result, optimum)
        certificate.deliver(result, folder)
        yield from _uncertified(instance, result, Path(folder), random)


def search_in_turns(run: Run, random: Random) -> None:
    exchange, cubes = _native.ClauseExchange(), OpenCubes(run, conflicts=random.choice((1, 3)))
    steps: list[Callable[[int], None]] = []
    with ExitStack() as oracles:
        for _ in range(2):
            oracle = oracles.enter_context(lazy.LazyOracle(run, lazy.LazySettings(), random.randrange(100)))
            oracle.native.share(exchange)
            questions = Questions(run, oracle)
            steps += [partial(Ascent(run).step, questions), *[Conqueror(run, cubes, oracle.native, questions).step] * 3]
        while not run.finished:
            random.choice(steps)(1)


def _local(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """It need not end, so it gets a few slices. Its schedule passes the checker, and its bound must hold."""
    for rank, run in enumerate(_each_rank(instance, optimum, random)):
        if run.shop.hopeless:  # no search is ever given such a shop
            return
        run.begin()
        with ExitStack() as oracles:
            for activity in local.activities(run, run.seed, oracles) * random.choice((2, 12)):
                activity.step()
        values = values_of(result_of(run, "local", 0))
        bound = inf if run.closed and values is None else run.lower_bound * run.shop.unit
        if (values is not None and (optimum is None or values < optimum)) or (optimum and bound > optimum[rank]):
            has = f"has {_said(values)} and the bound {bound} in rank {rank + 1}"
            yield f"local {has}, but the optimum is {_said(optimum)}"


def _clash(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """The jobs clash with all others freed, and no longer with one more freed. The delay is enough, and the least."""
    if optimum is not None:
        return
    result = shopsat.solve(instance, threads=1)
    conflict, objective = (
        result.conflict,
        "makespan" + ", 0*changes" * (not parse_objective(instance.objective).regular),
    )
    if conflict and any(obstacles(instance)):
        return
    if conflict is None or not conflict.minimal:
        yield f"an infeasible shop has the conflict {conflict}"
        return

    def fits(
        deadlines: Collection[str],
        lags: Collection[str],
        starts: Collection[str],
        delay: Fraction = Fraction(0),
        links: Collection[tuple[str, str]] | None = None,
    ) -> bool:
        jobs = [
            shopsat.Job(
                [
                    replace(
                        op,
                        max_lag=op.max_lag if job.name in lags else None,
                        start=op.start if job.name in starts or (op.start or 0) < instance.now else None,
                    )
                    for op in job.operations
                ],
                job.name,
                release=job.release,
                after=[part for part in job.after if links is None or (job.name, part) in links],
                deadline=None
                if job.deadline is None or job.name not in deadlines
                else as_decimal(Fraction(str(job.deadline)) + delay),
            )
            for job in instance.jobs
        ]
        return brute_force.optimum(replace(instance, jobs=jobs, objective=objective, step=result.step)) is not None

    jobs = set(conflict.jobs)
    if not conflict.deadlines and not conflict.max_lags and not conflict.starts:
        if fits((), (), ()):
            yield f"no limit is said to be at fault, but one is: {conflict}"
        return
    if fits(jobs, jobs, jobs) or fits(conflict.deadlines, conflict.max_lags, conflict.starts, links=conflict.after):
        yield f"these limits do not clash: {conflict}"
    if not all(fits(jobs - {job}, jobs - {job}, jobs - {job}) for job in jobs):
        yield f"this is not minimal: {conflict}"
    delay = Fraction(conflict.delay or 0)
    if not delay:
        if fits((), jobs, jobs):
            yield f"a delay would help: {conflict}"
    elif not fits(jobs, jobs, jobs, delay) or fits(jobs, jobs, jobs, delay - Fraction(1, 10**5)):
        yield f"this is not the least delay that helps: {conflict}"


def _start(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """From random times, which seldom fit, it ends at the optimum; from there, with no time at all, it stays."""
    rows = tuple(
        shopsat.ScheduledOperation(index, position, random.randrange(-5, 60))
        for index, job in enumerate(instance.jobs)
        for position in range(len(job.operations))
        if random.random() < 0.9
    )
    result = shopsat.solve(
        instance, threads=1, explain=False, start_from=shopsat.Result(status="optimal", schedule=rows)
    )
    yield from _differs("auto, from a random start,", result, optimum)
    if optimum is not None and values_of(shopsat.solve(instance, time_limit=0, start_from=result)) != optimum:
        yield "an optimal start gave something worse"


def _finer_grid(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """No schedule that the checker accepts contradicts the claim, even if its starts lie between the engines' ticks.

    The best of those comes from the same shop with a finer step, and with a setup that only makes its tick finer.
    """
    claim = shopsat.solve(instance, engine="lazy", explain=False)
    fine = Fraction(scale(instance).tick, random.choice((2, 4, 5)))
    unused = shopsat.Setup(to_family="none has it", time=as_decimal(fine))
    finer = replace(instance, step=as_decimal(fine), setups=[*instance.setups, unused])
    best = shopsat.solve(finer, engine="lazy", explain=False)
    if claim.step is None:
        yield from _differs(f"lazy in ticks of {fine}", best, optimum)

    def nudged(row: shopsat.ScheduledOperation) -> shopsat.ScheduledOperation:
        return replace(row, start=as_decimal(exact(row.start) + fine * random.choice((-1, 0, 0, 0, 1))))

    claimed = values_of(claim)
    for schedule in [best.schedule, *(tuple(map(nudged, each.schedule)) for each in (claim, best) * 5)]:
        verdict = shopsat.check(instance, shopsat.Result(status="feasible", schedule=schedule))
        if verdict and (claimed is None or (values_of(verdict) or ()) < claimed):
            starts = ", ".join(str(row.start) for row in schedule)
            yield f"lazy says {claim.status} {_said(claimed)}, but the checker accepts the starts {starts}"


@cache
def _workers() -> cluster.Client:
    stack = ExitStack()
    atexit.register(stack.close)
    return stack.enter_context(cluster.connected(cluster.LOCAL, 2))


def split_on(client: Callable[[], cluster.Client]) -> Trial:
    """A cube gets so few conflicts that even these shops are split."""

    def trial(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
        settings = {"cube_conflicts": random.choice((1, 3, 20)), "warm_up": False}
        with tempfile.TemporaryDirectory() as folder:
            engine = splitting.engine_on(client())
            result = shopsat.solve(instance, engine=engine, settings=settings, certificate=folder, explain=False)
            yield from _differs(f"a split proof with {settings}", result, optimum)
            yield from _uncertified(instance, result, Path(folder), random)

    return trial


def _certified(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """Whichever engine finds the answer, its certificate proves it."""
    engine, threads = random.choice((("auto", 1), ("auto", 2), ("lazy", 1)))
    with tempfile.TemporaryDirectory() as folder:
        result = shopsat.solve(instance, engine=engine, threads=threads, certificate=folder, explain=False)
        yield from _differs(f"{engine}, certifying,", result, optimum)
        yield from _uncertified(instance, result, Path(folder), random)


def _uncertified(instance: shopsat.Instance, result: shopsat.Result, folder: Path, random: Random) -> Iterator[str]:
    if not (checked := shopsat.check_certificate(instance, folder, threads=random.choice((1, 2)))):
        yield f"the certificate is rejected: {checked.explanation}"
    elif shopsat.read_result(folder / "result.json").status != result.status:
        yield "the certificate claims less than the result"


def _best_in_the_first_ranks(instance: shopsat.Instance, random: Random) -> tuple[shopsat.Result, Optimum]:
    """A claim of optimality for a schedule that heeds only some ranks, or none; and its true values."""
    ranks = parse_objective(instance.objective).ranks
    heeded = random.randrange(len(ranks))
    rest = " + ".join(f"0*{term.name}" for rank in ranks[heeded:] for term in rank.terms)  # they keep the step
    careless = replace(instance, objective=", ".join([*map(str, ranks[:heeded]), rest]))
    claim = shopsat.Result(status="optimal", schedule=shopsat.solve(careless, engine="lazy").schedule)
    verdict = shopsat.check(instance, claim)
    return replace(claim, value=verdict.value, values=verdict.values), values_of(verdict)


def _both_checkers(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """The second checker accepts the certificate. With a worse schedule in its result, neither does."""
    with tempfile.TemporaryDirectory() as folder:
        shopsat.solve(instance, engine=random.choice(("lazy", "auto")), threads=1, certificate=folder, explain=False)
        shopsat.write(instance, path := Path(folder, "instance.json"))
        if complaint := second_checker.check(path, folder):
            yield f"the second checker rejects the certificate: {complaint}"
        if optimum is not None:
            claim, values = _best_in_the_first_ranks(instance, random)
            shopsat.write_result(claim, Path(folder, "result.json"))
            verdicts = bool(shopsat.check_certificate(instance, folder)), second_checker.check(path, folder) is None
            if verdicts != (values == optimum,) * 2:
                yield f"the checkers say {verdicts} of {_said(values)}, but the optimum is {_said(optimum)}"


def _verification(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """The true claim is confirmed. A false "infeasible" is refuted, and so is an "optimal" that any rank belies."""
    result = shopsat.solve(instance, engine="lazy")
    route: Route = random.choice(("auto", "pysat"))
    integers = random.choice((None, None, *INTEGER_ENCODINGS))
    with tempfile.TemporaryDirectory() as folder:
        proof = random.choice((None, folder))  # with it, the route "auto" is the native one wherever that can be

        def verify(claim: shopsat.Result) -> shopsat.Verification:
            started = time.monotonic()
            found = shopsat.verify(
                instance, claim, route=route, integers=integers, proof=proof, threads=1, time_limit=_PATIENCE
            )
            if found.verdict == "undecided" and time.monotonic() - started >= _PATIENCE:
                raise Undecided
            return found

        if not (verification := verify(result)):
            yield f"by {verification.route}, a true claim is {verification.verdict}: {verification.explanation}"
        if optimum is None:
            return
        if shopsat.verify(instance, shopsat.Result(status="infeasible")).verdict != "refuted":
            yield "a false claim of infeasibility is not refuted"
        claim, values = _best_in_the_first_ranks(instance, random)
        if (verification := verify(claim)).verdict != ("confirmed" if values == optimum else "refuted"):
            yield f"by {verification.route}, {_said(values)} is {verification.verdict}; the optimum is {_said(optimum)}"


def _outside_solver(
    integers: IntegerEncoding, instance: shopsat.Instance, optimum: Optimum, random: Random
) -> Iterator[str]:
    """CaDiCaL finds the file satisfiable at the optimum and unsatisfiable just below, and `decode` reads its output."""
    below = [(*(optimum or ())[:rank], value - Fraction(1, 1000)) for rank, value in enumerate(optimum or ())]
    with tempfile.TemporaryDirectory() as folder:
        formula, answer = Path(folder, "formula.cnf"), Path(folder, "answer")
        for bounds in [optimum, *below]:
            limits = None if bounds is None else [as_decimal(bound) for bound in bounds]
            encoding = encoding_of(instance, limits, 0, integers, break_symmetry=random.random() < 0.5)
            enforce_limit(encoding)
            cubes = random.choice((0, 0, 2, 7))
            pieces = icnf(instance, encoding, cubes_of(encoding, cubes)) if cubes else dimacs(instance, encoding)
            formula.write_bytes(b"".join(pieces))
            solved = subprocess.run(["cadical", "-q", "-t", str(_PATIENCE), formula], capture_output=True, check=False)
            if solved.returncode == 0:  # it has found no answer
                raise Undecided
            answer.write_bytes(solved.stdout)
            values = values_of(decode_files(formula, answer).result)
            if values != (optimum if bounds == optimum else None):
                gives = f"gives {_said(values)} for the bound {_said(bounds)} in {cubes} cubes"
                yield f"cadical {gives}, but the optimum is {_said(optimum)}"


def _weighted(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """The best model of the WCNF is the best schedule in all ranks."""
    integers = random.choice(INTEGER_ENCODINGS)
    formula = shopsat.encode(instance, integers=integers, break_symmetry=random.random() < 0.5)
    clauses = formula.wcnf()
    with (RC2Stratified if clauses.soft else RC2)(clauses, exhaust=True, minz=True) as solver:
        timer = Timer(_PATIENCE, solver.interrupt)
        timer.start()
        model = solver.compute(expect_interrupt=True)
        timer.cancel()
        timer.join()
        if solver.interrupted:
            raise Undecided
    if (values := None if model is None else values_of(formula.decode(model))) != optimum:
        yield f"the best model of the {integers} WCNF has {_said(values)}, but the optimum is {_said(optimum)}"


def _loads(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """A small shop is settled before `sat` adds any of these clauses. So each is shown to follow from the formula."""
    shop = random.choice(list(_each_rank(instance, optimum, random))).shop
    least = random.randint(0, shop.worst_value) if optimum is None else int(optimum[shop.rank] / shop.unit)
    limit = least + random.randrange(3)
    encoding = build(shop, limit + random.randrange(9), integers=random.choice(INTEGER_ENCODINGS))
    within, definition = ValueLiterals(encoding).at_most(limit)
    with new_solver("minisat22") as solver:
        load(solver, [*encoding.clauses(), *definition])
        for backward in _BOTH:
            for clause in chain.from_iterable(rows(load_clauses(encoding, limit, backward))):
                if solver.solve([within, *(-literal for literal in clause)]):
                    yield f"a clause of the loads cuts off a schedule of value at most {shop.amount(limit)}"
                    return


_FOR_EVERY_SHOP = ("sat", "maxsat", "lazy", "auto")
_DRIVERS, _BOTH = ("dichotomic", "linear"), (True, False)
_TREE: dict[str, tuple[object, ...]] = dict.fromkeys((*tree.FILTERING, "nogoods"), (None, True, False)) | {
    "branching": (None, "tdom", "wdeg", "tdom/bweight", "tdom/tweight", "profile"),
    "weight_offset": (0, 10),
    "top_choices": (1, 3),
    "top_share": (None, 0.5),
    "values": (None, "lexical", "promise", "guided", "static", "centroid"),
    "restarts": (None, "geometric", "luby", "none"),
    "restart_scale": (None, 1, 2),
    "symmetry": (None, "none", "start", "prec"),
    "first_bound": (None, "dichotomic", "crosh", "lpt", "none"),
    "step_conflicts": (1, 3, 100),
    "step_seconds": (None, None, 1e-6, 1),
    "fixpoint": _BOTH,
    "tight_intervals": _BOTH,
}
_SAT: dict[str, tuple[object, ...]] = {
    "driver": _DRIVERS,
    "step_conflicts": (1, 100),
    "warm_up": (False, False, True),
    "lazy_pairs": _BOTH,
    "transitivity": _BOTH,
}
TRIALS: dict[str, Trial] = {
    "lazy": _engine("lazy", driver=_DRIVERS, edge_finding=_BOTH, break_symmetry=_BOTH, step_conflicts=(1, 100)),
    "lazy-unaided": _lazy_unaided,
    "sharing": _sharing,
    "local": _local,
    "loads": _loads,
    "auto": _engine("auto"),
    "auto-on-two": _engine("auto", 2),
    "light": _engine("light", **_TREE),
    "heavy": _engine("heavy", **_TREE),
    "fixed-restarts": _engine(
        "heavy", restarts=("fixed",), restart_scale=(1, 3), nogoods=(True,), first_bound=("lpt",)
    ),
    "blocks": _engine("blocks", backjumping=_BOTH, forbidden_intervals=_BOTH, tight_intervals=_BOTH),
    "operators": _engine(
        "operators",
        h_ps=_BOTH,
        h_op=_BOTH,
        dominance=_BOTH,
        shifts=_BOTH,
        compare_f=_BOTH,
        spare_operators=_BOTH,
        restarts=_BOTH,
        restart_scale=(1, 100),
        table_mb=(0.001, 100),
    ),
    "certificate": _certified,
    "both-checkers": _both_checkers,
    "wcnf": _weighted,
    "verify": _verification,
    "clash": _clash,
    "start": _start,
    "finer-grid": _finer_grid,
    "split": split_on(_workers),
}
for _integers in INTEGER_ENCODINGS:
    _formula: dict[str, tuple[object, ...]] = {"integers": (_integers,), "break_symmetry": _BOTH}
    TRIALS[f"sat-{_integers}"] = _engine("sat", **_SAT, **_formula)
    TRIALS[f"maxsat-{_integers}"] = _engine("maxsat", algorithm=("core-guided", "linear"), **_formula)
    if shutil.which("cadical"):
        TRIALS[f"cadical-{_integers}"] = partial(_outside_solver, _integers)
