"""What is said of a sweep, and the files that it writes."""
