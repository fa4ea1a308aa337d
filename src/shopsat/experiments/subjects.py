"""The instances of a batch, each with a name of its own and a family."""

import glob
import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from shopsat.instances import taillard
from shopsat.instances.case_lists import Case, flags_of, read_list
from shopsat.instances.layouts import own_json
from shopsat.instances.reader import Source, split_choice
from shopsat.model.instance import Instance
from shopsat.support import exact_json
from shopsat.support.errors import InputError, Notify, shown

_NOT_INSTANCES = (".list", ".md", ".png", ".svg", ".pdf", ".html")


@dataclass(frozen=True)
class Subject:
    name: str
    family: str
    instance: Instance
    case: Case | None = None  # where it was read from

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(exact_json.dumps(own_json.to_data(self.instance)).encode()).hexdigest()[:16]


def cases_in(source: str, leave_out: Sequence[Path] = ()) -> list[Case]:
    """A folder, a `.list` file, one instance, or a pattern of files or of built-in names."""
    path = Path(source)
    if source.endswith(".list"):
        return read_list(path)
    if path.is_dir():
        files = sorted(
            file for file in path.rglob("*") if not any(part.startswith(".") for part in file.relative_to(path).parts)
        )
    elif Path(split_choice(source)[0]).exists():
        return [Case(path)]
    else:
        files = sorted(map(Path, glob.glob(source)))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    skipped = {other.resolve() for other in leave_out}
    files = [
        file for file in files if file.is_file() and file.suffix not in _NOT_INSTANCES and file.resolve() not in skipped
    ]
    if cases := [Case(Path(each)) for each in files or taillard.names_like(source)]:
        return cases
    raise InputError(
        f"{shown(source)} names no case: expected a folder, a .list file, or a pattern such as 'tai_4x4_*'"
    )


def subjects_of(cases: Sequence[Case], notify: Notify | None = None, **defaults: Any) -> list[Subject]:
    """All are read now, so that a bad file stops the batch before it starts. A file of several gives each of them."""
    found: dict[Case, Instance] = {}
    for listed in cases:
        case = listed._replace(flags=(*flags_of(defaults), *listed.flags))
        flags = case.options
        source = Source.of(case.path, flags, notify)
        if source.choice is not None or len(source.entries) == 1:
            found[case] = source.instance(**flags)
            continue
        for number, entry in enumerate(source.entries, 1):
            choice = entry.name or str(number)
            found[case._replace(path=Path(f"{case.path}:{choice}"))] = source.instance(choice, **flags)
    uses = Counter(case.name for case in found)
    return [
        Subject(
            case.name if uses[case.name] == 1 else " ".join((str(case.path), *case.flags)),
            _family(case),
            instance,
            case,
        )
        for case, instance in found.items()
    ]


def _family(case: Case) -> str:
    """The name without its running number, and the flags: la01 is of la, and tai_4x4_1 of tai_4x4."""
    running = r"[-_:]\d+$" if re.search(r"\dx\d", case.stem) else r"(?<=\d)[-_]per\d+[-_]\d+$|[-_.:]?[\d_.]*\d$"
    stem = re.sub(running, "", case.stem)
    return " ".join((stem or case.stem, *case.flags))
