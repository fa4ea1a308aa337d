"""Instances and results from and to files: one module per layout."""
