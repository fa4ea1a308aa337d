"""Work on many machines, through Dask: batches of runs with their statistics, and proofs that are split into cubes."""
