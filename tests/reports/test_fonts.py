import shutil
import subprocess

import pytest

from shopsat import Job, Operation, solve, write_gantt
from tests.helpers import shop


def has_a_font_for(language):
    return bool(shutil.which("fc-list") and subprocess.check_output(["fc-list", f":lang={language}"]))


def drawn(name, path):
    instance, notices = shop(Job([Operation("saw", 4)], name)), []
    write_gantt(instance, solve(instance), path, on_notice=notices.append)
    return path.read_bytes(), notices


@pytest.mark.skipif(not all(map(has_a_font_for, ("zh-cn", "ja", "ko"))), reason="no font has these scripts")
@pytest.mark.parametrize("kind", ["png", "pdf"])
def test_an_installed_font_draws_chinese_japanese_and_korean(tmp_path, kind):
    picture, notices = drawn("机架ドア문짝", tmp_path / f"one.{kind}")
    assert notices == []
    assert picture != drawn("架机アド짝문", tmp_path / f"other.{kind}")[0]  # boxes would look the same


def test_without_such_a_font_a_notice_says_which_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", list)
    (notice,) = drawn("机架", tmp_path / "chart.png")[1]
    assert "'机架'" in notice
    assert "Noto Sans CJK" in notice
