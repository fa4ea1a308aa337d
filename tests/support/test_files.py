import bz2
import gzip
import lzma

import pytest

from shopsat import InputError
from shopsat.support import files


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
