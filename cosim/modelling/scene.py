"""How a subsystem adds faces to the craft's geometry, where they shade, see and reflect on all others."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Protocol, TypeAlias

from cosim.errors import ModelError
from cosim.modelling.exposure import Surroundings
from cosim.network.builder import Builder
from cosim.network.parts import Node
from cosim.network.signals import ZERO, Deferred, Signal, Value, as_signal
from environment.polygons import area_of, area_vector, convex_pieces, flat_polygon
from environment.vectors import Floats

Outline: TypeAlias = Sequence[Sequence[float]] | Floats


class Owner(Protocol):
    """The subsystem that a face belongs to."""

    name: str
    net: Builder

    @property
    def orbit(self) -> Surroundings: ...
    @property
    def refuse(self) -> Callable[[str, str], object]: ...
    def warn(self, message: str) -> None: ...


@dataclass(frozen=True, eq=False)
class Body:
    """A closed body, by the convex polygons that bound it."""

    name: str
    polygons: list[Floats]
    volume: float


@dataclass(eq=False)
class Face:
    """One side of a flat or faceted sheet. Its signals are means over it, and are known once all is built."""

    owner: Owner
    name: str  # of its row in the table of view factors
    address: str  # the same, and which tile of it
    pieces: list[Floats]
    node: Node
    absorptivity: Signal
    emissivity: Signal
    coating: str = ""
    needs_the_dark: bool = False  # its absorptivity is not known
    body: Body | None = None
    is_outer: bool = False
    front: Face | None = None  # of which it is the unstated back
    back: Face | None = None
    signals: dict[str, Value] = field(default_factory=dict)  # which the scene fills in

    def _later(self, name: str) -> Signal:
        return Deferred(lambda: self.signals.get(name, ZERO))

    @property
    def area(self) -> float:
        """m^2. Once all is built, it is less what is in contact with a closed body."""
        return sum(map(area_of, self.pieces))

    @property
    def exposed_area(self) -> Signal:
        """`area` as it will be once all is built."""
        return self._later("area")

    @property
    def solar(self) -> Signal:
        """Direct and shaded, W/m^2, as are `albedo` and `planet_ir`."""
        return self._later("solar")

    @property
    def albedo(self) -> Signal:
        return self._later("albedo")

    @property
    def planet_ir(self) -> Signal:
        return self._later("planet_ir")

    @property
    def sunlight(self) -> Signal:
        """All that falls on it in the solar band, with what other faces reflect, W/m^2."""
        return self._later("sunlight")

    @property
    def infrared(self) -> Signal:
        """All that falls on it in the infrared, with what other faces emit and reflect, W/m^2."""
        return self._later("infrared")

    @property
    def heat(self) -> Signal:
        """The net heat into its node, W."""
        return self._later("heat")


class Scene:
    """What `Subsystem.scene` gives. Corners are in m in the body frame, counter-clockwise seen from the front."""

    def __init__(self, owner: Owner, faces: list[Face]) -> None:
        self._owner, self._faces = owner, faces

    def add_face(
        self,
        outlines: Sequence[Outline],
        node: Node,
        absorptivity: Value | None,
        emissivity: Value,
        *,
        part: str = "",
        tile: str = "",
        coating: str = "",
    ) -> Face:
        """One or more flat outlines at the node's temperature. The scene moves all of their heat.

        Their back is black and at the same node, unless you add that side too. `part` and then `tile` tell an
        owner's faces apart. A face with no absorptivity is refused if sunlight can reach it.
        """
        name = ".".join(filter(None, (self._owner.name, part)))
        address, bright = ".".join(filter(None, (name, tile))), emissivity if absorptivity is None else absorptivity
        face = Face(self._owner, name, address, _pieces(outlines), node, as_signal(bright), as_signal(emissivity))
        face.coating, face.needs_the_dark = coating, absorptivity is None
        self._faces.append(face)
        return face

    def add_back(self, face: Face, node: Node, insulated: bool = False) -> Face:
        """A black back, or one that reflects all. It gives way wherever another face lies on it."""
        pieces, finish = [piece[::-1] for piece in face.pieces], as_signal(0.0 if insulated else 1.0)
        names = f"{face.name}.back", f"{face.address}.back"
        face.back = Face(self._owner, *names, pieces, node, finish, finish, front=face)
        self._faces.append(face.back)
        return face.back

    def close(self, outer: Sequence[Face], inner: Sequence[Face] = ()) -> None:
        """These faces bound a closed body. Where another face touches its outside, neither radiates.

        With no `inner` faces nothing radiates within it, and nothing may lie there.
        """
        polygons = [piece for face in outer for piece in face.pieces]
        volume = abs(sum(float(area_vector(piece) @ (piece[0] - polygons[0][0])) for piece in polygons)) / 3
        body = Body(self._owner.name, polygons, volume)
        for face in (*outer, *inner):
            face.body = body
        for face in outer:
            face.is_outer = True


def _pieces(outlines: Sequence[Outline]) -> list[Floats]:
    try:
        pieces = [piece for outline in outlines for piece in convex_pieces(flat_polygon(outline))]
    except ValueError as error:
        raise ModelError(f"a face's corners {error}") from None
    if not pieces:
        raise ModelError("a face needs an outline")
    return pieces
