"""Shaded light in every attitude and place, against a count of rays and closed forms."""

import numpy as np
import pytest
from rays import mean_light, random_rectangles
from scipy.spatial.transform import Rotation

import cosim

BETA, SIZE = np.radians(35), 6378.137 / 6878.137
LIGHT = {"solar": "1361 W/m^2", "albedo": 0.3, "planet_ir": "237 W/m^2"}
FLUXES = ("solar", "albedo", "planet_ir")


def nadir(share):
    """+x is forward, +z is down, and -y is the orbit's normal, on whose side the Sun is."""
    angle = 2 * np.pi * share
    sun = np.column_stack(
        [-np.cos(BETA) * np.sin(angle), np.full_like(angle, -np.sin(BETA)), -np.cos(BETA) * np.cos(angle)]
    )
    return sun, np.broadcast_to([0.0, 0.0, 1.0], sun.shape)


def sun_pointing(share):
    sun, _ = nadir(share)
    x = np.cross(sun, [0.0, -1.0, 0.0]) / np.cos(BETA)
    return np.broadcast_to([0.0, 0.0, 1.0], sun.shape), np.column_stack([x[:, 2], np.cross(sun, x)[:, 2], sun[:, 2]])


def spinning(share):
    turns = Rotation.from_rotvec(np.outer(np.arange(len(share)) * 2.399963, [1.0, 0.0, 0.0]))
    return [turns.apply(np.array(rows)) for rows in nadir(share)]


def tumbling(share):
    turns = Rotation.random(len(share), np.random.default_rng(0))
    return [turns.apply(np.array(rows)) for rows in nadir(share)]


ATTITUDES = {
    "nadir": ("nadir", nadir),
    "sun": ("sun", sun_pointing),
    "fast spin": ({"mode": "nadir", "axis": "+x", "rate": "10 rpm"}, spinning),
    "tumble": ("tumble", tumbling),
}


@pytest.fixture
def flying(sheet):
    def flying(outlines, **sections):
        parts = {f"s{at}": sheet(outline) for at, outline in enumerate(outlines)}
        return {"subsystems": {"frame": {"type": "boundary", "temperature": "300 K"}, **parts}, **sections}

    return flying


@pytest.mark.parametrize(("seed", "name"), list(enumerate(ATTITUDES)))
def test_orbit_means_on_random_rectangles_agree_with_a_count_of_rays(flying, seed, name):
    (attitude, sky), rectangles = ATTITUDES[name], random_rectangles(seed, 5)
    orbit = {"altitude": "500 km", "beta": "35 deg"}
    result = cosim.run(flying(rectangles, duration="1 orbit", orbit=orbit, attitude=attitude, environment=LIGHT))
    for at in range(2):
        counted = np.array(mean_light(rectangles, at, sky, SIZE)) * [1361, 1361 * 0.3, 237]
        assert [result.channels[f"s{at}.{flux}"].mean for flux in FLUXES] == pytest.approx(counted, abs=2.5)


PLACES = {
    "a real orbit": {"duration": "5 h", "orbit": {"altitude": "600 km", "inclination": "51 deg"}},
    "a slow roll round the Moon": {
        "duration": "3 h",
        "orbit": {"body": "moon", "altitude": "110 km", "beta": "10 deg"},
        "attitude": {"mode": "sun", "axis": "+x", "rate": "0.3 deg/s"},
    },
    "phases, and a turn": {
        "phases": [
            {"name": "pad", "for": "1 h", "ambient": {"temperature": "290 K", "pressure": "1 atm"}},
            {"name": "parking", "for": "2 h", "orbit": {"altitude": "300 km", "beta": "20 deg"}},
            {"name": "coast", "for": "1 h", "orbit": "deep_space"},
            {"name": "stay", "for": "5 h", "site": {"body": "moon", "latitude": "20 deg", "local_time": "10:00"}},
        ],
        "timeline": [{"at": "2 h", "for": "30 min", "set": {"attitude.yaw": "90 deg"}}],
    },
}  # fmt: skip


@pytest.mark.parametrize("place", PLACES)
def test_a_face_by_itself_has_the_loads_of_a_surface_without_corners(flying, place):
    mission = flying([[[0, 0, 0], [0, 1, 0], [0.6, 1, 0.8], [0.6, 0, 0.8]][::-1]], **PLACES[place])
    parts = mission["subsystems"]
    parts["s0"] |= {"back": "insulated", "absorptivity": 0.4, "emissivity": 0.7}
    parts["apart"] = {"type": "surface", "node": "frame", "area": "1 m^2", "facing": [-0.8, 0, 0.6]}
    parts["apart"] |= {"absorptivity": 0.4, "emissivity": 0.7}
    channels = cosim.run(mission).channels
    for name in (*FLUXES, "heat"):
        mine, plain = channels[f"s0.{name}"], channels[f"apart.{name}"]
        assert mine.mean == pytest.approx(plain.mean, abs=0.7)
        assert mine.max == pytest.approx(plain.max, abs=4)


def test_on_the_moon_a_roof_takes_the_ground_from_what_lies_under_it_by_its_view_factor(flying, square):
    site = {"body": "moon", "latitude": "0 deg", "local_time": "12:00"}
    channels = cosim.run(flying([square(), square(1)], duration="1 min", site=site)).channels  # both look down
    assert channels["s0.planet_ir"].mean / channels["s1.planet_ir"].mean == pytest.approx(1 - 0.199825, abs=1e-3)
    assert channels["s1.back.incident"].mean == pytest.approx(0, abs=1)  # wholly in the upper one's shadow
