"""Areas and view factors, as a table and as JSON."""

from collections.abc import Sequence
from typing import Any

from cosim.results.scene import SceneRecord
from cosim.views.display import Display
from cosim.views.tables import Sheet

FORMAT = 1
_MOST_SEEN, _LEAST_SEEN = 4, 5e-5


def document(name: str, scene: SceneRecord | None, warnings: Sequence[str]) -> dict[str, Any]:
    areas, view_factors = scene.by_name() if scene else ({}, {})
    return {"format": FORMAT, "mission": name, "areas": areas, "view_factors": view_factors, "warnings": [*warnings]}


def sheet(scene: SceneRecord, units: str) -> Sheet:
    areas, view_factors = scene.by_name()
    finishes = {face.name: face for face in scene.faces}
    area, rows = Display.of("m^2", units), []
    for name, factors in view_factors.items():
        *others, (_, space) = factors.items()
        seen = sorted((pair for pair in others if pair[1] >= _LEAST_SEEN), key=lambda pair: -round(pair[1], 4))
        named = _MOST_SEEN + (len(seen) == _MOST_SEEN + 1)
        listed = [f"{other} {factor:.4f}" for other, factor in seen[:named]]
        if rest := seen[named:]:
            listed.append(f"{len(rest):,} more {sum(factor for _, factor in rest):.4f}")
        face, sees = finishes[name], ", ".join(listed) if areas[name] else "nothing: it is in contact"
        optics = f"{face.absorptivity:.2f}" if face.fluxes else "", f"{face.emissivity:.2f}"
        rows.append([name, sees, f"{area.number(areas[name]):.4g}", *optics, f"{space:.4f}"])
    headings = ["face", "sees", f"area, {area.unit}", "α", "ε", "space"]
    note = "View factors are from the face. Space is all that lies outside, the planet too."
    return Sheet("Faces", headings, rows, left=2, note=note)
