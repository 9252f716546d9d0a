"""The orbit during a run: the light that falls on each surface, as signals."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Generic, TypeVar

from simpy.events import URGENT

from cosim.errors import ModelError, SimulationError
from cosim.flight.load_schedules import LoadSchedules
from cosim.mission.mission import Change, Event
from cosim.mission.orbit.flight_plan import ATTITUDE, ENVIRONMENT, ORBIT, FlightPlan, light_of
from cosim.mission.orbit.keys import AttitudeKeys
from cosim.modelling.actions import Agent
from cosim.modelling.exposure import Exposure
from cosim.modelling.workspace import Published, Workspace
from cosim.network.builder import STEFAN_BOLTZMANN, Builder
from cosim.network.signals import clip
from cosim.parameters.channels import Channel
from cosim.parameters.declarations import Parameters
from environment.attitude import MODES, Attitude
from environment.lifetime import end_of
from environment.shapes import SHAPES
from environment.vectors import Vector, Z

P = TypeVar("P", bound=Parameters)


_LAST = 2**31  # a priority after every event of the timeline
CHANNELS = {
    "altitude": Channel("m", "the height above the body's sphere", us_unit="nmi"),
    "beta": Channel("rad", "the Sun's angle to the orbit plane"),
    "sunlit": Channel("", "the visible share of the Sun's disc", share=True),
    "attitude": Channel("", "the attitude's mode", states=MODES),
}


class Flight:
    def __init__(self, workspace: Workspace, plan: FlightPlan) -> None:
        self._plan, self._env, self._journal = plan, workspace.scheduler, workspace.journal
        self._sections: dict[str, SettableSection[Any]] = {
            ATTITUDE: SettableSection(plan.settings[ATTITUDE]),
            ENVIRONMENT: SettableSection(plan.environment),
        }
        self._turns = any(target == ORBIT and key.startswith(ATTITUDE) for target, key in workspace.changing)
        self._in_orbit, self._alarm = True, math.inf
        self._end, self._needed = end_of(plan.orbit, workspace.mission.duration), workspace.mission.duration
        net, attitude = Builder(workspace.network, ORBIT), self._attitude_from(None)
        last = self._end.time if self._end else workspace.mission.duration
        self._loads = LoadSchedules(net, plan.orbit, last, attitude, light_of(plan.environment, plan.orbit))
        self._mode = net.variable(MODES.index(attitude.mode))
        sunlit = clip(self._loads.channels["sunlit"], 0.0, 1.0)  # a cubic may round past its ends
        for name, signal in {**self._loads.channels, "sunlit": sunlit, "attitude": self._mode}.items():
            workspace.channels[f"{ORBIT}.{name}"] = Published(signal, CHANNELS[name])
        solar, albedo, infrared = self._loads.strengths
        self._strengths = solar * self._loads.channels["sunlit"], solar * albedo, infrared
        self._surroundings = net.variable()
        self._exposures: dict[tuple[str, Vector], Exposure] = {}
        self._set_alarm()

    def exposure(self, facing: Vector = (0.0, 0.0, -1.0), shape: str = "plate") -> Exposure:
        """`facing` is a plate's normal or a cylinder's axis, in the body frame. A cylinder has no ends."""
        if shape not in SHAPES:
            raise ModelError(f"there is no shape {shape!r}; choose from {', '.join(SHAPES)}")
        if not (length := math.hypot(*facing)) > 0:
            raise ModelError("`facing` needs a direction")
        if shape == "sphere" or (self._loads.attitude.mode == "tumble" and not self._turns):
            shape, facing, length = "sphere", Z, 1.0
        key = shape, (facing[0] / length, facing[1] / length, facing[2] / length)
        if key not in self._exposures:
            factors = zip(self._strengths, self._loads.surface(*key), strict=True)
            solar, albedo, infrared = (strength * factor for strength, factor in factors)
            self._exposures[key] = Exposure(solar, albedo, infrared, self._surroundings)
        return self._exposures[key]

    @property
    def attitude(self) -> str:
        """The present attitude in a few words, such as `nadir, yaw 30 deg`."""
        if not self._in_orbit:
            return "out of orbit"
        now = self._loads.attitude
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
        self._loads.stop(self._env.now)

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
            self._loads.shine(light_of(self._sections[section].present, self._plan.orbit))
        elif (attitude := self._attitude_from(self._loads.attitude)) != self._loads.attitude:
            self._loads.point(attitude, self._env.now)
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
        if self._loads.due < self._alarm:
            self._alarm = self._loads.due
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
        if time >= self._loads.due:
            self._loads.refill(time)
        self._set_alarm()


class SettableSection(Generic[P]):
    """Setting the whole hides the keys that were set before it. They show again if it is reverted."""

    def __init__(self, whole: P) -> None:
        self._whole, self._since = whole, 0.0
        self._keys: dict[str, tuple[Any, float]] = {}

    @property
    def present(self) -> P:
        shown = {key: value for key, (value, since) in self._keys.items() if value is not None and since >= self._since}
        return self._whole.model_copy(update=shown) if shown else self._whole

    def value(self, key: str) -> Any:
        """What to hand back to `change` for a revert. The key "" is the whole; None is a key that is not set."""
        return self._keys.get(key, (None, 0.0))[0] if key else self._whole

    def change(self, key: str, value: Any, since: float) -> None:
        if key:
            self._keys[key] = value, since
        else:
            self._whole, self._since = value, since
