"""Whatever a file holds, a reader gives what it reads or an InputError."""

import gzip
import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shopsat import InputError, read, read_result, write
from shopsat.instances.layouts.detection import FORMATS
from tests.helpers import CASES, EXAMPLES
from tests.instances.test_layouts import LIBRARY, SAMPLES

SEEDS = [text.encode() for text, _ in SAMPLES] + [
    LIBRARY.encode(),
    b"job,operation,start\n0,0,1",
    b"from,to,time\na,b,1",
]
SEEDS += [path.read_bytes() for path in sorted([*CASES.rglob("*.*"), *EXAMPLES.iterdir()])]
SEEDS += [b"1 1 1\n1 4 1 1\n0\n0\n0", b"1 2\n0 1 1 2\nRES= 0 0 0\nTL=0 1 0 0", b",a,b\na,1,2\nb,3,4"]
PIECES = [
    *'0129 \n\r\t,;:."#%*-[]{}|=\0',
    "9" * 5000,
    "1e999",
    "1:30",
    "\u0663",
    "\xb2",
    "null",
    "TL=",
    "Times\n",
    "+++++\n",
]
KEYS = ["jobs", "data", "operations", "machine", "duration", "job", "operation", "start", "schedule", "conflict"]
KEYS += ["duration_matrix", "machines_matrix", "name", "setups", "problem", "objective", "status"]


@st.composite
def damaged(draw, seeds):
    data = draw(st.sampled_from(seeds))
    for _ in range(draw(st.integers(1, 3))):
        place = draw(st.integers(0, len(data)))
        piece = draw(st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=3))
        data = data[:place] + piece + data[place + draw(st.sampled_from([0, 1, 5, 10**6])) :]
    return data


values = st.recursive(
    st.sampled_from([None, True, 0, 1, -1, 1.5, "", "a"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=4),
)


@pytest.fixture(scope="module")
def attempt(tmp_path_factory):
    path = tmp_path_factory.mktemp("fuzz") / "input"

    def read_as_everything(data, layout=None):
        path.write_bytes(data)
        with suppress(InputError):
            assert read(path, format=layout).jobs
        with suppress(InputError):
            assert read(CASES / "decimal.csv", setups=path).jobs
        with suppress(InputError):
            assert read_result(path).status

    return read_as_everything


@settings(max_examples=300)
@given(damaged(SEEDS), st.sampled_from([None] * 20 + list(FORMATS)))
def test_damaged_text(attempt, data, layout):
    attempt(data, layout)


@given(values)
def test_any_json(attempt, value):
    attempt(json.dumps(value).encode())


@given(st.data())
def test_damaged_archives(attempt, tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "seed.xlsx"
    if not path.exists():
        write(read(CASES / "decimal.csv"), path)
    attempt(data.draw(damaged([path.read_bytes(), gzip.compress(SEEDS[0], mtime=0)])))


@pytest.mark.parametrize("piece", [b"0\n", b"[],", b"0 "])
def test_a_file_of_millions_of_values_is_refused_unparsed(written, piece):
    with pytest.raises(InputError, match="limit"):
        read(written(gzip.compress(piece * 11_000_000, 1)))
