"""The U.S. Standard Atmosphere, 1976, from sea level to 1000 km.

Below 86 km it follows the standard's hydrostatic layers. Above, it interpolates the standard's
table. It is a mean atmosphere: no season, latitude, wind or solar activity.
"""

import math
from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

TOP = 1000e3  # m
_RADIUS = 6356766.0  # m; the standard's own, for geopotential height
_GAS_CONSTANT = 8.31432 / 0.0289644  # J/kg/K
_HYDROSTATIC = 9.80665 / _GAS_CONSTANT  # K/m

# Where each layer starts, in geopotential m, and its temperature gradient in K/m.
_BASES = (0.0, 11e3, 20e3, 32e3, 47e3, 51e3, 71e3)
_GRADIENTS = (-6.5e-3, 0.0, 1e-3, 2.8e-3, 0.0, -2.8e-3, -2e-3)

# By altitude in km: density in kg/m^3, and temperature in K.
_UPPER = {
    86: (6.958e-6, 186.87), 90: (3.416e-6, 186.87), 95: (1.393e-6, 188.42), 100: (5.604e-7, 195.08),
    105: (2.325e-7, 208.84), 110: (9.708e-8, 240.0), 115: (4.289e-8, 300.0), 120: (2.222e-8, 360.0),
    125: (1.291e-8, 417.23), 130: (8.152e-9, 469.27), 140: (3.831e-9, 559.63), 150: (2.076e-9, 634.39),
    160: (1.233e-9, 696.29), 180: (5.194e-10, 790.07), 200: (2.541e-10, 854.56), 250: (6.073e-11, 941.33),
    300: (1.916e-11, 976.01), 350: (7.014e-12, 990.06), 400: (2.803e-12, 995.83), 500: (5.215e-13, 999.24),
    600: (1.137e-13, 999.85), 700: (3.070e-14, 999.97), 800: (1.136e-14, 999.99), 900: (5.759e-15, 1000.0),
    1000: (3.561e-15, 1000.0),
}  # fmt: skip
_UPPER_ALTITUDES = [1e3 * kilometres for kilometres in _UPPER]


class Air(NamedTuple):
    density: float  # kg/m^3
    temperature: float  # K

    @property
    def pressure(self) -> float:
        """Pa. Above 100 km, where it is under 0.04 Pa, the air is lighter than this takes it to be."""
        return self.density * _GAS_CONSTANT * self.temperature


def air_at(altitude: float) -> Air:
    """The air at a geometric altitude in m. At 20 km it is 0.08891 kg/m^3 and 216.65 K."""
    if altitude < _UPPER_ALTITUDES[0]:
        height = _RADIUS * altitude / (_RADIUS + altitude)
        layer = max(bisect_right(_BASES, height) - 1, 0)
        return _climb(_AIR_AT_BASES[layer], _GRADIENTS[layer], height - _BASES[layer])
    row = min(bisect_right(_UPPER_ALTITUDES, altitude), len(_UPPER) - 1)
    share = (altitude - _UPPER_ALTITUDES[row - 1]) / (_UPPER_ALTITUDES[row] - _UPPER_ALTITUDES[row - 1])
    below, above = _UPPER_AIR[row - 1], _UPPER_AIR[row]
    temperature = below.temperature + share * (above.temperature - below.temperature)
    return Air(below.density * (above.density / below.density) ** share, temperature)


def _climb(base: Air, gradient: float, rise: float) -> Air:
    temperature = base.temperature + gradient * rise
    if gradient == 0:
        return Air(base.density * math.exp(-_HYDROSTATIC * rise / temperature), temperature)
    return Air(base.density * (base.temperature / temperature) ** (1 + _HYDROSTATIC / gradient), temperature)


def _air_at_bases() -> list[Air]:
    found = [Air(101325.0 / (_GAS_CONSTANT * 288.15), 288.15)]
    for (base, top), gradient in zip(pairwise(_BASES), _GRADIENTS, strict=False):
        found.append(_climb(found[-1], gradient, top - base))
    return found


_AIR_AT_BASES = _air_at_bases()
_UPPER_AIR = [Air(*row) for row in _UPPER.values()]
