"""Finds the skills that a task's modes spell out, with a mode for each crew that could do it.

The crews that meet some needs of skills are the bases of a transversal matroid. Its cyclic flats give such needs
back (Mason 1971; Ingleton 1971). What they give is spelt out again, and counts only if the crews are the same.
"""

from collections.abc import Iterator
from itertools import combinations

MOST_PEOPLE = 10  # in one crew, apart from those who are in all

Crew = frozenset[int]
Seats = list[Crew]  # for each person that is needed, those who could be that person
Seated = tuple[int, ...]  # a person for each seat


def seats_for(crews: frozenset[Crew]) -> tuple[Seats, dict[Crew, Seated]] | None:
    """None if no needs have just these crews."""
    size = len(next(iter(crews)))
    if size > MOST_PEOPLE or any(len(crew) != size for crew in crews):
        return None
    parts = {frozenset(part) for crew in crews for count in range(size + 1) for part in combinations(crew, count)}
    everyone, counts = Crew().union(*crews), dict[Crew, int]()
    for flat, rank in sorted(dict(_cyclic_flats(parts, everyone)).items(), key=lambda each: -len(each[0])):
        counts[flat] = size - rank - sum(count for wider, count in counts.items() if flat < wider)
    seats = sorted((everyone - flat for flat, count in counts.items() for _ in range(count)), key=sorted)
    seated: dict[Crew, Seated] = {Crew(): ()}
    for seat in seats:
        seated = {crew | {new}: (*order, new) for crew, order in seated.items() for new in sorted(seat - crew)}
        if not seated.keys() <= parts:
            return None
    return (seats, seated) if seated.keys() == crews else None


def _cyclic_flats(parts: set[Crew], everyone: Crew) -> Iterator[tuple[Crew, int]]:
    """Each with the most of its people that one crew has. `parts` are all parts of all crews."""
    for part in parts:
        rivals = {other for other in everyone - part if part | {other} not in parts}
        if all(any(part - {person} | {other} in parts for other in rivals) for person in part):
            yield part | rivals, len(part)
