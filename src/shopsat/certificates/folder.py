"""The files of a certificate, which appear together or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from shopsat.model.objective import MAX_RANKS
from shopsat.support.errors import InputError
from shopsat.support.files import PathLike

RESULT, AXIOMS, PROOF = "result.json", "axioms.cnf", "proof.lrat"


def files_of(rank: int) -> tuple[str, str]:
    """The axioms and the proof of a rank, counted from 0."""
    return (f"axioms-{rank + 1}.cnf", f"proof-{rank + 1}.lrat") if rank else (AXIOMS, PROOF)


@contextmanager
def workshop(target: PathLike | None) -> Iterator[Path]:
    """An empty folder for a certificate in the making, on the disk of `target` if there is one. It is removed after."""
    import tempfile

    home = Path(tempfile.gettempdir() if target is None else target).absolute()
    if home.exists() and not home.is_dir():
        raise InputError(f"{target}: is a file; a certificate is a folder")
    folder = (home if home.exists() else home.parent) / f".{os.urandom(6).hex()}.part"
    try:
        folder.mkdir(0o700 if target is None else 0o777, parents=True)
    except OSError as error:
        raise InputError(f"{target or home}: cannot hold a certificate: {error.strerror}") from None
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def deliver(made: Path, target: PathLike) -> None:
    """In a folder that exists, other files stay. Its result goes first and comes last, so that no mixture has one."""
    if not Path(target).exists():
        made.rename(target)
        return
    Path(target, RESULT).unlink(missing_ok=True)
    for name in (*(name for rank in range(MAX_RANKS) for name in files_of(rank)), RESULT):
        if (made / name).exists():
            (made / name).replace(Path(target, name))
