"""python -m tools.benchmark --help"""

import click

from tools.benchmark import certify, encode, integers, page, ranks, read, replan, scale, solve, split, verify

_MEASURES = (solve, certify, verify, encode, integers, read, page, ranks, replan, scale, split)

main = click.Group(
    commands=[module.command for module in _MEASURES],
    help="Measure shopsat. Run nothing else meanwhile.",
)

if __name__ == "__main__":
    main()
