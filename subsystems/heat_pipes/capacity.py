"""The transport limit of a heat pipe against the temperature of its vapour."""

from collections.abc import Sequence
from functools import cache

import numpy as np

import cosim

FLUIDS = {
    "ammonia": "Ammonia",
    "water": "Water",
    "methanol": "Methanol",
    "ethanol": "Ethanol",
    "ethane": "Ethane",
    "propylene": "Propylene",
    "nitrogen": "Nitrogen",
}
_POINTS = 60
_THAW = 2.0  # K above the triple point, over which a frozen pipe regains its limit

Rating = tuple[float, float]  # K and W


def _compute_merit(fluid: str) -> list[list[float]]:
    from CoolProp.CoolProp import PropsSI  # slow to import

    def merit(temperature: float) -> float:
        tension, density, viscosity, liquid = (PropsSI(key, "T", temperature, "Q", 0, fluid) for key in "IDVH")
        return float(tension * density * (PropsSI("H", "T", temperature, "Q", 1, fluid) - liquid) / viscosity)

    triple, critical = PropsSI("Ttriple", fluid), PropsSI("Tcrit", fluid)
    inside = np.linspace(triple + _THAW, 0.98 * critical, _POINTS).tolist()
    return [[triple, *inside, critical], [0.0, *map(merit, inside), 0.0]]


def merit_numbers(fluid: str) -> list[list[float]]:
    """Temperatures from the triple point to the critical point, and the liquid's merit number at each.

    The merit number is surface tension x density x latent heat / viscosity, in W/m^2. A wick's
    capillary limit is proportional to it where the liquid's friction governs.
    """
    table: list[list[float]] = cosim.cached(
        "merit", (fluid, _POINTS, _THAW), lambda: _compute_merit(FLUIDS[fluid]), ["CoolProp"]
    )
    return table


def working_range(fluid: str) -> tuple[float, float]:
    """The triple point and the critical point, K."""
    temperatures = merit_numbers(fluid)[0]
    return temperatures[0], temperatures[-1]


@cache
def transport_limit(fluid: str, ratings: Sequence[Rating]) -> cosim.Table:
    """W against K: linear between the ratings, and beyond them in proportion to the merit number.

    A measured curve shows other limits than the liquid's friction, so beyond one the limit never rises.
    """
    grid, merit = merit_numbers(fluid)
    rated, watts = zip(*ratings, strict=True)
    temperatures = np.union1d(grid, rated)
    nearest = np.clip(temperatures, rated[0], rated[-1])
    scale = np.interp(temperatures, grid, merit) / np.interp(nearest, grid, merit)
    if len(ratings) > 1:
        scale = np.minimum(scale, 1.0)
    return cosim.Table(temperatures, np.interp(temperatures, rated, watts) * scale)
