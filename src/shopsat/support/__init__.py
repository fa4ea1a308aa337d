"""Errors, files, text encodings, exact numbers and JSON: nothing about scheduling."""
