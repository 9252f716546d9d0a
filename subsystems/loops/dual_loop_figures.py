"""The sizes, masses and pressure drops of the Biosatellite's parts."""

import cosim
from subsystems.fluids import RatedDrop

CIRCUMFERENCE = 4.788  # m, of the 60 in radiator: the length of a tube
AREA = 24 * 0.3048**2  # m^2 for each four tubes
# The coolant (kg) and the dry heat capacity (J/K) of each part. The report gives the weights of the pump (4 lb),
# an exchanger (3.5 lb) and the boiler (7 lb), taken here as steel; the rest is assumed.
MASSES = {
    "pump": (0.1, 450.0),  # half of it: one motor drives both loops
    "exchanger": (0.4, 750.0),
    "boiler": (0.2, 1500.0),
    "heater": (0.3, 300.0),
    "fuel_cell": (0.5, 15000.0),
    "gma": (0.3, 1500.0),
    "load": (0.1, 300.0),
}
ACCUMULATOR = 0.4  # kg in each loop, with its tubing; assumed
# Calibrated on the bench tests of the two exchangers at flows other than their rated ones.
REGENERATOR_EXPONENT, INTERLOOP_EXPONENT = 0.45, 0.88

# psi, at so many lb/hr and a mean of so many degF. The exchangers and the valve are from the bench. The GMA, with
# its loop's tubing, is what is left of the breadboard's 6 psi, and the fuel cell of the pump's nominal 15 psi.
_DROPS = {
    "interloop_cold": (2.95, 55.2, 49.0),
    "interloop_hot": (1.92, 54.9, 55.0),
    "regenerator_cold": (1.31, 50.0, 16.5),
    "regenerator_hot": (1.32, 50.0, 27.5),
    "valve": (0.22, 57.0, 64.0),
    "gma": (3.0, 55.0, 55.0),
    "fuel_cell": (8.0, 55.0, 60.0),
}
_DROP_EXPONENT = 1.3  # calibrated on the interloop exchanger's 11.8 psi with cold oil
_PSI, _DESIGN_FLOW = 6894.757, 55.0  # Pa, and lb/hr


def rated_drop(part: str, rated_flow: float) -> RatedDrop:
    """That of a part which is sized for `rated_flow` kg/s."""
    psi, pounds, degrees = _DROPS[part]
    return RatedDrop.model_construct(
        pressure=psi * _PSI,
        flow=cosim.Profile.of(rated_flow * pounds / _DESIGN_FLOW, "kg/s"),
        temperature=(degrees + 459.67) / 1.8,
        exponent=_DROP_EXPONENT,
    )
