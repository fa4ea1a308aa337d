"""Job-shop and open-shop scheduling by SAT and clause learning, with answers that anyone can check.

The names in `__all__` are the library. Every module below this one is private.
"""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from shopsat.support import display as _display

if TYPE_CHECKING:
    from shopsat.certificates.certificate_checker import check_certificate
    from shopsat.encodings.formula import Formula, encode
    from shopsat.instances.answers import check
    from shopsat.instances.reader import read
    from shopsat.instances.result_files import read_result, write_result
    from shopsat.instances.writer import write
    from shopsat.model.breaks import Break
    from shopsat.model.checker.verdict import Check
    from shopsat.model.instance import Instance, Job, Setup
    from shopsat.model.operation import Choice, Operation
    from shopsat.model.result import Conflict, Progress, ProofCheck, Result, ScheduledOperation, Verification
    from shopsat.model.travel import Travel
    from shopsat.reports.diff import Diff, diff
    from shopsat.reports.gantt.chart_files import write_gantt
    from shopsat.reports.why import Why, why
    from shopsat.solvers.replanning import promise, replan
    from shopsat.solvers.solve import Interrupted, Uncertified, solve
    from shopsat.support.errors import InputError, ShopsatError, SolverError
    from shopsat.verification.drat_checker import check_proof
    from shopsat.verification.verify import verify

__version__ = "0.1.0"

__all__ = [
    "Break",
    "Check",
    "Choice",
    "Conflict",
    "Diff",
    "Formula",
    "InputError",
    "Instance",
    "Interrupted",
    "Job",
    "Operation",
    "Progress",
    "ProofCheck",
    "Result",
    "ScheduledOperation",
    "Setup",
    "ShopsatError",
    "SolverError",
    "Travel",
    "Uncertified",
    "Verification",
    "Why",
    "check",
    "check_certificate",
    "check_proof",
    "diff",
    "encode",
    "promise",
    "read",
    "read_result",
    "replan",
    "solve",
    "verify",
    "why",
    "write",
    "write_gantt",
    "write_result",
]

# In order of their cost to import. A name is loaded when it is first used, so that a command starts quickly.
_HOMES = (
    "support.errors",
    "model.breaks",
    "model.operation",
    "model.instance",
    "model.result",
    "instances.answers",
    "instances.reader",
    "instances.result_files",
    "instances.writer",
    "certificates.certificate_checker",
    "solvers.solve",
    "solvers.replanning",
    "reports.why",
    "reports.diff",
    "reports.gantt.chart_files",
    "verification.drat_checker",
    "encodings.formula",
    "verification.verify",
)


def _report(home: str, function: str) -> Callable[[object], str]:
    return lambda shown: getattr(import_module(f"shopsat.reports.{home}"), function)(shown)


_display.LINES.update(Instance=_report("text", "instance_line"))
_display.PAGES.update(Instance=_report("notebook", "instance_html"), Result=_report("notebook", "result_html"))

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home in _HOMES if name in __all__ else ():
            if hasattr(module := import_module(f"shopsat.{home}"), name):
                globals()[name] = getattr(module, name)
                return globals()[name]
        raise AttributeError(f"module 'shopsat' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
