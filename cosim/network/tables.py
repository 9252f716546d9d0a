"""Tables of a signal or of time. Both are rows of cubic pieces to the kernel."""

from __future__ import annotations

import math
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from cosim.errors import ModelError
from cosim.network.signals import TABLE, ZERO, Constant, Signal, Value, as_signal

Floats: TypeAlias = NDArray[np.float64]
Numbers: TypeAlias = Sequence[float] | Floats

# The columns of a piece: where it starts, four coefficients from there, and how it joins the last.
KNOT, JOINT, COLUMNS = 0, 5, 6
SMOOTH, CORNER, JUMP = 0.0, 1.0, 2.0


def _constant_pieces(x: Numbers, y: Numbers) -> Floats:
    pieces = np.zeros((len(x), COLUMNS))
    pieces[:, KNOT], pieces[:, 1] = x, y
    return pieces


def _linear_pieces(x: Numbers, y: Numbers) -> Floats:
    """The last piece holds its value. A knot given twice makes a jump."""
    pieces = _constant_pieces(x, y)
    width, rise = (pieces[1:, :2] - pieces[:-1, :2]).T
    wide = width > 0
    np.divide(rise, width, out=pieces[:-1, 2], where=wide)
    pieces[:, JOINT] = CORNER
    if wide.all():
        return pieces
    pieces[1:, JOINT][~wide] = JUMP
    return np.compress(np.append(wide, True), pieces, axis=0)


def _round_off(pieces: Floats, corners: NDArray[np.bool_]) -> None:
    """Bend linear pieces into cubics whose slopes meet at every knot but the corners.

    A slope is that of the parabola through three knots, limited so that no piece overshoots
    its data (Hyman's filter).
    """
    width, chord = np.diff(pieces[:, KNOT]), pieces[:-1, 2].copy()
    if len(width) < 2:
        return
    bend = np.diff(chord) / (width[:-1] + width[1:])
    inner = ~corners[1:-1]
    bend_behind, bend_ahead = np.insert(bend * inner, 0, 0.0), np.append(bend * inner, 0.0)
    start = chord - width * np.where(np.insert(inner, 0, False), bend_behind, bend_ahead)
    end = chord + width * np.where(np.append(inner, False), bend_ahead, bend_behind)
    low, high = np.minimum(3 * chord, 0), np.maximum(3 * chord, 0)
    start, end = np.clip(start, low, high), np.clip(end, low, high)
    shared = np.where(np.abs(end[:-1]) < np.abs(start[1:]), end[:-1], start[1:])
    end[:-1], start[1:] = np.where(inner, shared, end[:-1]), np.where(inner, shared, start[1:])
    pieces[:-1, 2] = start
    pieces[:-1, 3] = (3 * chord - 2 * start - end) / width
    pieces[:-1, 4] = (start + end - 2 * chord) / width**2
    pieces[1:-1, JOINT][inner] = SMOOTH


def evaluate_pieces(pieces: Floats, x: float) -> float:
    row = max(int(pieces[:, KNOT].searchsorted(x, side="right")) - 1, 0)
    knot, a, b, c, d = pieces[row, :JOINT].tolist()
    x -= knot
    return float(a + x * (b + x * (c + x * d)))


