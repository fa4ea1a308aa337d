"""Looks for ordinary shops on which `auto` stalls."""
