"""The shapes of a table. Each is unfolded into a row per operation."""
