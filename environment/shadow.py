"""Eclipses: the share of the Sun's disc that the craft can see, with exact times for the shadow's edges."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from environment.bodies import EARTH, MOON, SUN, SUN_RADIUS
from environment.orbits import Orbit, View
from environment.sampling import Curve, minima, roots
from environment.vectors import Floats, Mask, arccos, dot, length

_EDGE_TIME = 0.01  # s; edges are found to this
_NEAR_MISS = 0.15  # rad; more than a disc moves between two samples
_BRIEF = 1 / 200  # of an orbit; a longer penumbra is sampled more closely, and crossed in several steps
_LONGEST_BRIEF = 600.0  # s; at a site or on the way to the Moon, where the period is no measure of the pace


@dataclass(frozen=True, eq=False)
class Discs:
    """The Sun and a body in the craft's sky: their angular radii, and the angle between their centres."""

    sun: Floats
    body: Floats
    apart: Floats

    @classmethod
    def of(cls, to_sun: Floats, to_body: Floats, radius: float) -> "Discs":
        return cls.between(to_sun, SUN_RADIUS, to_body, radius)

    @classmethod
    def between(cls, to_far: Floats, far_radius: float, to_near: Floats, near_radius: float) -> "Discs":
        """Any sphere may stand in the Sun's place."""
        far, near = length(to_far), length(to_near)
        apart = arccos(dot(to_far, to_near) / (far * near))
        return cls(np.arcsin(far_radius / far), np.arcsin(np.minimum(near_radius / near, 1.0)), apart)

    @property
    def outside_penumbra(self) -> Floats:
        return self.apart - self.body - self.sun

    @property
    def outside_umbra(self) -> Floats:
        """A body that looks smaller than the Sun has an annular phase instead."""
        return self.apart - np.abs(self.body - self.sun)

    @property
    def visible(self) -> Floats:
        """One less the overlap of the discs, as a share of the Sun's, which is taken as evenly bright."""
        sun, body, apart = self.sun, self.body, np.maximum(self.apart, 1e-12)
        on_sun = arccos((apart**2 + sun**2 - body**2) / (2 * apart * sun))
        on_body = arccos((apart**2 + body**2 - sun**2) / (2 * apart * body))
        overlap = sun**2 * (on_sun - np.sin(2 * on_sun) / 2) + body**2 * (on_body - np.sin(2 * on_body) / 2)
        return np.clip(1 - overlap / (np.pi * sun**2), 0.0, 1.0)


def _own_body(view: View) -> Discs:
    return Discs.of(view.to_sun, -view.position, view.body.radius)


def _other_body(view: View) -> Discs:
    assert view.other is not None
    return Discs.of(view.to_sun, view.other - view.position, view.other_body.radius)


def _shaders(view: View) -> list[Callable[[View], Discs]]:
    return [] if view.body == SUN else [_own_body] if view.other is None else [_own_body, _other_body]


def sunlit(view: View) -> Floats:
    """The visible share of the Sun's disc."""
    share = np.ones_like(view.times)
    for discs_in in _shaders(view):
        share *= discs_in(view).visible
    return share


def eclipse_margin(view: View) -> Floats:
    """The angle by which the other body's disc clears the Sun's."""
    return _other_body(view).outside_penumbra


def ground_sunlit(view: View) -> Floats | float:
    """The share of the Sun that Earth leaves to the ground below a craft at the Moon."""
    if view.other is None or view.body != MOON:
        return 1.0
    ground = view.up * view.body.radius
    return Discs.of(view.sun - ground, view.other - ground, EARTH.radius).visible


def _edges(orbit: Orbit, view: View, discs_in: Callable[[View], Discs]) -> Floats:
    """The times at which one body's penumbra and umbra begin and end, and the depth of each partial eclipse."""

    def penumbra(times: Floats) -> Floats:
        return discs_in(orbit.view(times)).outside_penumbra

    def umbra(times: Floats) -> Floats:
        return discs_in(orbit.view(times)).outside_umbra

    # An eclipse may fall between two samples, so each near miss is followed to its closest.
    times, discs = view.times, discs_in(view)
    close = (discs.outside_penumbra < _NEAR_MISS) & (discs.outside_umbra > 0)
    deepest = minima(penumbra, times, discs.outside_penumbra, close)
    if len(deepest):
        times = np.union1d(times, deepest)
        discs = discs_in(orbit.view(times))
        at = np.searchsorted(times, deepest)
        deepest = deepest[(discs.outside_penumbra[at] < 0) & (discs.outside_umbra[at] > 0)]
    outer = roots(penumbra, times, discs.outside_penumbra, _EDGE_TIME)
    return np.concatenate([outer, roots(umbra, times, discs.outside_umbra, _EDGE_TIME), deepest])


def sunlit_curve(orbit: Orbit, view: View) -> Curve:
    """Over the span of a survey. Only the penumbra needs samples between the edges."""
    found = np.concatenate([[], *(_edges(orbit, view, discs_in) for discs_in in _shaders(view))])
    first, last = view.times[0], view.times[-1]
    inner = found[(found > first + _EDGE_TIME) & (found < last - _EDGE_TIME)]
    edges = np.unique(np.concatenate([[first, last], inner]))
    begins, spans = edges[:-1], np.diff(edges)
    midway = sunlit(orbit.view(begins + spans / 2))
    longest = min(_BRIEF * orbit.period, _LONGEST_BRIEF if view.is_landed or view.other_warms else np.inf)
    partial, brief = (midway > 0) & (midway < 1), spans < longest

    def within(chosen: Mask, parts: int) -> Floats:
        shares = (1 - np.cos(np.pi * np.arange(1, parts) / parts)) / 2  # closer at the ends, where it bends most
        return np.asarray(begins[chosen, None] + spans[chosen, None] * shares)

    slow = within(partial & ~brief, 32)
    times = np.unique(np.concatenate([edges, within(partial & brief, 8).ravel(), slow.ravel()]))
    values = sunlit(orbit.view(times))
    for side in (edges[:-1], edges[1:]):  # an edge belongs to the full light or full shadow beside it
        values[np.searchsorted(times, side[~partial])] = midway[~partial]
    return Curve(times, values, edges, np.concatenate([edges, slow[:, 7::8].ravel()]))
