"""A proof split into cubes, within a process or over a cluster."""
