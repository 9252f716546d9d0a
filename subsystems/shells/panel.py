"""A flat, thin plate with two sides."""

import math
from typing import Self

import numpy as np
from pydantic import model_validator

import cosim
from environment.polygons import centroid_of, convex_pieces
from subsystems.shells.parameters import LARGEST, NamedFinish, ShellParameters
from subsystems.shells.shell import Shell
from subsystems.shells.side import Side, cover
from subsystems.shells.tiles import Tile, grid

_SQUARE = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]])


class Panel(Shell):
    """A flat plate that radiates from both sides: a wing, a board, a deck or a shield.

    Its sides are the parts front and back, each with the channels solar, albedo, planet_ir and heat.
    Divided, it has a port and a temperature for each tile, as t2_3. It has no edges in the geometry,
    no gradient across it, and conducts to nothing else but through links.
    """

    class Parameters(ShellParameters):
        size: tuple[float, float] | None = cosim.quantity(
            "m", "its two lengths, in the order x, y, z", length=2, default=None, at_least=1e-4, at_most=LARGEST
        )
        facing: cosim.Direction | None = cosim.setting("with size: the axis that its front looks along", default=None)
        corners: cosim.Corners | None = cosim.setting(
            "its outline in the body frame, counter-clockwise seen from its front, in place of size", default=None
        )
        divisions: tuple[int, int] = cosim.count(
            "its tiles along its two lengths, or its first two edges",
            length=2,
            default=[1, 1],
            source="assumed",
            above=0,
        )
        front: NamedFinish = cosim.setting("the finish of its front: a coating, or absorptivity and emissivity")
        back: NamedFinish | None = cosim.setting(
            "the keys of its back's finish that differ from the front's", default=None
        )

        @model_validator(mode="after")
        def _has_one_outline(self) -> Self:
            if self.corners:
                for key in sorted({"size", "facing", "centre"} & self.model_fields_set):
                    raise cosim.RefusalError(key, "is given as well as corners, which decide it. Remove it.")
                if max(self.divisions) > 1 and [len(piece) for piece in convex_pieces(np.array(self.corners))] != [4]:
                    raise cosim.RefusalError("divisions", "needs a convex outline of four corners. Use several panels.")
            elif self.size is None:
                raise cosim.RefusalError("size", "is missing. Give two lengths and a facing, or else corners.")
            elif self.facing is None or self.facing.count(0.0) != 2:
                message = "must be one of +x, -x, +y, -y, +z and -z. To slant the panel, add yaw, pitch or roll."
                raise cosim.RefusalError("facing", message)
            return self

    p: Parameters
    ports = {"body": "the plate, or the tile nearest its middle"}

    def build(self) -> None:
        self.check_divisions("divisions", math.prod(self.p.divisions))
        _, wall = self.lay({"": self._tiles()})[""]
        for name, keys in (("front", ("front",)), ("back", ("back", "front"))):
            side, covering = self.add(name, Side), self.covering(*keys)
            side.show(cover(side, wall.tiles, wall.nodes, covering, reverse=name == "back"), covering)

    def _tiles(self) -> list[Tile]:
        axes, centre = self.p.placement()
        if self.p.size and self.p.facing:
            axis = int(np.abs(self.p.facing).argmax())
            corners = np.insert(_SQUARE * self.p.size, axis, 0.0, axis=1) @ axes + centre
            return grid(corners, self.p.divisions, reverse=(self.p.facing[axis] < 0) != (axis == 1))
        corners = np.array(self.p.corners)
        if self.p.yaw or self.p.pitch or self.p.roll:
            corners = (corners - centroid_of(corners)) @ axes + centroid_of(corners)
        return grid(corners, self.p.divisions) if max(self.p.divisions) > 1 else [Tile.flat("", [corners])]
