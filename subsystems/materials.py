"""Named solids and phase-change materials, in SI."""

from dataclasses import dataclass
from functools import cached_property

import cosim

SOLIDS, Solid = cosim.SOLIDS, cosim.Solid


@dataclass(frozen=True)
class Melting:
    """A material that takes its latent heat between two temperatures, which may be the same.

    It takes it evenly, unless `through` gives points within the melt: J/kg from its start, and K.
    """

    latent_heat: float
    solid_specific_heat: float
    liquid_specific_heat: float
    melts_from: float
    melts_to: float
    source: str = ""
    through: tuple[tuple[float, float], ...] = ()

    @cached_property
    def curve(self) -> cosim.Curve:
        even = cosim.Curve.melting(
            self.solid_specific_heat, self.latent_heat, self.liquid_specific_heat, self.melts_from, self.melts_to
        )
        points = sorted([*zip(even.enthalpy, even.temperature, strict=True), *self.through])
        return cosim.Curve([h for h, _ in points], [temperature for _, temperature in points])

    @property
    def enthalpy_of_melting(self) -> float:
        """From the start of the melt, where the curve's enthalpy is zero, to its end."""
        return float(self.curve.enthalpy[-2])

    def melted(self, node: cosim.EnthalpyNode) -> cosim.Signal:
        return cosim.clip(node.specific_enthalpy / self.enthalpy_of_melting, 0.0, 1.0)


_BTU_PER_LB = 2326.0


def _fahrenheit(degrees: float) -> float:
    return (degrees + 459.67) / 1.8


def _slush(absorbed: float, start: float, end: float, table: str, *through: tuple[float, float]) -> Melting:
    """Ice and a salt that dissolves as it melts. `absorbed` is all the heat from `start` to `end`, J/kg."""
    solid, liquid = 1800.0, 3300.0
    source = f"ice pack report, NAS 2-7011, table {table}; specific heats assumed"
    return Melting(absorbed - (solid + liquid) / 2 * (end - start), solid, liquid, start, end, source, through)


MELTING = {
    "water": Melting(144 * _BTU_PER_LB, 2050.0, 4190.0, 273.15, 273.15, "144 Btu/lb: ice pack report, NAS 2-7011"),
    # The number is grams of salt in 100 g of water. Started at -6.9 degC, khf2_30 took only 367 of its 507 J/g.
    "khf2_30": _slush(507e3, 261.15, 283.15, "XXIV", (507e3 - 367e3, 266.25)),
    "khf2_20": _slush(479e3, 261.15, 283.15, "XXIV"),
    "nh4hf2_50": _slush(430e3, 258.15, 281.15, "XX"),
    "myristic_acid": Melting(
        85.5 * _BTU_PER_LB,
        1600.0,
        2260.0,
        _fahrenheit(127),
        _fahrenheit(131),
        "heat pipe report; specific heats assumed",
    ),
    "tetradecane": Melting(
        98 * _BTU_PER_LB, 1800.0, 2200.0, _fahrenheit(40), _fahrenheit(40), "NASA CR-73379; specific heats assumed"
    ),
    "eicosane": Melting(247e3, 1900.0, 2300.0, 309.0, 310.0, "assumed, from common handbook values"),
}
