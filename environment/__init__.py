"""Orbit, attitude, shadow, fluxes, atmosphere and entry: pure NumPy, in SI, with no knowledge of cosim."""
