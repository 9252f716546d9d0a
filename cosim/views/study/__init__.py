"""What is said of a Monte-Carlo study, and the files that it writes."""
