"""The order to enter, and the flight that follows it as signals."""

import math
from typing import Any, Self

import numpy as np
from pydantic import model_validator

import cosim
from environment import atmosphere
from environment.entry import INTERFACE, Trajectory, circular_speed

_AIR_SPECIFIC_HEAT = 1005.0  # J/kg/K; hot air's is more, so a hot wall's heating errs high
_STEPS_IN_A_PULSE = 8


class Entry(cosim.Parameters):
    """Where a trajectory starts, or else the heating itself."""

    speed: float | None = cosim.quantity("m/s", "the speed through the air", default=None, at_least=1, at_most=30e3)
    angle: float | None = cosim.quantity(
        "rad", "the flight path's angle to the horizon, negative downwards", default=None, at_least=-math.pi / 2
    )
    altitude: float = cosim.quantity(
        "m",
        "the altitude at which it starts",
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
    heat_flux: cosim.Profile | None = cosim.profile(
        "W/m^2", "the heating from this moment on, in place of a trajectory", default=None, at_least=0
    )

    @model_validator(mode="after")
    def _descends(self) -> Self:
        if self.heat_flux is not None:
            for key in sorted(self.model_fields_set - {"heat_flux"}):
                raise cosim.RefusalError(key, "is given as well as heat_flux. Keep one of the two.")
        elif self.speed is None or self.angle is None:
            message = "is missing. Give speed and angle, such as 7.6 km/s and -1.5 deg, or else a heat_flux profile."
            raise cosim.RefusalError("speed" if self.speed is None else "angle", message)
        elif self.angle > 0 or (self.angle == 0 and self.speed >= circular_speed(self.altitude)):
            path = f"{math.degrees(self.angle):g} deg" + ("" if self.angle else " at orbital speed or more")
            raise cosim.RefusalError("angle", f"{path} climbs. An entry descends: give a negative angle.")
        return self


class Descent:
    """Outside a trajectory nothing heats or slows the vehicle, and its altitude and speed stand still."""

    def __init__(self, net: cosim.Builder, altitude: float, speed: float) -> None:
        self.altitude, self.speed = net.schedule(altitude), net.schedule(speed)
        self.deceleration, self.heat_flux = net.schedule(), net.schedule()
        self._film, self._air_temperature = net.schedule(), net.schedule()
        self.conditions: Any = None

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
            (self._film, film),
            (self._air_temperature, path.air_temperature),
        ):
            schedule.follow(cosim.Course.smooth(path.time, values, pulse / _STEPS_IN_A_PULSE), now)
        if self.conditions:
            for schedule, values in (
                (self.conditions.pressure, path.pressure),
                (self.conditions.gravity, path.deceleration),
            ):
                schedule.follow(cosim.Course.smooth(path.time, values, pulse / _STEPS_IN_A_PULSE), now)

    def stop(self, landed: bool) -> None:
        for schedule in (self.deceleration, self.heat_flux, self._film, self._air_temperature):
            schedule.follow(cosim.Course.constant(0.0))
        for schedule in (self.altitude, self.speed):
            schedule.follow(cosim.Course.constant(0.0 if landed else schedule.value))
        if self.conditions:
            self.conditions.pressure.follow(cosim.Course.constant(atmosphere.air_at(0.0).pressure if landed else 0.0))
            self.conditions.gravity.follow(cosim.Course.constant(9.80665 if landed else 0.0))
