"""A span of an orbit in one attitude, for whatever tabulates its own view of the sky."""

from dataclasses import dataclass

from environment.attitude import Attitude
from environment.loads import sampled
from environment.orbits import Orbit
from environment.scene import Scene
from environment.vectors import Floats, Vector

STEPS_PER_ORBIT, _STEPS_PER_SPIN = 12, 8  # at least; the means of channels that no state feels rest on these


def longest_step(orbit: Orbit, spin_period: float) -> float:
    """That an integrator should take."""
    return min(orbit.period / STEPS_PER_ORBIT, spin_period / _STEPS_PER_SPIN)


@dataclass(frozen=True)
class Outlook:
    """Equal outlooks have equal tables. One that `repeats` is a whole period from 0, and serves for ever."""

    orbit: Orbit
    attitude: Attitude
    start: float
    stop: float
    repeats: bool = False

    @property
    def times(self) -> Floats:
        """Close enough to follow a body's light."""
        return sampled(self.orbit, self.attitude, self.start, self.stop).times

    @property
    def longest_step(self) -> float:
        return longest_step(self.orbit, self.attitude.spin_period)

    @property
    def is_averaged(self) -> bool:
        return self.attitude.mode == "tumble" or self.attitude.is_averaged

    @property
    def spin_axis(self) -> Vector | None:
        """That it is averaged about, in the body frame. A tumble has none."""
        return None if self.attitude.mode == "tumble" else self.attitude.axis

    def at(self, times: Floats) -> Scene:
        return Scene.of(self.orbit.view(times), self.attitude)
