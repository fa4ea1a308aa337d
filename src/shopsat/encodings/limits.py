"""How large a formula may be. Apart from the encoding, so that reading it does not load NumPy."""

MAX_CLAUSES = 50_000_000
"""In memory, unless the user says otherwise. A solver takes 100 to 200 bytes for each."""

MAX_VARIABLES = 2**31 - 1
"""DIMACS solvers hold a literal in 32 bits."""

MAX_PAIRS = 20_000_000
"""Clauses are streamed, but the table of pairs is not."""
