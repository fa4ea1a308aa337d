"""Files that took a search to make. One that cannot be written where it was asked for is saved somewhere else."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from shopsat.cli.options import notice
from shopsat.support.errors import InputError
from shopsat.support.files import STANDARD_STREAM


class Output:
    """It may be written many times, and each time its own path is tried first."""

    def __init__(self, path: str, what: str) -> None:
        self.path = path
        self.is_lost = False
        self._what = what
        self.failure: str | None = None
        self._refuge: Path | None = None

    def write(self, write_to: Callable[[str], None], *, is_last: bool = True) -> None:
        """Raises no error of the file's, so that the command can finish its work. `reporting_failures` does that."""
        try:
            write_to(self.path)
        except InputError as error:
            if self.path == STANDARD_STREAM:
                raise
            had_failed, self.failure = self.failure is not None, f"{error}; {self._rescued(write_to)}"
            if not (had_failed or is_last):
                notice(self.failure)
        else:
            self.failure, self.is_lost = None, False
            if self._refuge is not None:
                import shutil

                shutil.rmtree(self._refuge, ignore_errors=True)
                self._refuge = None

    def _rescued(self, write_to: Callable[[str], None]) -> str:
        import tempfile

        with suppress(OSError, InputError):
            self._refuge = self._refuge or Path(tempfile.mkdtemp(prefix="shopsat-saved-"))
            write_to(path := str(self._refuge / Path(self.path).name))
            self.is_lost = False
            return f"{self._what} was saved as {path}"
        self.is_lost = True
        return f"nor could {self._what} be saved in the temporary folder"


@contextmanager
def reporting_failures(*outputs: Output | None) -> Iterator[None]:
    """On leaving, and whatever became of standard output, report the files that are not where they were asked for."""
    try:
        yield
    finally:
        if failures := [output.failure for output in outputs if output is not None and output.failure]:
            raise InputError(". ".join(failures))
