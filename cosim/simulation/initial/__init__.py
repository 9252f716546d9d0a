"""Solving for the state at which a mission starts, where it asks for `initial: steady` or `periodic`."""
