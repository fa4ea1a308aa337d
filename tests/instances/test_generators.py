from itertools import product

import pytest

from shopsat import read
from shopsat.instances.generators import AGNETIS_SETS, agnetis, random_shop
from tests.helpers import shopsat_command


def test_the_sets_are_numbered_as_in_the_paper():
    assert (AGNETIS_SETS["1"], AGNETIS_SETS["2"], AGNETIS_SETS["L9"]) == ((5, 3, 10), (5, 3, 50), (30, 3, 200))
    assert len(AGNETIS_SETS) == 27 + 9


def test_an_agnetis_instance_has_three_jobs_of_exactly_v_max_operations():
    instance = agnetis("L4", 3)
    assert [len(job.operations) for job in instance.jobs] == [25] * 3
    assert (instance.operators, instance.objective, sorted(instance.machines)) == (2, "flow-time", ["0", "1", "2"])
    assert instance == agnetis("L4", 3) != agnetis("L4", 4)


@pytest.mark.parametrize("problem", ["job-shop", "open-shop", "flow-shop"])
def test_every_job_visits_every_machine_once(problem):
    routes = [[op.machine for op in job.operations] for job in random_shop(problem, 6, 5, 0).jobs]
    assert all(sorted(route) == list("01234") for route in routes)
    assert (len(set(map(tuple, routes))) > 1) == (problem == "job-shop")


def test_setups_obey_the_triangle_inequality():
    times = {(s.from_family, s.to_family): s.time for s in random_shop("job-shop", 3, 3, 0, families=6).setups}
    for a, b, c in product([f"F{number}" for number in range(1, 7)], repeat=3):
        assert times.get((a, c), 0) <= times.get((a, b), 0) + times.get((b, c), 0)


def test_the_command_writes_every_rule_that_is_asked_for(tmp_path):
    flags = "--families 2 --longest-min-lag 5 --max-lag-factor 2 --latest-release 9 --deadline-factor 3 --operators 2"
    shopsat_command("generate", "job-shop", "--jobs=4", "--machines=3", *flags.split(), "-o", tmp_path / "shop.json")
    summary = shopsat_command("info", tmp_path / "shop.json").stdout
    assert "releases, deadlines, minimum lags, maximum lags, setup times, 2 operators" in summary
    assert len(read(tmp_path / "shop.json").jobs) == 4


def test_a_flag_that_does_not_apply_is_refused():
    assert "--jobs does not apply" in shopsat_command("generate", "agnetis", "--jobs=4").stderr
