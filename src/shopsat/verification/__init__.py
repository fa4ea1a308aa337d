"""Claims of optimality and infeasibility, proved anew by routes that trust no engine."""
