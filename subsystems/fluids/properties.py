"""A liquid whose properties follow its temperature."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

import cosim

DATUM = 293.15  # K; every fluid's enthalpy is zero here
_SPACING = 2.0  # K between the knots of the tables that are worked out here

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
        self._known = (temperatures, np.log(viscosity).tolist(), density)
        self._stickiness: dict[float, Property] = {}
        self.enthalpy, self.temperature = _enthalpy_and_inverse(temperatures, specific_heat)

    def viscosity(self, temperature: cosim.Value) -> cosim.Signal:
        """Dynamic viscosity, Pa s. Its logarithm is what is interpolated."""
        return cosim.exp(self._log_viscosity(temperature))

    def stickiness(self, power: float) -> Property:
        """Viscosity to that power over density, which a pressure drop follows. One table is quicker than its parts."""
        if power not in self._stickiness:
            temperatures, *columns = self._known
            knots = _refined(temperatures) if len(temperatures) > 1 else np.array([DATUM])
            log_viscosity, density = (
                np.interp(knots, temperatures, column) if len(column) > 1 else np.full_like(knots, column[0])
                for column in columns
            )
            self._stickiness[power] = _interpolate(knots.tolist(), (np.exp(power * log_viscosity) / density).tolist())
        return self._stickiness[power]

    @staticmethod
    def at(quantity: Property, temperature: float) -> float:
        """A property as a number: `fluid.at(fluid.density, 280.0)`."""
        return quantity(temperature).value


def _interpolate(temperatures: Sequence[float], values: Sequence[float]) -> Property:
    if min(values) == max(values):
        return lambda _: cosim.as_signal(values[0])
    return cosim.Table(temperatures, values)


def _refined(ends: Sequence[float]) -> NDArray[np.float64]:
    spans = [np.linspace(a, b, min(math.ceil((b - a) / _SPACING), 200), endpoint=False) for a, b in pairwise(ends)]
    return np.append(np.concatenate(spans), ends[-1])


def _enthalpy_and_inverse(temperatures: Sequence[float], specific_heat: Sequence[float]) -> tuple[Property, Property]:
    """Both are linear between the same knots, so that each undoes the other exactly."""
    if min(specific_heat) == max(specific_heat):
        slope = specific_heat[0]
        return lambda t: (cosim.as_signal(t) - DATUM) * slope, lambda h: cosim.as_signal(h) / slope + DATUM
    knots = _refined([temperatures[0] - _SPACING, *temperatures, temperatures[-1] + _SPACING])
    slopes = np.interp((knots[1:] + knots[:-1]) / 2, temperatures, specific_heat)
    enthalpy = np.insert(np.cumsum(slopes * np.diff(knots)), 0, 0.0)
    enthalpy -= cosim.Table(knots, enthalpy, extend=True).at(DATUM)
    return cosim.Table(knots, enthalpy, extend=True), cosim.Table(enthalpy, knots, extend=True)
