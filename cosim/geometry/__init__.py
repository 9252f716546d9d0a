"""Polygons that see, shade and reflect on each other: numbers only, with no knowledge of missions."""
