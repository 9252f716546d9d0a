"""What shines on the craft: the Sun, and the disc of each body that is near enough to warm it."""

from dataclasses import dataclass, replace

import numpy as np

from environment.attitude import Attitude
from environment.bodies import MOON, SUN
from environment.cases import MOON_NIGHT_SHARE
from environment.orbits import View
from environment.shadow import Discs, ground_sunlit
from environment.vectors import Floats, X, Y, Z, dot, length, unit


@dataclass(frozen=True, eq=False)
class Disc:
    """A body in the craft's sky. The ground under a landed craft is one that fills half of it."""

    toward: Floats  # its centre
    size: Floats  # its radius over its distance
    sun: Floats  # the direction of the Sun from it
    night_share: float = 1.0  # what it emits at night, as a share of what it does under the Sun
    sunlit: Floats | float = 1.0  # the share of the Sun that another body leaves to its ground
    seen: Floats | float = 1.0  # the share of it that no nearer body hides

    def factors(self, whole: Floats, lit: Floats) -> tuple[Floats, Floats]:
        """On the reflected sunlight and on the infrared, from a view factor and the same weighted by daylight."""
        lit = lit * self.sunlit
        return self.seen * lit, self.seen * (self.night_share * whole + (1 - self.night_share) * lit)


@dataclass(frozen=True, eq=False)
class Scene:
    """Directions are in the body frame."""

    sun: Floats
    discs: tuple[Disc, ...]

    @classmethod
    def of(cls, view: View, attitude: Attitude) -> "Scene":
        axes = [attitude.direction(view, axis) for axis in (X, Y, Z)]

        def in_body(vector: Floats) -> Floats:
            return np.array([dot(axis, vector) for axis in axes])

        discs = (replace(disc, toward=in_body(disc.toward), sun=in_body(disc.sun)) for disc in discs_in(view))
        return cls(in_body(view.sunward), tuple(discs))


def discs_in(view: View) -> list[Disc]:
    """In the view's axes, with the craft's own body first."""
    if view.body == SUN:
        return []
    own = Disc(-view.up, view.body.radius / view.distance, unit(view.sun))
    if view.body == MOON and not view.is_landed:  # a site's own ground has a temperature, which holds all this
        own = replace(own, night_share=MOON_NIGHT_SHARE, sunlit=ground_sunlit(view))
    if view.other is None or not view.other_warms:
        return [own]
    body, offset = view.other_body, view.other - view.position
    size = body.radius / length(offset)
    seen = Discs.between(offset, body.radius, -view.position, view.body.radius).visible
    night_share = MOON_NIGHT_SHARE if body == MOON else 1.0
    return [own, Disc(unit(offset), size, unit(view.sun - view.other), night_share, seen=seen)]
