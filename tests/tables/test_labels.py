"""Ids and labels, from a table to a result and back into a table."""

import io

import pytest

from shopsat import InputError, Instance, Job, Operation, read, solve, write

TABLE = """order,item,qty,customer,step,operation name,machine,time per piece,note
A,00417,010,Acme,0010,cut,saw,2,
A,00417,010,,0020,bore,drill,1,=1+1
B,door,5,Birch,0010,cut,saw,1,
"""


def texts(instance):
    return [(job.labels, [(each.id, each.labels) for each in job.operations]) for job in instance.jobs]


def test_steps_are_ids_and_idle_columns_are_labels_as_written():
    shop = read(io.StringIO(TABLE))
    assert texts(shop)[0] == (
        {"item": "00417", "qty": "010", "customer": "Acme"},
        [("0010", {"operation name": "cut"}), ("0020", {"operation name": "bore", "note": "=1+1"})],
    )
    row = solve(shop, threads=1).schedule[1]
    assert (row.id, row.end - row.start, row.labels["item"], row.labels["note"]) == ("0020", 10, "00417", "=1+1")


def test_an_ignored_column_is_no_label():
    assert "customer" not in read(io.StringIO(TABLE), ignore="customer").jobs[0].labels


def test_steps_that_the_table_does_not_number_have_no_ids():
    assert texts(read(io.StringIO("job,saw,drill\nA,1,2\nB,2,1"))) == [({}, [(None, {})] * 2)] * 2


ODD = Instance(
    [
        Job([Operation("saw", 1, id="weld", labels={"due": "soon"}), Operation("mill", 2)], "A", labels={"job": "7"}),
        Job([Operation("saw", 1, id="20", labels={"status": "done"}), Operation("mill", 2, id="10")], "B", due=4),
    ],
    objective="tardiness, makespan + 2*lead-time",
)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("shop", [read(io.StringIO(TABLE)), ODD], ids=["plain", "odd"])
def test_ids_labels_and_ranks_are_read_back(tmp_path, shop, suffix):
    write(shop, path := tmp_path / f"shop{suffix}")
    assert (read(path), texts(read(path))) == (shop, texts(shop))


@pytest.mark.parametrize(
    ("line", "objective"),
    [("objective,Late jobs", "late-jobs"), ("objective,tardiness, flow-time", "tardiness, flow-time")],
)
def test_a_setting_gives_the_objective(line, objective):
    assert read(io.StringIO(f"{line}\njob,machine,hours,due\nA,saw,1,2")).objective == objective


@pytest.mark.parametrize("line", ["objective,tardyness", "Objective: tardyness", 'objective,"makespan, tardyness"'])
def test_a_misspelt_objective_is_an_error(line):
    with pytest.raises(InputError, match="did you mean 'tardiness'"):
        read(io.StringIO(f"{line}\njob,machine,hours,due\nA,saw,1,2"))


def test_an_objective_in_a_title_that_is_not_understood_gets_a_notice():
    notices = []
    read(io.StringIO("Objective: keep everyone happy\njob,machine,hours\nA,saw,1"), on_notice=notices.append)
    assert "is not understood" in notices[0]
