"""Short plain-text accounts of a result, a check and an instance."""

from collections.abc import Iterable

from shopsat.model.checker import Check
from shopsat.model.instance import Instance
from shopsat.model.result import Result
from shopsat.model.shop import Shop
from shopsat.model.times import Time, exact, written

_MOST_VIOLATIONS = 20


def gap(value: Time, lower_bound: Time) -> str:
    """How much better than `value` the optimum could be."""
    return f"{float((exact(value) - exact(lower_bound)) / exact(value)) if value else 0:.2%}"


def fields(rows: Iterable[tuple[str, object]]) -> str:
    """Aligned lines of a label and a value, without those whose value is None."""
    present = [(label, value) for label, value in rows if value is not None]
    width = max(len(label) for label, _ in present) + 2
    return "\n".join(f"{label:<{width}}{printable(str(value))}" for label, value in present)


def printable(text: str) -> str:
    """A user's text, unable to move the cursor or break the line."""
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def shape(instance: Instance) -> str:
    operations = sum(len(job.operations) for job in instance.jobs)
    sizes = (counted(len(instance.jobs), "job"), counted(len(instance.machines), "machine"))
    return ", ".join((instance.problem.replace("-", " "), *sizes, counted(operations, "operation")))


def result_summary(instance: Instance, result: Result) -> str:
    bound = None
    if result.lower_bound is not None:
        open_gap = result.value is not None and result.status != "optimal"
        bound = written(result.lower_bound) + (f" (gap {gap(result.value or 0, result.lower_bound)})" * open_gap)
    effort = [
        counted(int(number), name[:-1]) for name in ("nodes", "conflicts") if (number := result.statistics.get(name))
    ]
    meaning = {"infeasible": " (proved: no schedule exists)", "unknown": " (no schedule found, and none ruled out)"}
    return fields(
        [
            ("instance", f"{instance.name}: {shape(instance)}" if instance.name else shape(instance)),
            ("status", result.status + meaning.get(result.status, "")),
            (instance.objective.replace("-", " "), None if result.value is None else written(result.value)),
            ("lower bound", bound),
            ("engine", ", ".join([str(result.engine), f"{result.seconds or 0:.2f} s", *effort])),
        ]
    )


def check_summary(instance: Instance, check: Check) -> str:
    if check and check.value is not None:
        return f"valid: {instance.objective} {written(check.value)}"
    return "invalid:\n" + violation_lines(check.violations)


def violation_lines(violations: tuple[str, ...]) -> str:
    more = len(violations) - _MOST_VIOLATIONS
    return "\n".join(f"  {line}" for line in [*violations[:_MOST_VIOLATIONS], *[f"and {more:,} more"] * (more > 0)])


def instance_summary(instance: Instance, shop: Shop, lower_bound: int, first_value: int | None) -> str:
    durations = [exact(operation.duration) for job in instance.jobs for operation in job.operations]
    return fields(
        [
            ("instance", instance.name or None),
            ("problem", shape(instance)),
            ("objective", instance.objective),
            ("rules", ", ".join(_rules(instance)) or "none beyond machines and jobs"),
            ("durations", f"{written(min(durations))} to {written(max(durations))}"),
            ("time step", written(shop.tick)),
            ("pairs to order", f"{shop.pair_count:,}"),
            ("lower bound", written(shop.time(lower_bound))),
            ("first schedule", "none found without search" if first_value is None else written(shop.time(first_value))),
        ]
    )


def _rules(instance: Instance) -> list[str]:
    inner = [operation for job in instance.jobs for operation in job.operations[:-1]]
    no_wait = bool(inner) and all(operation.max_lag == 0 for operation in inner)
    rules = {
        "releases": any(job.release for job in instance.jobs),
        "deadlines": any(job.deadline is not None for job in instance.jobs),
        "minimum lags": any(operation.min_lag for operation in inner),
        "no-wait" if no_wait else "maximum lags": any(operation.max_lag is not None for operation in inner),
        "setup times": any(setup.time for setup in instance.setups),
        counted(instance.operators or 0, "operator"): instance.operators is not None,
    }
    return [name for name, present in rules.items() if present]
