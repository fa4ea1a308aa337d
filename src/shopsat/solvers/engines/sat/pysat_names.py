"""Which of PySAT's solvers can serve the drivers."""

from shopsat.support.errors import InputError, unknown

_NOT_INCREMENTAL = "kissat"  # it ignores assumptions without a word, and a second call aborts the process


def incremental_solver(name: str) -> str:
    """The canonical name of an incremental solver, given any of PySAT's names for it."""
    from pysat.solvers import SolverNames

    solvers = {key: aliases for key, aliases in vars(SolverNames).items() if not key.startswith("_")}
    for key, aliases in solvers.items():
        if name.lower() not in (key, *aliases):
            continue
        if key.startswith(_NOT_INCREMENTAL):
            raise InputError(f"PySAT's {name} is not incremental; choose another, such as minisat22 or cadical195")
        return str(key if key in aliases else aliases[-1])
    raise unknown("SAT solver", name, [key for key in solvers if not key.startswith(_NOT_INCREMENTAL)])
