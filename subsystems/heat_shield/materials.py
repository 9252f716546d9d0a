"""What a shield's layers are made of, in SI."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

import cosim
from subsystems.materials import SOLIDS
from subsystems.solid_limits import MELTS_AT

_ROOM = 293.15  # K
_GRID = np.arange(0.0, 4000.1, 10.0)  # K


@dataclass(frozen=True)
class Material:
    """Rows of temperature, conductivity and specific heat: linear between them, and held beyond them.

    With one row, the properties are the same at every temperature.
    """

    density: float
    rows: tuple[tuple[float, float, float], ...]

    @classmethod
    def constant(cls, density: float, conductivity: float, specific_heat: float) -> "Material":
        return cls(density, ((_ROOM, conductivity, specific_heat),))

    @property
    def varies(self) -> bool:
        return len(self.rows) > 1

    @property
    def valid_range(self) -> tuple[float, float]:
        return (self.rows[0][0], self.rows[-1][0]) if self.varies else (0.0, math.inf)

    @property
    def diffusivity(self) -> float:
        """At room temperature, m^2/s."""
        temperatures, conductivity, specific_heat = np.array(self.rows).T
        return float(np.interp(_ROOM, temperatures, conductivity / specific_heat)) / self.density

    def potential(self, temperature: cosim.Signal) -> cosim.Signal:
        """The integral of conductivity over temperature, W/m, whose gradient is the heat flux (Kirchhoff)."""
        return self._potential(temperature) if self.varies else temperature * self.rows[0][1]

    @cached_property
    def _potential(self) -> cosim.Table:
        return cosim.Table(_GRID, self._integral(1), smooth=True, extend=True)

    @cached_property
    def enthalpy(self) -> NDArray[np.float64]:
        return self._integral(2)

    def _integral(self, column: int) -> NDArray[np.float64]:
        rows = np.array(self.rows)
        middles = np.interp((_GRID[1:] + _GRID[:-1]) / 2, rows[:, 0], rows[:, column])
        return np.append(0.0, np.cumsum(middles * np.diff(_GRID)))


def lump(net: cosim.Builder, masses: list[tuple[Material, float]], temperature: float) -> cosim.Node:
    """One node that holds a mass in kg of each material."""
    if not any(material.varies for material, _ in masses):
        return net.node(sum(material.rows[0][2] * mass for material, mass in masses), temperature)
    whole = sum(mass for _, mass in masses)
    enthalpy = np.sum([material.enthalpy * (mass / whole) for material, mass in masses], axis=0)
    return net.enthalpy_node(cosim.Curve(enthalpy, _GRID, smooth=True), whole, temperature)


# Assumed: round figures for materials of the Shuttle's kind, in the thin air in which most of the heat arrives.
_INSULATORS = {
    "silica_tile": Material(
        144.0,
        (
            (110.0, 0.020, 280.0),
            (255.0, 0.032, 630.0),
            (400.0, 0.040, 890.0),
            (550.0, 0.050, 1060.0),
            (800.0, 0.068, 1190.0),
            (1100.0, 0.105, 1250.0),
            (1400.0, 0.165, 1270.0),
            (1750.0, 0.280, 1270.0),
        ),
    ),
    "felt": Material(86.0, ((110.0, 0.015, 600.0), (300.0, 0.032, 1300.0), (650.0, 0.070, 1450.0))),
    "silicone": Material.constant(1410.0, 0.31, 1200.0),
}
MATERIALS = _INSULATORS | {
    name: Material.constant(solid.density, solid.conductivity, solid.specific_heat) for name, solid in SOLIDS.items()
}
_SILICONE_CHARS = 700.0  # K; assumed
# K. An insulator fails at the top of its table.
LIMITS = {name: material.valid_range[1] for name, material in _INSULATORS.items() if material.varies}
LIMITS |= {"silicone": _SILICONE_CHARS, **MELTS_AT}
