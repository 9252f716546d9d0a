"""The fluids that a heat pipe can be charged with, along their saturation lines."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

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

Floats = NDArray[np.float64]


class Saturated(NamedTuple):
    """SI properties at rising temperatures, from just above the triple point to just below the critical one."""

    temperature: Floats
    tension: Floats
    liquid_density: Floats
    liquid_viscosity: Floats
    vapour_density: Floats
    vapour_viscosity: Floats
    pressure: Floats
    latent_heat: Floats


def _compute(fluid: str) -> list[list[float]]:
    from CoolProp.CoolProp import PropsSI  # slow to import

    ends = [PropsSI("Ttriple", fluid), PropsSI("Tcrit", fluid)]
    inside = np.linspace(ends[0] + _THAW, 0.98 * ends[1], _POINTS)

    def column(key: str, quality: int) -> list[float]:
        """CoolProp gives infinity at the few points where a thin vapour's viscosity does not converge."""
        values = PropsSI(key, "T", inside, "Q", quality, fluid)
        known = np.isfinite(values)
        return [float(value) for value in np.interp(inside, inside[known], values[known])]

    latent = np.subtract(column("H", 1), column("H", 0)).tolist()
    return [ends, inside.tolist(), *(column(key, 0) for key in "IDV"), *(column(key, 1) for key in "DVP"), latent]


@cache
def _columns(fluid: str) -> list[list[float]]:
    table: list[list[float]] = cosim.cached(
        "saturation", (fluid, _POINTS, _THAW), lambda: _compute(FLUIDS[fluid]), ["CoolProp"]
    )
    return table


def saturated(fluid: str) -> Saturated:
    return Saturated(*map(np.array, _columns(fluid)[1:]))


def working_range(fluid: str) -> tuple[float, float]:
    """The triple point and the critical point, K."""
    low, high = _columns(fluid)[0]
    return low, high
