"""Flying changed copies of a mission in this process, on all cores or on Dask, and resuming."""
