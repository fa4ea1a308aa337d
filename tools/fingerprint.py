"""Prints a digest of each formula and the nodes of each native engine, on shops that cover every rule.

A change that is meant to alter no behaviour leaves this output as it was. It uses only the public library, so it also
runs under an earlier release.

python -m tools.fingerprint > before.txt
"""

import hashlib
import tempfile
from collections.abc import Iterator
from pathlib import Path

import shopsat
from shopsat.cli import run

_ENGINES = ("lazy", "auto", "light", "heavy", "blocks", "operators")
_GENERATED = (
    "job-shop --jobs 8 --machines 8",
    "job-shop --jobs 11 --machines 11 --longest 30",
    "flow-shop --jobs 7 --machines 4",
    "open-shop --jobs 5 --machines 5 --latest-release 20 --seed 2",
    "open-shop --jobs 4 --machines 4 --families 3",
    "open-shop --jobs 4 --machines 3 --objective flow-time",
    "job-shop --jobs 8 --machines 5 --families 4",
    "job-shop --jobs 8 --machines 6 --no-wait",
    "job-shop --jobs 6 --machines 5 --no-wait --families 3",
    "job-shop --jobs 8 --machines 6 --max-lag-factor 1",
    "job-shop --jobs 8 --machines 6 --longest-min-lag 40 --latest-release 90",
    "job-shop --jobs 8 --machines 6 --deadline-factor 2.2 --latest-release 200",
    "job-shop --jobs 7 --machines 5 --objective flow-time",
    "job-shop --jobs 5 --machines 4 --operators 3 --longest 20",
    "job-shop --jobs 5 --machines 4 --operators 2 --objective flow-time --longest 20",
    "job-shop --jobs 5 --machines 4 --operators 3 --families 2 --max-lag-factor 2 --latest-release 30 --longest 20",
)
_CASES = ("setup-shortcut.json", "zero-duration.json", "ragged-revisit.json", "decimal.csv")


def _shops(folder: Path) -> Iterator[tuple[str, shopsat.Instance]]:
    for flags in _GENERATED:
        run(["generate", *flags.split(), "-o", str(folder / "shop.json")])
        yield flags, shopsat.read(folder / "shop.json")
    yield "tai_5x5_1", shopsat.read("tai_5x5_1")
    for name in _CASES:
        yield name, shopsat.read(Path(__file__).parent.parent / "tests" / "cases" / name)


def _digests(shop: shopsat.Instance, folder: Path) -> Iterator[str]:
    bound = shopsat.solve(shop, engine="lazy", threads=1).value
    for name, symmetry in (("shop.cnf", False), ("shop.wcnf", True)):
        shopsat.encode(shop, bound, break_symmetry=symmetry).write(folder / name)
        yield f"{name} {hashlib.sha256((folder / name).read_bytes()).hexdigest()[:16]}"


def _nodes(shop: shopsat.Instance) -> Iterator[str]:
    for engine in _ENGINES:
        try:
            result = shopsat.solve(shop, engine=engine, threads=1, explain=False)
        except shopsat.InputError:
            yield f"{engine} refuses"
        else:
            starts = hashlib.sha256(str([row.start for row in result.schedule]).encode()).hexdigest()[:8]
            yield f"{engine} {result.value} in {result.statistics['nodes']} nodes, schedule {starts}"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name, shop in _shops(Path(folder)):
            print(name, *_digests(shop, Path(folder)), *_nodes(shop), sep="\n  ", flush=True)


if __name__ == "__main__":
    main()
