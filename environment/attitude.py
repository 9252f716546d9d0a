"""How the craft points: from a direction in its body frame to one in space."""

import math
from dataclasses import dataclass

import numpy as np

from environment.orbits import View
from environment.vectors import Floats, Vector, X, Y, Z, column, cross, length, turn, unit

MODES = ("nadir", "sun", "inertial", "spin", "tumble")
FASTEST_SPIN = 2 * math.pi / 60  # rad/s; a faster spin is averaged about its axis


@dataclass(frozen=True)
class Attitude:
    """The body starts on the mode's axes, turns by yaw, pitch and roll in that order, and then spins.

    `rate` is in rad/s about `axis`, in the body frame; an infinite one stands for a fast spin.
    """

    mode: str = "nadir"
    yaw: float = 0.0
    pitch: float = 0.0
    roll: float = 0.0
    axis: Vector = Z
    rate: float = 0.0
    phase: float = 0.0  # of the spin, at time zero

    @property
    def is_averaged(self) -> bool:
        return abs(self.rate) > FASTEST_SPIN * (1 + 1e-9)

    @property
    def spin_period(self) -> float:
        """Infinite unless the spin is followed turn by turn."""
        return math.inf if self.is_averaged or not self.rate else 2 * math.pi / abs(self.rate)

    def direction(self, view: View, in_body: Vector) -> Floats:
        """In the view's axes. Under an averaged spin, only the spin axis has one."""
        vector = column(in_body)
        if math.isfinite(self.spin_period):
            vector = turn(vector, self.axis, self.phase + self.rate * view.times)
        for axis, angle in ((X, self.roll), (Y, self.pitch), (Z, self.yaw)):
            vector = turn(vector, axis, angle) if angle else vector
        if self.mode not in ("nadir", "sun"):
            return vector * np.ones_like(view.times)
        x, y, z = _axes(-view.up if self.mode == "nadir" else view.sunward, view.normal)
        return np.asarray(x * vector[0] + y * vector[1] + z * vector[2])


def _axes(z: Floats, normal: Floats) -> tuple[Floats, Floats, Floats]:
    """With -y as near the orbit's normal as it can be."""
    x = cross(z, normal)
    x = unit(np.where(length(x) > 1e-9, x, column(Y)))  # in a design orbit at beta 90, the limit from below
    return x, cross(z, x), z
