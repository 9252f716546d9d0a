"""The craft's geometry, as a run leaves it for the table of view factors and the 3-D view."""

from dataclasses import dataclass

import numpy as np

from environment.vectors import Floats

SPACE = "space"


@dataclass(frozen=True, eq=False)
class FaceRecord:
    name: str  # shared by the tiles of a divided face
    address: str
    pieces: list[Floats]
    coating: str
    absorptivity: float  # at the start
    emissivity: float
    is_bare_back: bool  # the unstated back of a surface
    temperature: str  # its channel
    fluxes: tuple[str, ...]  # the channels whose sum falls on it from outside; none in an enclosure


@dataclass(frozen=True, eq=False)
class SceneRecord:
    faces: list[FaceRecord]
    areas: Floats
    view_factors: Floats
    open_sky: Floats
    times: Floats  # of the view's frames
    sun: Floats  # (frame, axis) in the body frame, filled in as the run goes; zeros where there is no one direction
    planet: Floats

    def by_name(self) -> tuple[dict[str, float], dict[str, dict[str, float]]]:
        """The area of each named face, and its view factors to each and to `space`."""
        names = list(dict.fromkeys(face.name for face in self.faces))
        place = {name: at for at, name in enumerate(names)}
        belongs = np.zeros((len(self.faces), len(names)))
        belongs[np.arange(len(self.faces)), [place[face.name] for face in self.faces]] = 1.0
        areas = self.areas @ belongs
        seen = np.column_stack([self.view_factors @ belongs, self.open_sky])
        rows = np.clip((belongs.T * self.areas) @ seen / np.maximum(areas, 1e-300)[:, None], 0.0, 1.0)
        outside = f"({SPACE})" if SPACE in place else SPACE  # a subsystem may have the name
        factors = [dict(zip([*names, outside], row, strict=True)) for row in rows.tolist()]
        return dict(zip(names, areas.tolist(), strict=True)), dict(zip(names, factors, strict=True))
