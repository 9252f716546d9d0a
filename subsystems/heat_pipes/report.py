"""The report that the defaults come from, and its units in SI."""

REPORT = "shuttle heat pipe report, NASA JSC"

INCH = 0.0254  # m
POUND = 0.45359237  # kg
BTU_FILM = 5.678263341  # W/m^2/K in one Btu/hr/ft^2/degF


def fahrenheit(degrees: float) -> float:
    return (degrees + 459.67) / 1.8


def in_series(*conductances: float) -> float:
    return 1 / sum(1 / conductance for conductance in conductances)
