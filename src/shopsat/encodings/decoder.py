"""From an outside solver's output and the file that it solved, to a checked result."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shopsat.encodings import answers, variable_map
from shopsat.encodings.clauses import TRUE, Array, array
from shopsat.encodings.dimacs_reader import cube_count, formula_clauses
from shopsat.encodings.models import schedule_from, truth_table
from shopsat.model.checker.verdict import check
from shopsat.model.instance import Instance
from shopsat.model.result import Result
from shopsat.model.rows import about, rows_of
from shopsat.model.scale import scale
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.support.errors import InputError, SolverError, located
from shopsat.support.files import STANDARD_STREAM, PathLike, label, read_text
from shopsat.support.numbers import as_decimal


class NotAModelError(SolverError):
    """The output holds no schedule for this formula."""


class Decoded(NamedTuple):
    """`result` has no schedule if the solver found the formula unsatisfiable."""

    instance: Instance
    result: Result


def checked_result(instance: Instance, shop: Shop, schedule: Schedule, engine: str) -> Result:
    """The schedule exactly as given: shifting it left could break a rule that the user added to the formula."""
    result = Result(
        status="feasible",
        value=as_decimal(shop.goals[0].value(shop, schedule, shop.ends(schedule)) * shop.goals[0].unit),
        engine=engine,
        schedule=rows_of(instance, shop, schedule),
        **about(instance),
    )
    if not (verdict := check(instance, result)):
        raise NotAModelError(f"the model is no schedule: {verdict.violations[0]}")
    return replace(result, values=verdict.values, terms=verdict.terms)


def decode_files(formula: PathLike, answer: PathLike) -> Decoded:
    if formula == STANDARD_STREAM:
        raise InputError("the formula is read twice, so it must be a file; the answer may be standard input")
    mapping = variable_map.read(formula)
    instance, shop = mapping.instance, scale(mapping.instance)
    with located(label(answer)):
        output = answers.parse(read_text(answer))
    is_whole = not (mapping.extended or mapping.bounds_later)  # whether it admits the best schedules
    if output.claim == "unsatisfiable":
        if mapping.cubes and (left := cube_count(formula)) < mapping.cubes:
            raise InputError(
                f"{label(formula)}: has only {left:,} of its {mapping.cubes:,} cubes, and the others are open"
            )
        result = Result(status="unknown", engine="external", **about(instance))
        if is_whole and mapping.bound is None:
            result = replace(result, status="infeasible")
        elif is_whole and mapping.bound is not None:
            result = replace(result, lower_bound=shop.amount(shop.units(mapping.bound) + 1))
        return Decoded(instance, result)

    model = complete_model(output, mapping.variables)
    _check_clauses(formula, mapping, model)
    op = array(shop.choices.op)
    chosen, optional = np.full(len(op), TRUE), np.bincount(op)[op] > 1
    if optional.sum() != len(mapping.chosen) or sum(len(need.people) for need in shop.needs) != len(mapping.in_crew):
        raise InputError(f"{label(formula)}: {variable_map.DAMAGED}")
    chosen[optional] = mapping.chosen
    schedule = schedule_from(truth_table(model, mapping.variables), shop, mapping.start, chosen, array(mapping.in_crew))
    result = checked_result(instance, shop, schedule, "external")
    if output.claim == "optimum" and mapping.weighted and is_whole:
        result = replace(result, status="optimal", lower_bound=result.value, lower_bounds=result.values)
    return Decoded(instance, result)


def complete_model(output: answers.SolverOutput, variables: int) -> Array:
    if output.model is None:
        said = "has no answer of a SAT solver" if output.claim is None else f"says {output.claim}, and has no model"
        raise NotAModelError(f"the output {said}")
    if (largest := int(np.abs(output.model).max(initial=0))) > variables:
        raise NotAModelError(
            f"the model belongs to another formula: it has variable {largest:,}, and this one has {variables:,}"
        )
    if not output.closed and len(output.model) < variables:
        raise NotAModelError(f"the model is cut short: it has {len(output.model):,} of {variables:,} variables")
    return output.model


def _check_clauses(formula: PathLike, mapping: variable_map.VariableMap, model: Array) -> None:
    holds = np.zeros(2 * mapping.variables + 1, dtype=bool)  # by literal, the negative ones from the end
    holds[model] = True
    if holds[-model].any():
        raise NotAModelError("the model makes a variable both true and false")
    seen = 0
    for piece in formula_clauses(formula, mapping.weighted):
        literals = np.frombuffer(piece, dtype=np.int32)
        if np.abs(literals).max(initial=0) > mapping.variables:
            raise InputError(f"{formula}: has more variables than its map; add clauses through shopsat.encode")
        true_so_far = np.cumsum(holds[literals])[literals == 0]
        if len(broken := np.flatnonzero(np.diff(true_so_far, prepend=0) == 0)):
            fault = f"it does not satisfy clause {seen + int(broken[0]) + 1:,}"
            if len(model) < mapping.variables:
                raise NotAModelError(
                    f"the model is cut short or belongs to another formula: "
                    f"it has {len(model):,} of {mapping.variables:,} variables, and {fault}"
                )
            raise NotAModelError(f"the model belongs to another formula: {fault}")
        seen += len(true_so_far)
