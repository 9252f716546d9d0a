import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import cosim
from environment.atmosphere import air_at
from environment.bodies import EARTH
from environment.entry import LONGEST_FLIGHT, Vehicle, circular_speed, fly
from subsystems.heat_shield.assumed_air import assumed_pressure

STARDUST = Vehicle(46 / (1.49 * math.pi / 4 * 0.8128**2), 0.2286)


@pytest.mark.parametrize(
    ("kilometres", "density", "temperature"),
    [(0, 1.225, 288.15), (10, 0.4135, 223.25), (20, 8.891e-2, 216.65), (30, 1.841e-2, 226.51), (40, 3.996e-3, 250.35),
     (50, 1.027e-3, 270.65), (60, 3.097e-4, 247.02), (70, 8.283e-5, 219.59), (85, 8.220e-6, 188.89)],
)  # fmt: skip
def test_the_layers_give_the_standards_table(kilometres, density, temperature):
    assert air_at(1e3 * kilometres) == pytest.approx((density, temperature), rel=3e-4)


@pytest.mark.parametrize(("kilometres", "density"), [(87, 5.824e-6), (135, 5.465e-9), (170, 7.815e-10)])
def test_density_between_the_upper_rows_is_near_the_standards(kilometres, density):
    assert air_at(1e3 * kilometres).density == pytest.approx(density, rel=0.03)


def test_density_falls_with_no_jump():
    steps = np.diff(np.log([air_at(altitude).density for altitude in np.arange(0, 200e3, 50.0)]))
    assert steps.min() > -0.01 and steps.max() < 0


def in_cartesian_axes(vehicle, speed, angle, altitude):
    """The same forces in inertial axes, integrated by SciPy."""

    def rates(_, state):
        position, velocity = state[:2], state[2:]
        radius = np.linalg.norm(position)
        drag = air_at(radius - EARTH.radius).density * np.linalg.norm(velocity) / 2 / vehicle.ballistic_coefficient
        lift = drag * vehicle.lift_to_drag * math.cos(vehicle.bank) * np.array([-velocity[1], velocity[0]])
        return [*velocity, *(lift - drag * velocity - EARTH.gm * position / radius**3)]

    def ground(_, state):
        return np.linalg.norm(state[:2]) - EARTH.radius

    ground.terminal = True
    start = [0, EARTH.radius + altitude, speed * math.cos(angle), speed * math.sin(angle)]
    return solve_ivp(rates, (0, 1e4), start, events=ground, rtol=1e-9, atol=1e-6, dense_output=True)


@pytest.mark.parametrize(
    ("vehicle", "speed", "degrees"),
    [(STARDUST, 12.9e3, -8.2), (Vehicle(400, 1.0, 1.1, 0.8), 7.5e3, -1.3), (Vehicle(350, 4.7, 0.3, math.pi), 11e3, -6)],
)
def test_a_trajectory_agrees_with_scipy(vehicle, speed, degrees):
    path, other = (method(vehicle, speed, math.radians(degrees), 120e3) for method in (fly, in_cartesian_axes))
    states = other.sol(path.time)
    assert path.outcome == "landed"
    assert path.time[-1] == pytest.approx(other.t[-1], abs=0.05)
    assert path.altitude == pytest.approx(np.hypot(*states[:2]) - EARTH.radius, abs=5.0)
    assert path.speed == pytest.approx(np.hypot(*states[2:]), abs=1.0)


def test_a_vertical_entry_has_allen_and_eggers_peak():
    """v^2 / (2 e H), for a peak within the isothermal layer. The air above it is not quite exponential."""
    path = fly(Vehicle(1000.0, 1.0), 20e3, -math.pi / 2, 120e3)
    assert path.deceleration.max() == pytest.approx(20e3**2 / (2 * math.e * 6375), rel=0.02)


def test_a_light_vehicle_lands_at_its_terminal_speed():
    path = fly(Vehicle(10.0, 1.0), 7.5e3, -0.1, 120e3)
    assert path.speed[-1] == pytest.approx(math.sqrt(2 * 10.0 * 9.798 / 1.225), rel=2e-3)


def test_a_shallow_entry_skips_out_with_less_speed():
    path = fly(STARDUST, 12.9e3, math.radians(-4), 125e3)
    assert (path.outcome, path.altitude[-1]) == ("skipped", 125e3)
    assert circular_speed(125e3) < path.speed[-1] < 12.9e3


def test_a_loft_within_the_atmosphere_is_no_skip():
    path = fly(Vehicle(400.0, 1.0, 1.0), 5e3, -0.02, 45e3)
    assert path.outcome == "landed" and path.altitude.max() > 50e3


def test_an_orbit_stays_aloft():
    path = fly(STARDUST, circular_speed(300e3) - 5, 0.0, 300e3)
    assert path.outcome == "aloft" and path.time[-1] >= LONGEST_FLIGHT


@pytest.mark.parametrize(("latitude", "heading"), [(0.0, 1.571), (0.7, -2.0), (1.5, 0.1)])
def test_a_turning_earth_agrees_with_an_integration_in_inertial_axes(latitude, heading):
    spin, speed, angle = np.array([0, 0, 7.292115e-5]), 11e3, math.radians(-7)
    up, north = np.array([[math.cos(latitude), 0, math.sin(latitude)], [-math.sin(latitude), 0, math.cos(latitude)]])
    ahead, position = north * math.cos(heading) + np.array([0, math.sin(heading), 0]), up * (EARTH.radius + 120e3)
    velocity = speed * (ahead * math.cos(angle) + up * math.sin(angle)) + np.cross(spin, position)

    def rates(_, y):
        distance, wind = np.linalg.norm(y[:3]), y[3:] - np.cross(spin, y[:3])
        drag = air_at(distance - EARTH.radius).density * np.linalg.norm(wind) / (2 * 300)
        return [*y[3:], *(-EARTH.gm * y[:3] / distance**3 - drag * wind)]

    path = fly(Vehicle(300.0, 1.0), speed, angle, 120e3, (latitude, heading))
    exact = solve_ivp(rates, (0, path.time[-1]), [*position, *velocity], t_eval=path.time, rtol=1e-8).y
    assert path.altitude == pytest.approx(np.linalg.norm(exact[:3], axis=0) - EARTH.radius, abs=5)


@pytest.mark.parametrize(
    ("vehicle", "speed", "angle"),
    [
        (Vehicle(354, 4.7, 0.3, 0.8), 7600, -1.6),
        (Vehicle(354, 3.0, 0.3, 1.2), 10600, -6.3),
        (Vehicle(400, 1.0, 1.1, 0.8), 7500, -1.3),
        (STARDUST, 12900, -8.2),
    ],
)
def test_the_pressure_assumed_from_a_flights_heating_stops_vents_a_little_before_its_own(vehicle, speed, angle):
    path = fly(vehicle, speed, math.radians(angle), 120e3)
    course = assumed_pressure(cosim.Profile(tuple(path.time), tuple(path.heat_flux), "W/m^2", ramp=True))
    assumed = next(time for time in path.time if course.at(time) > 612)
    assert -0.1 < (assumed - np.interp(612, np.maximum.accumulate(path.pressure), path.time)) / path.time[-1] < 0.01
