"""How far two runs can differ through the solver's error alone."""

_USUAL_TEMPERATURE = 300.0  # K


def solver_error(unit: str, size: float, tolerance: float) -> float:
    """The tolerance is a temperature's. Any other channel is taken to err by the like share of its `size`."""
    return tolerance if unit == "K" else tolerance * size / _USUAL_TEMPERATURE
