"""The figures of Spacelabs SR62-1047, in SI."""

from dataclasses import dataclass

import cosim
from subsystems.materials import Melting

REPORT = "Spacelabs SR62-1047"

_POUND, _INCH, _FOOT, _BTU, _HOUR, _RANKINE = 0.45359237, 0.0254, 0.3048, 1055.05585262, 3600.0, 1 / 1.8
_CONDUCTIVITY = _BTU / _HOUR / _FOOT / _RANKINE
_DENSITY = _POUND / _FOOT**3
_SPECIFIC_HEAT = _BTU / _POUND / _RANKINE

# The design point (appendix I, section A).
CABIN, CHILLER, WARMEST, COLDEST = ((degrees + 459.67) * _RANKINE for degrees in (70, 36, 5, -10))
FULL_SUN = 424 * _BTU / _HOUR / _FOOT**2
MEAL_INTERVAL = 8 * _HOUR

# The report gives the food the properties of ice.
FOOD = Melting(144 * _BTU / _POUND, 0.48 * _SPECIFIC_HEAT, _SPECIFIC_HEAT, 273.15, 273.15)
FOOD_DENSITY = 57.2 * _DENSITY
AIR_HEAT_CAPACITY = 0.24 * _SPECIFIC_HEAT * 1.28  # J/m^3/K; the density is that at 1 atm and 36 degF
HYDROGEN_ENTHALPY = 1429 * _BTU / _POUND  # from liquid at its boiling point to gas at the freezer's temperature

# The three-crew, two-week design (appendix II).
DESIGN_FOOD = 16.3 * _POUND
DESIGN_WALL = 545 * _INCH**2
DESIGN_HARDWARE = 18.4 * _POUND  # the weight summary, less the food and the insulation
JAMB_AND_LEGS = (1.84e-2 * 0.427 + 4.7e-4 * 0.885 * 0.700 / 0.594) * _CONDUCTIVITY * _INCH**2  # W m/K; equation 53


@dataclass(frozen=True)
class Insulation:
    conductivity: float
    density: float
    evacuated: bool


INSULATIONS = {
    # The density of SI-91 is what the 1.6 lb of the weight summary imply.
    "si_91": Insulation(1e-5 * _CONDUCTIVITY, 1.6 * _POUND / (DESIGN_WALL * 0.7 * _INCH), evacuated=True),
    "si_4": Insulation(2.5e-5 * _CONDUCTIVITY, 4.7 * _DENSITY, evacuated=True),
    "cork": Insulation(2.25e-2 * _CONDUCTIVITY, 7.0 * _DENSITY, evacuated=False),
}


def emitted(temperature: float) -> float:
    """By a black body, W/m^2."""
    return cosim.STEFAN_BOLTZMANN * temperature**4
