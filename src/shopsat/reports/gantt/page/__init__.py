"""A chart as one web page that needs nothing else."""
