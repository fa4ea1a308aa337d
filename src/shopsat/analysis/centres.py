"""Which machines make up a work centre."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from shopsat.model.instance import Instance

_NUMBERED = re.compile(r"(.*?[^\W\d_])[\W_]*\d+")
_SHORTEST_KIND = 3  # letters; M1 and M2 need not be alike
_NO_KINDS = ("machine", "maschine", "resource", "station", "workstation", "centre", "center", "stage", "cell")
_MOST_NAMED = 3


class Centre(NamedTuple):
    name: str
    machines: tuple[str, ...]


def centres_of(instance: Instance) -> list[Centre]:
    """Each machine is in just one: that which the table named, or else with those that share its work or its kind."""
    machines = instance.machines
    left = dict.fromkeys(machines)
    centres = []
    for name, members in sorted(instance.provenance.centres, key=lambda centre: len(centre[1])):
        if members and all(member in left for member in members):
            centres.append(Centre(name, members))
            left = {machine: None for machine in left if machine not in members}
    shared = {
        tuple(choice.machine for choice in operation.choices if choice.machine in left)
        for job in instance.jobs
        for operation in job.operations
    }
    alike = [[machine for machine in kind if machine in left] for kind in _kinds(machines)]
    groups = [sorted(group, key=natural) for group in _joined(left, [*shared, *alike])]
    taken = {centre.name for centre in centres} | set(machines)
    for group in groups:
        centres.append(Centre(_name(group, taken), tuple(group)))
        taken.add(centres[-1].name)
    return sorted(centres, key=lambda centre: natural(centre.name))


def natural(name: str) -> list[str]:
    """A key that puts "saw 2" before "saw 10"."""
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


def _kind(machine: str) -> str | None:
    """The "saw" of "saw 2"."""
    match = _NUMBERED.fullmatch(machine)
    if match is None or len(match[1]) < _SHORTEST_KIND or match[1].lower().endswith(_NO_KINDS):
        return None
    return match[1]


def _kinds(machines: Sequence[str]) -> Iterator[list[str]]:
    """A word that all machines have tells nothing."""
    kinds = defaultdict(list)
    for machine in machines:
        kinds[_kind(machine)].append(machine)
    return (own for kind, own in kinds.items() if kind is not None and len(own) < len(machines))


def _joined(machines: Iterable[str], links: Iterable[Sequence[str]]) -> list[set[str]]:
    """The connected components. networkx would take longer to load than a small plan takes to solve."""
    groups = {machine: {machine} for machine in machines}
    for link in links:
        for machine in link[1:]:
            if (other := groups[machine]) is not (group := groups[link[0]]):
                group |= other
                groups.update(dict.fromkeys(other, group))
    return list({id(group): group for group in groups.values()}.values())


def _name(machines: Sequence[str], taken: set[str]) -> str:
    if len(machines) == 1:
        return machines[0]
    names = list(dict.fromkeys(_kind(machine) or machine for machine in machines))
    if len(names) == 1 and names[0] in taken:
        names = list(machines)
    return " / ".join(names[:_MOST_NAMED]) + f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
