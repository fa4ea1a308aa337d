"""Any DIMACS solver, run as a command. Its models are checked, and its "unsatisfiable" is put to a short test."""

import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from shopsat.encodings import answers
from shopsat.encodings.costs import costs_of, enforce_limit
from shopsat.encodings.decoder import NotAModelError, checked_result, complete_model
from shopsat.encodings.dimacs_writer import dimacs
from shopsat.encodings.encoding import Encoding
from shopsat.model.schedule import Schedule
from shopsat.solvers.drivers import Answer, NoSchedule
from shopsat.solvers.engines import lazy
from shopsat.solvers.engines.sat.shared_settings import EncodingSettings, command_words
from shopsat.solvers.run import Run
from shopsat.support.errors import InputError, SolverError, shown
from shopsat.support.processes import Dependant

_POLL = 0.02  # seconds between two looks at the stop flag
_LAST_WORDS = 0.2  # seconds in which a solver that is asked to end may print its best model
_SECOND_OPINION = 5000  # conflicts that `lazy` spends on each "unsatisfiable"
_NORMAL_EXITS = (0, 10, 20, 30)


class _NoAnswerError(SolverError):
    """The solver ended without saying anything about the formula."""


class ExternalSolver:
    """An oracle for the drivers. It writes a fresh formula for each question, and has no budget but the time limit."""

    def __init__(self, run: Run, settings: EncodingSettings, folder: Path) -> None:
        self._run = run
        self._words = command_words(settings.external or "")
        self._name = f"the external solver {shown(settings.external)}"
        self._folder = folder
        self._settings = settings
        self._needs_result_file = False

    def improve_on(self, schedule: Schedule, value: int) -> None:
        """A command remembers nothing, and takes no hints."""

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        encoding = self._settings.encoding(self._run.shop, limit)
        enforce_limit(encoding)
        path = self._write("formula.cnf", dimacs(self._run.instance, encoding))
        output = self._call(path)
        if output.claim == "satisfiable" and output.model is None and not self._needs_result_file:
            self._needs_result_file = True  # MiniSat and its kin print no model
            output = self._call(path)
        return self._answer(encoding, output)

    def optimise(self) -> None:
        """Hand the whole optimisation to a MaxSAT solver, in the 2022 form or, if it cannot read that, the older."""
        run = self._run
        encoding = self._settings.encoding(self._run.shop, run.limit)
        costs = costs_of(encoding, run.lower_bound)
        try:
            output = self._call(self._write("formula.wcnf", dimacs(run.instance, encoding, costs)))
        except _NoAnswerError:
            output = self._call(self._write("formula.wcnf", dimacs(run.instance, encoding, costs, old=True)))
        answer = self._answer(encoding, output)
        if answer is NoSchedule.REFUTED:
            run.raise_bound(encoding.limit + 1)
        elif not isinstance(answer, NoSchedule):
            value = run.shop.value(answer)
            run.offer(answer)
            if output.claim == "optimum":
                self._doubt_refutation(value - 1)
                run.raise_bound(min(value, encoding.limit + 1))

    def _write(self, name: str, pieces: Iterable[bytes]) -> Path:
        try:
            with (self._folder / name).open("wb") as stream:
                for piece in pieces:
                    self._run.poll()
                    stream.write(piece)
        except OSError as error:
            raise SolverError(f"cannot write the formula to {self._folder}: {error.strerror}; set TMPDIR") from None
        return self._folder / name

    def _call(self, formula: Path) -> answers.SolverOutput:
        printed, complaints, result = (self._folder / name for name in ("stdout", "stderr", "result"))
        result.unlink(missing_ok=True)
        arguments = [*self._words, str(formula), *[str(result)] * self._needs_result_file]
        status = self._wait_for(arguments, printed, complaints)
        text = (result if result.exists() else printed).read_text(errors="replace")
        try:
            output = answers.parse(text)
        except InputError as error:
            raise SolverError(f"{self._name} printed something that cannot be read: {error}") from None
        if not self._run.stop.requested and (status not in _NORMAL_EXITS or output.claim in (None, "unknown")):
            ending = f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
            last = (complaints.read_text(errors="replace").strip() or text.strip()).splitlines()[-1:]
            raise _NoAnswerError(
                f"{self._name} {ending} and gave no answer" + "".join(f": {shown(line, 200)}" for line in last)
            )
        return output

    def _wait_for(self, arguments: list[str], printed: Path, complaints: Path) -> int:
        with printed.open("wb") as out, complaints.open("wb") as err:
            try:
                solver = Dependant(arguments, scratch=self._folder, stdout=out, stderr=err)
            except OSError as error:
                raise SolverError(f"{self._name} cannot be started: {error.strerror}") from None
        try:
            while not self._run.stop.requested:
                with suppress(subprocess.TimeoutExpired):
                    return solver.process.wait(_POLL)
            solver.ask_to_end()
            with suppress(subprocess.TimeoutExpired):
                solver.process.wait(_LAST_WORDS)
        finally:
            status = solver.end()
        return status

    def _answer(self, encoding: Encoding, output: answers.SolverOutput) -> Answer:
        run = self._run
        if output.claim == "unsatisfiable":
            self._doubt_refutation(encoding.limit)
            return NoSchedule.REFUTED
        try:
            schedule = encoding.decode(complete_model(output, encoding.variables.count))
            checked_result(run.instance, run.shop, schedule, "external")
        except NotAModelError as error:
            if run.stop.requested:
                return NoSchedule.UNDECIDED
            raise SolverError(f"{self._name} gave a wrong answer: {error}") from None
        return schedule

    def _doubt_refutation(self, limit: int) -> None:
        run = self._run
        if limit < run.lower_bound:
            return
        if limit > run.limit or not isinstance(
            lazy.find_schedule(run, limit, _SECOND_OPINION, run.schedule), NoSchedule
        ):
            raise SolverError(
                f"{self._name} gave a wrong answer: it rules out a value of {run.shop.amount(limit)}, "
                "but there is such a schedule"
            )


@contextmanager
def external_solver(run: Run, settings: EncodingSettings) -> Iterator[ExternalSolver]:
    with tempfile.TemporaryDirectory(prefix="shopsat-") as folder:
        yield ExternalSolver(run, settings, Path(folder))
