from contextlib import nullcontext
from statistics import fmean

import pytest
from click.testing import CliRunner

from shopsat import read, write
from shopsat.experiments.records import Record, read_records
from shopsat.experiments.statistics import p_value
from shopsat.experiments.subjects import Subject
from shopsat.instances.generators import agnetis
from tools.cases import VARIABLE
from tools.papers import __main__ as command
from tools.papers import cells, pages
from tools.papers.lab import PEER, Lab, Protocol, Store
from tools.papers.sources import published


@pytest.fixture
def here(tmp_path, monkeypatch):
    """Runs the command in this process, on the first of Taillard's open shops of each size."""
    for size in (7, 10, 15, 20):
        (tmp_path / "open-shop").mkdir(exist_ok=True)
        write(read(f"tai_{size}x{size}_1"), tmp_path / "open-shop" / f"tai_{size}x{size}_1.json")
    monkeypatch.setenv(VARIABLE, str(tmp_path))
    monkeypatch.setattr(command, "connected", lambda *_: nullcontext())

    def run(*arguments):
        outcome = CliRunner().invoke(command.main, [*arguments, "--every=10", "-o", str(tmp_path / "out")])
        assert outcome.exit_code == 0, outcome.output
        return outcome.output

    return run


def test_a_table_has_the_papers_row_beside_ours_and_resumes(here, tmp_path):
    arguments = "malapert:table-6", "--time-limit=0.05"
    first = here(*arguments)
    assert "| tai_7x7_1 | 435 | 1.6 s, 354 |" in first
    assert "0.05 s a run, one seed, one instance in 10" in first
    before = read_records(tmp_path / "out" / "runs.csv")
    assert len(before) == 4 * 2
    assert here(*arguments) == first
    here(*arguments, "--again=auto")
    after = read_records(tmp_path / "out" / "runs.csv")
    assert after[:4] == [record for record in before if record.engine == "heavy"]
    assert [record.engine for record in after[4:]] == ["auto"] * 4


def test_a_table_replaces_only_its_own_place_in_the_page(tmp_path, monkeypatch):
    monkeypatch.setattr(pages, "DOCS", tmp_path)
    (tmp_path / "papers").mkdir()
    page = tmp_path / "papers" / "p.md"
    page.write_text("a\n<!-- t -->\nold\n<!-- /t -->\n<!-- t-2 -->\nkept\n<!-- /t-2 -->\n")
    pages.put_into_page("p:t", r"new \1")
    assert page.read_text() == "a\n<!-- t -->\n\nnew \\1\n\n<!-- /t -->\n<!-- t-2 -->\nkept\n<!-- /t-2 -->\n"


@pytest.mark.parametrize("paper", command.PAPERS)
def test_each_exhibit_is_on_its_papers_page(paper):
    text = (pages.DOCS / "papers" / f"{paper}.md").read_text("utf-8")
    assert all(f"<!-- {name} -->\n\n`python -m tools.papers {paper}:{name}`" in text for name in command.PAPERS[paper])


def test_a_mean_is_arithmetic_and_charges_an_open_run_its_limit():
    runs = [
        Record(case="a", engine="e", seed=0, status="optimal", seconds=1, nodes=10, time_limit=9),
        Record(case="b", engine="e", seed=0, status="feasible", seconds=8.5, nodes=1000, time_limit=9),
    ]
    assert cells.summary(runs) == "50%, 5.00 s, 505"


def test_six_smaller_errors_of_six_have_the_one_sided_p_value_of_one_in_sixty_four():
    assert p_value([-1, -2, -3, -4, -5, -6, 0], "less") == f"{1 / 64:.3g}"


def test_the_published_rows_add_up_to_the_papers_totals():
    *sizes, total = published("mencia-table-3")
    assert sum(int(row["DF proved"].split("/")[0]) for row in sizes) == 56 == int(total["DF proved"].split("/")[0])
    for model, mean in (("Light", 286.1), ("Heavy", 428.9), ("Mistral", 93.0)):
        seconds = [float(row[f"{model} seconds"]) for row in published("grimes-2009-table-1")]
        assert fmean(seconds) == pytest.approx(mean, abs=0.1)


def test_the_peer_runs_in_a_batch_like_any_engine(tmp_path):
    lab = Lab(Store(tmp_path, lambda: None), Protocol(None))
    subject = Subject("small", "", agnetis("1", 0))
    peers, ours = lab.runs([subject], [PEER, "operators"]).of(subject, PEER, "operators")
    assert (peers.engine, peers.status, peers.value) == (PEER, "optimal", ours.value)
