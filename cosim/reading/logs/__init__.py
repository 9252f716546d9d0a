"""Columns of a logger's file, as values over time."""
