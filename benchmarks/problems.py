"""Thermal networks that cosim and its peers are all given."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cosim.network.tables import Floats

ORBIT, SUNLIT = 5400.0, 3400.0  # s
SPACE, START = 3.0, 290.0  # K


@dataclass(frozen=True)
class Problem:
    """Nodes that are numbered so that the Jacobian is banded. Loads step between two rows, or swing as a sine."""

    name: str
    capacity: Floats
    pairs: Any
    conductance: Floats
    area: Floats  # emissivity x area, to space
    loads: Floats  # sunlit, and in eclipse
    orbits: int
    smooth: bool = False

    @property
    def duration(self) -> float:
        return self.orbits * ORBIT

    @property
    def band(self) -> int:
        return int(np.abs(np.diff(self.pairs)).max())

    def spans(self) -> list[tuple[float, float, int]]:
        """The start, end and row of loads of each stretch without a step."""
        if self.smooth:
            return [(0.0, self.duration, 0)]
        starts = np.arange(self.orbits) * ORBIT
        return [span for t in starts.tolist() for span in ((t, t + SUNLIT, 0), (t + SUNLIT, t + ORBIT, 1))]

    def mission(self) -> dict[str, Any]:
        subsystems: dict[str, Any] = {"space": {"type": "boundary", "temperature": f"{SPACE} K"}}
        links: list[dict[str, Any]] = []
        for index, (capacity, area) in enumerate(zip(self.capacity.tolist(), self.area.tolist(), strict=True)):
            node = {"type": "node", "capacity": f"{capacity!r} J/K", "initial_temperature": f"{START} K"}
            subsystems[f"n{index}"] = node | self._load(index)
            links.append({"between": [f"n{index}", "space"], "radiation": f"{area!r} m^2"})
        for (a, b), conductance in zip(self.pairs.tolist(), self.conductance.tolist(), strict=True):
            links.append({"between": [f"n{a}", f"n{b}"], "conductance": f"{conductance!r} W/K"})
        plugins = [__file__.replace("problems", "swing")] if self.smooth else []
        return {"duration": f"{self.duration} s", "plugins": plugins, "subsystems": subsystems, "links": links}

    def _load(self, index: int) -> dict[str, Any]:
        sunlit, eclipse = (f"{load!r} W" for load in self.loads[:, index].tolist())
        if self.smooth:
            return {"type": "swinging_node", "power": sunlit, "period": f"{ORBIT} s"}
        steps = {"steps": [["0 s", sunlit], [f"{SUNLIT} s", eclipse]], "repeat": f"{ORBIT} s"}
        return {"power": sunlit if sunlit == eclipse else steps}


def plate_mesh(rows: int, columns: int, orbits: int) -> Problem:
    """Stiff: capacities from 1 to 3,000 J/K. Every node radiates, and every node's load steps twice an orbit."""
    rng, size = np.random.default_rng(1), rows * columns
    grid = np.arange(size).reshape(rows, columns)
    pairs = np.vstack([np.column_stack([g[:-1].ravel(), g[1:].ravel()]) for g in (grid, grid.T)])
    capacity = np.exp(rng.uniform(0, np.log(3000), size))
    loads = np.array([rng.uniform(2, 8, size), rng.uniform(0, 2, size)])
    conductance, area = rng.uniform(0.5, 2, len(pairs)), rng.uniform(0.005, 0.015, size)
    return Problem(f"mesh of {size:,}", capacity, pairs, conductance, area, loads, orbits)


def smooth_chain(size: int, orbits: int) -> Problem:
    """Not stiff: like capacities, weak links, and loads that swing as a sine."""
    rng = np.random.default_rng(1)
    pairs = np.column_stack([np.arange(size - 1), np.arange(1, size)])
    capacity, conductance = rng.uniform(1000, 3000, size), rng.uniform(0.2, 0.6, size - 1)
    loads = np.tile(rng.uniform(2, 8, size), (2, 1))
    return Problem(f"smooth chain of {size}", capacity, pairs, conductance, np.full(size, 0.01), loads, orbits, True)
