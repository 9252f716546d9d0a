"""A liquid whose properties follow its temperature."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

import cosim

DATUM = 293.15  # K; every fluid's enthalpy is zero here
_SPACING = 2.0  # K between the knots of the enthalpy table

Property = Callable[[cosim.Value], cosim.Signal]


class Fluid:
    """Properties in SI, each a function of a temperature in K, which may be a signal.

    Each is given by one value, or by one for each of `temperatures`; beyond those it holds its
    end value. `at` gives a plain number. Pressure plays no part, and there is no latent heat.
    It is liquid from `freezes_at` to `boils_at`, where it boils or breaks down; its data end at `valid_to`.
    """

    def __init__(
        self,
        name: str,
        temperatures: Sequence[float],
        *,
        specific_heat: Sequence[float],
        density: Sequence[float],
        viscosity: Sequence[float],
        conductivity: Sequence[float],
        freezes_at: float,
        valid_to: float = math.inf,
        boils_at: float = math.inf,
    ) -> None:
        self.name, self.freezes_at, self.valid_to, self.boils_at = name, freezes_at, valid_to, boils_at
        self.least_viscosity = min(viscosity)
        self.specific_heat = _interpolate(temperatures, specific_heat)
        self.density = _interpolate(temperatures, density)
        self.conductivity = _interpolate(temperatures, conductivity)
        self._log_viscosity = _interpolate(temperatures, np.log(viscosity).tolist())
        self.enthalpy, self.temperature = _enthalpy_and_inverse(temperatures, specific_heat)

    def viscosity(self, temperature: cosim.Value) -> cosim.Signal:
        """Dynamic viscosity, Pa s. Its logarithm is what is interpolated."""
        return cosim.exp(self._log_viscosity(temperature))

    @staticmethod
    def at(quantity: Property, temperature: float) -> float:
        """A property as a number: `fluid.at(fluid.density, 280.0)`."""
        return quantity(temperature).value


def _interpolate(temperatures: Sequence[float], values: Sequence[float]) -> Property:
    if min(values) == max(values):
        return lambda _: cosim.as_signal(values[0])
    return cosim.Table(temperatures, values)


def _enthalpy_and_inverse(temperatures: Sequence[float], specific_heat: Sequence[float]) -> tuple[Property, Property]:
    """Both are linear between the same knots, so that each undoes the other exactly."""
    if min(specific_heat) == max(specific_heat):
        slope = specific_heat[0]
        return lambda t: (cosim.as_signal(t) - DATUM) * slope, lambda h: cosim.as_signal(h) / slope + DATUM
    ends = [temperatures[0] - _SPACING, *temperatures, temperatures[-1] + _SPACING]
    spans = [np.linspace(a, b, min(math.ceil((b - a) / _SPACING), 200), endpoint=False) for a, b in pairwise(ends)]
    knots = np.append(np.concatenate(spans), ends[-1])
    slopes = np.interp((knots[1:] + knots[:-1]) / 2, temperatures, specific_heat)
    enthalpy = np.insert(np.cumsum(slopes * np.diff(knots)), 0, 0.0)
    enthalpy -= cosim.Table(knots, enthalpy, extend=True).at(DATUM)
    return cosim.Table(knots, enthalpy, extend=True), cosim.Table(enthalpy, knots, extend=True)
