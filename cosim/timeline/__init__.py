"""The SimPy scheduler, the subsystem interface, and the mission's events."""
