"""The cost of view factors and of flying a geometry, with no view factor or table taken from a cache."""

import os
import statistics
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np
import trimesh

import cosim
from benchmarks.timing import cpu_time, figure, table
from cosim.flight.scene import shaded_light
from cosim.geometry import arrangement, shading
from cosim.simulation.loading import assemble

_ROUNDS = 3
_WALL = {"thickness": "1.5 mm", "material": "aluminium", "outside": {"coating": "white_paint"}}
_CHAMBER = {"duration": "1 s", "ambient": {"temperature": "300 K", "pressure": "0 Pa"}}
_REAL_ORBIT = {"altitude": "520 km", "inclination": "51.6 deg"}


def _cold(work: Callable[[], object]) -> float:
    def afresh() -> None:
        for kept in (arrangement.shared, shading.shading_of, shaded_light.courses_for):
            kept.cache_clear()
        with mock.patch.object(arrangement, "cached_bytes", lambda name, key, compute: compute()):
            work()

    return statistics.median(cpu_time(afresh) for _ in range(_ROUNDS))


def _cubes(divisions: int) -> dict[str, Any]:
    """A cube of 0.4 m within one of 1 m. Every view across the gap may be obstructed."""
    box = {"type": "box", "divisions": [divisions] * 3, **_WALL}
    outer = {**box, "size": ["1 m"] * 3, "inside": {"emissivity": 0.8}}
    return {**_CHAMBER, "subsystems": {"outer": outer, "inner": {**box, "size": ["0.4 m"] * 3}}}


def _ring(folder: str, sections: int) -> dict[str, Any]:
    """A torus, whose facets hide each other and cannot be merged."""
    path = Path(folder) / f"ring{sections}.stl"
    trimesh.creation.torus(1.0, 0.4, major_sections=2 * sections, minor_sections=sections).export(path)
    return {**_CHAMBER, "subsystems": {"ring": {"type": "mesh", "file": os.fspath(path), "unit": "m", **_WALL}}}


def _thicket(count: int) -> dict[str, Any]:
    """Rectangles at random that cut through each other, which is the worst case."""
    random, square = np.random.default_rng(1), np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    parts: dict[str, Any] = {"frame": {"type": "boundary", "temperature": "300 K"}}
    for number in range(count):
        axes = np.linalg.qr(random.normal(size=(3, 3)))[0][:2] * random.uniform(0.15, 0.6, (2, 1))
        corners = [[f"{x} m" for x in corner] for corner in (random.uniform(-0.8, 0.8, 3) + square @ axes).tolist()]
        parts[f"s{number}"] = {"type": "surface", "node": "frame", "coating": "osr", "corners": corners}
    return {**_CHAMBER, "subsystems": parts}


def _loading(name: str, mission: dict[str, Any]) -> list[str]:
    scene = assemble(mission).scene
    assert scene is not None
    return [name, f"{len(scene.faces):,}", figure(_cold(lambda: assemble(mission)))]


def _flying(name: str, changes: dict[str, Any]) -> list[str]:
    def fly() -> cosim.Result:
        return cosim.Simulation(assemble("winged-cubesat", {"duration": "30 d", **changes}), history=False).finish()

    result = fly()
    assert result.scene is not None
    return [name, f"{len(result.scene.faces):,}", f"{result.steps:,}", figure(_cold(fly))]


def measure() -> Iterable[str]:
    with tempfile.TemporaryDirectory() as folder:
        scenes = [("a cube within a cube", _cubes(divisions)) for divisions in (5, 10)]
        scenes += [("a torus from a mesh", _ring(folder, sections)) for sections in (12, 22)]
        scenes += [("a thicket of random rectangles", _thicket(count)) for count in (20, 40)]
        yield from table(("scene", "faces", "load, with view factors, s"), (_loading(*scene) for scene in scenes))
    yield ""
    finer = {"bus.divisions": [2, 2, 6], "right_wing.divisions": [2, 6], "left_wing.divisions": [2, 6]}
    cases = {
        "as shipped": {},
        "on an inclined orbit under the real Sun": {"orbit": _REAL_ORBIT},
        "divided twice as finely": finer,
    }
    headings = ("30 days of `winged-cubesat`", "faces", "steps", "load and run, s")
    yield from table(headings, (_flying(*case) for case in cases.items()))
