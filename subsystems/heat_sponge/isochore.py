"""A sealed charge against temperature: the one form in which every fluid's properties are kept."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
State: TypeAlias = Callable[[float], tuple[float, float]]  # from K to internal energy in J/kg and pressure in Pa

FILLING_TEMPERATURE = 530 / 1.8  # K; the report measures a fill at 530 degR

# Samples lie at the same shares of each regime for every charge, so blending two charges keeps the
# corner between the regimes sharp. They crowd towards that corner, where properties change fastest.
_TWO_PHASE = 1 - np.linspace(1, 0, 65) ** 1.5
_ONE_PHASE = np.linspace(0, 1, 33) ** 2


class Regime(NamedTuple):
    temperature: Floats
    energy: Floats  # internal, J/kg
    pressure: Floats


class Isochore(NamedTuple):
    """The regimes share the point at which the last liquid or the last vapour goes."""

    liquid_density: float  # at the filling temperature; the charge's own is this times the fill
    ends_as_liquid: bool
    two_phase: Regime
    one_phase: Regime


def sample_two_phase(state: State, coldest: float, corner: float) -> list[list[float]]:
    return _sample(state, coldest + (corner - coldest) * _TWO_PHASE)


def sample_one_phase(state: State, corner: float, hottest: float) -> list[list[float]]:
    return _sample(state, corner + (hottest - corner) * _ONE_PHASE)


def _sample(state: State, temperatures: Floats) -> list[list[float]]:
    """Rows of temperature, energy and pressure, as plain data for the cache."""
    return [[temperature, *state(temperature)] for temperature in temperatures.tolist()]
