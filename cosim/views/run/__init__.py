"""What is said of one run, and the files that it writes."""
