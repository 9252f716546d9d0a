"""An entry with lift over a round Earth, and the heating at its stagnation point."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from environment.atmosphere import air_at
from environment.bodies import EARTH
from environment.vectors import Floats

Outcome: TypeAlias = Literal["landed", "skipped", "aloft"]

SUTTON_GRAVES = 1.7415e-4  # kg^0.5/m, for air
EARTH_RATE = 7.292115e-5  # rad/s
INTERFACE = 120e3  # m; by custom, where the atmosphere begins
LONGEST_FLIGHT = 6 * 3600.0  # s
_MOST_STEPS = 50_000
_LONGEST_STEP, _LARGEST_DROP = 5.0, 700.0  # s; m, a tenth of a scale height
# Tauber and Sutton's f(v) by the speed in km/s. The first entry is assumed, so that it fades out.
_GLOW = {
    8.75: 0.0, 9.0: 1.5, 9.25: 4.3, 9.5: 9.7, 9.75: 19.5, 10.0: 35.0, 10.25: 55.0, 10.5: 81.0, 10.75: 115.0,
    11.0: 151.0, 11.5: 238.0, 12.0: 359.0, 12.5: 495.0, 13.0: 660.0, 13.5: 850.0, 14.0: 1065.0, 14.5: 1313.0,
    15.0: 1550.0, 15.5: 1780.0, 16.0: 2040.0,
}  # fmt: skip


class Motion(NamedTuple):
    """Or its rates. The axes are forward, left and up, and are carried over the ground without turning."""

    altitude: float
    forward: float  # the velocity through the air
    left: float
    climb: float
    spin_forward: float = 0.0  # Earth's rotation
    spin_left: float = 0.0
    spin_up: float = 0.0

    @property
    def speed(self) -> float:
        return math.hypot(self.forward, self.left, self.climb)

    def moved(self, rates: "Motion", time: float) -> "Motion":
        return Motion(*[value + time * rate for value, rate in zip(self, rates, strict=True)])


@dataclass(frozen=True)
class Vehicle:
    """Its coefficients are the same at every speed."""

    ballistic_coefficient: float  # mass / (drag coefficient x area), kg/m^2
    nose_radius: float
    lift_to_drag: float = 0.0
    bank: float = 0.0  # only the share cos(bank) of the lift acts in the plane


@dataclass(frozen=True, eq=False)
class Trajectory:
    """Samples from the start of an entry to its end. It is still `aloft` if it outlasts the longest flight."""

    outcome: Outcome
    time: Floats
    altitude: Floats
    speed: Floats
    air_temperature: Floats
    radiation: Floats  # from the shock layer, at the stagnation point
    pressure: Floats  # of the still air
    deceleration: Floats  # of lift and drag together: what the vehicle feels
    heat_flux: Floats


def stagnation_heat_flux(density: Floats, speed: Floats, nose_radius: float) -> Floats:
    """Sutton and Graves's convective heating of a cold, fully catalytic wall, W/m^2: k sqrt(rho / R) v^3."""
    return SUTTON_GRAVES * np.sqrt(density / nose_radius) * speed**3


def shock_radiation(density: Floats, speed: Floats, nose_radius: float) -> Floats:
    """Tauber and Sutton's radiative heating of a wall that does not ablate, W/m^2: C R^a rho^1.22 f(v).

    It is for 10 to 16 km/s and noses of 0.3 to 3 m. At 11 km/s in 3e-4 kg/m^3, a nose of 1 m gets 360 W/cm^2.
    """
    most = 1.0 if nose_radius < 1 else 0.6 if nose_radius <= 2 else 0.5
    exponent = np.minimum(1.072e6 * np.maximum(speed, 1.0) ** -1.88 * density**-0.325, most)
    glow = np.interp(speed / 1e3, list(_GLOW), list(_GLOW.values()))
    return np.asarray(4.736e8 * nose_radius**exponent * density**1.22 * glow)


def circular_speed(altitude: float) -> float:
    return math.sqrt(EARTH.gm / (EARTH.radius + altitude))


