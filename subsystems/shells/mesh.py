"""A thin wall of any shape, from an STL or OBJ file."""

import numpy as np

import cosim
from subsystems.shells.facets import Sheet, sheets_of
from subsystems.shells.parameters import LARGEST, HollowParameters
from subsystems.shells.shell import Shell
from subsystems.shells.side import Covered, Side, cover

UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "um": 1e-6, "in": 0.0254, "ft": 0.3048}
_SMALLEST, _LARGEST, _THICKEST = 0.01, 30.0, 0.1  # m, m, and a share of its extent: beyond these a unit is doubted
_AGREES = 0.1


class Mesh(Shell):
    """A thin wall of any shape from an STL or OBJ file, with a node for each flat facet.

    Its sides are the parts outside and inside, each with the channels solar, albedo, planet_ir and
    heat. Each facet has a port and a temperature, as f12. Facets conduct centre to centre, which
    is rough where they are slender. A solid is taken as hollow, with walls of the given thickness.
    The file's groups, colours and normals are not read.
    """

    class Parameters(HollowParameters):
        file: cosim.MeshFile = cosim.setting("an STL or OBJ file; its origin is put at `centre`")
        unit: str = cosim.choice(UNITS, "the unit of the file's numbers")
        tiles: str = cosim.choice(
            ["facets", "triangles"], "what is one node: a flat facet, or a triangle", default="facets", source="assumed"
        )
        extent: float | None = cosim.quantity(
            "m", "its longest length along the file's axes, as a check on the unit", default=None, above=0
        )

    p: Parameters
    ports = {"body": "all of it, if it is isothermal; else the facet nearest its middle"}

    def build(self) -> None:
        extent = self._checked_extent()
        axes, centre = self.p.placement()
        sheets, repeated = sheets_of(
            self.p.file.triangles * UNITS[self.p.unit] @ axes + centre, self.p.tiles == "facets"
        )
        tiles = [tile for sheet in sheets for tile in sheet.tiles]
        if not tiles:
            self.refuse("file", f"{self.p.file} has no triangle with any area. Export it again.")
        self.check_divisions("file", len(tiles))
        self._tell(sheets, repeated, extent)
        _, wall = self.lay({"": tiles})[""]
        outside, outer = self.add("outside", Side), self.covering("outside")
        front = cover(outside, tiles, wall.nodes, outer)
        outside.show(front, outer)
        lined = {t for sheet in sheets if self.p.inside or not sheet.is_closed for t in sheet.tiles}
        back = Covered([], cosim.as_signal(0.0))
        if lined:
            inside = self.add("inside", Side)
            inner = self.covering("inside" if self.p.inside else "outside")
            nodes = [node for tile, node in zip(tiles, wall.nodes, strict=True) if tile in lined]
            back = cover(inside, [tile for tile in tiles if tile in lined], nodes, inner, reverse=True)
            inside.show(back, inner)
        fronts = dict(zip(tiles, front.faces, strict=True))
        backs = dict(zip((tile for tile in tiles if tile in lined), back.faces, strict=True))
        for sheet in (sheet for sheet in sheets if sheet.is_closed):
            self.scene.close([fronts[t] for t in sheet.tiles], [backs[t] for t in sheet.tiles if t in backs])

    def _checked_extent(self) -> float:
        drawn, stated = float(np.ptp(self.p.file.triangles, axis=(0, 1)).max()), self.p.extent
        extent = drawn * UNITS[self.p.unit]
        found = f"{self.p.file} is {extent:.3g} m across if its unit is {self.p.unit}"
        if stated and abs(extent / stated - 1) > _AGREES:
            fitting = [f"unit: {unit}" for unit, scale in UNITS.items() if abs(drawn * scale / stated - 1) <= _AGREES]
            self.refuse("unit", f"{found}, but its extent is {stated:.3g} m. Give {(fitting or ['what it has'])[0]}.")
        if not self.p.thickness < extent < LARGEST:
            self.refuse("unit", f"{found}, with walls of {self.p.thickness:.3g} m. Give the unit that it was drawn in.")
        if not stated and not max(_SMALLEST, self.p.thickness / _THICKEST) <= extent <= _LARGEST:
            self.warn(f"{found}. Check the unit; if it is right, confirm it with extent: {extent:.3g} m.")
        return extent

    def _tell(self, sheets: list[Sheet], repeated: int, extent: float) -> None:
        closed, facets = sum(sheet.is_closed for sheet in sheets), sum(len(sheet.tiles) for sheet in sheets)
        found = f"triangles: {len(self.p.file.triangles):,}, tiles: {facets:,}, closed bodies: {closed}"
        self.mission.context.files.note(
            self.p.file.name, f"a mesh {extent:.3g} m across; {found}, open sheets: {len(sheets) - closed}"
        )
        if turned := sum(sheet.turned for sheet in sheets):
            self.warn(
                f"in {self.p.file}, {turned:,} of the triangles looked into a closed body, or against their "
                "neighbours, and are turned round. Mend the normals where it was drawn."
            )
        if repeated:
            self.warn(f"in {self.p.file}, {repeated:,} of the triangles overlap others exactly, and count once.")
