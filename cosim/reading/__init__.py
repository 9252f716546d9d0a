"""Text to values: input files, YAML trees, units, dates and logs."""
