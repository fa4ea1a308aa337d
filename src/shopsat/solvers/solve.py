"""`solve`: from an instance to a checked result."""

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from functools import partial
from numbers import Integral
from typing import TYPE_CHECKING, Any

from shopsat import _native
from shopsat.model.checker.verdict import check
from shopsat.model.feature import Feature
from shopsat.model.instance import Instance, require_instance
from shopsat.model.result import Progress, Result, Rows, Status
from shopsat.model.rows import about, rows_of
from shopsat.model.schedule import Schedule
from shopsat.model.stated_features import features_of
from shopsat.solvers.engine import Engine, engine_named
from shopsat.solvers.run import Run
from shopsat.solvers.supervision import deadline_after, supervise
from shopsat.support.collector import without_collections
from shopsat.support.errors import InputError, Notify, RefusalError, ShopsatError, SolverError, shown
from shopsat.support.files import PathLike, write_errors
from shopsat.support.numbers import Time, as_decimal, written
from shopsat.support.threads import cores

if TYPE_CHECKING:
    from shopsat.instances.answers import AnyResult
    from shopsat.solvers.certifier import Certificate

_FINISHING = 1.6e-5
"""Seconds per operation that are kept back from the time limit, to build, check and write the result."""
_HANDING_OVER = 0.1  # the most of the time that `on_schedule` may take


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` holds the best that was found."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def _render_traceback_(self) -> list[str]:
        """What IPython and Jupyter show in place of a traceback."""
        return [
            f"Interrupted, with the best so far: {self.result!r}",
            "To keep it: import sys; result = sys.last_value.result",
        ]


class Uncertified(ShopsatError):
    """The certificate could not be written. `result` holds what was found."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message, result)
        self.result = result

    def __str__(self) -> str:
        return str(self.args[0])


def solve(
    instance: Instance,
    *,
    engine: str | Engine[Any] = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    settings: Mapping[str, object] | None = None,
    start_from: "AnyResult | None" = None,
    explain: bool = True,
    certificate: PathLike | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    on_schedule: Callable[[Result], None] | None = None,
    on_notice: Notify | None = None,
) -> Result:
    """Find the best schedule. It has passed the checker.

    Args:
        instance: The shop.
        engine: The name of the engine that searches.
        time_limit: In seconds. Without one, the search goes on until it has a proof.
        threads: The most that the engine may use. The default is one for each core.
        seed: On one thread, the same seed repeats a run that ends before its time limit.
        settings: The engine's own, by name.
        start_from: An earlier result, ours or PyJobShop's. If its schedule is valid for this shop, the new one is no
            worse. Otherwise it only guides the search, and `on_notice` is told.
        explain: Whether an infeasible result gets a `conflict`, which says why there is no schedule.
        certificate: A folder in which to leave a proof of the result's claim, for `check_certificate`.
        on_progress: Is told how the search stands, about ten times a second.
        on_schedule: Gets the best result so far, at most as often. It always gets the final schedule.
        on_notice: Gets each notice as a sentence.

    Raises:
        Interrupted: Ctrl-C ended the search. The exception holds the best result so far.
        InputError: A setting is wrong, or the engine cannot take this shop.
    """
    started, deadline = time.monotonic(), deadline_after(time_limit)
    require_instance(instance)
    chosen, engine = (engine, engine.name) if isinstance(engine, Engine) else (engine_named(engine), engine)
    options = chosen.settings.of(engine, settings or {})
    run = Run(instance, _whole(seed, "seed", 0), _whole(cores() if threads is None else threads, "threads", 1))
    if reason := chosen.refusal(run):
        raise RefusalError(f"the engine {engine} cannot take this shop: {reason}")
    if run.shop.features & {Feature.BREAKS, Feature.ABSENCES, Feature.PARTIAL_ABSENCES, Feature.FIXED_STARTS}:
        from shopsat.solvers.obstacles import obstacles

        if any(obstacles(instance)):
            run.raise_bound(run.limit + 1)
    if (earlier := instance.earlier if start_from is None else start_from) is not None:
        from shopsat.solvers import warm_start

        notices: list[str] = []
        warm_start.start_from(run, earlier, notices.append)
        for notice in notices if start_from else ():
            run.notices.append(notice)
            if on_notice is not None:
                on_notice(notice)

    def work(run: Run) -> None:
        run.begin(with_schedule=not chosen.finds_first_schedule)
        if not run.finished:
            chosen.search(run, options)

    finishing = _FINISHING * len(run.shop.duration)
    report = _Reporter(run, engine, started, on_progress, on_schedule, deadline - finishing, finishing)
    ranks = _rank_by_rank(run)
    with ExitStack() as stack:
        made = None if certificate is None else _begin_certificate(certificate, stack)
        try:
            for run in ranks:
                report.run, run.deadline = run, deadline - finishing
                if made is not None and certificate is not None:
                    with write_errors(certificate):
                        run.draft = made.certifier(run).draft()
                supervise(
                    partial(work, run),
                    run.stop,
                    deadline,
                    report,
                    lambda: finishing * (report.run.schedule is not None),
                )
            result = result_of(run, engine, started)
            if on_schedule is not None and result.schedule:
                on_schedule(result)
        except KeyboardInterrupt:
            result = result_of(run, engine, started)
            with suppress(KeyboardInterrupt):
                if on_schedule is not None and result.schedule:
                    on_schedule(result)
            raise Interrupted(result) from None
        if made is not None and certificate is not None:
            result = _certified(result, made, certificate, deadline, on_notice)
    return _explained(instance, result, started, deadline) if explain and result.status == "infeasible" else result


def _rank_by_rank(run: Run | None) -> Iterator[Run]:
    """Each follows once the one before it is proved."""
    while run is not None:
        yield run
        run = run.next_rank()


def _begin_certificate(target: PathLike, stack: ExitStack) -> "Certificate":
    from shopsat.solvers.certifier import certifying

    return stack.enter_context(certifying(target))


def _certified(
    result: Result, made: "Certificate", target: PathLike, deadline: float, on_notice: Notify | None
) -> Result:
    """Where time runs out before the whole claim is proved, the certificate's own result claims less."""
    try:
        proved = _proved(result, made, deadline)
        made.deliver(proved, target)
    except KeyboardInterrupt:
        raise Interrupted(result) from None
    except (OSError, InputError) as error:
        cause = getattr(error, "strerror", None) or error
        raise Uncertified(f"{target}: no certificate was written: {cause}", result) from None
    if proved is result:
        return result
    bounds = ", ".join(map(written, proved.lower_bounds or [proved.lower_bound or 0]))
    notice = f"the certificate proves only the lower bound {bounds}; more would need a longer search"
    if on_notice is not None:
        on_notice(notice)
    return replace(result, notices=(*result.notices, notice))


def _proved(result: Result, made: "Certificate", deadline: float) -> Result:
    """The result itself, or one that claims less."""
    for certifier in made.certifiers:
        run = certifier.run
        limit = min(run.lower_bound - 1, run.limit)
        if (run.shop.rank > 0 and limit < 0) or certifier.prove(limit, run.schedule, deadline):
            continue
        if certifier.counterexample is not None:
            raise SolverError(f"the engine {result.engine} claims a bound that a schedule from `lazy` refutes")
        bounds = _lower_bounds(run, certifier.prove_most(limit) + 1)
        return replace(result, status="feasible" if result.schedule else "unknown", **bounds)
    return result


def _lower_bounds(run: Run, bound: int) -> dict[str, Any]:
    """A result's fields, given the bound of the present rank. Nothing is claimed of those after it."""
    goals = run.shop.goals
    bounds = [*run.values[: run.shop.rank], bound, *[0] * len(run.later_ranks)]
    amounts = tuple(as_decimal(each * goal.unit) for each, goal in zip(bounds, goals, strict=True))
    return {"lower_bound": amounts[0], "lower_bounds": amounts if len(goals) > 1 else None}


@dataclass
class _Reporter:
    """Tells the caller how the search stands. Handing over a large schedule takes seconds, so it is done rarely."""

    run: Run
    engine: str
    started: float
    on_progress: Callable[[Progress], None] | None
    on_schedule: Callable[[Result], None] | None
    deadline: float
    cost: float  # of handing one over, in seconds
    told: Schedule | None = None
    next_time: float = 0

    def __call__(self) -> None:
        run, now = self.run, time.monotonic()
        if self.on_progress is not None:
            value = None if run.schedule is None else as_decimal(run.values[0] * run.shop.goals[0].unit)
            self.on_progress(Progress(now - self.started, value, _lower_bounds(run, run.lower_bound)["lower_bound"]))
        if self.on_schedule and run.schedule is not self.told and self.next_time <= now < self.deadline - self.cost:
            self.told = run.schedule
            self.on_schedule(result_of(run, self.engine, self.started))
            self.cost = time.monotonic() - now
            self.next_time = now + self.cost / _HANDING_OVER


def _explained(instance: Instance, result: Result, started: float, deadline: float) -> Result:
    from shopsat.solvers.clashes import SUPPORTS, Clash
    from shopsat.solvers.obstacles import obstacles

    if not features_of(instance) <= SUPPORTS:
        return result
    if obstacle := next(obstacles(instance), None):
        return replace(result, conflict=obstacle)
    stop = _native.Stop()
    clash = Clash(instance, stop)

    def so_far() -> Result:
        return replace(result, conflict=clash.conflict(), seconds=round(time.monotonic() - started, 4))

    try:
        supervise(clash.narrow, stop, deadline)
    except KeyboardInterrupt:
        raise Interrupted(so_far()) from None
    return so_far()


@without_collections()
def result_of(run: Run, engine: str, started: float) -> Result:
    """The run as it stands, in the user's names and unit. Raises SolverError if the checker rejects its schedule."""
    with run.lock:
        schedule, values, bound, closed = run.schedule, run.values, run.lower_bound, run.closed
        statistics = run.counts | {name: list(series) for name, series in run.series.items()}
    is_last = not run.later_ranks
    status: Status = (
        ("optimal" if closed and is_last else "feasible") if schedule else ("infeasible" if closed else "unknown")
    )
    amounts = tuple(as_decimal(value * goal.unit) for value, goal in zip(values, run.shop.goals, strict=False))
    result = Result(
        status=status,
        value=amounts[0] if schedule else None,
        values=amounts if schedule and len(amounts) > 1 else None,
        **({} if status == "infeasible" else _lower_bounds(run, bound)),
        engine=engine,
        seconds=round(time.monotonic() - started, 4),
        schedule=_rows(run, schedule) if schedule else (),
        statistics=statistics,
        notices=tuple(run.notices),
        **about(run.instance),
    )
    if not schedule:
        return result
    if not (verdict := check(run.instance, result)):
        raise SolverError(f"the engine {engine} gave a schedule that breaks a rule: {verdict.violations[0]}")
    return replace(result, terms=verdict.terms)


def _rows(run: Run, schedule: Schedule) -> Rows:
    rows = rows_of(run.instance, run.shop, schedule)
    if not (run.instance.skills and run.instance.earlier):
        return rows
    from shopsat.solvers.earlier_crews import with_earlier_crews

    return with_earlier_crews(run.instance, rows, run.instance.earlier)


def first_value(instance: Instance) -> Time | None:
    """The value of a checked schedule that takes no search, if there is one."""
    run = Run(instance)
    run.begin()
    return result_of(run, "first schedule", time.monotonic()).value


def _whole(value: object, what: str, least: int) -> int:
    if not isinstance(value, Integral) or not least <= int(value) < 2**63:
        raise InputError(f"{what} must be a whole number from {least} to 2^63, found {shown(value)}")
    return int(value)
