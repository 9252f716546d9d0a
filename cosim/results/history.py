"""Every channel over time, as rows that straight lines can join."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cosim.network.tables import Floats
from cosim.solver.arrays import Array

MOST_VALUES = 16_000_000  # kept in memory; past that, the history is thinned by half


@dataclass(frozen=True)
class Histories:
    time: Floats
    series: dict[str, Floats]
    thinned: bool


class History:
    def __init__(self) -> None:
        self._blocks: list[Floats] = []
        self._values = 0
        self._spacing = 0.0  # s; the width of a bucket, once there has been a need to thin

    def add(self, block: Floats) -> None:
        self._blocks.append(block)
        self._values += block.size
        if self._values > MOST_VALUES:
            rows = np.concatenate(self._blocks)
            self._blocks.clear()
            self._spacing = max(self._spacing, (rows[-1, 0] - rows[0, 0]) * 4 / len(rows))
            self._blocks = [thin(rows, self._spacing)]
            self._values = self._blocks[0].size

    def table(self, names: Sequence[str], probes: Array) -> Histories:
        if not self._blocks:
            return Histories(np.zeros(0), {name: np.zeros(0) for name in names}, False)
        rows = np.concatenate(self._blocks)
        self._blocks = [rows]
        # The two sides of a jump share a time; nudge the later one, so that time always rises.
        ticks = np.ascontiguousarray(rows[:, 0]).view(np.int64)
        order = np.arange(len(ticks))
        time = (np.maximum.accumulate(ticks - order) + order).view(np.float64)
        time[-1] = max(rows[-1, 0], np.nextafter(time[-2], np.inf)) if len(time) > 1 else time[-1]
        series = {name: rows[:, probe + 1] for name, probe in zip(names, probes.tolist(), strict=True)}
        return Histories(time, series, self._spacing > 0)


def thin(rows: Floats, spacing: float) -> Floats:
    """Two rows for each `spacing` of time, holding each column's lowest and highest value there."""
    time = rows[:, 0]
    starts = np.flatnonzero(np.diff(np.floor(time / spacing), prepend=-np.inf))
    ends = np.append(starts[1:], len(rows)) - 1
    low, high = np.minimum.reduceat(rows, starts), np.maximum.reduceat(rows, starts)
    rising = rows[ends] >= rows[starts]
    thinned = np.empty((2 * len(starts) + 2, rows.shape[1]))
    thinned[1:-1:2], thinned[2:-1:2] = np.where(rising, low, high), np.where(rising, high, low)
    thinned[0], thinned[-1] = rows[0], rows[-1]
    return thinned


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
    kept = [np.array([0, len(time) - 1])]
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
