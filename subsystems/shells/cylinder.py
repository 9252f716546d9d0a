"""A round, thin-walled can or tube."""

import math
from typing import Self

import numpy as np
from pydantic import model_validator

import cosim
from environment.vectors import Floats
from subsystems.shells.parameters import LARGEST, HollowParameters, WallParameters
from subsystems.shells.shell import Shell
from subsystems.shells.tiles import Tile, tile_name

_FEWEST_FACETS = 24


class Cylinder(Shell):
    """A round can or tube whose walls conduct to each other, and radiate outside and inside.

    The walls are the parts side, top and bottom, each with a port and the channels temperature,
    solar, albedo, planet_ir and heat. The side has a port and a temperature for each tile, as
    side.t3_1. It is made of 24 or more flat facets with the true area; an end has 0.6 % less than
    a disc. Walls have no thickness in the geometry, and no gradient across them.
    """

    class Parameters(HollowParameters):
        radius: float = cosim.quantity("m", "its radius", at_least=1e-4, at_most=LARGEST)
        length: float = cosim.quantity("m", "its length", at_least=1e-4, at_most=LARGEST)
        axis: cosim.Direction = cosim.setting("from its bottom to its top", default="+z", source="assumed")
        ends: str = cosim.choice(
            ["both", "top", "bottom", "none"], "the ends that are closed", default="both", source="assumed"
        )
        divisions: tuple[int, int] = cosim.count(
            "the side's tiles round it and along it", length=2, default=[8, 1], source="assumed", above=0
        )
        side: WallParameters | None = cosim.setting("what differs in the round wall", default=None)
        top: WallParameters | None = cosim.setting("what differs in the end that looks along the axis", default=None)
        bottom: WallParameters | None = cosim.setting("what differs in the other end", default=None)

        @model_validator(mode="after")
        def _describes_no_open_end(self) -> Self:
            for end in ("top", "bottom"):
                if getattr(self, end) and self.ends not in ("both", end):
                    raise cosim.RefusalError(end, f"is open, as `ends` is {self.ends}. Remove it, or close that end.")
            return self

    p: Parameters
    ports = {"body": "all of it, if it is isothermal; else name a wall, as NAME.top"}

    def build(self) -> None:
        self.check_divisions("divisions", math.prod(self.p.divisions))
        around, along = self.p.divisions
        facets = math.ceil(_FEWEST_FACETS / around)  # in each tile
        rings = self._rings(around * facets, along)
        walls = {
            "side": [
                self._curved(tile_name(i, j, self.p.divisions), rings[j : j + 2, i * facets : (i + 1) * facets + 1])
                for i, j in np.ndindex(around, along)
            ]
        }
        for end, rim in (("top", rings[-1]), ("bottom", rings[0, ::-1])):
            if self.p.ends in ("both", end):
                walls[end] = [Tile.flat("", [rim[:-1]])]
        self.build_hollow(walls, is_closed=self.p.ends == "both")

    def _rings(self, facets: int, along: int) -> Floats:
        """(ring, corner, axis), each closed by its first corner. The first tile is centred on +x, or else on +y."""
        axis, (axes, centre) = np.array(self.p.axis), self.p.placement()
        first = np.eye(3)[0 if abs(axis[0]) < 0.9 else 1]
        first = (first - axis * (first @ axis)) / math.sqrt(1 - (first @ axis) ** 2)
        angles = 2 * math.pi * (np.arange(facets + 1)[:, None] % facets / facets - 0.5 / self.p.divisions[0])
        radius = self.p.radius * (math.pi / facets) / math.sin(math.pi / facets)  # that keeps the circumference
        rim = radius * (np.cos(angles) * first + np.sin(angles) * np.cross(axis, first))
        heights = np.linspace(-0.5, 0.5, along + 1)[:, None, None] * self.p.length
        return np.asarray((rim + heights * axis) @ axes + centre)

    def _curved(self, name: str, rings: Floats) -> Tile:
        (low, high), (around, along) = rings, self.p.divisions
        outlines = [np.array([low[at], low[at + 1], high[at + 1], high[at]]) for at in range(len(low) - 1)]
        rims = [ring[at : at + 2] for ring in rings for at in range(len(low) - 1)]
        reaches = [self.p.length / along / 2] * len(rims) + [math.pi * self.p.radius / around] * 2
        return Tile(name, outlines, np.array([*rims, rings[:, 0], rings[:, -1]]), np.array(reaches))
