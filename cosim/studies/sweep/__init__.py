"""A sweep: every case at every value of some keys, and the worst run for each limit."""
