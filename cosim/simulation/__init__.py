"""Assembling a mission, playing its timeline and recording the run."""
