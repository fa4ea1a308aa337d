"""What `check`, `verify` and `start_from` take as an answer: a result of ours, or one of PyJobShop."""

from typing import NamedTuple

from shopsat.instances.pyjobshop.objects import PyJobShopResult, PyJobShopSolution, kind_of
from shopsat.model.checker import verdict
from shopsat.model.checker.verdict import Check
from shopsat.model.instance import Instance, require_instance
from shopsat.model.result import Result, require_result
from shopsat.support.errors import located

AnyResult = Result | PyJobShopResult | PyJobShopSolution


class Answer(NamedTuple):
    result: Result
    faults: tuple[str, ...] = ()  # what was wrong with it that `result` cannot show
    claims_bound: bool = False  # whether its lower bound must be proved, even if no certificate is asked for


def answer_in(instance: Instance, given: AnyResult, argument: str = "result") -> Answer:
    require_instance(instance)
    if isinstance(given, Result):
        return Answer(given)
    if kind_of(given) is None:
        require_result(given, argument)
    from shopsat.instances.pyjobshop.results import result_of

    with located("the PyJobShop result"):
        result, faults = result_of(instance, given)
    return Answer(result, faults, result.lower_bound is not None)


def check(instance: Instance, result: AnyResult) -> Check:
    """Check the result's schedule, and its value if it states one. A claim of optimality is left to `verify`.

    If the instance was read from a PyJobShop model, the result may be PyJobShop's `Result` or `Solution`.
    """
    answer = answer_in(instance, result)
    return Check(answer.faults, None) if answer.faults else verdict.check(instance, answer.result)
