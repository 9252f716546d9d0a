"""Where the craft is and how it points, as signals."""
