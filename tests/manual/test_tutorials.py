"""Follows each tutorial in an empty folder, block by block, as its reader would."""

import doctest
import os
import re
import subprocess
import sysconfig
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from tests.helpers import ROOT

BLOCK = re.compile(r'^```(\w+)(?: title="(.*?)")?\n(.*?)^```', re.M | re.S)
FIGURE = re.compile(r" *\d[\d,.]*(e-\d+)?")
VARYING = "Your figures may differ"


@pytest.mark.parametrize("page", sorted((ROOT / "docs" / "tutorials").glob("*.md")), ids=lambda page: page.stem)
def test_a_tutorial_goes_as_it_says(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    blocks = BLOCK.findall(text := page.read_text())
    assert 2 * len(blocks) == text.count("```") > 0
    for language, title, body in blocks:
        if language == "console":
            type_commands(body, figures_vary=title == VARYING)
        elif language == "python":
            assert doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(body, {}, "", None, 0)).failed == 0
        elif saving := re.fullmatch(r"Save as (\S+)", title):
            Path(saving[1]).write_text(body)
        else:
            add_rows(body, *re.fullmatch(r"Add to the sheet (\w+) of (\S+)", title).groups())


def type_commands(session, figures_vary):
    """A command must succeed, unless the next one shows its status."""
    status = 0
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M):
        assert status == 0 or command == "echo $?"
        script = f"exec 2>&1; (exit {status}); {command}"
        ended = subprocess.run(["bash", "-c", script], stdout=subprocess.PIPE, text=True, timeout=120)
        expected, printed = shown, ended.stdout
        if figures_vary and command != "echo $?":
            expected, printed = FIGURE.sub(" N", expected), FIGURE.sub(" N", printed)
        pattern = ".*".join(map(re.escape, re.split(r"^\.\.\.\n| ?\.\.\.", expected, flags=re.M)))
        assert re.fullmatch(pattern, printed, re.S), f"{command}\n{ended.stdout}"
        status = ended.returncode
    assert status == 0


def add_rows(table, sheet, path):
    """A spreadsheet makes a number or a date of what looks like one."""
    headings, *rows = ([cell.strip() for cell in line.split("|")] for line in table.splitlines())
    book = openpyxl.load_workbook(path)
    if sheet not in book:
        book.create_sheet(sheet).append(headings)
    columns = {cell.value: cell.column for cell in book[sheet][1]}
    for row in rows:
        values = (
            int(cell) if cell.isdigit() else datetime.fromisoformat(cell) if ":" in cell else cell for cell in row
        )
        book[sheet].append({columns[heading]: value for heading, value in zip(headings, values, strict=True)})
    book.save(path)