@lru_cache(maxsize=8)  # the samples of a study often share one entry
def fly(
    vehicle: Vehicle, speed: float, angle: float, altitude: float, bearing: tuple[float, float] | None = None
) -> Trajectory:
    """Fly to sea level, or out past both the starting altitude and the interface. `angle` is negative downwards.

    Earth turns only if `bearing` gives the latitude, and the heading from north towards east.
    """
    ceiling = max(altitude, INTERFACE)
    times, path = [0.0], [Motion(altitude, speed * math.cos(angle), 0.0, speed * math.sin(angle), *_spin(bearing))]
    outcome: Outcome = "aloft"
    while outcome == "aloft" and times[-1] < LONGEST_FLIGHT and len(times) < _MOST_STEPS:
        now = path[-1]
        step = _step_for(vehicle, now)
        after = _advance(vehicle, now, step)
        if not 0 < after[0] <= ceiling:
            outcome, end = ("landed", 0.0) if after[0] <= 0 else ("skipped", ceiling)
            step *= max((end - now[0]) / (after[0] - now[0]), 1e-3)
            after = _advance(vehicle, now, step)._replace(altitude=end)
        times.append(times[-1] + step)
        path.append(after)
    return _describe(vehicle, outcome, times, path)


def _spin(bearing: tuple[float, float] | None) -> tuple[float, ...]:
    if bearing is None:
        return ()
    latitude, heading = bearing
    northward = EARTH_RATE * math.cos(latitude)
    return northward * math.cos(heading), northward * math.sin(heading), EARTH_RATE * math.sin(latitude)


def _drag_rate(vehicle: Vehicle, motion: Motion) -> float:
    """Drag over momentum, 1/s."""
    return air_at(motion.altitude).density * motion.speed / (2 * vehicle.ballistic_coefficient)


def _rates(vehicle: Vehicle, motion: Motion) -> Motion:
    """In components of the velocity, which unlike speed, angle and heading have no singular point."""
    altitude, forward, left, climb, x, y, z = motion
    radius, drag = EARTH.radius + altitude, _drag_rate(vehicle, motion)
    lift = drag * vehicle.lift_to_drag * math.cos(vehicle.bank)
    turning = (  # the Coriolis and centrifugal accelerations
        2 * (z * left - y * climb) - radius * z * x,
        2 * (x * climb - z * forward) - radius * z * y,
        2 * (y * forward - x * left) + radius * (x * x + y * y),
    )
    return Motion(
        climb,
        -drag * forward - lift * climb - forward * climb / radius + turning[0],
        -drag * left - left * climb / radius + turning[1],
        -drag * climb + lift * forward + (forward**2 + left**2) / radius - EARTH.gm / radius**2 + turning[2],
        -forward * z / radius,
        -left * z / radius,
        (forward * x + left * y) / radius,
    )


def _step_for(vehicle: Vehicle, motion: Motion) -> float:
    """Short enough that density and velocity change little, and that a steady fall is stable."""
    turning = _rates(vehicle, motion).speed / math.hypot(motion.speed, 1.0)
    settling = _drag_rate(vehicle, motion) * math.hypot(1.0, vehicle.lift_to_drag)
    return 1 / max(1 / _LONGEST_STEP, abs(motion.climb) / _LARGEST_DROP, turning / 0.04, settling / 0.7)


def _advance(vehicle: Vehicle, motion: Motion, step: float) -> Motion:
    """One classical Runge-Kutta step. Importing SciPy's integrators would take longer than most runs do."""
    rates = _rates(vehicle, motion)
    after = motion.moved(rates, step / 6)
    for reach, weight in ((0.5, 1 / 3), (0.5, 1 / 3), (1.0, 1 / 6)):
        rates = _rates(vehicle, motion.moved(rates, reach * step))
        after = after.moved(rates, weight * step)
    return after


def _describe(vehicle: Vehicle, outcome: Outcome, times: list[float], path: list[Motion]) -> Trajectory:
    altitude, speed = np.array([(motion.altitude, motion.speed) for motion in path]).T
    airs = [air_at(motion[0]) for motion in path]
    (density, temperature), pressure = np.array(airs).T, np.array([air.pressure for air in airs])
    felt = density * speed**2 / (2 * vehicle.ballistic_coefficient) * math.hypot(1.0, vehicle.lift_to_drag)
    heat_flux = stagnation_heat_flux(density, speed, vehicle.nose_radius)
    radiation = shock_radiation(density, speed, vehicle.nose_radius)
    return Trajectory(outcome, np.array(times), altitude, speed, temperature, radiation, pressure, felt, heat_flux)
