import json
import pickle
from dataclasses import asdict, replace
from datetime import datetime
from xml.etree import ElementTree

import pandas as pd
import polars as pl
import pytest

from shopsat import Interrupted, Job, Operation, check, read, solve
from tests.helpers import CASES, result_with, shop

HOSTILE = "<script>alert(1)</script>"


def page(thing):
    return ElementTree.fromstring(thing._repr_html_())


def summary(thing):
    return {row[0].text: row[1].text for row in page(thing).iter("tr")}


def test_a_frame_of_the_records_has_the_schedule():
    frame = pd.DataFrame(solve(shop([("saw", 4), ("drill", 3)])).records())
    assert frame.to_dict("list") == {
        "job": [0, 0],
        "operation": [0, 1],
        "job_name": ["J1", "J1"],
        "machine": ["saw", "drill"],
        "start": [0, 4],
        "end": [4, 7],
    }


def test_times_have_one_type_though_the_first_hundred_are_whole():
    instance = shop([("saw", 1)] * 120 + [("saw", 0.5)], origin=datetime(2027, 3, 8), unit="minutes", operators=1)
    records = solve(instance).records()
    assert [dtype.kind for dtype in pd.DataFrame(records).dtypes[4:]] == ["f", "f", "i", "M", "M"]
    assert pl.DataFrame(records).row(-1)[4:] == (120, 120.5, 0, datetime(2027, 3, 8, 2), datetime(2027, 3, 8, 2, 0, 30))


def test_a_result_shows_a_summary_and_a_chart_in_which_names_stay_text():
    result = solve(shop(Job([Operation(HOSTILE, 4)], HOSTILE), name=HOSTILE))
    assert (summary(result)["status"], summary(result)["makespan"]) == ("optimal", "4")
    assert HOSTILE in [text.text for text in page(result).iterfind(".//{*}svg//{*}text")]
    assert page(result).find(".//{*}script") is None


def test_an_infeasible_result_shows_why():
    assert "clash" in "".join(page(solve(read(CASES / "deadlines-clash.json"))).itertext())


def test_an_instance_shows_its_size_and_rules():
    assert summary(read("ta01", no_wait=True)).items() >= {
        ("problem", "job shop, 15 jobs, 15 machines, 225 operations"),
        ("rules", "no-wait"),
    }


def test_a_result_without_a_chart_says_why():
    own = solve(shop([("saw", 4)], [("saw", 1)]))
    assert "write_gantt" in result_with([0])._repr_html_()
    assert "overlap" in replace(own, schedule=result_with([0], [0]).schedule)._repr_html_()
    assert len(solve(shop([("saw", 1)] * 3000))._repr_html_()) < 2000


def test_a_stored_result_leaves_its_instance_behind():
    result = solve(read("tai_4x4_1"))
    assert json.loads(json.dumps(asdict(result)))["value"] == 193
    assert b"Instance" not in pickle.dumps(result)
    assert pickle.loads(pickle.dumps(result)) == result


def test_every_repr_is_a_few_lines():
    instance = read("ta71")
    assert repr(instance) == "<Instance 'ta71': job shop, 100 jobs, 20 machines, 2,000 operations; makespan>"
    assert repr(Operation("saw", 4, pausable=True)) == "Operation(machine='saw', duration=4, pausable=True)"
    all_at_once = check(instance, result_with(*[[0] * 20] * 100))
    assert max(len(repr(each)) for each in (instance.jobs[0], solve(instance, time_limit=0), all_at_once)) < 500


@pytest.mark.parametrize("time_limit", [0, None])
def test_on_schedule_gets_the_final_schedule_however_short_the_run(time_limit):
    told = []
    result = solve(read("tai_4x4_1"), time_limit=time_limit, on_schedule=told.append)
    assert result.schedule
    assert told[-1] == result


def test_on_schedule_gets_the_final_schedule_of_an_interrupted_run():
    def interrupt(progress):
        if progress.value is not None:
            raise KeyboardInterrupt

    told = []
    with pytest.raises(Interrupted) as interruption:
        solve(read("ta41"), on_progress=interrupt, on_schedule=told.append)
    assert told[-1:] == [interruption.value.result]
