"""Short plain-text accounts of a result, a check and an instance."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from textwrap import indent

from shopsat.model.checker.verdict import Check
from shopsat.model.clock import spoken
from shopsat.model.feature import Feature
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.operation import choices_of
from shopsat.model.result import Result, Rows, Verification, cell_of, in_steps
from shopsat.model.shop import Shop
from shopsat.model.stated_features import lagged, rules_of, step_of
from shopsat.reports.lateness import lateness_line
from shopsat.support.errors import shown
from shopsat.support.numbers import Time, exact, written

Fields = Sequence[tuple[str, object]]
"""Labels with their values. One whose value is None is not shown."""

_MOST_VIOLATIONS = 20


def gap(value: Time, lower_bound: Time) -> str:
    """How much better than `value` the optimum could be."""
    return f"{float((exact(value) - exact(lower_bound)) / exact(value)) if value else 0:.2%}"


def fields(rows: Fields) -> str:
    """Aligned lines of a label and a value, without those whose value is None."""
    present = [(label, value) for label, value in rows if value is not None]
    width = max(len(label) for label, _ in present) + 2
    return "\n".join(f"{label:<{width}}{printable(str(value))}" for label, value in present)


def printable(text: str) -> str:
    """A user's text, unable to move the cursor or break the line."""
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def shape(instance: Instance) -> str:
    operations = sum(len(job.operations) for job in instance.jobs)
    sizes = (counted(len(instance.jobs), "job"), counted(len(instance.machines), "machine"))
    return ", ".join((instance.problem.replace("-", " "), *sizes, counted(operations, "operation")))


def instance_line(instance: Instance) -> str:
    name = f"{shown(instance.name)}: " * bool(instance.name)
    return name + "; ".join(filter(None, [shape(instance), instance.objective, ", ".join(_rules(instance))]))


def result_summary(instance: Instance, result: Result, rows: Fields | None = None) -> str:
    summary = fields(rows or result_fields(instance, result))
    if result.conflict is None:
        return summary
    return "\n".join([summary, "", *map(printable, result.conflict.explanation.split("\n"))])


def result_fields(instance: Instance | None, result: Result) -> Fields:
    effort = [
        counted(int(number), name[:-1])
        for name in ("nodes", "conflicts")
        if isinstance(number := result.statistics.get(name), int | float) and number
    ]
    seconds = [f"{result.seconds or 0:.2f} s"] * (result.seconds is not None)
    grid = in_steps(result.step)
    meaning = {
        "infeasible": f" (proved: no schedule exists{grid})",
        "unknown": f" (no schedule found{grid}, and none ruled out)",
    }
    objective = instance.objective if instance else result.objective
    ranks = parse_objective(objective).ranks if objective else ()
    summed = dict.fromkeys(term.name for rank in ranks if rank.is_sum for term in rank.terms)
    real = instance and instance.provenance.unpromised
    return [
        ("instance", instance and f"{instance.name}: " * bool(instance.name) + shape(instance)),
        ("read as", instance and (instance.provenance.reading or None)),
        ("rules", ", ".join(_rules(instance)) if instance and _counted_rules(instance) else None),
        ("status", result.status + meaning.get(result.status, grid)),
        *_rank_fields(result, ["completion"] if real else [rank.label for rank in ranks] or ["value"]),
        (
            "terms",
            ", ".join(f"{name} {written(result.terms[name])}" for name in summed if name in result.terms) or None,
        ),
        ("dates", _dates(result)),
        ("late jobs", instance and lateness_line(real or instance, result.schedule)),
        ("engine", ", ".join(filter(None, [result.engine, *seconds, *effort])) or None),
    ]


