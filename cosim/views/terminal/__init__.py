"""Summaries and progress in the terminal."""
