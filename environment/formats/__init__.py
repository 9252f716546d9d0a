"""Orbit files: TLE, OMM and OEM. A fault in one is a ValueError whose text is meant for the user."""
