"""Every channel over time, as rows that straight lines can join."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from cosim.network.tables import Floats
from cosim.solver.arrays import Array

MOST_VALUES = 16_000_000  # kept in memory; past that, the history is thinned by half
_SHARE_ONCE_THINNED = 0.45  # of those; a run that long needs the rest for its orbit's tables and its report
_BUCKETS_AT_ONCE = 500


@dataclass(frozen=True)
class Histories:
    time: Floats
    series: dict[str, Floats]
    thinned: bool


class History:
    """Rows are kept in one array, which is thinned in place, so the most that it holds is all that it needs.

    One that is `fixed` has rows at times that were asked for, and keeps them as they are.
    """

    def __init__(self, fixed: bool = False) -> None:
        self._fixed = fixed
        self._rows = np.empty((0, 0))
        self._count = 0
        self._spacing = 0.0  # s; the width of a bucket, once there has been a need to thin
        self._shared = False  # whether a result holds views of the rows

    def add(self, block: Floats) -> None:
        end, columns = self._count + len(block), block.shape[1]
        thins = end * columns > self._most_values and not self._fixed
        if end > len(self._rows) or (thins and self._shared):
            self._move(self._room_for(end, columns), columns)
        self._rows[self._count : end], self._count = block, end
        if thins:
            self._thin()
            self._rows.resize((self._room_for(self._count, columns), columns), refcheck=False)  # nothing else sees it

    @property
    def _most_values(self) -> float:
        return MOST_VALUES * (_SHARE_ONCE_THINNED if self._spacing else 1.0)

    def _room_for(self, rows: int, columns: int) -> int:
        """Once a history is large it gets all its room at once. Pages that are never written cost no memory."""
        if rows * columns < self._most_values / 16:
            return 4 * rows
        return int(1.1 * max(self._most_values / columns, rows))

    def _move(self, rows: int, columns: int) -> None:
        moved = np.empty((rows, columns))
        moved[: self._count] = self._rows[: self._count].reshape(-1, columns)
        self._rows, self._shared = moved, False

    def _thin(self) -> None:
        rows, kept = self._rows[: self._count], 1
        self._spacing = max(self._spacing, (rows[-1, 0] - rows[0, 0]) * 4 / len(rows))
        starts = np.flatnonzero(np.diff(np.floor(rows[:-1, 0] / self._spacing), prepend=-np.inf))
        edges = np.unique([1, *starts[1::_BUCKETS_AT_ONCE], len(rows) - 1])
        for start, stop in pairwise(edges.tolist()):
            thinned = thin(rows[start:stop], self._spacing)
            rows[kept : kept + len(thinned)] = thinned
            kept += len(thinned)
        rows[kept], self._count = rows[-1], kept + 1

    def table(self, names: Sequence[str], probes: Array) -> Histories:
        if not self._count:
            return Histories(np.zeros(0), {name: np.zeros(0) for name in names}, False)
        rows, self._shared = self._rows[: self._count], True
        series = {name: rows[:, probe + 1] for name, probe in zip(names, probes.tolist(), strict=True)}
        return Histories(rows[:, 0] if self._fixed else _rising(rows[:, 0]), series, self._spacing > 0)


def _rising(times: Floats) -> Floats:
    """The two sides of a jump share a time; nudge the later one, so that time always rises."""
    ticks = np.ascontiguousarray(times).view(np.int64)
    order = np.arange(len(ticks))
    time = (np.maximum.accumulate(ticks - order) + order).view(np.float64)
    time[-1] = max(times[-1], np.nextafter(time[-2], np.inf)) if len(time) > 1 else time[-1]
    return time


def thin(rows: Floats, spacing: float) -> Floats:
    """Two rows for each `spacing` of time, holding each column's lowest and highest value there. One stays one."""
    starts = np.flatnonzero(np.diff(np.floor(rows[:, 0] / spacing), prepend=-np.inf))
    ends = np.append(starts[1:], len(rows)) - 1
    low, high = np.minimum.reduceat(rows, starts), np.maximum.reduceat(rows, starts)
    rising = rows[ends] >= rows[starts]
    thinned = np.empty((2 * len(starts), rows.shape[1]))
    thinned[::2], thinned[1::2] = np.where(rising, low, high), np.where(rising, high, low)
    return np.compress(np.column_stack([ends >= starts, ends > starts]).ravel(), thinned, axis=0)


def outline(time: Floats, values: Floats, most: int) -> tuple[Floats, Floats]:
    """At most about `most` of a channel's own points: its ends, and the lowest and highest in each slice of time."""
    if len(time) > 2:
        flat = (values[1:-1] == values[:-2]) & (values[1:-1] == values[2:])
        needed = np.concatenate([[True], ~flat, [True]])
        time, values = time[needed], values[needed]
    if len(time) <= most:
        return time, values
    slices = np.floor((time - time[0]) / (time[-1] - time[0]) * (most // 2 - 2))
    starts = np.flatnonzero(np.diff(slices, prepend=-1))
    lengths = np.diff(starts, append=len(time))
    gaps = np.flatnonzero(np.diff(slices) > 1)  # a long stretch keeps both its ends, or a flat one would slope
    kept = [np.array([0, len(time) - 1]), gaps, gaps + 1]
    for extreme in (np.minimum, np.maximum):
        reached = np.flatnonzero(values == np.repeat(extreme.reduceat(values, starts), lengths))
        kept.append(reached[np.searchsorted(reached, starts)])
    points = np.unique(np.concatenate(kept))
    return time[points], values[points]


def resample(time: Floats, values: Floats, times: Floats, stepped: bool = False) -> Floats:
    """A channel at other times; at a jump, its value afterwards. One that is `stepped` takes no value in between."""
    just_after = times + 64 * np.spacing(times)  # past the nudge that parts the two sides of a jump
    if stepped:
        return np.asarray(values[np.maximum(np.searchsorted(time, just_after, side="right") - 1, 0)])
    return np.asarray(np.interp(just_after, time, values))
