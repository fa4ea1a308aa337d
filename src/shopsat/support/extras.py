"""Libraries that few users need are extras of the package."""

from importlib.util import find_spec

from shopsat.support.errors import InputError


def require(module: str, purpose: str, extra: str) -> None:
    if find_spec(module) is None:
        raise InputError(f"{purpose} needs {module}; install it with: pip install 'shopsat[{extra}]'")
