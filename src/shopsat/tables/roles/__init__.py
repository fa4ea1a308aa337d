"""Which column of a table of operations has which role, judged by headings and values together."""
