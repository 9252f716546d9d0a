"""Thin walls that make their own nodes, conduction and surfaces."""
