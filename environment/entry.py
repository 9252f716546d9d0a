"""A planar entry with lift over a round Earth that does not turn, and the heating at its stagnation point."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from environment.atmosphere import air_at
from environment.bodies import EARTH

Floats: TypeAlias = NDArray[np.float64]
Motion: TypeAlias = tuple[float, float, float]  # altitude, forward speed and rate of climb, or the rates of these
Outcome: TypeAlias = Literal["landed", "skipped", "aloft"]

SUTTON_GRAVES = 1.7415e-4  # kg^0.5/m, for air
EARTH_RATE = 7.292115e-5  # rad/s
INTERFACE = 120e3  # m; by custom, where the atmosphere begins
LONGEST_FLIGHT = 6 * 3600.0  # s
_MOST_STEPS = 50_000
_LONGEST_STEP, _LARGEST_DROP = 5.0, 700.0  # s; m, a tenth of a scale height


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
    pressure: Floats  # of the still air
    deceleration: Floats  # of lift and drag together: what the vehicle feels
    heat_flux: Floats


def stagnation_heat_flux(density: Floats, speed: Floats, nose_radius: float) -> Floats:
    """Sutton and Graves's convective heating of a cold, fully catalytic wall, W/m^2: k sqrt(rho / R) v^3."""
    return SUTTON_GRAVES * np.sqrt(density / nose_radius) * speed**3


def circular_speed(altitude: float) -> float:
    return math.sqrt(EARTH.gm / (EARTH.radius + altitude))


@lru_cache(maxsize=8)  # the samples of a study often share one entry
def fly(vehicle: Vehicle, speed: float, angle: float, altitude: float) -> Trajectory:
    """Fly to sea level, or out past both the starting altitude and the interface. `angle` is negative downwards."""
    ceiling = max(altitude, INTERFACE)
    times, path = [0.0], [(altitude, speed * math.cos(angle), speed * math.sin(angle))]
    outcome: Outcome = "aloft"
    while outcome == "aloft" and times[-1] < LONGEST_FLIGHT and len(times) < _MOST_STEPS:
        now = path[-1]
        step = _step_for(vehicle, now)
        after = _advance(vehicle, now, step)
        if not 0 < after[0] <= ceiling:
            outcome, end = ("landed", 0.0) if after[0] <= 0 else ("skipped", ceiling)
            step *= max((end - now[0]) / (after[0] - now[0]), 1e-3)
            after = (end, *_advance(vehicle, now, step)[1:])
        times.append(times[-1] + step)
        path.append(after)
    return _describe(vehicle, outcome, times, path)


def _drag_rate(vehicle: Vehicle, motion: Motion) -> float:
    """Drag over momentum, 1/s."""
    altitude, forward, climb = motion
    return air_at(altitude).density * math.hypot(forward, climb) / (2 * vehicle.ballistic_coefficient)


def _rates(vehicle: Vehicle, motion: Motion) -> Motion:
    """In components of the velocity, which unlike speed and angle have no singular point."""
    altitude, forward, climb = motion
    radius, drag = EARTH.radius + altitude, _drag_rate(vehicle, motion)
    lift = drag * vehicle.lift_to_drag * math.cos(vehicle.bank)
    return (
        climb,
        -drag * forward - lift * climb - forward * climb / radius,
        -drag * climb + lift * forward + forward**2 / radius - EARTH.gm / radius**2,
    )


def _step_for(vehicle: Vehicle, motion: Motion) -> float:
    """Short enough that density and velocity change little, and that a steady fall is stable."""
    climb, *acceleration = _rates(vehicle, motion)
    turning = math.hypot(*acceleration) / math.hypot(*motion[1:], 1.0)
    settling = _drag_rate(vehicle, motion) * math.hypot(1.0, vehicle.lift_to_drag)
    return 1 / max(1 / _LONGEST_STEP, abs(climb) / _LARGEST_DROP, turning / 0.04, settling / 0.7)


def _advance(vehicle: Vehicle, motion: Motion, step: float) -> Motion:
    """One classical Runge-Kutta step. Importing SciPy's integrators would take longer than most runs do."""

    def moved(start: Motion, rates: Motion, time: float) -> Motion:
        return start[0] + time * rates[0], start[1] + time * rates[1], start[2] + time * rates[2]

    after, rates = motion, (0.0, 0.0, 0.0)
    for reach, weight in ((0.0, 1 / 6), (0.5, 1 / 3), (0.5, 1 / 3), (1.0, 1 / 6)):
        rates = _rates(vehicle, moved(motion, rates, reach * step))
        after = moved(after, rates, weight * step)
    return after


def _describe(vehicle: Vehicle, outcome: Outcome, times: list[float], path: list[Motion]) -> Trajectory:
    altitude, forward, climb = np.array(path).T
    airs = [air_at(motion[0]) for motion in path]
    (density, temperature), pressure = np.array(airs).T, np.array([air.pressure for air in airs])
    speed = np.hypot(forward, climb)
    felt = density * speed**2 / (2 * vehicle.ballistic_coefficient) * math.hypot(1.0, vehicle.lift_to_drag)
    heat_flux = stagnation_heat_flux(density, speed, vehicle.nose_radius)
    return Trajectory(outcome, np.array(times), altitude, speed, temperature, pressure, felt, heat_flux)
