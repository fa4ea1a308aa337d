"""A fab's data may list an oven twice among an operation's choices, once for each programme that would do.

A row of a result names only its machine, so a shop has one duration for each. Elsewhere such a pair is an error.
"""

from collections.abc import Callable, Container, Sequence

from shopsat.model.operation import Choice
from shopsat.support.errors import shown
from shopsat.support.numbers import written


def quickest_programmes(
    choices: Sequence[Choice], ovens: Container[str], notify: Callable[[str], None]
) -> list[Choice]:
    kept: list[Choice] = []
    places: dict[str, int] = {}
    for choice in choices:
        place = places.setdefault(choice.machine, len(kept))
        if place == len(kept) or choice.machine not in ovens:
            kept.append(choice)
            continue
        kept[place], slower = sorted((kept[place], choice), key=lambda each: each.duration)
        notify(
            f"the batch machine {shown(choice.machine)} is among an operation's choices twice; it takes "
            f"{written(kept[place].duration)} there, and never {written(slower.duration)}"
        )
    return kept
