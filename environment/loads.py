"""The geometry of the heat loads over a span of an orbit. Multiply by the sunlight, albedo and infrared for fluxes."""

from dataclasses import dataclass

import numpy as np

from environment.attitude import Attitude
from environment.orbits import Orbit, View
from environment.sampling import Curve, bends, beside, halve, interval, roots, survey, through_peaks, with_knots
from environment.scene import Disc, discs_in
from environment.shadow import sunlit
from environment.shapes import Band, Cap, Plate, Shape, Sphere
from environment.vectors import Floats, Vector, Z, arccos, complement, dot

SAMPLES_PER_SPIN = 48
_FIXED = Attitude("inertial")
_EDGE_ON = 1e-9  # a cosine below this is rounding
_MOST_HALVINGS = 6
_SHARPEST_BEND = 4e-3  # of a band's share of the beam, from one interval to the next


@dataclass(frozen=True)
class Aspect:
    """A surface as an attitude presents it. Equal aspects have equal loads."""

    shape: Shape
    direction: Vector = Z  # in the body frame
    attitude: Attitude = _FIXED

    @classmethod
    def of(cls, shape: str, facing: Vector, attitude: Attitude) -> "Aspect":
        """`facing` is a plate's unit normal or a cylinder's axis."""
        if shape == "sphere" or attitude.mode == "tumble":
            return cls(Sphere())
        slant = float(np.dot(facing, attitude.axis))
        if attitude.is_averaged and abs(slant) < 1 - 1e-12:
            return cls(Band(round(slant, 12), shape == "cylinder"), attitude.axis, attitude)
        return cls(Plate() if shape == "plate" else Band(), facing, attitude)

    def sun_cosine(self, view: View) -> Floats:
        return dot(self.attitude.direction(view, self.direction), view.sunward)

    def planet(self, view: View, disc: Disc) -> tuple[Floats, Floats]:
        """The factors on the reflected sunlight under an overhead Sun, and on the infrared at the surface."""
        direction, size = self.attitude.direction(view, self.direction), disc.size
        tilt, height = dot(direction, disc.toward), -dot(disc.sun, disc.toward)
        whole, lit = self.shape.view(size, tilt), np.zeros_like(size)
        day = (height > -complement(size)) & (whole > 0)
        across = np.maximum(complement(tilt) * complement(height), 1e-30)
        bearing = arccos((dot(direction, disc.sun) + tilt * height) / across)
        lit[day] = np.maximum(self.shape.lit_view(Cap(size[day], height[day]), tilt[day], bearing[day]), 0.0)
        return disc.factors(whole, lit)


def sampled(orbit: Orbit, attitude: Attitude, start: float, stop: float) -> View:
    """At times that are close enough for the orbit and for the spin."""
    return survey(orbit, start, stop, min(interval(orbit), attitude.spin_period / SAMPLES_PER_SPIN))


def loads(orbit: Orbit, aspect: Aspect, start: float, stop: float) -> list[Curve]:
    """The factor on the sunlight, as though there were no shadow; then those on each body's albedo and infrared."""
    view = sampled(orbit, aspect.attitude, start, stop)
    solar = _plate_beam(orbit, aspect, view) if isinstance(aspect.shape, Plate) else _round_beam(orbit, aspect, view)
    curves = (through_peaks(view.times, values) for disc in discs_in(view) for values in aspect.planet(view, disc))
    return [solar, *(Curve(curve.times, np.maximum(curve.values, 0.0)) for curve in curves)]


def _plate_beam(orbit: Orbit, aspect: Aspect, view: View) -> Curve:
    """It has a corner wherever the Sun rises or sets on the plate, which matters only outside the shadow."""
    cosine = through_peaks(view.times, aspect.sun_cosine(view))
    within = 1e-5 * min(orbit.period, aspect.attitude.spin_period)
    kinks = roots(lambda t: aspect.sun_cosine(orbit.view(t)) - _EDGE_ON, cosine.times, cosine.values - _EDGE_ON, within)
    kinks = kinks[(kinks > view.times[0] + within) & (kinks < view.times[-1] - within)]
    times, values = with_knots(cosine, kinks, 0.0)
    stops = kinks[sunlit(orbit.view(kinks)) > 0] if len(kinks) else kinks
    return Curve(times, np.where(values > _EDGE_ON, np.minimum(values, 1.0), 0.0), kinks, stops)


def _round_beam(orbit: Orbit, aspect: Aspect, view: View) -> Curve:
    """Sampled more closely where it bends sharply, as when the Sun passes a cylinder's axis."""
    if isinstance(aspect.shape, Sphere):
        return Curve(view.times[[0, -1]], aspect.shape.beam(np.zeros(2)))
    values = aspect.shape.beam(aspect.sun_cosine(view))
    for _ in range(_MOST_HALVINGS):
        sharp = bends(view.times, values) > _SHARPEST_BEND
        if not sharp.any():
            break
        view = halve(orbit, view, beside(sharp))
        values = aspect.shape.beam(aspect.sun_cosine(view))
    curve = through_peaks(view.times, values)
    return Curve(curve.times, np.maximum(curve.values, 0.0))
