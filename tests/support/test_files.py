import bz2
import gzip
import io
import json
import lzma
from contextlib import redirect_stdout

import pytest

from shopsat import InputError, write_result
from shopsat.support import files
from tests.helpers import result_with


def test_a_failed_write_leaves_the_old_file_and_no_draft(written):
    path = written("old")
    with pytest.raises(KeyboardInterrupt), files.writing(path) as stream:
        stream.write(b"half of the n")
        raise KeyboardInterrupt
    assert path.read_text() == "old"
    assert list(path.parent.iterdir()) == [path]


def test_a_link_is_written_through(written, tmp_path):
    (tmp_path / "link").symlink_to(path := written("old"))
    files.write_text(tmp_path / "link", "new")
    assert path.read_text() == "new"


@pytest.mark.parametrize("module", [gzip, lzma, bz2])
def test_compression_is_told_from_the_content(written, module):
    assert files.read_text(written(module.compress(b"1 1\n0 3"))) == "1 1\n0 3"
    with pytest.raises(InputError, match="cannot be read"):
        files.read_text(written(module.compress(b"1 1\n0 3" * 99)[:-9]))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_byte_order_mark_gives_the_encoding(written, encoding):
    assert files.read_text(written("Säge".encode(encoding))) == "Säge"


def test_the_size_limit_counts_after_decompression(written, monkeypatch):
    monkeypatch.setattr(files, "MAX_INPUT_BYTES", 1000)
    with pytest.raises(InputError, match="larger than the limit"):
        files.read_text(written(gzip.compress(b" " * 1001)))


def test_standard_output_may_take_only_text():
    with redirect_stdout(io.StringIO()) as printed:
        write_result(result_with([0, 4]), "-")
        with pytest.raises(InputError, match="takes only text"):
            files.write_bytes("-", b"PK\xff")
    assert [row["start"] for row in json.loads(printed.getvalue())["schedule"]] == [0, 4]


def test_a_current_folder_that_is_gone_is_an_error_that_names_the_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tmp_path.rmdir()
    with pytest.raises(InputError, match=r"best\.json: cannot be written"):
        files.write_text("best.json", "{}")
