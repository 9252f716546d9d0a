"""Correlating a model with measurements: the parameters that fit them best, and how well those are known."""
