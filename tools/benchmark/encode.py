"""How fast `shopsat encode` writes, and in how much memory, as a whole process.

python -m tools.benchmark encode ta71 5464      (writes 22 GB to the temporary folder)
"""

import tempfile
from pathlib import Path

import click

import shopsat
from tools.benchmark.timer import process


@click.command("encode", help="Write INSTANCE at BOUND to a temporary file.")
@click.argument("instance")
@click.argument("bound", type=int)
def command(instance: str, bound: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "formula.cnf")
        _, seconds, peak = process("shopsat", "encode", instance, f"--bound={bound}", "-o", path)
        size = path.stat().st_size
    clauses = sum(count for _, count in shopsat.encode(shopsat.read(instance), bound).sizes().values())
    click.echo(
        f"{clauses:,} clauses and {size / 1e9:.2f} GB in {seconds:.1f} s: "
        f"{clauses / seconds / 1e6:.1f} million a second, in {peak:.0f} MB of memory"
    )