def _rank_fields(result: Result, labels: Sequence[str]) -> Iterator[tuple[str, str | None]]:
    """Each rank's value and bound. Nothing is known of a rank's bound while an earlier one is open."""
    bounds = iter(result.lower_bounds or [result.lower_bound])
    for label, value in zip(labels, result.values or [result.value], strict=False):
        yield label, None if value is None else written(value)
        if (bound := next(bounds, None)) is not None:
            shown_gap = "" if value is None or result.status == "optimal" else f" (gap {gap(value, bound)})"
            yield "lower bound", written(bound) + shown_gap
        if bound != value:
            bounds = iter(())


def _dates(result: Result) -> str | None:
    dates = [date for row in result.schedule for date in (row.starts_at, row.ends_at) if date]
    return f"{spoken(min(dates))} to {spoken(max(dates))}; numbers are {result.unit}" if dates else None


def unsatisfiable_summary(instance: Instance, result: Result) -> str:
    grid = in_steps(result.step)
    if result.lower_bound is not None:
        first = parse_objective(instance.objective).ranks[0]
        return f"unsatisfiable: no schedule{grid} has a {first} below {written(result.lower_bound)}"
    asked = "the bounds of all ranks, and any added clauses" if "," in instance.objective else "the added clauses"
    return f"unsatisfiable: no schedule {'exists' if result.status == 'infeasible' else f'meets {asked}'}{grid}"


def verification_summary(verification: Verification) -> str:
    routes = {
        "checker": " by the checker",
        "arithmetic": " by arithmetic",
        "certificate": " by a checked certificate",
        "native": " by a checked proof (native route)",
        "pysat": " by a checked proof (PySAT route)",
        "schedule": " by a schedule",
        None: "",
    }
    lines = [verification.verdict + routes[verification.route], verification.explanation]
    return "\n".join(lines + [violation_lines(verification.violations)] * bool(verification.violations))


