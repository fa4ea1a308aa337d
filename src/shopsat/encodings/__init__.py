"""From a shop to clauses, one function per rule. It shares no reasoning with the native engines."""
