"""Trials of the engines, as users call them and in their parts."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from math import inf
from pathlib import Path
from random import Random

import shopsat
from shopsat import _native
from shopsat.model.rows import schedule_in
from shopsat.solvers.certifier import certifying
from shopsat.solvers.drivers import Ascent, Questions, drive
from shopsat.solvers.engines import lazy, local
from shopsat.solvers.run import Run
from shopsat.solvers.solve import result_of
from shopsat.solvers.split_proofs.cubes import Conqueror, OpenCubes
from shopsat.support.errors import RefusalError
from tools.fuzz.judging import PATIENCE, Optimum, Trial, cut_short, differs, each_rank, said, values_of
from tools.fuzz.proofs import uncertified
from tools.fuzz.schedules import any_crew

_FOR_EVERY_SHOP = ("sat", "maxsat", "lazy", "auto")


def by_engine(name: str, threads: int = 1, /, **choices: tuple[object, ...]) -> Trial:
    def trial(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
        settings = {key: random.choice(values) for key, values in choices.items()}
        limit = PATIENCE if name in ("sat", "maxsat") else None
        solve = partial(shopsat.solve, engine=name, threads=threads, settings=settings, time_limit=limit, explain=False)
        try:
            result = solve(instance, seed=random.randrange(100))
        except RefusalError:
            if name in _FOR_EVERY_SHOP:
                raise
            return
        judge = cut_short if limit and result.status in ("feasible", "unknown") else differs
        yield from judge(f"{name} with {settings}", result, optimum)

    return trial


def lazy_unaided(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """With no first schedule or bound to spare it the search, and with an optimal schedule as its witness."""
    known = shopsat.solve(instance, engine="lazy")
    for rank, run in enumerate(each_rank(instance, optimum, random)):
        oracle = lazy.LazyOracle(run, lazy.LazySettings(edge_finding=random.random() < 0.7))
        if known.schedule:
            oracle.native.set_witness(schedule_in(run.shop, known.schedule))
        drive(run, oracle, random.choice(("dichotomic", "linear")), random.choice((1, 100)))
        if (None if run.value is None else run.value * run.shop.unit) != (optimum and optimum[rank]):
            ended = f"ends rank {rank + 1} at {run.value} units of {run.shop.unit}"
            yield f"lazy, unaided, {ended}, but the optimum is {said(optimum)}"


def sharing(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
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
        yield from differs("lazy, sharing clauses,", result, optimum)
        certificate.deliver(result, folder)
        yield from uncertified(instance, result, Path(folder), random)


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


def local_search(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """It need not end, so it gets a few slices. Its schedule passes the checker, and its bound must hold."""
    for rank, run in enumerate(each_rank(instance, optimum, random)):
        if run.shop.hopeless:  # no search is ever given such a shop
            return
        run.begin()
        with ExitStack() as oracles:
            for activity in local.activities(run, run.seed, oracles) * random.choice((2, 12)):
                activity.step()
        values = values_of(result_of(run, "local", 0))
        bound = inf if run.closed and values is None else run.lower_bound * run.shop.unit
        if (values is not None and (optimum is None or values < optimum)) or (optimum and bound > optimum[rank]):
            has = f"has {said(values)} and the bound {bound} in rank {rank + 1}"
            yield f"local {has}, but the optimum is {said(optimum)}"


def from_a_start(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """From random times, which seldom fit, it ends at the optimum; from there, with no time at all, it stays."""
    rows = tuple(
        shopsat.ScheduledOperation(index, position, random.randrange(-5, 60), crew=any_crew(instance, op, random))
        for index, job in enumerate(instance.jobs)
        for position, op in enumerate(job.operations)
        if random.random() < 0.9
    )
    result = shopsat.solve(
        instance, threads=1, explain=False, start_from=shopsat.Result(status="optimal", schedule=rows)
    )
    yield from differs("auto, from a random start,", result, optimum)
    if optimum is not None and values_of(shopsat.solve(instance, time_limit=0, start_from=result)) != optimum:
        yield "an optimal start gave something worse"
