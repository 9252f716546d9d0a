"""The functions that Python calls, each compiled once and cached on disk."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from cosim.geometry.kernel import light, view_factors
from cosim.geometry.kernel.clipping import MOST_PIECES, MOST_VERTICES, Array, Heap, Polygons
from cosim.solver.kernel.jit import OPTIONS
from cosim.solver.kernel_cache import CompileNotice, machine_code_of, njit_cached


def _entries(digest: str) -> list[Any]:
    # numba checks only this file for changes, but it keys its cache on the closure too.
    def sides(faces: Polygons, blockers: Polygons, out: Array) -> None:
        if len(digest):
            view_factors.find_sides(faces, blockers, out)

    def row(work: view_factors.Work, faces: Polygons, blockers: Polygons, sides: Array, at: int, out: Array) -> None:
        if len(digest):
            view_factors.exchange_row(work, faces, blockers, sides, at, out)

    def beams(
        heap: Heap, boxes: Array, faces: Polygons, blockers: Polygons, sides: Array, rows: Array, out: Array
    ) -> None:
        if len(digest):
            light.catch_beams(heap, boxes, faces, blockers, sides, rows, out)

    def discs(table: Array, lattice: Array, rows: Array, aimed: Array, whole: Array, lit: Array) -> None:
        if len(digest):
            light.sum_discs(table, lattice, rows, aimed, whole, lit)

    functions: list[Callable[..., None]] = [sides, row, beams, discs]
    return [njit_cached(function, **OPTIONS) for function in functions]


DIGEST = hashlib.sha256(b"".join(map(Path.read_bytes, sorted(Path(__file__).parent.glob("*.py"))))).hexdigest()
_sides, _row, _beams, _discs = _entries(DIGEST)
_notice = CompileNotice("geometry", 15)
_TESTS_PER_CALL = 20_000_000  # Python gets a turn between calls, for Ctrl-C


def _call(dispatcher: Any, *arguments: Any) -> None:
    machine_code_of(dispatcher, arguments, _notice)(*arguments)


def _heap(pieces: int) -> Heap:
    return Heap(np.zeros((pieces, MOST_VERTICES, 3)), np.zeros(pieces, np.int64), np.zeros((2 * MOST_VERTICES, 4)))


def sides_of(faces: Polygons, blockers: Polygons) -> Array:
    """(face, blocker): the sides of the blocker that the face is on, or 0 if the blocker is behind the face."""
    sides = np.zeros((len(faces.counts), len(blockers.counts)), np.uint8)
    _call(_sides, faces, blockers, sides)
    return sides


def exchange_areas(faces: Polygons, blockers: Polygons, sides: Array) -> Array:
    """Area x view factor, which is symmetric. The faces are sorted by area, the smallest first."""
    stack, count = view_factors.DEEPEST + 16, len(faces.counts)
    heaps = _heap(MOST_PIECES), _heap(5), _heap(view_factors.MOST_CELLS + 1)
    indices = np.zeros(stack, np.int64), np.zeros(len(blockers.counts), np.int64)
    work, areas = view_factors.Work(*heaps, np.zeros((stack, 3, 3)), *indices), np.zeros((count, count))
    for source in range(count):
        _call(_row, work, faces, blockers, sides, source, areas[source])
    return areas + areas.T


def shown_areas(faces: Polygons, blockers: Polygons, sides: Array, beams: Array) -> Array:
    """(beam, face): the projected area that no blocker shades. `beams` are rows of unit directions to the light."""
    beams = np.ascontiguousarray(beams, np.float64)
    heap, boxes, out = _heap(MOST_PIECES), np.zeros((len(blockers.counts), 5)), np.zeros((len(beams), len(sides)))
    stride = max(_TESTS_PER_CALL // max(sides.size, 1), 1)
    for at in range(0, len(beams), stride):
        _call(_beams, heap, boxes, faces, blockers, sides, beams[at : at + stride], out[at : at + stride])
    return out


def disc_sums(table: Array, lattice: Array, discs: Array) -> tuple[Array, Array]:
    """Each is (disc, face)."""
    whole, lit = np.zeros((2, len(discs), table.shape[1]), np.float32)
    aimed = np.zeros((2, lattice.shape[1]), np.float32)
    _call(_discs, np.ascontiguousarray(table, np.float32), lattice, np.ascontiguousarray(discs), aimed, whole, lit)
    return whole, lit
