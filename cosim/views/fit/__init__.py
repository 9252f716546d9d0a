"""What is said of a fit, and the files that it writes."""
