"""Job-shop and open-shop scheduling by SAT and clause learning, with answers that anyone can check.

The names in `__all__` are the library. Every module below this one is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shopsat.certificates.checking import check_certificate
    from shopsat.encodings.formula import Formula, encode
    from shopsat.instances.reading import read
    from shopsat.instances.result_files import read_result, write_result
    from shopsat.instances.writing import write
    from shopsat.model.breaks import Break
    from shopsat.model.checker.checking import Check, check
    from shopsat.model.instance import Instance, Job, Setup
    from shopsat.model.operation import Choice, Operation
    from shopsat.model.result import Conflict, Progress, ProofCheck, Result, ScheduledOperation, Verification
    from shopsat.reports.gantt.writing import write_gantt
    from shopsat.solvers.solving import Interrupted, Uncertified, solve
    from shopsat.support.errors import InputError, ShopsatError, SolverError
    from shopsat.verification.proof_checking import check_proof
    from shopsat.verification.verifying import verify

__version__ = "0.1.0"

__all__ = [
    "Break",
    "Check",
    "Choice",
    "Conflict",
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
    "Uncertified",
    "Verification",
    "check",
    "check_certificate",
    "check_proof",
    "encode",
    "read",
    "read_result",
    "solve",
    "verify",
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
    "model.checker.checking",
    "instances.reading",
    "instances.result_files",
    "instances.writing",
    "certificates.checking",
    "solvers.solving",
    "reports.gantt.writing",
    "verification.proof_checking",
    "encodings.formula",
    "verification.verifying",
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home in _HOMES if name in __all__ else ():
            if hasattr(module := import_module(f"shopsat.{home}"), name):
                globals()[name] = getattr(module, name)
                return globals()[name]
        raise AttributeError(f"module 'shopsat' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
