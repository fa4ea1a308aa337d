"""Spreadsheets, a file for each format."""
