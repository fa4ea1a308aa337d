"""The tables that shopsat writes."""