def table(header: Sequence[str], rows: Iterable[Sequence[object]], text_columns: Collection[int] = (0,)) -> str:
    """Aligned columns: text to the left, and the rest to the right."""
    cells = [[printable(str(cell)) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    aligned = ["<" if index in text_columns else ">" for index in range(len(header))]
    return "\n".join(
        "  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(row, aligned, widths, strict=True)).rstrip()
        for row in cells
    )


def schedule_table(schedule: Rows) -> str:
    has_crews = any(row.crew for row in schedule)
    rows = (
        (
            row.job_name or row.job,
            row.operation,
            row.machine or "",
            written(row.start),
            "" if row.end is None else written(row.end),
            *[cell_of(row, "crew") or ""] * has_crews,
        )
        for row in schedule
    )
    return table(("job", "operation", "machine", "start", "end", *["crew"] * has_crews), rows, (0, 2, 5))


def comparison_table(rows: Iterable[tuple[str, str, Result | str]]) -> str:
    """A row is a case, an engine, and its result or a word for why it has none."""

    def cells(result: Result | str) -> list[str]:
        if isinstance(result, str):
            return [result, "", "", "", ""]
        values = ("" if time is None else written(time) for time in (result.value, result.lower_bound))
        return [
            result.status + in_steps(result.step),
            *values,
            f"{result.seconds:.2f}",
            f"{result.statistics['nodes']:,}",
        ]

    header = ("case", "engine", "status", "value", "bound", "seconds", "nodes")
    return table(header, ([case, engine, *cells(result)] for case, engine, result in rows), (0, 1, 2))


def size_table(sizes: Mapping[str, tuple[int, int]]) -> str:
    total = tuple(map(sum, zip(*sizes.values(), strict=True)))
    rows = ((name, *(f"{number:,}" for number in size)) for name, size in (*sizes.items(), ("total", total)))
    return table(("family", "variables", "clauses"), rows)


def check_summary(instance: Instance, check: Check) -> str:
    grid = in_steps(step_of(instance))
    if check and check.value is not None:
        ranks = zip(parse_objective(instance.objective).ranks, check.values or [check.value], strict=True)
        return "valid: " + ", ".join(f"{rank} {written(value)}" for rank, value in ranks) + grid
    return f"invalid{grid}:\n" + violation_lines(check.violations)


def violation_lines(violations: tuple[str, ...]) -> str:
    more = len(violations) - _MOST_VIOLATIONS
    return "\n".join(f"  {line}" for line in [*violations[:_MOST_VIOLATIONS], *[f"and {more:,} more"] * (more > 0)])


def instance_fields(instance: Instance) -> Fields:
    durations = [exact(choice.duration) for job in instance.jobs for op in job.operations for choice in choices_of(op)]
    return [
        ("instance", instance.name or None),
        ("problem", shape(instance)),
        ("objective", instance.objective),
        ("rules", ", ".join(_rules(instance)) or "none beyond machines and jobs"),
        ("durations", f"{written(min(durations))} to {written(max(durations))}"),
    ]


def instance_summary(instance: Instance, shop: Shop, lower_bound: int | None, first_value: int | None) -> str:
    summary = fields(
        [
            *instance_fields(instance),
            ("time step", written(shop.tick)),
            ("pairs to order", f"{shop.pair_count:,}"),
            (
                "lower bound",
                "none: an operation can never run; solve says why"
                if lower_bound is None
                else written(shop.amount(lower_bound)),
            ),
            (
                "first schedule",
                "none found without search" if first_value is None else written(shop.amount(first_value)),
            ),
        ]
    )
    details = [(printable(label), text) for label, text in instance.provenance.details]
    return f"{summary}\n\nread as\n{indent(fields(details), '  ')}" if details else summary


def _counted_rules(instance: Instance) -> dict[Feature, str]:
    """Those of its rules for people, ovens and moving work, each with how much of it there is."""
    absences = [each for each in instance.breaks if each.resource is not None]
    inner = [operation for job in instance.jobs for operation in lagged(job)]
    people = f"{len(instance.people):,} {'person' if len(instance.people) == 1 else 'people'}"
    counts = {
        Feature.SKILLS: (len(instance.skills), "skill", f" of {people}"),
        Feature.ABSENCES: (sum(each.amount is None for each in absences), "absence", ""),
        Feature.PARTIAL_ABSENCES: (sum(each.amount is not None for each in absences), "partial absence", ""),
        Feature.OPERATION_RELEASES: (
            sum(bool(operation.release) for job in instance.jobs for operation in job.operations),
            "operation",
            " with a release",
        ),
        Feature.TRAVEL: (len(instance.travel), "travel time", ""),
        Feature.OVERLAP: (sum(bool(operation.send_ahead) for operation in inner), "operation", " sent ahead"),
        Feature.BLOCKING: (sum(operation.blocking for operation in inner), "blocking operation", ""),
        Feature.BATCHES: (len(instance.batches), "batch machine", ""),
    }
    return {rule: counted(number, noun) + rest for rule, (number, noun, rest) in counts.items() if number}


def _rules(instance: Instance) -> list[str]:
    names = _counted_rules(instance) | {Feature.OPERATORS: counted(instance.operators or 0, "operator")}
    names[Feature.POOLS] = counted(len(instance.resources), "pool")
    names[Feature.NOW] = f"now at {instance.clock.moment(instance.now)}"
    if all(operation.max_lag == 0 for job in instance.jobs for operation in lagged(job)):
        names[Feature.MAX_LAGS] = "no-wait"
    grid = in_steps(step_of(instance))
    stated = [names.get(rule, rule.as_rule) for rule in rules_of(instance) if rule is not Feature.STEP]
    return stated + [f"starts{grid}"] * bool(grid)


def collection_table(instances: Iterable[tuple[str, Instance | str]]) -> str:
    """A row is a name, and the instance or why it cannot be read."""
    rows = (
        (number, name, each if isinstance(each, str) else shape(each))
        for number, (name, each) in enumerate(instances, 1)
    )
    return table(("number", "name", "instance"), rows, (1, 2))
