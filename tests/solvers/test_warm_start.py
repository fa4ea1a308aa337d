import subprocess
import time
from dataclasses import replace

import pytest

from shopsat import Break, Instance, Job, Operation, Result, ScheduledOperation, check, read, read_result, solve
from tests.helpers import COMMAND, result_with, shop

TA01 = read("ta01")


@pytest.fixture(scope="module")
def best():
    return solve(TA01)


@pytest.mark.parametrize("engine", ["auto", "lazy", "sat", "maxsat", "light", "heavy", "local"])
def test_the_result_is_never_worse_than_the_start(best, engine):
    assert solve(TA01, engine=engine, time_limit=0.1, start_from=best).value == 1231


def test_what_a_start_claims_is_not_believed():
    start = result_with([0, 7.3], [20, 30], status="optimal", value=1, lower_bound=99)
    assert solve(shop([("x", 4), ("y", 3)], [("y", 4), ("x", 3)]), start_from=start).value == 7


def test_a_start_that_no_longer_fits_guides_the_search_and_jobs_are_found_by_name(best):
    changed, notices = replace(TA01, jobs=[Job([Operation("0", 1)], "new"), *TA01.jobs]), []
    assert solve(changed, time_limit=0, start_from=best, on_notice=notices.append).value <= 1232
    assert "guide: job 'new' operation 0 is not scheduled" in notices[0]


@pytest.mark.parametrize("kind", ["json", "xlsx"])
def test_a_killed_run_leaves_its_best_schedule(tmp_path, kind):
    path = tmp_path / f"best.{kind}"
    with subprocess.Popen([*COMMAND, "solve", "ta41", "--time-limit=100", "--threads=1", "-o", path]) as process:
        while not path.exists() and process.poll() is None:
            time.sleep(0.05)
        process.kill()
    assert process.returncode < 0
    assert check(read("ta41"), read_result(path))


def test_a_start_may_rest_before_its_last_share():
    """The mill works from 7 to 9, and again from 16. Its last share may begin at 14."""
    route = [Operation("saw", 9, min_lag=5, send_ahead=0.1), Operation("mill", 3, pausable=True), Operation("saw", 4)]
    instance = Instance([Job(route)], objective="lead-time", breaks=[Break(start=9, end=16, every=24)])
    rows = [ScheduledOperation(0, place, start) for place, start in enumerate((0, 7, 17))]
    assert solve(instance, start_from=Result(status="feasible", schedule=rows)).value == 21
