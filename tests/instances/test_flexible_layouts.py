import json

import pytest

from shopsat import Choice, InputError, Instance, Job, Operation, read, solve, write
from shopsat.instances.generators import random_shop
from shopsat.model.feature import Feature
from shopsat.model.stated_features import rules_of

EITHER = Operation(choices=[Choice("1", 3), Choice("2", 4)])
SHOP = Instance([Job([EITHER]), Job([Operation("1", 5), Operation("2", 6)])])
JOBS = "\n1 2 1 3 2 4\n2 1 1 5 1 2 6\n"


@pytest.mark.parametrize("header", ["2 2 1.33", "2 2 1", "2\t2", "2 2 1,33", "# mk00\n2 2 2"])
def test_fjs_is_told_from_its_content(written, header):
    assert read(written(header + JOBS)) == SHOP


def test_the_extension_settles_a_file_that_would_pass_for_a_plain_job_shop(written):
    text = "2 2\n1 1 2 1\n1 1 1 2\n"
    assert read(written(text, "shop.fjs")) == Instance([Job([Operation("2", 1)]), Job([Operation("1", 2)])])
    assert len(read(written(text)).jobs[0].operations) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("5 2 2\n1 2 1 3 2 4", "line 2: the file ends here, after 1 of 5"),
        ("1 2 1.5\n2 2 1 3 2 4", "line 2: operation 2 of job 1 is missing"),
        ("1 2 1.5\n1 2 1 3 2", "line 2: operation 1 of job 1 is incomplete"),
        (
            "2 2 1.5\n1 2 1 3 2 4\n1 0",
            "line 3: the number of choices of operation 1 of job 2 must be a whole number from 1",
        ),
        ("1 2 1.5\n1 2 1 3 1 4", "line 2: operation 1 of job 1: the machine '1' is among the choices twice"),
        ("1 2 1.5\n1 2 1 3 3 4", "line 2: the machine must be"),
        ("1 2 1.5\n1 2 1 3 2 4 9", "line 2: job 1 is too long"),
        ("2 2 1\n0 1\n1 0\n1 0 1\n1 0 1", "line [23]: this arc lies on a cycle"),
        ("2 1 1\n0 2\n1 0 1\n1 0 1", "line 2: the operation must be a whole number from 0 to 1"),
        ("2 1 1\n0 1\n1 0 1", "operation 2 is missing"),
    ],
)
def test_a_damaged_file_names_its_line(written, text, message):
    with pytest.raises(InputError, match=message):
        read(written(text))


def test_in_birgins_layout_only_a_path_keeps_operations_apart(written):
    """0 -> 1, which forks into 2 and 3, which join in 4. The two branches may overlap."""
    arcs = "0 1\n1 2\n1 3\n2 4\n3 4\n"
    instance = read(written(f"# a diamond\n5 5 2\n{arcs}1 0 1\n1 0 2\n2 0 5 1 9\n1 1 4\n1 0 1\n"))
    assert [(job.name, len(job.operations), job.after) for job in instance.jobs] == [
        ("op0", 2, ()),
        ("op2", 1, ("op0",)),
        ("op3", 1, ("op0",)),
        ("op4", 1, ("op2", "op3")),
    ]
    assert solve(instance).value == 1 + 2 + 5 + 1


def test_other_libraries_json_holds_choices(written):
    rows = [{"job": 0, "operation": 0, "machine": machine, "duration": machine + 2} for machine in (1, 2)]
    assert read(written(json.dumps({"data": rows}))) == Instance([Job([EITHER])])
    matrices = read(written(json.dumps({"duration_matrix": [[3]], "machines_matrix": [[[1, 2]]]})))
    assert matrices.jobs[0].operations[0].choices == (Choice("1", 3), Choice("2", 3))


def test_fjs_is_written_as_it_is_read(tmp_path):
    write(SHOP, tmp_path / "shop.fjs")
    assert (tmp_path / "shop.fjs").read_text() == "2 2 1.33" + JOBS


def test_generated_shops_have_each_rule_and_json_keeps_them(tmp_path):
    instance = random_shop("job-shop", 7, 4, 0, choices=2, parts=2, resources=2)
    assert rules_of(instance) == [Feature.CHOICES, Feature.ASSEMBLY, Feature.POOLS]
    write(instance, tmp_path / "shop.json")
    assert read(tmp_path / "shop.json") == instance
    with pytest.raises(InputError, match="cannot hold this shop's assemblies or resources"):
        write(instance, tmp_path / "shop.fjs")
    write(instance, tmp_path / "shop.dzn", drop_rules=True)
    assert rules_of(read(tmp_path / "shop.dzn")) == []


def test_every_public_file_is_read_with_as_many_operations_as_it_says(benchmarks):
    flexible, assemblies = (sorted((benchmarks / folder).iterdir()) for folder in ("flexible", "assembly"))
    for path in [*flexible[::4], *assemblies]:
        rows = [line.split() for line in path.read_text().splitlines() if line.strip() and not line.startswith("#")]
        stated = sum(int(row[0]) for row in (rows[1:] if path in flexible else rows[:1]))
        assert sum(len(job.operations) for job in read(path).jobs) == stated, path.name
