"""The errors that shopsat raises on purpose, and help in wording them."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager

Notify = Callable[[str], None]
"""Is told what deserves a notice but is no error."""


class ShopsatError(Exception):
    """The base of every error whose message is written for the user."""


class InputError(ShopsatError, ValueError):
    """An instance, a result or a setting is malformed, or is past a limit."""


class RefusalError(InputError):
    """An engine cannot honour a rule of the instance, or its size."""


class SolverError(ShopsatError):
    """A solver is missing, crashed, or gave an answer that the checker rejects."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def shown(value: object, width: int = 60) -> str:
    """A user's value as a message quotes it: on one line, and short."""
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= width else text[: width - 3] + "..."


def joined(items: Sequence[str], word: str = "and") -> str:
    """As in "a, b and c"."""
    return f" {word} ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def unknown(what: str, name: object, known: Collection[str]) -> InputError:
    """The error for a name that is not among `known`, with the nearest one if any is near."""
    from difflib import get_close_matches

    near = get_close_matches(str(name).lower()[:100], list(known), n=1)
    cure = f"did you mean {near[0]!r}?" if near else f"expected one of: {', '.join(list(known)[:30])}"
    return InputError(f"unknown {what} {shown(name)}; {cure}")
