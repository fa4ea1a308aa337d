"""The connection to Dask."""
