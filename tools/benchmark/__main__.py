"""python -m tools.benchmark --help"""

import click

from tools.benchmark import certify, encode, read, solve, split, verify

main = click.Group(
    commands=[module.command for module in (solve, certify, verify, encode, read, split)],
    help="Measure shopsat. Run nothing else meanwhile.",
)

if __name__ == "__main__":
    main()
