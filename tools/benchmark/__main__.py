"""python -m tools.benchmark --help"""

import click

from tools.benchmark import certify, encode, integers, page, read, replan, scale, solve, split, verify

main = click.Group(
    commands=[
        module.command for module in (solve, certify, verify, encode, integers, read, page, replan, scale, split)
    ],
    help="Measure shopsat. Run nothing else meanwhile.",
)

if __name__ == "__main__":
    main()
