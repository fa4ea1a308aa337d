"""`solve`: from an instance to a checked result."""

import time
from collections.abc import Callable, Mapping
from numbers import Integral

from shopsat.model.checker import check
from shopsat.model.errors import InputError, SolverError, shown
from shopsat.model.instance import Instance
from shopsat.model.result import Progress, Result, Status
from shopsat.model.scaling import schedule_of
from shopsat.model.times import Time
from shopsat.solvers.engines import RefusalError, engine_named
from shopsat.solvers.run import Run
from shopsat.solvers.supervision import cores, deadline_after, supervise

_FINISHING = 1.6e-5
"""Seconds per operation that are kept back from the time limit, to build, check and write the result."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` holds the best that was found."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result


def solve(
    instance: Instance,
    *,
    engine: str = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    settings: Mapping[str, object] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Result:
    """Find the best schedule, within `time_limit` seconds if one is given. It has passed the checker.

    `threads` is the most that the engine may use; the default is one for each core. `settings` are the engine's own,
    by name. `on_progress` is called about ten times a second. Ctrl-C raises `Interrupted`, which holds the result.
    """
    started, deadline = time.monotonic(), deadline_after(time_limit)
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, found {shown(instance)}; shopsat.read makes one from a file or a name")
    chosen = engine_named(engine)
    options = chosen.settings.of(engine, settings or {})
    run = Run(instance, _whole(seed, "seed", 0), _whole(cores() if threads is None else threads, "threads", 1))
    if reason := chosen.refusal(run):
        raise RefusalError(f"the engine {engine} cannot take this shop: {reason}")

    def work() -> None:
        run.begin(with_schedule=not chosen.finds_first_schedule)
        if not run.finished:
            chosen.search(run, options)

    def report() -> None:
        if on_progress is not None:
            value = None if run.value is None else run.shop.time(run.value)
            on_progress(Progress(time.monotonic() - started, value, run.shop.time(run.lower_bound)))

    try:
        supervise(work, run.stop, deadline - _FINISHING * len(run.shop.duration), report)
        return result_of(run, engine, started)
    except KeyboardInterrupt:
        raise Interrupted(result_of(run, engine, started)) from None


def result_of(run: Run, engine: str, started: float) -> Result:
    """The run as it stands, in the user's names and unit. Raises SolverError if the checker rejects its schedule."""
    with run.lock:
        starts, value, bound, closed = run.starts, run.value, run.lower_bound, run.closed
        statistics = run.counts | run.series
    status: Status = ("optimal" if closed else "feasible") if starts else ("infeasible" if closed else "unknown")
    result = Result(
        status=status,
        objective=run.instance.objective,
        value=None if value is None else run.shop.time(value),
        lower_bound=None if status == "infeasible" else run.shop.time(bound),
        engine=engine,
        seconds=round(time.monotonic() - started, 4),
        schedule=schedule_of(run.instance, run.shop, starts) if starts else (),
        statistics=statistics,
    )
    if starts and not (verdict := check(run.instance, result)):
        raise SolverError(f"the engine {engine} gave a schedule that breaks a rule: {verdict.violations[0]}")
    return result


def first_value(instance: Instance) -> Time | None:
    """The value of a checked schedule that takes no search, if there is one."""
    run = Run(instance)
    run.begin()
    return result_of(run, "first schedule", time.monotonic()).value


def _whole(value: object, what: str, least: int) -> int:
    if not isinstance(value, Integral) or not least <= int(value) < 2**63:
        raise InputError(f"{what} must be a whole number from {least} to 2^63, found {shown(value)}")
    return int(value)
