"""How fast `shopsat encode` writes, and in how much memory, as a whole process.

python -m tools.encode_speed ta71 5464      (writes 22 GB to the temporary folder)
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import click

import shopsat


@click.command(help="Write INSTANCE at BOUND to a temporary file.")
@click.argument("instance")
@click.argument("bound", type=int)
def main(instance: str, bound: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "formula.cnf")
        started = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "shopsat", "encode", instance, f"--bound={bound}", "-o", path], check=True
        )
        seconds, size = time.perf_counter() - started, path.stat().st_size
    clauses = sum(count for _, count in shopsat.encode(shopsat.read(instance), bound).sizes().values())
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000
    click.echo(
        f"{clauses:,} clauses and {size / 1e9:.2f} GB in {seconds:.1f} s: "
        f"{clauses / seconds / 1e6:.1f} million a second, in {peak:.0f} MB of memory"
    )


if __name__ == "__main__":
    main()
