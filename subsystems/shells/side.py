"""One side of a shell's wall, as a part that has channels and can carry solar cells."""

from collections.abc import Sequence
from dataclasses import dataclass

import cosim
from subsystems.finish import blanket, doubt_blanket_in_air
from subsystems.shells.tiles import Tile
from subsystems.surface import COVER, FLUXES, OuterSurface


@dataclass(frozen=True, eq=False)
class Covering:
    """A finish, as signals."""

    absorptivity: cosim.Signal | None
    emissivity: cosim.Signal
    mli_emittance: cosim.Signal | None
    coating: str


@dataclass(frozen=True, eq=False)
class Covered:
    faces: list[cosim.Face]
    heat: cosim.Signal  # into the wall, W


def mean(values: Sequence[cosim.Signal], weights: Sequence[float]) -> cosim.Signal:
    whole = sum(weights)
    return cosim.total(value * (weight / whole) for value, weight in zip(values, weights, strict=True))


def cover(
    owner: cosim.Subsystem,
    tiles: Sequence[Tile],
    nodes: Sequence[cosim.Node],
    covering: Covering,
    part: str = "",
    reverse: bool = False,
) -> Covered:
    """Give each tile a face, or with `reverse` one that looks the other way."""
    if covering.mli_emittance is not None:
        doubt_blanket_in_air(owner)

    def cover_tile(tile: Tile, wall: cosim.Node) -> tuple[cosim.Face, cosim.Signal]:
        emittance, outlines = covering.mli_emittance, [o[::-1] if reverse else o for o in tile.outlines]
        area = cosim.Deferred(lambda: cosim.maximum(face.exposed_area, 1e-9 * tile.area))
        node, through = (wall, None) if emittance is None else blanket(owner.net, wall, area, emittance)
        finish = covering.absorptivity, covering.emissivity
        face: cosim.Face = owner.scene.add_face(
            outlines, node, *finish, part=part, tile=tile.name, coating=covering.coating
        )
        return face, face.heat if through is None else through

    faces, heats = zip(*map(cover_tile, tiles, nodes), strict=True)
    return Covered(list(faces), cosim.total(heats))


class Side(OuterSurface):
    """A side of a shell's wall."""

    channels = {**FLUXES, "heat": cosim.Channel("W", "the net heat into the wall"), "cover_temperature": COVER}

    def show(self, covered: Covered, covering: Covering, more_heat: cosim.Value = 0.0) -> None:
        faces = covered.faces
        areas = [face.area for face in faces]
        self.area, self.absorptivity = sum(areas), faces[0].absorptivity
        self.temperature = mean([face.node.temperature for face in faces], areas)

        def over_all(name: str) -> cosim.Signal:
            """A mean over its whole area, in which what is in contact with a closed body is dark."""
            parts = cosim.Deferred(lambda: cosim.total(getattr(f, name) * (f.area / self.area) for f in faces))
            return cosim.maximum(parts, 0.0)

        for name in FLUXES:
            self.publish(name, over_all(name))
        self.publish("heat", covered.heat + more_heat)
        if covering.mli_emittance is not None:
            self.publish("cover_temperature", self.temperature)
        self.sunlight = over_all("sunlight")
        self.shares = [(faces[0].node, 1.0)] if len(faces) == 1 else [(f.node, self._share(f)) for f in faces]

    def _share(self, face: cosim.Face) -> cosim.Signal:
        dim = 1e-6  # W/m^2 on every tile, so that the shares sum to 1 in the dark too
        return (face.sunlight * face.exposed_area + dim * face.area) / ((self.sunlight + dim) * self.area)
