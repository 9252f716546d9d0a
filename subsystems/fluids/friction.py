"""Pressure drop, from a tube's geometry or from one rated point."""

import math
from functools import lru_cache
from typing import Self

import numpy as np
from pydantic import model_validator

import cosim
from subsystems.fluids.films import LAMINAR_TO, TURBULENT_FROM
from subsystems.fluids.properties import Fluid

PRESSURE_DROP = cosim.Channel("Pa", "the pressure that the coolant loses in it", us_unit="psi")


class RatedDrop(cosim.Parameters):
    """One measured point, from which the drop goes as flow^n x viscosity^(2 - n) / density."""

    pressure: float = cosim.quantity("Pa", "the drop", at_least=0, us_unit="psi")
    flow: cosim.Profile = cosim.flow("the flow at which it holds", live=False)
    temperature: float = cosim.quantity("K", "the coolant's mean temperature then", default="20 degC", source="assumed")
    exponent: float | None = cosim.quantity(
        "",
        "n: 1 if laminar, 1.75 if turbulent, 2 for an orifice; by default the worse of 1 and 2",
        default=None,
        at_least=1,
        at_most=2,
    )

    @model_validator(mode="after")
    def _is_one_point(self) -> Self:
        if not self.flow.constant:
            raise cosim.RefusalError("flow", "must be one value above zero: the flow at which the drop was measured.")
        return self

    def at(self, fluid: Fluid, rate: cosim.Signal, temperature: cosim.Signal) -> cosim.Signal:
        """Pa, at `rate` kg/s."""
        density = 1.0 if self.flow.unit == "kg/s" else fluid.at(fluid.density, self.temperature)

        def following(exponent: float) -> cosim.Signal:
            stickiness = fluid.stickiness(2 - exponent)
            rated: float = (self.flow.initial * density) ** exponent * fluid.at(stickiness, self.temperature)
            return rate**exponent * (self.pressure / rated) * stickiness(temperature)

        return cosim.maximum(following(1), following(2)) if self.exponent is None else following(self.exponent)


def laminar_drop(fluid: Fluid, rate: cosim.Value, temperature: cosim.Value, bore: float, length: float) -> cosim.Signal:
    """Pa along a straight tube: Hagen-Poiseuille's 128 mu L Q / (pi D^4)."""
    return rate * (128 * length / (math.pi * bore**4)) * fluid.stickiness(1)(temperature)


def tube_drop(
    fluid: Fluid, rate: cosim.Value, temperature: cosim.Value, bore: float, length: float, roughness: float = 0.0
) -> cosim.Signal:
    """Pa along a straight tube in developed flow, laminar or turbulent."""
    reynolds = rate * (4 / (math.pi * bore)) / fluid.viscosity(temperature)
    return laminar_drop(fluid, rate, temperature, bore, length) * _over_laminar(roughness / bore)(reynolds)


@lru_cache(maxsize=64)
def _over_laminar(relative_roughness: float) -> cosim.Table:
    """Colebrook's friction factor over 64 / Re, against Re. It is linear across the transition."""
    reynolds = np.geomspace(TURBULENT_FROM, 1e8, 100)
    inverse_root = np.full_like(reynolds, 7.0)
    for _ in range(20):
        inverse_root = -2 * np.log10(relative_roughness / 3.7 + 2.51 * inverse_root / reynolds)
    return cosim.Table([0.0, LAMINAR_TO, *reynolds], [1.0, 1.0, *(reynolds / 64 / inverse_root**2)], extend=True)
