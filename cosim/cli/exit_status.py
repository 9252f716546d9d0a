"""The exit statuses. CI jobs rely on BROKEN meaning a verdict, and nothing else."""

HELD, BROKEN, BAD_INPUT, STOPPED, CRASHED = 0, 1, 2, 3, 4
INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports those signals
