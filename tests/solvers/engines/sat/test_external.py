import os
import shlex
import subprocess
import sys

import psutil
import pytest

from shopsat import InputError, SolverError, read, solve
from tests.helpers import COMMAND, has_ended, needs, wait_until

SHOP = read("tai_4x4_1")


def script(code):
    return shlex.join([sys.executable, "-c", code])


@pytest.mark.parametrize(
    ("engine", "command"),
    [
        pytest.param("sat", "cadical -q", marks=needs("cadical")),
        pytest.param("sat", "minisat", marks=needs("minisat")),
        pytest.param("sat", "clasp", marks=needs("clasp")),
        pytest.param("maxsat", "clasp", marks=needs("clasp")),
        ("maxsat", shlex.join([sys.executable, "-m", "pysat.examples.rc2", "-vv"])),
    ],
)
def test_an_outside_solver_proves_taillards_optimum(engine, command):
    result = solve(SHOP, engine=engine, settings={"external": command})
    assert (result.status, result.value) == ("optimal", 193)


@pytest.mark.parametrize("engine", ["sat", "maxsat"])
@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("import os; os.abort()", "killed by signal 6"),
        ("import sys; sys.exit('out of cheese')", "status 1 and gave no answer: 'out of cheese'"),
        ("print('s SATISFIABLE\\nv 1 0')", "wrong answer: the model is no schedule"),
        ("print('s SATISFIABLE\\nv one')", "cannot be read"),
        ("print('s SATISFIABLE')", "has no model"),
        ("print('s UNSATISFIABLE')", "wrong answer: it rules out"),
    ],
)
def test_a_crashed_or_lying_solver_is_an_error(engine, code, message):
    with pytest.raises(SolverError, match=message):
        solve(SHOP, engine=engine, settings={"external": script(code)})


def test_a_missing_solver_is_reported_and_no_shell_runs(tmp_path):
    with pytest.raises(InputError, match="was not found"):
        solve(SHOP, engine="sat", settings={"external": f"no-such-solver; touch {tmp_path}/mark"})
    assert not (tmp_path / "mark").exists()


def test_the_time_limit_ends_a_solver_that_ignores_being_asked(tmp_path):
    code = (
        "import os, signal, time; signal.signal(signal.SIGTERM, signal.SIG_IGN);"
        f"open({str(tmp_path / 'pid')!r}, 'w').write(str(os.getpid())); time.sleep(100)"
    )
    assert solve(SHOP, engine="sat", time_limit=3, settings={"external": script(code)}).status == "feasible"
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)


@pytest.mark.parametrize("solver", ["--external=sh -c 'sleep 100; :'", "--sat-solver=cadical195"])
def test_no_solver_and_no_formula_outlives_a_killed_command(tmp_path, solver):
    def is_solving():
        family[:] = psutil.Process(process.pid).children(recursive=True)
        return any(each.name() == "sleep" or each.cpu_times().user > 0.7 for each in family)

    family, environment = [], os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen([*COMMAND, "solve", "ta01", "--engine=sat", solver], env=environment) as process:
        try:
            wait_until(is_solving)
        finally:
            process.kill()
    wait_until(lambda: all(map(has_ended, family)))
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("algorithm", "moves"), [("linear", "value"), ("core-guided", "lower_bound")])
def test_maxsat_keeps_what_it_has_when_it_is_cut_off(algorithm, moves):
    instance, reports = read("ta01"), []

    def stop_after_progress(progress):
        reports.append(getattr(progress, moves))
        if len(set(reports[1:])) > 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as interruption:
        solve(instance, engine="maxsat", settings={"algorithm": algorithm}, on_progress=stop_after_progress)
    result = interruption.value.result
    assert result.status == "feasible"
    assert result.lower_bound <= 1231 <= result.value
    assert getattr(result, moves) != reports[1]
