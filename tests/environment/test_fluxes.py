"""The loads against brute force: a sum over patches of the planet's ground, which shares no code with them."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import cosim
from environment.bodies import EARTH, MOON

LIGHT = {"solar": "1400 W/m^2", "albedo": 0.3, "planet_ir": "240 W/m^2"}
SIGMA = cosim.STEFAN_BOLTZMANN


def sun_in_nadir_axes(beta, angle):
    """`angle` is from orbit noon."""
    return -np.array([math.cos(beta) * math.sin(angle), math.sin(beta), math.cos(beta) * math.cos(angle)])


def brute_force(size, sun, catch, rings=160, turns=180):
    """The view factor, and the same weighted by the Sun's height. The planet has radius 1, and +z is nadir."""
    horizon, steps = math.acos(size), (np.arange(rings) + 0.5) / rings
    arc, turn = np.meshgrid(horizon * steps**2, (np.arange(turns) + 0.5) * 2 * np.pi / turns)
    area = (np.sin(arc) * 2 * horizon * steps / rings * 2 * np.pi / turns).ravel()
    up = np.stack([np.sin(arc) * np.cos(turn), np.sin(arc) * np.sin(turn), -np.cos(arc)], axis=-1).reshape(-1, 3)
    ray = up + np.array([0, 0, 1 / size])
    distance = np.linalg.norm(ray, axis=1)
    ray /= distance[:, None]
    share = catch(ray) * -(ray * up).sum(axis=1) * area / (np.pi * distance**2)
    return share.sum(), share @ np.maximum(up @ sun, 0)


def catcher(shape, facing):
    return {
        "plate": lambda rays: np.maximum(rays @ facing, 0),
        "cylinder": lambda rays: np.linalg.norm(np.cross(rays, facing), axis=-1) / np.pi,
        "sphere": lambda rays: np.full(len(rays), 0.25),
    }[shape]


def random_direction(rng):
    vector = rng.normal(size=3)
    return vector / np.linalg.norm(vector)


def fly_to(craft, orbit, angle, facing, shape="plate", **sections):
    duration = f"{angle / (2 * math.pi)} orbits"
    mission = craft(orbit, duration, {"s": facing.tolist()}, surface={"shape": shape}, **sections)
    return {name: channel.final for name, channel in cosim.run(mission, history=False).channels.items()}


@pytest.mark.parametrize("shape", ["plate", "cylinder", "sphere"])
@pytest.mark.parametrize("seed", range(16))
def test_fluxes_match_brute_force(craft, shape, seed):
    rng = np.random.default_rng(seed)
    altitude, facing = 10 ** rng.uniform(5.2, 7.7 if seed % 4 == 0 else 6.2), random_direction(rng)
    beta = rng.uniform(-1.57, 1.57) if seed % 3 else rng.uniform(1.35, 1.57)
    angle = rng.uniform(0.1, 2 * math.pi) if seed % 2 else rng.uniform(1.4, 1.75)  # at the terminator
    orbit = {"altitude": f"{altitude} m", "beta": f"{beta} rad"}
    got = fly_to(craft, orbit, angle, facing, shape, environment=LIGHT)
    sun, catch = sun_in_nadir_axes(beta, angle), catcher(shape, facing)
    view, lit = brute_force(EARTH.radius / (EARTH.radius + altitude), sun, catch)
    assert got["s.planet_ir"] == pytest.approx(240 * view, abs=0.03)
    assert got["s.albedo"] == pytest.approx(1400 * 0.3 * lit, abs=0.05)
    assert got["s.solar"] == pytest.approx(1400 * got["orbit.sunlit"] * catch(sun[None])[0], abs=0.05)


@pytest.mark.parametrize("seed", range(6))
def test_the_moons_infrared_follows_the_sun(craft, seed):
    rng = np.random.default_rng(seed)
    altitude, facing = rng.uniform(20e3, 500e3), random_direction(rng)
    beta, angle = rng.uniform(-1.5, 1.5), 0.3 + 0.55 * seed
    got = fly_to(craft, {"body": "moon", "altitude": f"{altitude} m", "beta": f"{beta} rad"}, angle, facing)
    size = MOON.radius / (MOON.radius + altitude)
    view, lit = brute_force(size, sun_in_nadir_axes(beta, angle), catcher("plate", facing))
    assert got["s.planet_ir"] == pytest.approx(5.2 * view + (1314 - 5.2) * lit, abs=0.4)
    assert got["s.albedo"] == pytest.approx(1361 * 0.073 * lit, abs=0.05)


