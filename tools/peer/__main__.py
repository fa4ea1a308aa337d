"""python -m tools.peer INSTANCE [--set-up tuned|pairs|default|hinted] [--threads N] [--seed N] [--time-limit S]"""

import click

from shopsat.cli.options import time_limit_option, with_instance
from shopsat.instances.result_files import write_result
from shopsat.model.instance import Instance
from tools.peer import HINTED, SET_UPS, best_set_up, solve


@click.command(help="Solve INSTANCE with CP-SAT, and print the result as JSON, as shopsat does.")
@with_instance
@click.option("--set-up", type=click.Choice((*SET_UPS, HINTED)), help="The default is the best for a proof.")
@click.option("--threads", default=1)
@click.option("--seed", default=0)
@time_limit_option
def main(instance: Instance, set_up: str | None, threads: int, seed: int, time_limit: float | None) -> int:
    write_result(solve(instance, set_up or best_set_up(instance), threads, seed, time_limit, set_up is None), "-")
    return 0


if __name__ == "__main__":
    main()
