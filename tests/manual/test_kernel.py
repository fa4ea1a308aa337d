"""In a real Jupyter kernel."""

import pytest
from jupyter_client.manager import start_new_kernel


@pytest.fixture(scope="module")
def kernel():
    manager, client = start_new_kernel()
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def outputs(client, code, on_printed=lambda: None):
    """The content of the cell's messages, by their kind."""
    found = {}

    def hear(message):
        found[message["msg_type"]] = message["content"]
        if message["msg_type"] == "stream":
            on_printed()

    client.execute_interactive(code, output_hook=hear, stop_on_error=False, timeout=100)
    return found


@pytest.mark.parametrize("engine", ["auto", "sat"])
def test_an_interrupt_keeps_the_best_schedule_and_says_where(kernel, engine):
    manager, client = kernel
    cell = f"""
import functools, shopsat
shop, say_once = shopsat.read("ta21"), functools.cache(lambda: print("found one", flush=True))
result = shopsat.solve(shop, engine={engine!r}, on_progress=lambda progress: progress.value and say_once())
"""
    interrupts = iter([manager.interrupt_kernel])
    summary, advice = outputs(client, cell, lambda: next(interrupts, lambda: None)())["error"]["traceback"]
    assert "status='feasible'" in summary
    shown = outputs(client, advice.partition(": ")[2] + "\nassert shopsat.check(shop, result)\nresult")
    assert "<svg" in shown["execute_result"]["data"]["text/html"]


def test_a_result_can_be_written_to_the_cell(kernel):
    cell = "import shopsat; shopsat.write_result(shopsat.Result(status='infeasible'), '-')"
    assert '"status": "infeasible"' in outputs(kernel[1], cell)["stream"]["text"]
