"""Sobol indices, from extra runs on Saltelli's design.

Its points are not independent, so none of these runs counts towards a probability.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cosim.network.tables import Floats
from cosim.studies.monte_carlo.distributions import inside
from cosim.studies.monte_carlo.drivers import varies
from cosim.studies.monte_carlo.uncertainty import Uncertainty

_FEWEST = 16


@dataclass(frozen=True)
class SobolIndex:
    """Correlated inputs cannot be told apart, so `parameter` joins their names with " + "."""

    parameter: str
    first_order: float
    total: float


class SobolDesign:
    """Runs go point by point: A, B, then A with each factor from B. So a larger design begins with a smaller."""

    def __init__(self, uncertainty: Uncertainty, samples: int, seed: int) -> None:
        self._uncertainty, self._seed = uncertainty, seed
        self._names = sorted(entry.name for entry in uncertainty.inputs)
        grouped = {name for group in uncertainty.groups for name in group.names}
        alone = [(name,) for name in self._names if name not in grouped]
        self._factors = sorted([*(group.names for group in uncertainty.groups), *alone])
        self.points = max(2 ** round(math.log2(samples)), _FEWEST)
        self.runs = self.points * (len(self._factors) + 2)

    def shares(self) -> Iterator[dict[str, float]]:
        from scipy.stats import qmc  # slow to import

        width = len(self._names)
        for point in qmc.Sobol(2 * width, seed=self._seed, bits=52).random(self.points):
            first, second = (
                dict(zip(self._names, map(inside, half.tolist()), strict=True)) for half in point.reshape(2, -1)
            )
            first, second = self._uncertainty.correlate(first), self._uncertainty.correlate(second)
            yield from (first, second)
            yield from (first | {name: second[name] for name in factor} for factor in self._factors)

    def indices(self, margins: Floats, noise: float = 0.0) -> list[SobolIndex]:
        """Largest total first. Points with a run that gave no margin are left out, down to a power of two.

        There are none if the margin's spread is within `noise`, and a factor that moves it no more than that has 0.
        """
        from scipy.stats import sobol_indices  # slow to import

        table = margins.reshape(self.points, -1)
        table = table[np.isfinite(table).all(axis=1)]
        if len(table) < _FEWEST // 2 or not varies(table[:, :2]) or table[:, :2].std() <= noise:
            return []
        count = 2 ** int(math.log2(len(table)))
        runs = np.repeat(table[:count].T[:, None, :], 2, axis=1)  # SciPy drops the axes that have a length of one
        mixed = runs[2:] if len(self._factors) > 1 else np.repeat(runs[2:], 2, axis=0)
        found = sobol_indices(func={"f_A": runs[0], "f_B": runs[1], "f_AB": mixed}, n=count)
        felt = np.abs(table[:, 2:] - table[:, :1]).max(axis=0) > noise
        indices = [
            SobolIndex(" + ".join(factor), float(first) if moves else 0.0, float(total) if moves else 0.0)
            for factor, moves, first, total in zip(
                self._factors, felt, found.first_order[0], found.total_order[0], strict=False
            )
        ]
        return sorted(indices, key=lambda index: (-index.total, index.parameter))
