"""The orbit during a run: the light that falls on each surface, as signals."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from simpy.events import URGENT

from cosim.errors import ModelError, SimulationError
from cosim.mission.model import Change, Event
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.signals import ZERO, Signal, Value, clip
from cosim.orbit.feed import Feed
from cosim.orbit.layers import Layers
from cosim.orbit.plan import ATTITUDE, ENVIRONMENT, ORBIT, FlightPlan, light_of
from cosim.orbit.sections import AttitudeKeys
from cosim.timeline.actions import Agent
from cosim.timeline.channels import Channel, Published
from environment.attitude import MODES, Attitude
from environment.lifetime import end_of
from environment.shapes import SHAPES
from environment.vectors import Vector, Z

if TYPE_CHECKING:
    from cosim.timeline.assembly import Assembly

_LAST = 2**31  # a priority after every event of the timeline
CHANNELS = {
    "altitude": Channel("m", "the height above the body's sphere", us_unit="nmi"),
    "beta": Channel("rad", "the Sun's angle to the orbit plane"),
    "sunlit": Channel("", "the visible share of the Sun's disc", share=True),
    "attitude": Channel("", "the attitude's mode", states=MODES),
}


@dataclass(frozen=True, eq=False)
class Exposure:
    """What falls on a surface, in W for each m^2 of its whole area."""

    solar: Signal
    albedo: Signal
    planet_ir: Signal
    surroundings: Signal = ZERO  # their infrared, once the craft has left orbit

    def absorbed(self, absorptivity: Value, emissivity: Value) -> Signal:
        return (self.solar + self.albedo) * absorptivity + (self.planet_ir + self.surroundings) * emissivity

    def sink_temperature(self, absorptivity: Value, emissivity: Value) -> Signal:
        """Where the surface would settle if it were insulated behind."""
        return (self.absorbed(absorptivity, emissivity) / (emissivity * STEFAN_BOLTZMANN)) ** 0.25


class Flight:
    def __init__(self, assembly: Assembly, plan: FlightPlan) -> None:
        self._plan, self._env, self._journal = plan, assembly.scheduler, assembly.journal
        self._sections: dict[str, Layers[Any]] = {
            ATTITUDE: Layers(plan.settings[ATTITUDE]),
            ENVIRONMENT: Layers(plan.environment),
        }
        self._turns = any(target == ORBIT and key.startswith(ATTITUDE) for target, key in assembly.changing)
        self._in_orbit, self._alarm = True, math.inf
        self._end, self._needed = end_of(plan.orbit, assembly.mission.duration), assembly.mission.duration
        net, attitude = Builder(assembly.network, ORBIT), self._attitude_from(None)
        last = self._end.time if self._end else assembly.mission.duration
        self._feed = Feed(net, plan.orbit, last, attitude, light_of(plan.environment, plan.orbit))
        self._mode = net.variable(MODES.index(attitude.mode))
        sunlit = clip(self._feed.channels["sunlit"], 0.0, 1.0)  # a cubic may round past its ends
        for name, signal in {**self._feed.channels, "sunlit": sunlit, "attitude": self._mode}.items():
            assembly.channels[f"{ORBIT}.{name}"] = Published(signal, CHANNELS[name])
        solar, albedo, infrared = self._feed.strengths
        self._strengths = solar * self._feed.channels["sunlit"], solar * albedo, infrared
        self._surroundings = net.variable()
        self._exposures: dict[tuple[str, Vector], Exposure] = {}
        self._set_alarm()

    def exposure(self, facing: Vector = (0.0, 0.0, -1.0), shape: str = "plate") -> Exposure:
        """`facing` is a plate's normal or a cylinder's axis, in the body frame. A cylinder has no ends."""
        if shape not in SHAPES:
            raise ModelError(f"there is no shape {shape!r}; choose from {', '.join(SHAPES)}")
        if not (length := math.hypot(*facing)) > 0:
            raise ModelError("`facing` needs a direction")
        if shape == "sphere" or (self._feed.attitude.mode == "tumble" and not self._turns):
            shape, facing, length = "sphere", Z, 1.0
        key = shape, (facing[0] / length, facing[1] / length, facing[2] / length)
        if key not in self._exposures:
            factors = zip(self._strengths, self._feed.surface(*key), strict=True)
            solar, albedo, infrared = (strength * factor for strength, factor in factors)
            self._exposures[key] = Exposure(solar, albedo, infrared, self._surroundings)
        return self._exposures[key]

    @property
    def attitude(self) -> str:
        """The present attitude in a few words, such as `nadir, yaw 30 deg`."""
        if not self._in_orbit:
            return "out of orbit"
        now = self._feed.attitude
        offsets = (("yaw", now.yaw), ("pitch", now.pitch), ("roll", now.roll))
        words = [now.mode, *(f"{name} {math.degrees(angle):.4g} deg" for name, angle in offsets if angle)]
        if now.rate and math.isfinite(now.rate):
            words.append(f"{now.rate * 30 / math.pi:.3g} rpm")
        return ", ".join(words)

    def leaves_at(self, events: Iterable[Event]) -> None:
        """For `build`: these events will call `leave`, so the orbit need last only until the first of them."""
        for event in events:
            self._needed = min(self._needed, event.timing.at or 0.0)

    def check_end(self) -> None:
        """Once all is built: refuse a mission that is still in orbit when the orbit gives out."""
        if self._end and self._end.time < self._needed:
            raise self._plan.fault(self._end)

    def leave(self, surroundings: float = 0.0) -> None:
        """For agents: orbit loads end now, as at entry. Surfaces then see black surroundings at so many K."""
        self._in_orbit = False
        self._surroundings.set(STEFAN_BOLTZMANN * surroundings**4)
        self._feed.stop(self._env.now)

    # The timeline's changes

    def value(self, key: str) -> Any:
        section, _, name = key.partition(".")
        return self._sections[section].value(name)

    def change(self, key: str, value: Any, origin: float) -> None:
        section, _, name = key.partition(".")
        self._sections[section].change(name, value, origin)
        if not self._in_orbit:
            return
        if section == ENVIRONMENT:
            self._feed.shine(light_of(self._sections[section].present, self._plan.orbit))
        elif (attitude := self._attitude_from(self._feed.attitude)) != self._feed.attitude:
            self._feed.point(attitude, self._env.now)
            self._mode.set(MODES.index(attitude.mode))
            self._set_alarm()

    def check(self, change: Change) -> None:
        """Every change that could be read can be followed."""

    def _attitude_from(self, before: Attitude | None) -> Attitude:
        """A spin starts from the mode's axes, or goes on from where a spin about the same axis has got to."""
        keys: AttitudeKeys = self._sections[ATTITUDE].present
        if keys.mode == "tumble":
            return Attitude("tumble")
        rate = keys.rate if keys.rate is not None else math.inf if keys.mode == "spin" else 0.0
        attitude, now = Attitude(keys.mode, keys.yaw, keys.pitch, keys.roll, keys.axis, rate), self._env.now
        if attitude.is_averaged and keys.rate is not None:
            self._journal.warn(now, ATTITUDE, "a spin faster than 1 rpm is averaged about its axis.")
        if math.isinf(attitude.spin_period):
            return attitude
        if before and math.isfinite(before.spin_period) and (before.mode, before.axis) == (keys.mode, keys.axis):
            return replace(attitude, phase=before.phase + (before.rate - rate) * now)
        return replace(attitude, phase=-rate * now)

    # Refilling the schedules

    def _set_alarm(self) -> None:
        if self._feed.due < self._alarm:
            self._alarm = self._feed.due
            self._env.start(self._refill_at(self._alarm), ORBIT)

    def _refill_at(self, time: float) -> Agent:
        yield self._env.at(time, URGENT)
        if time != self._alarm or not self._in_orbit:
            return
        if self._end and time >= self._end.time:
            yield self._env.at(time, _LAST)  # an entry may be due at this very moment
            if self._in_orbit:
                raise SimulationError(time, ORBIT, self._end.reason)
            return
        self._alarm = math.inf
        if time >= self._feed.due:
            self._feed.refill(time)
        self._set_alarm()
