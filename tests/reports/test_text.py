from dataclasses import replace

from shopsat import Progress
from shopsat.reports.progress import progress_line
from shopsat.reports.text import result_summary
from tests.helpers import result_with, shop


def test_the_live_line_has_time_value_bound_and_gap():
    assert progress_line(Progress(1.23, 200, 150)).split() == [
        "1.2",
        "s",
        "best",
        "200",
        "bound",
        "150",
        "gap",
        "25.00%",
    ]


def test_a_name_cannot_steer_the_terminal():
    summary = result_summary(replace(shop([("x", 1)]), name="a\x1b[2J\nb"), result_with([0], value=1))
    assert summary.splitlines()[0].startswith(r"instance  a\x1b[2J\nb:")
