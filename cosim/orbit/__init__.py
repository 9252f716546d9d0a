"""A mission's orbit, attitude and environment: their keys, and the schedules that carry them into the run."""
