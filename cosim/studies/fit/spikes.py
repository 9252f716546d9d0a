"""Finding spikes in a log from its readings alone, so that the same ones are left out for every model."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from cosim.network.tables import Floats

_WINDOW = 7  # readings; a spike is at most three long
_SCATTER_WINDOW = 15
_THRESHOLD = 6.0  # times the usual step between readings, which for white noise is 0.95 sd
_FINEST = 0.002  # of the signal's range: what a log with no noise is allowed as its scatter
_GAP = 10  # usual intervals


def find_spikes(times: Floats, values: Floats, uncertainty: float = 0.0) -> NDArray[np.bool_]:
    """A Hampel filter, on the readings less their trend. A step or a corner is no spike, as a median keeps those."""
    if len(values) < _SCATTER_WINDOW or not np.ptp(times):
        return np.zeros(len(values), bool)
    intervals, rises = np.diff(times), np.diff(values)
    slopes = np.divide(rises, intervals, out=np.zeros_like(rises), where=intervals > 0)
    steps = rises - _running_median(slopes, _WINDOW) * intervals
    level = np.concatenate([[0.0], np.cumsum(steps)])
    moves = np.abs(rises[rises != 0])
    # A coarse converter stays on one value for long, and then flickers by a whole count.
    count = np.percentile(moves, 20) if _SCATTER_WINDOW <= len(moves) < 0.8 * len(rises) else 0.0
    floor = max(uncertainty, count, np.percentile(np.abs(steps), 60), _FINEST * np.ptp(np.percentile(values, [5, 95])))
    scatter = np.maximum(_running_median(np.abs(np.append(steps, steps[-1])), _SCATTER_WINDOW), floor)
    for way in (1, -1):
        _widen_at_end(scatter[::way], np.abs(rises[::way][:_WINDOW]))
    is_far = np.abs(level - _running_median(level, _WINDOW)) > _THRESHOLD * scatter + 1e-9 * np.abs(values).max()
    return np.asarray(is_far & _has_neighbour(intervals))


def _widen_at_end(scatter: Floats, moves: Floats) -> None:
    """No trend can be seen from both sides there, so a spike must dwarf every other move nearby."""
    for at in range(_WINDOW // 2):
        scatter[at] = max(scatter[at], np.delete(moves, [max(at - 1, 0), at]).max())


def _running_median(values: Floats, window: int) -> Floats:
    """Near an end, that of the first or last whole window."""
    medians = np.median(sliding_window_view(values, min(window, len(values) - 1 | 1)), axis=1)
    return np.asarray(np.pad(medians, (len(values) - len(medians)) // 2, mode="edge"))


def _has_neighbour(intervals: Floats) -> NDArray[np.bool_]:
    """A reading between two gaps has nothing to be judged by."""
    is_near = intervals <= _GAP * np.median(intervals)
    return np.asarray(np.append(is_near, False) | np.append(False, is_near))
