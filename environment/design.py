"""A circular design orbit with a fixed Sun, and the light on a plate that flies it facing nadir."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
EARTH_RADIUS, EARTH_GM, SUN_RADIUS = 6378137.0, 3.986004418e14, 4.6525e-3  # m, m^3/s^2, rad


@dataclass(frozen=True)
class DesignOrbit:
    altitude: float
    beta: float

    @property
    def period(self) -> float:
        return float(2 * np.pi * np.sqrt((EARTH_RADIUS + self.altitude) ** 3 / EARTH_GM))

    @property
    def planet_radius(self) -> float:
        return float(np.arcsin(EARTH_RADIUS / (EARTH_RADIUS + self.altitude)))

    def sun(self, times: Floats) -> Floats:
        angle = 2 * np.pi * times / self.period
        tilt = np.full_like(angle, np.tan(self.beta))
        return -np.column_stack([np.sin(angle), tilt, np.cos(angle)]) * float(np.cos(self.beta))

    def shadow_edges(self) -> Floats:
        cosines = np.cos(self.planet_radius + np.array([SUN_RADIUS, -SUN_RADIUS])) / np.cos(self.beta)
        half = np.arccos(cosines[cosines < 1]) / (2 * np.pi)
        return np.sort(np.concatenate([0.5 - half, 0.5 + half])) * self.period

    def sunlit(self, times: Floats) -> Floats:
        x = np.clip((np.arccos(self.sun(times)[:, 2]) - self.planet_radius) / SUN_RADIUS, -1, 1)
        return np.asarray(0.5 + (np.arcsin(x) + x * np.sqrt(1 - x * x)) / np.pi)

    def planet(self, times: Floats, normal: Floats) -> tuple[float, Floats]:
        """The view factor, and the same weighted by the cosine of the Sun's zenith angle."""
        cone, turn = np.meshgrid((np.arange(32) + 0.5) / 32 * self.planet_radius, np.arange(48) / 48 * 2 * np.pi)
        cone, turn = cone.ravel(), turn.ravel()
        rays = np.column_stack([np.sin(cone) * np.cos(turn), np.sin(cone) * np.sin(turn), np.cos(cone)])
        weights = np.maximum(rays @ normal, 0) * np.sin(cone) * self.planet_radius / 32 * 2 / 48
        arc = np.arcsin(np.sin(cone) / np.sin(self.planet_radius)) - cone
        ups = np.column_stack([np.sin(arc) * np.cos(turn), np.sin(arc) * np.sin(turn), -np.cos(arc)])
        return float(weights.sum()), np.maximum(self.sun(times) @ ups.T, 0) @ weights
