"""How objects show themselves, without knowing what draws them. The package's root fills these in."""

from collections.abc import Callable
from typing import Any

LINES: dict[str, Callable[[Any], str]] = {}
"""By the name of a class: one line of text for an object."""

PAGES: dict[str, Callable[[Any], str]] = {}
"""The same for HTML, which a notebook shows."""
