"""What the builder hands back: nodes, and the enthalpy curves that some of them follow."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cosim.errors import ModelError
from cosim.network.signals import Deferred, Signal
from cosim.network.states import State
from cosim.network.substitution import substituted
from cosim.network.tables import Numbers, Table

_REFINEMENTS = 12  # from the chord to the cubic
_SHARP = 1.25  # a knot where the heat capacity changes by more than this factor is a corner


@dataclass(frozen=True, eq=False)
class Curve:
    """Temperature (K) against specific enthalpy (J/kg): linear between points and beyond them.

    Enthalpy rises; temperature rises, or stays level across a melt. The ends must not be level.
    A `smooth` curve is cubic between its points, which spares the solver a kink at each. It has no melt.
    """

    enthalpy: Numbers
    temperature: Numbers
    smooth: bool = False

    def __post_init__(self) -> None:
        rise = np.diff(self.temperature)
        if len(rise) < 1 or np.any(np.diff(self.enthalpy) <= 0) or rise.min() < 0 or min(rise[[0, -1]]) <= 0:
            raise ModelError("a curve needs rising enthalpies, and temperatures that never fall and rise at its ends")

    @classmethod
    def melting(cls, solid: float, latent_heat: float, liquid: float, start: float, end: float) -> Curve:
        """Specific heats either side of a melt, and their mean within it. The melt starts at h = 0."""
        melted = latent_heat + (solid + liquid) / 2 * (end - start)
        return cls([-solid, 0.0, melted, melted + liquid], [start - 1, start, end, end + 1])

    @cached_property
    def slopes(self) -> Numbers:
        return np.diff(self.temperature) / np.diff(self.enthalpy)

    @cached_property
    def corners(self) -> list[tuple[float, float]]:
        """The enthalpy of each sharp knot, and the change of slope there."""
        if self.smooth:
            return []
        knots = zip(self.enthalpy[1:-1], self.slopes[:-1], self.slopes[1:], strict=True)
        return [(h, after - before) for h, before, after in knots if max(before, after) > _SHARP * min(before, after)]

    @cached_property
    def without_corners(self) -> Table:
        h = np.asarray(self.enthalpy, dtype=np.float64)
        kinks = sum(change * np.maximum(h - knot, 0) for knot, change in self.corners)
        return Table(h, np.asarray(self.temperature, dtype=np.float64) - kinks, smooth=self.smooth, extend=True)

    def enthalpy_at(self, temperature: float) -> float:
        """The least enthalpy with that temperature: at its melting point a material is frozen."""
        nudged = temperature - 1e-9  # 32 degF may come out a rounding above 273.15 K
        piece = min(max(int(np.searchsorted(self.temperature, nudged)) - 1, 0), len(self.slopes) - 1)
        h = float(self.enthalpy[piece] + (temperature - self.temperature[piece]) / self.slopes[piece])
        if self.smooth:
            for _ in range(_REFINEMENTS):
                h += float((temperature - self.without_corners.at(h)) / self.slopes[piece])
            return h
        return h if piece == len(self.slopes) - 1 else min(h, float(self.enthalpy[piece + 1]))


@dataclass(frozen=True, eq=False)
class Node:
    """A place with a temperature, that heat can flow to and from."""

    temperature: Signal
    state: State  # what the heat goes into: its temperature, its enthalpy, or a boundary's account

    @property
    def owner(self) -> str:
        return self.state.owner

    @property
    def heat(self) -> Signal:
        """The net heat into it, W."""
        return self.state.inflow

    def heat_at(self, temperature: Signal) -> Signal:
        """The net heat into it, W, if it were at that temperature and all else stayed as it is."""
        return Deferred(lambda: substituted(self.heat, self.temperature, temperature))

    def add_heat(self, joules: float) -> None:
        """For agents: add heat at once. Take the same from another node or from an account."""
        self.state.add(joules / self.state.capacity)


@dataclass(frozen=True, eq=False)
class EnthalpyNode(Node):
    """A node whose state is its enthalpy in J, and whose mass may change."""

    mass: Signal
    specific_enthalpy: Signal
    curve: Curve
