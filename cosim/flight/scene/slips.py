"""Mistakes in a geometry that only the whole scene shows."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cosim.faults import Faults
from cosim.geometry.kernel.clipping import TOUCHING
from cosim.modelling.scene import Body, Face
from environment.polygons import normal_of, size_of, windings
from environment.vectors import Floats

_MOST_NAMED = 10
_FEW_FACES = 200  # each of so few may be large beside a body, and is probed closely
_TINY = 1e-4  # of the scene's size: the kernel cannot place a face that is smaller
_TURN = "Its corners must run counter-clockwise as seen from its front: reverse their order."


def _top(face: Face) -> str:
    """The subsystem that the mission names."""
    return face.owner.name.partition(".")[0]


def check_count(faces: Sequence[Face], most_faces: int, most_pieces: int) -> None:
    pieces = [piece for face in faces for piece in face.pieces]
    for count, most, what in ((len(faces), most_faces, "faces"), (len(pieces), most_pieces, "flat pieces")):
        if count > most:
            message = f"the geometry has {count:,} {what}, counting each side, and the limit is {most:,}."
            faces[-1].owner.refuse("", f"{message} Use fewer divisions, or a coarser mesh.")
    whole, spans = size_of(np.concatenate(pieces)), defaultdict[str, list[Floats]](list)
    for face in faces:
        spans[face.name] += face.pieces
    for face in {face.name: face for face in faces}.values():
        if (size := size_of(np.concatenate(spans[face.name]))) < _TINY * whole:
            message = (
                f"{face.name} is {size:.3g} m across, in a geometry of {whole:.3g} m, which is too small to place."
            )
            face.owner.refuse("", f"{message} Check the units of both.")


def check_overlaps(overlaps: Sequence[tuple[Face, Face, float]]) -> None:
    faults = Faults()
    named = {(_top(first), _top(second)): (first, second, area) for first, second, area in overlaps[::-1]}
    for first, second, area in list(named.values())[::-1][:_MOST_NAMED]:
        with faults.gathering():
            second.owner.refuse(
                "",
                f"{second.address} overlaps {first.address} by {area:.3g} m^2, in one plane and looking the same way. "
                "Move or trim one of them. One that is mounted on the other needs a gap, such as 0.5 mm.",
            )
    faults.raise_any()


def check_bodies(faces: Sequence[Face]) -> None:
    """Faces that are wholly hidden against a closed body, or that lie within one or pass through its wall."""
    for face in faces:
        if face.back and face.back.pieces and not face.pieces:
            face.owner.warn(f"{face.address} lies on a closed body and looks into it, so it sees nothing. {_TURN}")
    others = [face for face in faces if face.pieces]
    bodies = dict.fromkeys(face.body for face in faces if face.body)
    if not bodies or len({face.body for face in faces}) == 1:
        return
    lift = 5 * TOUCHING * size_of(np.concatenate([piece for face in others for piece in face.pieces]))
    probes = [
        np.concatenate([_probes(piece, lift, len(others) <= _FEW_FACES) for piece in face.pieces]) for face in others
    ]
    faults = Faults()
    for body in bodies:
        within: dict[tuple[str, Body | None], list[tuple[Face, NDArray[np.bool_]]]] = defaultdict(list)
        for face, inside in zip(others, _are_within(body, probes, [f.body is body for f in others]), strict=True):
            within[_top(face), face.body].append((face, inside))
        is_lined = any(face.body is body and not face.is_outer for face in faces)
        for (name, _), found in within.items():
            with faults.gathering():
                _judge_within(name, body, is_lined, found)
    faults.raise_any()


def _probes(piece: Floats, lift: float, closely: bool) -> Floats:
    """Points on it, a little in from its edge and in front of it."""
    middle, edges = piece.mean(axis=0), np.roll(piece, -1, axis=0) - piece
    rim = np.concatenate([piece + share * edges for share in np.arange(0.0, 1.0, 0.125 if closely else 1.0)])
    rings = [middle + share * (rim - middle) for share in ((0.99, 0.7, 0.35) if closely else (0.99,))]
    return np.asarray(np.vstack([middle, *rings]) + lift * normal_of(piece))


def _are_within(body: Body, probes: Sequence[Floats], its_own: Sequence[bool]) -> list[NDArray[np.bool_]]:
    counts, points, corners = [len(rows) for rows in probes], np.concatenate(probes), np.concatenate(body.polygons)
    inside = ((points > corners.min(axis=0)) & (points < corners.max(axis=0))).all(axis=1) & ~np.repeat(its_own, counts)
    if inside.any():
        inside[inside] = windings(points[inside], body.polygons) > 0.5
    return np.split(inside, np.cumsum(counts)[:-1])


def _judge_within(name: str, body: Body, is_lined: bool, found: Sequence[tuple[Face, NDArray[np.bool_]]]) -> None:
    seen = [(face, inside) for face, inside in found if face.is_outer or not face.body]
    culprit = next((face for face, inside in seen if inside.any()), None)
    if culprit is None:
        return
    if not all(inside.all() for _, inside in seen):
        message = f"{name} passes through the wall of the closed body {body.name}, and looks into it from outside."
        if not is_lined:
            culprit.owner.refuse("", f"{message} Move or trim it, so that it ends at the wall.")
        culprit.owner.warn(f"{message} Light leaks in by it. Move or trim it, so that it ends at the wall.")
    elif not is_lined:
        message = f"{name} lies within the closed body {body.name}, whose inside has no finish."
        culprit.owner.refuse("", f"{message} Move it out, or give {body.name} an `inside`.")


def check_turned(faces: Sequence[Face], groups: Sequence[NDArray[np.intp]], open_sky: Floats) -> None:
    """Among the surfaces that part two spaces, the few that look the other way."""
    # All that is open is one space. Faces that see nothing of each other may still share it.
    space = {faces[at]: -1 if open_sky[group].any() else number for number, group in enumerate(groups) for at in group}
    parting: dict[tuple[int, int], list[Face]] = defaultdict(list)
    for face in faces:
        if face.back and face.back.pieces and face.pieces and space[face] != space[face.back]:
            parting[space[face], space[face.back]].append(face)
    for (front, back), few in parting.items():
        rest = parting.get((back, front), [])
        if len(few) < len(rest) or (len(few) == len(rest) and front > back):
            way = "out of" if front == -1 else "into"
            for face in few[:_MOST_NAMED]:
                others = f"{rest[0].address} and the other surfaces that enclose it look the other way"
                face.owner.warn(f"{face.address} looks {way} a closed body, while {others}. {_TURN}")


def check_absorptivities(sunlit: Sequence[Face]) -> None:
    faults = Faults()
    for face in {_top(face): face for face in reversed(sunlit) if face.needs_the_dark}.values():
        with faults.gathering():
            fix = "Give it one, or a coating such as white_paint."
            face.owner.refuse("", f"{face.name} has no absorptivity, and sunlight can reach it. {fix}")
    faults.raise_any()
