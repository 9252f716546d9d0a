"""Joining all faces into the network, once every subsystem is built."""

from collections import Counter

import numpy as np

from cosim.flight.scene import slips
from cosim.flight.scene.exchange import Exchange
from cosim.flight.scene.optics import at_start
from cosim.flight.scene.shaded_light import ShadedLight
from cosim.geometry.arrangement import Arrangement, shared
from cosim.geometry.contacts import Side, resolve
from cosim.geometry.reflections import groups_of
from cosim.mission.orbit.flight_plan import AMBIENT
from cosim.modelling.scene import Face, Scene
from cosim.modelling.workspace import Published, Workspace
from cosim.network.builder import Builder
from cosim.network.signals import Signal, maximum
from cosim.parameters.channels import Channel
from cosim.results.scene import FaceRecord, SceneRecord

GEOMETRY = "geometry"
MOST_FACES = 2_000  # sides and tiles; memory goes as the square of this
MOST_PIECES = 4_000
_DIRECT = ("solar", "albedo", "planet_ir")
_TEMPERATURE = Channel("K", "the temperature of its node")
_INCIDENT = Channel("W/m^2", "the direct sunlight, albedo and planet infrared on it")
_NOTABLE = 0.01  # a view factor that the report's diagram shows as a link


def build_scene(workspace: Workspace) -> SceneRecord:
    """Raises InputError through the owner of the face that is at fault."""
    faces = workspace.faces
    _add_missing_backs(faces)
    slips.check_count(faces, MOST_FACES, MOST_PIECES)
    opaque = [piece for face in faces if not (face.front or (face.body and not face.is_outer)) for piece in face.pieces]
    _resolve_contacts(faces)
    slips.check_bodies(faces)
    arrangement = shared(Arrangement([face.pieces for face in faces], opaque))
    groups = groups_of(arrangement.view_factors)
    slips.check_turned(faces, groups, arrangement.open_sky)
    net = Builder(workspace.network, GEOMETRY)
    light = ShadedLight(net, workspace, arrangement)
    if (plan := workspace.mission.flight) and any(phase.kind != AMBIENT for phase in plan.itinerary):
        slips.check_absorptivities([faces[at] for group in groups if arrangement.open_sky[group].any() for at in group])
    for group in groups:
        if arrangement.areas[group].any():
            Exchange(workspace, net, arrangement, group, light.exposures).build()
    for first, second in np.argwhere(arrangement.view_factors > _NOTABLE).tolist():
        net.join(faces[min(first, second)].owner.name, faces[max(first, second)].owner.name, "heat")
    channels = {published.signal: address for address, published in reversed(workspace.channels.items())}
    records = [_record(workspace, face, at in light.exposures, channels) for at, face in enumerate(faces)]
    frames = light.times, light.sun, light.planet
    return SceneRecord(records, arrangement.areas, arrangement.view_factors, arrangement.open_sky, *frames)


def _add_missing_backs(faces: list[Face]) -> None:
    """To each face of an open sheet whose owner has not added the other side, by the same corners."""

    def corners(face: Face) -> frozenset[bytes]:
        return frozenset(corner.tobytes() for piece in face.pieces for corner in piece.round(9) + 0.0)

    bare = [(face, corners(face)) for face in faces if not (face.back or face.front or face.body)]
    sides = Counter(outline for _, outline in bare)
    for face, outline in bare:
        if sides[outline] == 1:
            Scene(face.owner, faces).add_back(face, face.node)


def _resolve_contacts(faces: list[Face]) -> None:
    sides = [Side(face.pieces, face.front is not None, face.body, is_outer=face.is_outer) for face in faces]
    for face, side in zip(faces, sides, strict=True):
        side.volume = face.body.volume if face.body else side.volume
    overlaps = resolve(sides)
    for face, side in zip(faces, sides, strict=True):
        face.pieces = side.pieces
    slips.check_overlaps([(faces[first], faces[second], area) for first, second, area in overlaps])


def _record(workspace: Workspace, face: Face, is_open: bool, channels: dict[Signal, str]) -> FaceRecord:
    """Publishes whichever of the channels for the 3-D view the face's owner has not."""
    if face.node.temperature not in channels:
        address = channels[face.node.temperature] = f"{face.address}.temperature"
        workspace.publish(address, Published(face.node.temperature, _TEMPERATURE))
    fluxes = tuple(f"{face.address}.{name}" for name in _DIRECT if is_open)
    if not all(address in workspace.channels for address in fluxes):
        fluxes = (f"{face.address}.incident",)
        workspace.publish(fluxes[0], Published(maximum(face.solar + face.albedo + face.planet_ir, 0.0), _INCIDENT))
    finish = face.coating, at_start(face.absorptivity), at_start(face.emissivity)
    temperature = channels[face.node.temperature]
    return FaceRecord(face.name, face.address, face.pieces, *finish, face.front is not None, temperature, fluxes)
