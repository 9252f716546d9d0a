"""The 3-D view, as a piece of a page. It draws on a plain canvas, so it needs no network and no graphics card."""

import json
from collections.abc import Iterator
from importlib import resources
from typing import Any

import numpy as np

from cosim.results.clock import clock
from cosim.results.result import Result
from cosim.results.scene import FaceRecord, SceneRecord
from cosim.views.display import Display
from cosim.views.geometry.faces import sheet
from cosim.views.report.page import Html, badge, banner, folded, note, page, table, tag
from cosim.views.terminal.console import inert
from environment.polygons import normal_of
from environment.vectors import Floats

_HELP = "Drag to turn it, scroll with Ctrl to zoom, and point at a face to read it. Axes are the body's."


def geometry(result: Result, units: str) -> Iterator[Html]:
    """The section of a run's report. The result must have its history."""
    if result.scene is not None:
        yield from _viewer(result, result.scene, units)
        yield folded("Areas and view factors", _table(result.scene, units))


def geometry_page(result: Result, scene: SceneRecord, units: str) -> str:
    facts = {"faces": f"{len({face.name for face in scene.faces}):,}", "warnings": len(result.warnings) or "none"}
    header = banner(badge("GEOMETRY", "idle"), result.mission.name, result.mission.description, facts)
    sections = {"Warnings": map(note, result.warnings), "View": _viewer(result, scene, units)}
    return page(f"Geometry: {result.mission.name}", header, {**sections, "Faces": _table(scene, units)})


def _table(scene: SceneRecord, units: str) -> list[Html]:
    faces = sheet(scene, units)
    return [table(faces.headings, faces.rows, range(faces.left, len(faces.headings))), note(faces.note)]


def _viewer(result: Result, scene: SceneRecord, units: str) -> Iterator[Html]:
    def tick(name: str, label: str, is_on: bool = False) -> Html:
        return tag("label", Html(f'<input type="checkbox" name="{name}"{" checked" * is_on}>'), label)

    modes = {"coating": "coating", "temperature": "temperature", "flux": "flux from outside"}
    options = (tag("option", label, value=mode) for mode, label in modes.items())
    controls = [tag("label", "Colour by", tag("select", options, name="mode"))]
    controls += [tick("names", "names", True), tick("normals", "normals")]
    if any(face.pieces and not face.fluxes for face in scene.faces):
        controls.append(tick("inside", "look inside"))
    slider = Html('<input type="range" name="frame" min="0" value="0" aria-label="time">')
    text = json.dumps(_model(result, scene, units), separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")
    yield tag(
        "div",
        tag("div", controls, class_="controls"),
        tag("canvas", tabindex=0, role="img", aria_label="The craft's faces in 3-D. Arrow keys turn it; + and - zoom."),
        tag("div", class_="legend"),
        tag("div", tag("button", "Play", name="play"), slider, tag("output"), class_="controls"),
        tag("script", Html(text), type="application/json"),
        class_="viewer",
    )
    yield note(_HELP)
    yield from (tag("style", _asset("viewer.css")), tag("script", _asset("raster.js"), _asset("viewer.js")))


def _asset(name: str) -> Html:
    return Html((resources.files("cosim.views.geometry") / "assets" / name).read_text(encoding="utf-8"))


def _model(result: Result, scene: SceneRecord, units: str) -> dict[str, Any]:
    flown = scene.times <= result.flown * (1 + 1e-9)
    times, kelvin, flux = scene.times[flown], Display.of("K", units), Display.of("W/m^2", units)

    def course(*channels: str) -> Floats:
        known = (result.series[name] for name in channels if name in result.channels)
        return sum((np.interp(times, result.time, values) for values in known), np.zeros(len(times)))

    faces = [
        {
            **_shape(face),
            "temperature": kelvin.number(course(face.temperature)).round(1).tolist(),
            "flux": flux.number(course(*face.fluxes)).round(0).tolist() if face.fluxes else None,
        }
        for face in scene.faces
        if face.pieces
    ]
    return {
        "faces": faces,
        "units": {"temperature": kelvin.unit, "flux": flux.unit},
        "times": [clock(time) for time in times.tolist()],
        "sun": scene.sun[flown].round(3).tolist(),
        "planet": scene.planet[flown].round(3).tolist(),
        "shadow": (course("orbit.sunlit") < 0.5).tolist() if "orbit.sunlit" in result.channels else [],
    }


def _shape(face: FaceRecord) -> dict[str, Any]:
    optics = f"α {face.absorptivity:.2f}, ε {face.emissivity:.2f}" if face.fluxes else f"ε {face.emissivity:.2f}"
    label = face.coating or ("unstated back" if face.is_bare_back else "")
    return {
        "name": inert(face.name),
        "address": inert(face.address),
        "finish": f"{inert(label)} ({optics})" if label else optics,
        "pieces": [[[float(f"{x:.8g}") for x in corner] for corner in piece.tolist()] for piece in face.pieces],
        "normals": [normal_of(piece).round(5).tolist() for piece in face.pieces],
    }