class Table:
    """y(x) through the given points: call it with a signal.

    It is linear between points, or with `smooth` a cubic that never overshoots them. Outside
    them it holds its end values, or with `extend` goes on along its end slopes.
    """

    def __init__(self, x: Numbers, y: Numbers, *, smooth: bool = False, extend: bool = False) -> None:
        if len(x) < 2 or len(x) != len(y) or not np.all(np.diff(x) > 0) or not np.all(np.isfinite(y)):
            raise ModelError("a table needs two or more finite points, with x rising")
        inside = _linear_pieces(x, y)
        first, last = (inside[0, 2], inside[-2, 2]) if extend else (0.0, 0.0)
        if smooth:
            _round_off(inside, np.zeros(len(inside), dtype=np.bool_))
        inside[-1, 2] = last
        self.pieces = np.vstack([[x[0], y[0], first, 0, 0, SMOOTH], inside])

    def at(self, x: float) -> float:
        return evaluate_pieces(self.pieces, x)

    @property
    def is_straight(self) -> bool:
        return not self.pieces[:, 3:JOINT].any()

    @cached_property
    def turns(self) -> list[float]:
        """The x at which it changes between rising, falling and lying level."""
        ends = self.pieces[[0, -1], 2]
        trend = np.sign(np.concatenate([ends[:1], self.pieces[2:, 1] - self.pieces[1:-1, 1], ends[1:]]))
        return list(self.pieces[1:, KNOT][trend[1:] != trend[:-1]].tolist())

    def integral(self) -> Table:
        """Of a table of straight lines, from its first point."""
        if not self.is_straight:
            raise ModelError("only a table that is not smooth has an integral")
        knots, heights, slopes = self.pieces[:, :3].T
        widths = np.diff(knots)
        areas = np.cumsum([0.0, *(widths * (heights[:-1] + slopes[:-1] * widths / 2))])
        integral = copy(self)
        vars(integral).pop("turns", None)
        integral.pieces = self.pieces.copy()
        integral.pieces[:, 1:4] = np.column_stack([areas, heights, slopes / 2])
        return integral

    def __call__(self, x: Value) -> Signal:
        x = as_signal(x)
        return Constant(self.at(x.number)) if isinstance(x, Constant) else Lookup(self, x)


class Lookup(Signal):
    __slots__ = ("table",)

    def __init__(self, table: Table, x: Signal) -> None:
        super().__init__(TABLE, (x, ZERO))
        self.table = table

    def evaluate(self, *arguments: float) -> float:
        return self.table.at(arguments[0])


@dataclass(frozen=True, eq=False)
class Course:
    """Values over time. It holds its first value before its first point, and its last after.

    The solver ends a step at every corner and jump, and takes none longer than `longest_step`.
    """

    pieces: Floats
    period: float = math.inf
    longest_step: float = math.inf

    @classmethod
    def constant(cls, value: float) -> Course:
        return cls(np.array([[0, value, 0, 0, 0, JUMP], [math.inf, 0, 0, 0, 0, JUMP]], dtype=np.float64))

    @classmethod
    def steps(cls, times: Numbers, values: Numbers, period: float = math.inf) -> Course:
        pieces = _linear_pieces(times, values)
        pieces[:, 2], pieces[:, JOINT] = 0.0, JUMP
        return cls._from_zero(pieces, values[0], period)

    @classmethod
    def ramp(cls, times: Numbers, values: Numbers, period: float = math.inf) -> Course:
        """Linear between points. A time given twice makes a jump."""
        return cls._from_zero(_linear_pieces(times, values), values[0], period)

    @classmethod
    def smooth(
        cls, times: Numbers, values: Numbers, longest_step: float, corners: NDArray[np.bool_] | None = None
    ) -> Course:
        """A smooth curve through samples at rising times, but for the samples marked as corners."""
        pieces = _linear_pieces(times, values)
        _round_off(pieces, np.zeros(len(pieces), dtype=np.bool_) if corners is None else corners)
        return cls._from_zero(pieces, values[0], math.inf, longest_step)

    @classmethod
    def _from_zero(cls, pieces: Floats, first: float, period: float, longest_step: float = math.inf) -> Course:
        if pieces[0, KNOT] > 0:
            pieces = np.vstack([_constant_pieces([0.0], [first]), pieces])
        closing = [period, 0, 0, 0, 0, JUMP]
        kept = pieces if pieces[-1, KNOT] < period else pieces[pieces[:, KNOT] < period]
        return cls(np.concatenate([kept, [closing]]), period, longest_step)

    @cached_property
    def is_stepped(self) -> bool:
        return not self.pieces[:, 2:JOINT].any() and bool(self.pieces[1:, JOINT].all())

    def at(self, time: float) -> float:
        return evaluate_pieces(self.pieces, time % self.period)
