from decimal import Decimal

import numpy as np
import pytest

from shopsat import InputError, Instance, Job, Operation, Setup
from shopsat.model.scale import scale
from tests.helpers import shop

SAW = Operation("saw", 1)


def test_unnamed_jobs_are_numbered_from_one():
    assert [job.name for job in Instance([Job([SAW]), Job([SAW], "door"), Job([SAW])]).jobs] == ["J1", "door", "J3"]


def test_a_float_stands_for_the_decimal_that_it_prints_as():
    assert Operation("saw", 0.1).duration == Decimal("0.1")


def test_numpy_numbers_are_accepted():
    assert Operation(np.int64(3), np.int32(4)) == Operation("3", np.float64(4.0)) == Operation("3", 4)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Operation("saw", -1), "negative duration"),
        (lambda: Operation("saw", "4"), "must be a number"),
        (lambda: Operation("saw", True), "must be a number"),
        (lambda: Operation("saw", float("nan")), "finite"),
        (lambda: Operation("saw", Decimal("1e999999999")), "digits"),
        (lambda: Operation("", 1), "machine must be a name"),
        (lambda: Operation("saw", 1, min_lag=3, max_lag=2), "less than min_lag"),
        (lambda: Job([]), "at least one operation"),
        (lambda: Job([("saw", 1)]), "only Operation"),
        (lambda: Instance([]), "at least one job"),
        (lambda: Instance([Job([SAW], "J2"), Job([SAW])]), "both named 'J2'"),
        (lambda: Instance([Job([SAW])], problem="jobshop"), "did you mean 'job-shop'"),
        (lambda: Instance([Job([SAW])], operators=0), "operators"),
        (lambda: Instance([Job([Operation("saw", 1, min_lag=1), SAW])], problem="open-shop"), "time lags"),
        (lambda: Instance([Job([SAW])], setups=[Setup(to_family="a", time=t) for t in (1, 2)]), "two times"),
        (lambda: Instance([Job([SAW] * 200_001)]), "limit of 200,000"),
    ],
)
def test_bad_input_is_refused_with_its_cause(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_times_are_divided_by_their_common_factor():
    scaled = scale(shop([("x", 0.5), ("y", 1.25)]))
    assert (scaled.duration, scaled.time(1)) == ([2, 5], Decimal("0.25"))


def test_scaling_keeps_more_digits_than_a_float_or_a_default_decimal():
    long = Decimal("12345678901234567890.123456789012345678901")
    assert scale(shop([("x", long)])).time(2) == Decimal("24691357802469135780.246913578024691357802")


def test_the_lags_of_a_last_operation_mean_nothing():
    scaled = scale(Instance([Job([Operation("x", 10, min_lag=0.001, max_lag=10**20)])]))
    assert (scaled.tick, scaled.horizon) == (10, 1)


def test_a_horizon_past_the_limit_is_refused():
    with pytest.raises(InputError, match="horizon is 1,000,000,001 steps"):
        scale(shop([("x", 1), ("y", 10**9)]))
