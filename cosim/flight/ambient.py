"""The walls, the air and the weight round the craft, as signals."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from cosim.flight.settable_section import SettableSection
from cosim.mission.orbit.place_keys import AmbientKeys
from cosim.modelling.actions import Agent
from cosim.modelling.exposure import Exposure, Lighting
from cosim.modelling.scheduler import Scheduler
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.signals import ZERO, Deferred, Signal, is_zero, minimum, where
from cosim.network.states import Schedule
from cosim.network.tables import Course
from cosim.parameters.profiles import Profile
from cosim.results.journal import Journal

Lit = TypeVar("Lit", Exposure, Lighting)
_STILL_AIR = 5.0  # W/m^2/K at 1 atm; assumed. In laminar free convection it goes with the root of the pressure.
_ATMOSPHERE = 101325.0  # Pa
_FREE_MOLECULES = 1.2  # W/m^2/K for each Pa: all that air's molecules can carry off a wall, by kinetic theory


class Ambient:
    """All are zero while the craft is elsewhere. What no ambient of the mission gives is the constant zero."""

    def __init__(self, net: Builder, values: Iterable[tuple[str, Profile | None]]) -> None:
        """`values` are all that each key will ever have."""
        profiles: dict[str, list[Profile]] = {}
        is_ever_still = False
        for key, profile in values:
            is_ever_still |= profile is None
            if profile is not None and any(profile.values):
                profiles.setdefault(key, []).append(profile)
        self._schedules: dict[str, Schedule] = {
            key: net.schedule(stepped=not any(profile.ramp for profile in given)) for key, given in profiles.items()
        }
        self.temperature, self.pressure, self.gravity, stated = (
            self._schedules.get(key, ZERO) for key in ("temperature", "pressure", "gravity", "convection")
        )
        self._still = net.schedule(stepped=True)
        film = stated + (self._still * (self.pressure / _ATMOSPHERE) ** 0.5 if is_ever_still else 0.0)
        self.film: Signal = ZERO
        if "pressure" in profiles and (is_ever_still or "convection" in profiles):
            self.film = minimum(film, _FREE_MOLECULES * self.pressure)
        self._walls = self._schedules.get("temperature")
        self._held = net.schedule(0.0 if self._walls is None else profiles["temperature"][0].initial, stepped=True)
        self.last_temperature = where(self.temperature, self.temperature, self._held)
        self.infrared: Signal = STEFAN_BOLTZMANN * self.temperature**4

    def follow(self, section: SettableSection[AmbientKeys] | None, now: float) -> None:
        if self._walls is not None and (last := self._walls.course.at(now - self._walls.origin)) > 0:
            self._held.follow(Course.constant(last))
        keys = section.present if section else None
        for key, schedule in self._schedules.items():
            profile = getattr(keys, key, None)
            if section is None or profile is None or not any(profile.values):
                schedule.follow(Course.constant(0.0))
            else:
                schedule.follow(profile.course, section.origin(key))
        self._still.follow(Course.constant(_STILL_AIR if keys and keys.convection is None else 0.0))


class AirUsers:
    """Finds the subsystems that radiate to an ambient's walls and take no notice of its air.

    Each gets signals of its own, which note that they were used when the network is laid out.
    """

    def __init__(self, film: Signal) -> None:
        self._film, self.asker = film, ""
        self._used: dict[str, set[str]] = {}

    def marked(self, light: Lit) -> Lit:
        if is_zero(self._film):
            return light
        used = self._used.setdefault(self.asker, set())

        def noted(name: str) -> Signal:
            def define() -> Signal:
                used.add(name)
                signal: Signal = getattr(light, name)
                return signal

            return Deferred(define)

        return replace(light, surroundings=noted("surroundings"), film=noted("film"))

    def watch(self, env: Scheduler, journal: Journal) -> None:
        if not self._used:
            return
        air = env.watch(self._film > 0.0, "ambient")

        def warn() -> Agent:
            yield air.holds()
            for name in (name for name, used in self._used.items() if used == {"surroundings"}):
                message = "its type leaves out the air's convection, so here it is as in a vacuum."
                journal.warn(env.now, name, f"{message} A type adds that with `Exposure.convect`.")

        env.start(warn(), "ambient")
