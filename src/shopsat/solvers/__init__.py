"""The engines, one module each, and what they share: the state of a run and the drivers."""
