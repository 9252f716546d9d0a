"""Machine code for one structure, made by tracing the kernel's own routines on it."""
