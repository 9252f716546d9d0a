"""Valves that split the flow between some parts and a bypass."""

from typing import NamedTuple, Self

from pydantic import model_validator

import cosim
from subsystems.fluids import PRESSURE_DROP, RatedDrop, Stream
from subsystems.loops.common import DEAD, Part, Sensor, sensor

_TRAVEL_PER_KELVIN = 0.025  # for error control: with 40 K across a valve, this much travel moves its outlet by 1 K
_EDGE = 1e-4  # K; keeps a valve that rests on the edge of its dead band from chattering
_SEATING_TIME = 2.0  # s; a stepper eases into its stops over about this long
_LEAST_EFFECT = 0.1  # K
_AT_ITS_STOP = 0.98  # the travel from which it counts as open
_TRAVEL_USED = cosim.Channel("", "its travel; beyond 1, the flow that its parts would need", share=True)


def follow(net: cosim.Builder, wanted: cosim.Signal, speed: cosim.Value, initial: float) -> cosim.Signal:
    """The travel of an actuator that closes the gap to `wanted` at `speed` times that gap a second."""
    travel = net.integrator(initial, scale=_TRAVEL_PER_KELVIN)
    travel.gain((wanted - travel) * speed)
    return cosim.clip(travel, 0.0, 1.0)


def _initial_position() -> float:
    declared: float = cosim.fraction("its position at the start", default=0.5, source="assumed")
    return declared


class Target(NamedTuple):
    """What a valve or a boiler tries to keep between two temperatures."""

    sensed: cosim.Signal
    low: cosim.Signal
    high: cosim.Signal
    by_cooling: bool = True


class ValveParameters(cosim.Parameters):
    rated_drop: RatedDrop | None = cosim.setting("its own pressure drop, at one flow", default=None)


class Valve(Part):
    """A loop lists NAME.split, the parts that the valve feeds, and NAME.join.

    Parts in the bypass follow NAME.bypass. `position` is the share that goes through the first
    group, and a type sets it in `build`.
    """

    sides = ("split", "bypass", "join")
    channels = {
        "position": cosim.Channel(
            "", "the share of the flow that goes through its parts, and not round them", share=True
        ),
        "outlet_temperature": cosim.Channel("K", "the coolant after the join"),
        "pressure_drop": PRESSURE_DROP,
    }
    position: cosim.Signal
    target: Target | None = None  # of one that controls
    _sensor: Sensor | None = None
    _first_branch: Stream | None = None

    def sensed(self) -> cosim.Signal:
        """For `build`: the temperature that it controls."""
        if self.p.sensor:
            self._sensor = Sensor(self)
            return self._sensor.temperature
        return cosim.Deferred(lambda: self.outlets["join"].temperature)

    def conduct(self, inlet: Stream, side: str = "") -> Stream:
        if side == "split":
            self._whole = inlet
            return inlet.share(self.publish("position", self.position))
        rest = 1 - self.position
        if side == "bypass":
            self._first_branch = inlet
            return self._whole.share(rest)
        first, second = (self._first_branch, inlet) if self._first_branch else (inlet, self._whole.share(rest))
        outlet = self._whole.merged([(self.position, first), (rest, second)])
        self.publish("outlet_temperature", outlet.temperature)
        self._branch = first
        if isinstance(rated := getattr(self.p, "rated_drop", None), RatedDrop):
            self.coolant_passages[side].drop = rated.at(outlet.fluid, outlet.rate, outlet.temperature)
        self.publish("pressure_drop", self.coolant_passages[side].drop, PRESSURE_DROP)
        return outlet

    def report_travel(self, travel: cosim.Signal, error: cosim.Signal, cools: bool) -> None:
        """For `build`. At its stop, what is left of the `error` counts as a share of what its parts do."""
        effect = cosim.Deferred(lambda: (self._whole.temperature - self._branch.temperature) * (1 if cools else -1))
        at_stop = cosim.clip((travel - _AT_ITS_STOP) / (0.995 - _AT_ITS_STOP), 0.0, 1.0)
        left = cosim.maximum(error, 0.0)
        used = travel + at_stop * left / cosim.maximum(effect, left, _LEAST_EFFECT)
        self.publish("capacity_used", cosim.where(self.working("actuator"), used, DEAD))

    def connect(self) -> None:
        if self.loop is None:
            self.refuse("", f"is in no loop. List {self.name}.split and {self.name}.join round some parts.")
        if self._sensor:
            self._sensor.check()


class Splitter(Valve):
    """A valve at an imposed position, for a fixed bypass or parallel branches.

    The split does not follow the branches' pressure drops.
    """

    class Parameters(ValveParameters):
        position: cosim.Profile = cosim.profile("", "the share that goes through its parts", at_least=0, at_most=1)

    def build(self) -> None:
        self.position = self.signal("position")


