"""A channel's recent past, drawn between the edges of its band."""

import math
from dataclasses import dataclass

import numpy as np

from cosim.network.tables import Floats
from cosim.results.limits import LimitResult
from cosim.views.dashboard.lines import Glyphs, Line, Piece, merged
from cosim.views.run.bands import Band

_BRAILLE = 0x2800
_DOTS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])  # of a Braille cell, from the top left


@dataclass(frozen=True)
class Window:
    """`columns` slices of `step` seconds. They lie on a fixed grid, so the picture scrolls and does not shimmer."""

    now: float
    step: float
    columns: int

    @property
    def halves(self) -> Floats:
        """The start, middle and end of each slice that has begun."""
        begun = max(math.ceil(self.now / self.step - 1e-9), 1)
        return np.minimum(np.arange(2 * max(begun - self.columns, 0), 2 * begun + 1) * self.step / 2, self.now)


def extremes(time: Floats, values: Floats, band: Band, edges: Floats) -> tuple[Floats, Floats]:
    """The lowest and highest value between each two edges. Samples can miss the worst moment, so it is put in."""
    at_edges = np.interp(edges, time, values)
    lows, highs = np.minimum(at_edges[:-1], at_edges[1:]), np.maximum(at_edges[:-1], at_edges[1:])
    worst = [limit for limit in band.limits if limit.time is not None]
    time = np.append(time, [limit.time or 0.0 for limit in worst])
    values = np.append(values, [limit.worst or 0.0 for limit in worst])
    inside = (time >= edges[0]) & (time <= edges[-1])
    slices = np.minimum(np.searchsorted(edges, time[inside], side="right") - 1, len(lows) - 1)
    np.minimum.at(lows, slices, values[inside])
    np.maximum.at(highs, slices, values[inside])
    return lows, highs


def sparkline(
    time: Floats, values: Floats, band: Band, window: Window, height: int | None, glyphs: Glyphs
) -> list[Line]:
    """A curve over `height` lines, or else one line of bars. An open side of the band is the furthest value seen."""
    halves = window.halves
    lows, highs = (extreme.reshape(-1, 2) for extreme in extremes(time, values, band, halves))
    low, high = band.shown_at(window.now).edges()
    bottom = low if math.isfinite(low) else min(values.min(), lows.min(), high)
    top = high if math.isfinite(high) else max(values.max(), highs.max(), bottom)

    def levels(seen: Floats, count: int) -> Floats:
        return np.clip(np.floor((seen - bottom) / ((top - bottom) or 1.0) * count), 0, count - 1)

    least, most = lows.min(axis=1), highs.max(axis=1)
    if height is None:
        nearest = np.where(least - low < high - most, least, most)
        rows = [[glyphs.levels[int(level)] for level in levels(nearest, len(glyphs.levels))]]
    else:
        # A dot is spared above and below, to keep it clear of its neighbours.
        rows = _curve(levels(lows, 4 * height - 2) + 1, levels(highs, 4 * height - 2) + 1, height)
    cells: list[list[Piece]] = [[(glyph, "cyan") for glyph in row] for row in rows]
    for limit in band.limits:
        _mark_violations(cells, limit, most if limit.bound == "max" else least, halves[::2], glyphs)
    return [[*merged(row), (" " * (window.columns - len(row)), "")] for row in cells]


def _curve(lows: Floats, highs: Floats, height: int) -> list[list[str]]:
    """Braille cells, each two dots wide and four high, with the dots from `lows` to `highs` set."""
    level = np.arange(4 * height)[::-1].reshape(height, 4, 1, 1)
    codes = (((lows <= level) & (level <= highs)) * _DOTS[:, None, :]).sum(axis=(1, 3))
    return [[chr(_BRAILLE + code) if code else " " for code in row] for row in codes.tolist()]


def _mark_violations(
    cells: list[list[Piece]], limit: LimitResult, worst: Floats, edges: Floats, glyphs: Glyphs
) -> None:
    """Beyond the bound there is an arrow, so that colour is not needed to see it."""
    if limit.first_violation is None:  # a type can suspend a limit, so the run's own record decides
        return
    is_upper = limit.bound == "max"
    margins = limit.limit - worst if is_upper else worst - limit.limit
    known = [(limit.first_violation,) * 2, (limit.time or 0.0,) * 2]  # the past of a `while` is not kept
    within = [
        (edges[1:] >= start) & (edges[:-1] <= end) for start, end in (known if limit.condition else limit.windows)
    ]
    applies = (edges[1:] >= limit.first_violation) & np.any(within, axis=0)
    for column in np.flatnonzero(applies & (margins <= limit.required_margin)).tolist():
        for row in cells:
            row[column] = (row[column][0], "yellow" if margins[column] > 0 and "red" not in row[column][1] else "red")
        if margins[column] <= 0:
            cells[0 if is_upper else -1][column] = (glyphs.above if is_upper else glyphs.below, "bold red")
