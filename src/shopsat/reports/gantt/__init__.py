"""Gantt charts: for a terminal, as a picture, and as a web page."""
