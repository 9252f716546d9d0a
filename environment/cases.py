"""Design cases: how strong the sunlight, the albedo and the planet's infrared are.

Earth's figures are the 90-minute means of NASA TM-2001-211221, as quoted in SpaceMissionStudio.
Those of the Moon and Mars are the validation inputs of SATMO.
"""

import math
from dataclasses import dataclass

import numpy as np

from environment.bodies import AU, EARTH, MARS, MOON, SUN, Body
from environment.orbits import View
from environment.vectors import Floats, dot

CASES = ("nominal", "hot", "cold")
SOLAR_CONSTANT = 1361.0  # W/m^2 at 1 au
_MOON_NOON, _MOON_NIGHT = 1314.0, 5.2  # W/m^2
MOON_NIGHT_SHARE = _MOON_NIGHT / _MOON_NOON

# W/m^2 at perihelion and aphelion; Mars is then 1.3814 and 1.6660 au from the Sun.
_SOLAR = {
    "hot": {EARTH: 1414.0, MOON: 1414.0, MARS: SOLAR_CONSTANT / 1.3814**2},
    "cold": {EARTH: 1322.0, MOON: 1322.0, MARS: SOLAR_CONSTANT / 1.6660**2},
}
_OTHER_BODIES = {MOON: (0.073, _MOON_NOON), MARS: (0.29, 315.0)}
# Albedo and infrared, for inclinations under 30 deg, from 30 to 60, and over 60.
_EARTH = {
    # The last pair is assumed: the polar mean, less the step from mean to cold at 30 to 60 deg.
    "cold": ((0.14, 228.0), (0.19, 218.0), (0.20, 195.0)),
    "nominal": ((0.18, 246.0), (0.22, 234.0), (0.23, 211.0)),
    "hot": ((0.24, 275.0), (0.26, 257.0), (0.26, 244.0)),
}
_ALBEDO_GAIN = (0.04, 0.04, 0.05, 0.06, 0.07, 0.09, 0.12, 0.16, 0.22, 0.31)  # at beta 0, 10 ... 90 deg
_TO_SURFACE = (1 + 30e3 / EARTH.radius) ** 2  # Earth's figures are referred to a sphere 30 km up


@dataclass(frozen=True)
class Light:
    """The strengths of the three loads. `planet_ir` is emitted at the surface; on the Moon, under the Sun."""

    solar: float
    albedo: float
    planet_ir: float
    follows_distance: bool = False  # `solar` is then the value at 1 au
    follows_beta: bool = False  # a low Sun then adds to `albedo`

    def solar_in(self, view: View) -> Floats:
        if self.follows_distance:
            return self.solar * AU**2 / dot(view.to_sun, view.to_sun)
        return np.full_like(view.times, self.solar)

    def albedo_in(self, view: View) -> Floats:
        if self.follows_beta:
            gain = np.interp(np.abs(view.beta), np.linspace(0, np.pi / 2, len(_ALBEDO_GAIN)), _ALBEDO_GAIN)
            return np.asarray(self.albedo + _TO_SURFACE * gain)
        return np.full_like(view.times, self.albedo)


def design_case(case: str, body: Body, inclination: float | None) -> Light:
    """An orbit with no inclination takes the middle band."""
    if body == SUN:
        return Light(design_case(case, EARTH, None).solar, 0.0, 0.0, follows_distance=True)
    solar = SOLAR_CONSTANT if case == "nominal" else _SOLAR[case][body]
    if body == EARTH:
        latitude = 45.0 if inclination is None else round(90 - abs(90 - math.degrees(inclination)), 9)
        albedo, infrared = _EARTH[case][(latitude >= 30) + (latitude > 60)]
        return Light(solar, albedo * _TO_SURFACE, infrared * _TO_SURFACE, case == "nominal", follows_beta=True)
    albedo, infrared = _OTHER_BODIES[body]
    if case != "nominal":  # assumed: with little or no air, the ground gives back what it takes in
        infrared *= solar / SOLAR_CONSTANT * (body.sun_distance / AU) ** 2
    return Light(solar, albedo, infrared, case == "nominal")