class ThermostaticValve(Valve):
    """A mechanical bypass valve, whose position is linear in a temperature.

    It has one lag, and no hysteresis or leak.
    """

    class Parameters(ValveParameters):
        open_at: float = cosim.quantity("K", "where all the flow goes through its parts", live=True)
        closed_at: float = cosim.quantity("K", "where all the flow goes round them", live=True)
        sensor: str | None = sensor("the coolant after the join")
        response_time: float = cosim.quantity("s", "its time constant", default="60 s", source="assumed", above=0)
        initial_position: float = _initial_position()

        @model_validator(mode="after")
        def _has_a_band(self) -> Self:
            if abs(self.open_at - self.closed_at) < 1e-3:
                raise cosim.RefusalError("closed_at", "must differ from open_at: the valve moves between the two.")
            return self

    p: Parameters
    channels = {**Valve.channels, "capacity_used": _TRAVEL_USED}
    faults = {"actuator": "it sticks where it is"}

    def build(self) -> None:
        sensed, closed_at, open_at = self.sensed(), self.signal("closed_at"), self.signal("open_at")
        wanted, cools = cosim.proportional(sensed, closed_at, open_at), self.p.open_at > self.p.closed_at
        speed = self.working("actuator") / self.p.response_time
        self.position = follow(self.net, wanted, speed, self.p.initial_position)
        self.target = Target(sensed, cosim.minimum(closed_at, open_at), cosim.maximum(closed_at, open_at), cools)
        self.report_travel(self.position, sensed - open_at if cools else open_at - sensed, cools)


class StepperValve(Valve):
    """A motor-driven bypass valve that holds a set point, with a dead band and a top speed.

    Outside the dead band its speed is proportional to the error. Its steps are taken as too
    small to matter, so it moves continuously.
    """

    class Parameters(ValveParameters):
        set_point: cosim.Profile = cosim.profile("K", "the temperature that it holds")
        opens_when: str = cosim.choice(
            ("hot", "cold"), "hot if its parts cool the coolant, cold if they warm it", default="hot", source="assumed"
        )
        dead_band: float = cosim.quantity(
            "K",
            "it rests within this of the set point",
            default="0.3 degF",
            source="NASA CR-73379",
            difference=True,
            at_least=0,
        )
        travel_time: float = cosim.quantity(
            "s", "from stop to stop at top speed", default="7 s", source="NASA CR-73379: 1400 steps, 200/s", above=0
        )
        gain: float = cosim.quantity(
            "1/K/s", "its speed for each degree beyond the dead band", default="0.01 /K/s", source="assumed", above=0
        )
        sensor: str | None = sensor("the coolant after the join")
        initial_position: float = _initial_position()

    p: Parameters
    channels = {**Valve.channels, "capacity_used": _TRAVEL_USED}
    faults = {"actuator": "it sticks where it is"}

    def build(self) -> None:
        p = self.p
        sensed, set_point, cools = self.sensed(), self.signal("set_point"), p.opens_when == "hot"
        error = (sensed - set_point) * (1.0 if cools else -1.0)
        speed = cosim.clip(self._beyond_dead_band(error) * p.gain, -1 / p.travel_time, 1 / p.travel_time)
        travel = self.net.integrator(p.initial_position, scale=_TRAVEL_PER_KELVIN)
        travel.gain(self.working("actuator") * cosim.clip(speed, travel / -_SEATING_TIME, (1 - travel) / _SEATING_TIME))
        self._diverted = cosim.Sum()
        self.position = cosim.clip(travel, 0.0, 1.0) * cosim.maximum(1 - self._diverted, 0.0)
        self.out_of_travel = ((travel > 0.99) | (self.working("actuator") < 0.5)) & (error > p.dead_band)
        """It calls for more flow through its parts, and can give none."""
        self.target = Target(sensed, set_point - p.dead_band, set_point + p.dead_band, cools)
        self.report_travel(cosim.clip(travel, 0.0, 1.0), error - p.dead_band, cools)

    def _beyond_dead_band(self, error: cosim.Signal) -> cosim.Signal:
        """Each edge is a switch, so that a step ends on the corner and is not rejected for crossing it."""
        if self.p.dead_band <= _EDGE:
            return error
        above, below = (
            self.net.switch(on=excess > _EDGE, off=excess < -_EDGE) * excess
            for excess in (error - self.p.dead_band, -error - self.p.dead_band)
        )
        return above - below

    def divert(self, shut: cosim.Signal) -> None:
        """While building: all the flow goes round its parts while `shut` is 1."""
        self._diverted.add(shut)
