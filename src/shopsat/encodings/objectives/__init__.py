"""The clauses of each objective."""
