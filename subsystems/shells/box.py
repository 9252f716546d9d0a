"""A closed box of six thin walls."""

import math

import numpy as np

import cosim
from subsystems.shells.parameters import LARGEST, HollowParameters, WallParameters
from subsystems.shells.shell import Shell
from subsystems.shells.tiles import grid

_WALLS = {"px": (0, 1), "mx": (0, -1), "py": (1, 1), "my": (1, -1), "pz": (2, 1), "mz": (2, -1)}  # axis and sign
_SQUARE = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])


class BoxWall(WallParameters):
    divisions: tuple[int, int] | None = cosim.count(
        "its tiles along its two axes, in the order x, y, z", length=2, default=None, above=0
    )


def _wall(looks: str) -> BoxWall | None:
    declared: BoxWall | None = cosim.setting(f"what differs in the wall that looks along {looks}", default=None)
    return declared


class Box(Shell):
    """A closed box whose six walls conduct to each other, and radiate outside and inside.

    The walls are the parts px, mx, py, my, pz and mz, each with a port and the channels temperature,
    solar, albedo, planet_ir and heat. A divided wall also has a port and a temperature for each
    tile, as px.t2_3. Walls have no thickness in the geometry, and no gradient across them. Their
    joints are perfect.
    """

    class Parameters(HollowParameters):
        size: tuple[float, float, float] = cosim.quantity(
            "m", "its lengths along x, y and z", length=3, at_least=1e-4, at_most=LARGEST
        )
        divisions: tuple[int, int, int] = cosim.count(
            "its tiles along x, y and z", length=3, default=[1, 1, 1], source="assumed", above=0
        )
        px: BoxWall | None = _wall("+x")
        mx: BoxWall | None = _wall("-x")
        py: BoxWall | None = _wall("+y")
        my: BoxWall | None = _wall("-y")
        pz: BoxWall | None = _wall("+z")
        mz: BoxWall | None = _wall("-z")

    p: Parameters
    ports = {"body": "all of it, if it is isothermal; else name a wall, as NAME.px"}

    def build(self) -> None:
        (axes, centre), walls = self.p.placement(), {}
        for name, (axis, sign) in _WALLS.items():
            others, own = [other for other in range(3) if other != axis], getattr(self.p, name)
            counts = (own and own.divisions) or [self.p.divisions[other] for other in others]
            self.check_divisions(name if own and own.divisions else "divisions", math.prod(counts))
            corners = np.insert(_SQUARE, axis, sign, axis=1) * np.array(self.p.size) / 2
            walls[name] = grid(corners @ axes + centre, counts, reverse=(sign < 0) != (axis == 1))
        self.build_hollow(walls, is_closed=True)
