"""The order to enter, and the flight that follows it as signals."""

import math
from typing import Self

import numpy as np
from pydantic import model_validator

import cosim
from environment import atmosphere
from environment.entry import INTERFACE, Trajectory, circular_speed
from subsystems.heat_shield.assumed_air import assumed_pressure

_AIR_SPECIFIC_HEAT = 1005.0  # J/kg/K; hot air's is more, so a hot wall's heating errs high
_STEPS_IN_A_PULSE = 8
_TURN = 2 * math.pi
_STANDARD_GRAVITY = 9.80665  # m/s^2
HOW_TO_ENTER = "Give speed and angle, such as 7.6 km/s and -1.5 deg, or else a heat_flux profile."


class Entry(cosim.Parameters):
    """Where a trajectory starts, or else the heating itself. With neither, it goes on from the OEM."""

    speed: float | None = cosim.quantity("m/s", "the speed through the air", default=None, at_least=1, at_most=30e3)
    angle: float | None = cosim.quantity(
        "rad", "the flight path's angle to the horizon, negative downwards", default=None, at_least=-math.pi / 2
    )
    altitude: float = cosim.quantity(
        "m",
        "the altitude at which it starts; an OEM is followed down to it",
        default=f"{INTERFACE / 1e3:g} km",
        source="the customary entry interface",
        above=0,
        at_most=atmosphere.TOP,
    )
    bank: float = cosim.quantity(
        "rad",
        "the roll of the lift from upright",
        default="0 deg",
        source="lift up",
        at_least=-math.pi,
        at_most=math.pi,
    )
    latitude: float | None = cosim.quantity(
        "rad",
        "where it starts; with heading, Earth turns under it",
        default=None,
        at_least=-math.pi / 2,
        at_most=math.pi / 2,
    )
    heading: float | None = cosim.quantity(
        "rad", "its course over the ground, from north towards east", default=None, at_least=-_TURN, at_most=_TURN
    )
    pressure: cosim.Profile | None = cosim.profile(
        "Pa", "with heat_flux, the air's pressure; by default assumed from the heating", default=None, at_least=0
    )
    heat_flux: cosim.Profile | None = cosim.profile(
        "W/m^2", "the heating from this moment on, in place of a trajectory", default=None, at_least=0
    )

    @model_validator(mode="after")
    def _descends(self) -> Self:
        if self.heat_flux is not None:
            for key in sorted(self.model_fields_set - {"heat_flux", "pressure"}):
                raise cosim.RefusalError(key, "is given as well as heat_flux. Keep one of the two.")
        elif self.pressure is not None:
            raise cosim.RefusalError("pressure", "goes with heat_flux. A trajectory has that of its altitude.")
        elif self.joins_oem and self.latitude is None and self.heading is None:
            return self
        elif self.speed is None or self.angle is None:
            raise cosim.RefusalError("speed" if self.speed is None else "angle", f"is missing. {HOW_TO_ENTER}")
        elif (self.latitude is None) != (self.heading is None):
            message = "is missing. For Earth to turn under the entry, give both latitude and heading."
            raise cosim.RefusalError("latitude" if self.latitude is None else "heading", message)
        elif self.angle > 0 or (self.angle == 0 and self.speed >= circular_speed(self.altitude)):
            path = f"{math.degrees(self.angle):g} deg" + ("" if self.angle else " at orbital speed or more")
            raise cosim.RefusalError("angle", f"{path} climbs. An entry descends: give a negative angle.")
        return self

    @property
    def joins_oem(self) -> bool:
        return self.speed is None and self.angle is None and self.heat_flux is None

    @property
    def bearing(self) -> tuple[float, float] | None:
        return None if self.latitude is None or self.heading is None else (self.latitude, self.heading)


class Descent:
    """Outside a trajectory nothing heats or slows the vehicle, and its altitude and speed stand still."""

    def __init__(self, shield: cosim.Subsystem, altitude: float, speed: float) -> None:
        net, self._outside = shield.net, shield.entry_conditions
        self.altitude, self.speed = net.schedule(altitude), net.schedule(speed)
        self.deceleration, self.heat_flux, self.radiation = net.schedule(), net.schedule(), net.schedule()
        self._film, self._air_temperature = net.schedule(), net.schedule()
        self.holds: cosim.Signal = self._outside.holds  # until a later phase takes the craft elsewhere

    def begin(self, order: Entry, now: float) -> None:
        self.stop(landed=False)
        self._outside.holds.set(1.0)
        self._outside.entering.set(1.0)
        if order.heat_flux:
            pressure = order.pressure.course if order.pressure else assumed_pressure(order.heat_flux)
            self._outside.pressure.follow(pressure, now)

    def hot_wall_flux(self, wall: cosim.Signal) -> cosim.Signal:
        """q (1 - (h_wall - h_air) / (v^2 / 2)) in W/m^2. Late in the flight it is negative: the air cools the wall."""
        return self.heat_flux - self._film * (wall - self._air_temperature)

    def follow(self, path: Trajectory, now: float) -> None:
        pulse = float(np.trapezoid(path.heat_flux, path.time) / path.heat_flux.max())
        film = path.heat_flux / (path.speed**2 / 2) * _AIR_SPECIFIC_HEAT
        for schedule, values in (
            (self.altitude, path.altitude),
            (self.speed, path.speed),
            (self.deceleration, path.deceleration),
            (self.heat_flux, path.heat_flux),
            (self.radiation, path.radiation),
            (self._film, film),
            (self._air_temperature, path.air_temperature),
            (self._outside.pressure, path.pressure),
            (self._outside.gravity, path.deceleration),
        ):
            schedule.follow(cosim.Course.smooth(path.time, values, pulse / _STEPS_IN_A_PULSE), now)

    def stop(self, landed: bool) -> None:
        for schedule in (self.deceleration, self.heat_flux, self.radiation, self._film, self._air_temperature):
            schedule.follow(cosim.Course.constant(0.0))
        for schedule in (self.altitude, self.speed):
            schedule.follow(cosim.Course.constant(0.0 if landed else schedule.value))
        self._outside.entering.set(0.0)
        self._outside.pressure.follow(cosim.Course.constant(atmosphere.air_at(0.0).pressure if landed else 0.0))
        self._outside.gravity.follow(cosim.Course.constant(_STANDARD_GRAVITY if landed else 0.0))
