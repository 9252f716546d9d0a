"""Sampling functions of time: grids, roots, extremes, and the curves that result."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from environment.orbits import Orbit, View
from environment.vectors import Floats, Mask, dot, length

Function: TypeAlias = Callable[[Floats], Floats]
SAMPLES_PER_ORBIT = 60
_SAMPLES_IF_REPEATED = 240  # one orbit serves for all, so it can be sampled finely
_LONGEST_INTERVAL = 3600.0  # s
_WIDEST_TURN = 1.3 * 2 * math.pi / SAMPLES_PER_ORBIT  # rad of travel from one sample to the next
_DUSK_STEP, _NARROWEST_DUSK = 0.4, 0.003
_NOISE = 1e-12  # relative


@dataclass(frozen=True, eq=False)
class Curve:
    """Samples to be joined smoothly, but for `corners`. An integrator should end a step at each of `stops`."""

    times: Floats
    values: Floats
    corners: Floats = field(default_factory=lambda: np.empty(0))
    stops: Floats = field(default_factory=lambda: np.empty(0))


def interval(orbit: Orbit) -> float:
    """The usual time between samples."""
    return (
        orbit.period / _SAMPLES_IF_REPEATED
        if orbit.repeats
        else min(orbit.period / SAMPLES_PER_ORBIT, _LONGEST_INTERVAL)
    )


def halve(orbit: Orbit, view: View, intervals: Mask) -> View:
    """With a new sample in the middle of each of those intervals."""
    rows = np.flatnonzero(intervals) + 1
    return view.inserted(rows, orbit.view((view.times[rows - 1] + view.times[rows]) / 2))


def travel(view: View) -> Floats:
    """Over each interval, the path's length as a share of the distance: on a circle, the angle swept."""
    rate = length(view.velocity) / view.distance
    return np.asarray(np.diff(view.times) * np.maximum(rate[:-1], rate[1:]))


def _spans_dusk(view: View) -> Mask:
    """The planet's light bends sharply as the terminator passes below, over about the craft's own altitude."""
    height = dot(view.up, view.sun) / length(view.sun)
    scale = np.abs(height) + np.maximum(view.altitude / view.distance, _NARROWEST_DUSK)
    return np.asarray(np.abs(np.diff(height)) > _DUSK_STEP * np.minimum(scale[:-1], scale[1:]))


@lru_cache(maxsize=16)
def survey(orbit: Orbit, start: float, stop: float, step: float) -> View:
    """The view at most `step` apart, and closer at the terminator and where the craft moves fast."""
    view = orbit.view(np.linspace(start, stop, max(math.ceil((stop - start) / step - 1e-9), 4) + 1))
    for _ in range(16):
        wide = (travel(view) > _WIDEST_TURN) | _spans_dusk(view)
        if not wide.any():
            break
        view = halve(orbit, view, wide)
    return view


def roots(function: Function, times: Floats, values: Floats, within: float) -> Floats:
    """Where the function, sampled as `values`, changes sign: to `within` seconds, by the Illinois method."""
    before = np.flatnonzero((values[:-1] > 0) != (values[1:] > 0))
    kept, latest, at_kept, at_latest = times[before], times[before + 1], values[before], values[before + 1]
    for turn in range(60 if len(before) else 0):
        guess = latest - at_latest * (latest - kept) / np.where(at_latest == at_kept, 1.0, at_latest - at_kept)
        if turn and np.abs(guess - latest).max() < within:
            return guess
        at_guess = function(guess)
        crossed = (at_guess > 0) != (at_latest > 0)
        kept, at_kept = np.where(crossed, latest, kept), np.where(crossed, at_latest, at_kept / 2)
        latest, at_latest = guess, at_guess
    return latest


def minima(function: Function, times: Floats, values: Floats, wanted: Mask) -> Floats:
    """The true low point near each `wanted` sample that lies below its neighbours."""
    padded = np.concatenate([[np.inf], values, [np.inf]])
    lowest = np.flatnonzero(wanted & (values <= padded[:-2]) & (values < padded[2:]))
    low, high = times[np.maximum(lowest - 1, 0)], times[np.minimum(lowest + 1, len(times) - 1)]
    for _ in range(7 if len(lowest) else 0):  # each turn narrows the search to a quarter
        trials = np.linspace(low, high, 9)
        best = function(trials.ravel()).reshape(trials.shape).argmin(axis=0)
        low, high = (np.choose(np.clip(best + side, 0, 8), trials) for side in (-1, 1))
    return (low + high) / 2


def through_peaks(times: Floats, values: Floats) -> Curve:
    """The sample nearest each peak or trough is moved onto it, so that a curve that never overshoots reaches it."""
    width = np.diff(times)
    chord = np.diff(values) / width
    bend = np.diff(chord) / (width[:-1] + width[1:])
    slope = chord[:-1] + bend * width[:-1]
    curved = np.abs(bend) * width[1:] ** 2 > _NOISE * np.abs(values).max()
    shift = -slope / (2 * np.where(curved, bend, 1.0))
    back, forth = -0.499 * width[:-1], 0.499 * width[1:]
    back[0], forth[-1] = 1.9 * back[0], 1.9 * forth[-1]  # the ends cannot move, so their neighbours go further
    # A run of equal samples, such as the night's zeros, is no trough.
    moved = curved & (shift > back) & (shift < forth) & (chord[:-1] != 0) & (chord[1:] != 0)
    times, values = times.copy(), values.copy()
    times[1:-1] += np.where(moved, shift, 0.0)
    values[1:-1] += np.where(moved, slope * shift / 2, 0.0)
    return Curve(times, values)


def with_knots(curve: Curve, knots: Floats, value: float) -> tuple[Floats, Floats]:
    """Times and values with `value` at each knot. Samples that crowd a knot make way for it."""
    times = curve.times
    after = np.clip(np.searchsorted(times, knots), 1, len(times) - 1)
    share = (knots - times[after - 1]) / (times[after] - times[after - 1])
    kept = np.ones(len(times), dtype=np.bool_)
    kept[after[share < 0.02] - 1] = kept[after[share > 0.98]] = False
    kept[[0, -1]] = True
    merged, order = np.unique(np.concatenate([knots, times[kept]]), return_index=True)
    return merged, np.concatenate([np.full(len(knots), value), curve.values[kept]])[order]


def bends(times: Floats, values: Floats) -> Floats:
    """At each inner sample, the change of slope times the longer of its two intervals."""
    width = np.diff(times)
    return np.asarray(np.abs(np.diff(np.diff(values) / width)) * np.maximum(width[:-1], width[1:]))


def beside(inner: Mask) -> Mask:
    """The intervals on each side of those inner samples."""
    return np.asarray(np.append(inner, False) | np.insert(inner, 0, False))
