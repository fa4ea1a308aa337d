"""`solve`, and what runs any engine: the state of a run, the drivers and the supervision."""
