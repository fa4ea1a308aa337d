"""The sheets that go with a table of operations."""
