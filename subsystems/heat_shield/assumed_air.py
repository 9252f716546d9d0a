"""The air's pressure in an entry of which only the heating is known.

The two anchors are round figures from this package's trajectories of capsules and a winged vehicle, from orbit and from
the Moon. At their peak of heating the air has 10 to 45 Pa. A steep entry of a dense body meets the air sooner.
"""

import math

import numpy as np

import cosim
from environment import atmosphere
from environment.entry import INTERFACE

_AT_PEAK = 20.0  # Pa
_TAIL, _AT_TAIL = 0.05, 612.0  # of the peak, and the Pa then: water's triple point, where vents stop
_FALL = 300.0  # s from there to the ground, if the flux does not say when that is
_POINTS = 12  # of each stretch, over which the pressure grows by a steady factor


def landing_time(flux: cosim.Profile) -> float:
    """A flux that ends at zero lands there. Any other never does."""
    return max(flux.times[-1], 0.0) if flux.values[-1] == 0 and flux.repeat == math.inf else math.inf


def assumed_pressure(flux: cosim.Profile) -> cosim.Course:
    """Pa, against the time from the entry's start."""
    peak = int(np.argmax(flux.values))
    anchors = [(0.0, atmosphere.air_at(INTERFACE).pressure), (flux.times[peak], _AT_PEAK)]
    if (tail := _tail(flux, peak)) is not None:
        ground = landing_time(flux) if landing_time(flux) < math.inf else tail + _FALL
        anchors += [(tail, _AT_TAIL), (ground, atmosphere.air_at(0.0).pressure)]
    times, pressures = np.maximum(anchors, 0.0).T
    anchor, point = np.arange(len(anchors)), np.arange((len(anchors) - 1) * _POINTS + 1) / _POINTS
    times, pressures = np.interp(point, anchor, times), np.exp(np.interp(point, anchor, np.log(pressures)))
    last = np.append(np.diff(times) > 0, True)  # of each moment
    first = np.append(True, np.diff(times) > 0)
    return cosim.Course.ramp(times[first | last], pressures[first | last])


def _tail(flux: cosim.Profile, peak: int) -> float | None:
    """When it falls for good to a small share of its peak."""
    level = _TAIL * flux.values[peak]
    last = max(at for at, value in enumerate(flux.values) if value > level or at == peak)
    if last == len(flux.values) - 1 or flux.repeat < math.inf:
        return None
    if not flux.ramp or not level:
        return flux.times[last + 1]
    (start, stop), (high, low) = flux.times[last : last + 2], flux.values[last : last + 2]
    return start + (stop - start) * (high - level) / (high - low)
