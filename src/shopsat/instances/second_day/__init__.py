"""From what has happened, and an earlier plan, to an instance that has only the usual rules."""