@pytest.mark.parametrize("shape", ["plate", "cylinder"])
def test_a_fast_spin_is_the_mean_over_a_turn(craft, shape):
    facing, turns = np.array([0.6, 0.0, 0.8]), (np.arange(72) + 0.5) * np.pi / 36
    swept = [catcher(shape, np.array([0.6, 0.8 * math.sin(turn), 0.8 * math.cos(turn)])) for turn in turns]
    attitude = {"mode": "nadir", "axis": "+x", "rate": "30 rpm"}
    orbit = {"altitude": "600 km", "beta": "40 deg"}
    got = fly_to(craft, orbit, 1.0, facing, shape, attitude=attitude, environment=LIGHT)
    sun = sun_in_nadir_axes(math.radians(40), 1.0)

    def catch(rays):
        return np.mean([one(rays) for one in swept], axis=0)

    view, lit = brute_force(EARTH.radius / (EARTH.radius + 600e3), sun, catch, 60, 60)
    assert got["s.planet_ir"] == pytest.approx(240 * view, abs=0.05)
    assert got["s.albedo"] == pytest.approx(420 * lit, abs=0.1)
    assert got["s.solar"] == pytest.approx(1400 * catch(sun[None])[0], abs=0.3)


def eclipse_half_angles(altitude, beta):
    """Of the penumbra and the umbra on a circular orbit, from midnight."""
    planet, sun = math.asin(EARTH.radius / (EARTH.radius + altitude)), math.asin(6.957e8 / 149_597_870_700)
    return [math.acos(min(math.cos(planet + side * sun) / math.cos(beta), 1)) for side in (1, -1)]


@pytest.mark.parametrize("capacity", ["1e12 J/K", "100 J/K"])
def test_means_do_not_depend_on_what_feels_them(craft, capacity):
    mission = craft({"altitude": "500 km", "beta": "0 deg"}, "40 orbits", capacity=capacity, environment=LIGHT)
    channels, shadow = cosim.run(mission, history=False).channels, np.mean(eclipse_half_angles(500e3, 0))
    assert channels["orbit.sunlit"].mean == pytest.approx(1 - shadow / math.pi, abs=1e-5)
    assert channels["up.solar"].mean == pytest.approx(1400 / math.pi, abs=0.01)
    assert channels["ram.solar"].mean == pytest.approx(1400 * (1 + math.cos(shadow)) / (2 * math.pi), abs=0.01)


def test_an_orbit_with_no_hardware_reports_its_eclipses():
    result = cosim.run({"duration": "30 orbits", "orbit": {"altitude": "500 km", "beta": "30 deg"}})
    shadow = np.mean(eclipse_half_angles(500e3, math.radians(30)))
    assert result.channels["orbit.sunlit"].mean == pytest.approx(1 - shadow / math.pi, abs=1e-5)


def test_a_light_plate_follows_scipy_on_the_closed_form_sunlight(craft):
    orbit = {"altitude": "500 km", "inclination": "28 deg", "raan": "40 deg"}
    mission = cosim.load(craft(orbit, "2 orbits", {"up": "-z"}, "150 J/K", environment=LIGHT))
    result, path = cosim.run(mission), mission.flight.orbit
    times = np.linspace(0, mission.duration, 40_001)
    view = path.view(times)
    sunlight = 1400 * np.maximum((view.up * view.sunward).sum(axis=0), 0)  # it never sees the planet or its shadow

    def warming(time, temperature):
        return (np.interp(time, times, sunlight) - SIGMA * temperature**4) / 150

    exact = solve_ivp(warming, (0, mission.duration), [290.0], "LSODA", rtol=1e-8, max_step=60, dense_output=True)
    assert np.abs(result.series["up_node.temperature"] - exact.sol(result.time)[0]).max() < 0.05
