"""The problem, its results and the checker. Nothing here knows how a schedule is found."""
