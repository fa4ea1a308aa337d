"""Estimates a split proof's speed-up on more workers, from the times of its cubes in a result of `solve --cluster`.

python -m tools.benchmark split result.json 2 16 64

It replays the same tree of tasks: each starts once its parent is done and a worker is free. That leaves out the
network, and that more workers would each have learnt less.
"""

import heapq
from collections import defaultdict
from collections.abc import Sequence

import click

import shopsat


def replayed(seconds: Sequence[float], parents: Sequence[int], workers: int) -> float:
    children = defaultdict(list)
    for task, parent in enumerate(parents):
        children[parent].append(task)
    now, ready, running = 0.0, children[-1], list[tuple[float, int]]()
    while ready or running:
        while ready and len(running) < workers:
            task = ready.pop()
            heapq.heappush(running, (now + seconds[task], task))
        now, task = heapq.heappop(running)
        ready += children[task]
    return now


@click.command("split", help="Estimate the time of the split proof in RESULT on each number of WORKERS.")
@click.argument("result")
@click.argument("workers", type=click.IntRange(1), nargs=-1, required=True)
def command(result: str, workers: tuple[int, ...]) -> None:
    statistics = shopsat.read_result(result).statistics
    seconds, parents = statistics["cube_seconds"], statistics["cube_parents"]
    click.echo(f"{len(seconds):,} tasks took {sum(seconds):.1f} s in all.")
    for number in workers:
        time = replayed(seconds, parents, number)
        click.echo(f"{number} workers: {time:.1f} s, {sum(seconds) / time:.1f} times faster than one")
