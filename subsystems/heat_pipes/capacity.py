"""The most that a heat pipe can carry, against the temperature of its vapour.

The limits are the usual four of a wicked pipe. The wick is the report's: an artery of 100-mesh
screen in the middle of the bore. Its permeability is the one unknown, and a rating fixes it.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

import cosim
from subsystems.heat_pipes.report import BTU_FILM, INCH, fahrenheit
from subsystems.heat_pipes.working_fluids import Floats, Saturated, saturated, working_range

Rating = tuple[float, float]  # K and W

_PORE = INCH / 200  # m; the pumping radius of a screen is half its pitch
_OPENING = 0.0055 * INCH  # m between its wires; assumed
_NUCLEUS = 2.54e-7  # m; the radius of the bubbles from which boiling starts, assumed at the cautious end
_ARTERY = 0.313 / 0.5  # of the bore
_ANNULUS = 95.0  # friction factor x Reynolds number of the vapour round the artery


class Duct(NamedTuple):
    """What a pipe's limits depend on."""

    bore: float  # m
    length: float  # m that the heat travels: the adiabatic part, and half of each end
    boiling_film: float | None  # W/K, over all its evaporators; None where their size is not known

    @property
    def vapour_area(self) -> float:
        return math.pi / 4 * self.bore**2 * (1 - _ARTERY**2)


REPORTED = Duct(0.5 * INCH, 14.5 * INCH, 2700 * BTU_FILM * math.pi * 0.5 * 7 * INCH**2)
REPORTED_RATING = (fahrenheit(75), 287.0)  # with ammonia


class Transport(NamedTuple):
    """Tables against the vapour's temperature."""

    level: cosim.Table  # W: the least of all the limits, with no tilt
    wick: cosim.Table  # W: the capillary limit alone
    others: cosim.Table  # W: the least of the rest
    sag: cosim.Table  # s^2/m^2: the share of the wick's suction that a lift of g x height takes

    def at(self, temperature: cosim.Signal, lift: cosim.Signal) -> cosim.Signal:
        """W, with the evaporator `lift` = g x height above the condenser."""
        if cosim.constant_of(lift) == 0:
            return self.level(temperature)
        left = cosim.maximum(1 - self.sag(temperature) * lift, 0.0)
        return cosim.minimum(self.wick(temperature) * left, self.others(temperature))


def _friction(fluid: Saturated, duct: Duct) -> tuple[Floats, Floats]:
    """Pa lost for each watt: by the liquid, times its wick's permeability in m^2, and by the vapour."""
    liquid = fluid.liquid_viscosity / fluid.liquid_density / (math.pi / 4 * (_ARTERY * duct.bore) ** 2)
    gap = duct.bore * (1 - _ARTERY)
    vapour = fluid.vapour_viscosity / fluid.vapour_density * _ANNULUS / (2 * duct.vapour_area * gap**2)
    return liquid * duct.length / fluid.latent_heat, vapour * duct.length / fluid.latent_heat


def _permeability() -> float:
    """m^2, such that the report's pipe has its rating."""
    ammonia, (temperature, watts) = saturated("ammonia"), REPORTED_RATING
    liquid, vapour = _friction(ammonia, REPORTED)
    return float(np.interp(temperature, ammonia.temperature, liquid / (2 * ammonia.tension / _PORE / watts - vapour)))


def capillary_limit(fluid: Saturated, duct: Duct) -> Floats:
    """The wick's suction, 2 sigma / r, meets the laminar friction of liquid and vapour."""
    liquid, vapour = _friction(fluid, duct)
    return 2 * fluid.tension / _PORE / (liquid / _permeability() + vapour)


def sonic_limit(fluid: Saturated, duct: Duct) -> Floats:
    """The vapour chokes as it leaves the evaporator (Busse)."""
    return 0.474 * duct.vapour_area * fluid.latent_heat * np.sqrt(fluid.vapour_density * fluid.pressure)


def entrainment_limit(fluid: Saturated, duct: Duct) -> Floats:
    """The vapour tears liquid from the screen, at a Weber number of 1."""
    return duct.vapour_area * fluid.latent_heat * np.sqrt(fluid.tension * fluid.vapour_density / _OPENING)


def boiling_limit(fluid: Saturated, film: float) -> Floats:
    """The drop across the evaporator's film reaches the superheat at which bubbles grow in the wick."""
    pressure = 2 * fluid.tension * (1 / _NUCLEUS - 1 / _PORE)
    return film * pressure * fluid.temperature / (fluid.latent_heat * fluid.vapour_density)


@lru_cache(maxsize=256)
def transport(name: str, duct: Duct, ratings: Sequence[Rating] = ()) -> Transport:
    """With no rating, the limits of the report's wick in this duct. A rating scales the wick's, and lifts any below it.

    A curve is linear between its points. It holds all the limits already, so beyond it the capacity never rises.
    """
    fluid, (low, high) = saturated(name), working_range(name)
    grid = np.union1d([low, *fluid.temperature, high], [temperature for temperature, _ in ratings])

    def on_grid(limit: Floats) -> Floats:
        return np.asarray(np.interp(grid, [low, *fluid.temperature, high], [0.0, *limit, 0.0]))

    wick = on_grid(capillary_limit(fluid, duct))
    others = [on_grid(limit(fluid, duct)) for limit in (sonic_limit, entrainment_limit)]
    if duct.boiling_film is not None:
        others.append(on_grid(boiling_limit(fluid, duct.boiling_film)))
    if len(ratings) == 1:
        ((rated, watts),) = ratings
        wick *= watts / np.interp(rated, grid, wick)
        others = [limit * max(watts / np.interp(rated, grid, limit), 1.0) for limit in others]
    elif ratings:
        temperatures, curve = zip(*ratings, strict=True)
        nearest = np.interp(np.clip(grid, temperatures[0], temperatures[-1]), grid, wick)
        wick = np.interp(grid, temperatures, curve) * np.minimum(wick / nearest, 1.0)
        others = [wick]
    rest = np.min(others, axis=0)
    sag = cosim.Table(fluid.temperature, fluid.liquid_density * _PORE / (2 * fluid.tension))
    return Transport(cosim.Table(grid, np.minimum(wick, rest)), cosim.Table(grid, wick), cosim.Table(grid, rest), sag)
