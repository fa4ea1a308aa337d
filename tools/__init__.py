"""Benchmarks against the peer, and the fuzzer. Run them from the project's root, as `python -m tools.NAME`."""
