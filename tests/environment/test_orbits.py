"""Orbits and shadows against Skyfield point by point, and against closed forms."""

import math
from datetime import UTC, datetime, timedelta
from importlib import resources

import numpy as np
import pytest
from skyfield.api import EarthSatellite, load, load_file
from skyfield.eclipselib import lunar_eclipses

import cosim
from environment.bodies import EARTH
from environment.orbits import DesignOrbit
from environment.sampling import survey
from environment.shadow import sunlit_curve

TS = load.timescale()
DAY = 86400.0


@pytest.fixture(scope="module")
def planets():
    kernel = load_file(str(resources.files("skyfield_data") / "data" / "de421.bsp"))
    yield kernel
    kernel.close()


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=0)


@pytest.mark.parametrize(("revs", "eccentricity", "days"), [(15.5, 0.0005, 30), (2.006, 0.72, 30), (1.0027, 1e-4, 20)])
def test_an_element_set_follows_skyfield(craft, write, make_tle, planets, revs, eccentricity, days):
    lines = make_tle(revs=revs, eccentricity=eccentricity, inclination=5 if revs < 2 else 51.6)
    path = write("\n".join(lines), "a.tle")
    result = cosim.run(craft({"file": str(path)}, f"{days} d", {"up": "-z"}))
    satellite, times, sunlit = EarthSatellite(*lines, ts=TS), result.time, result.series["orbit.sunlit"]

    rows = np.linspace(0, len(times) - 1, 60).astype(int)
    moments = satellite.epoch + times[rows] / DAY
    state, sun = satellite.at(moments), (planets["sun"] - planets["earth"]).at(moments).position.m
    normal = unit(np.cross(state.position.m, state.velocity.m_per_s, axis=0))
    beta = np.arcsin((normal * unit(sun)).sum(axis=0))
    assert np.degrees(np.abs(result.series["orbit.beta"][rows] - beta)).max() < 0.001
    assert result.series["orbit.altitude"][rows] == pytest.approx(state.distance().m - EARTH.radius, rel=1e-4)
    to_sun = sun - state.position.m
    direct = 1361 * (149_597_870_700 / np.linalg.norm(to_sun, axis=0)) ** 2
    cosine = np.maximum((unit(state.position.m) * unit(to_sun)).sum(axis=0), 0)
    assert result.series["up.solar"][rows] == pytest.approx(direct * cosine, abs=0.2)

    # Skyfield's shadow has no penumbra: its edge is where half the disc shows.
    crossed = np.flatnonzero((sunlit[:-1] > 0.5) != (sunlit[1:] > 0.5))[-20:]
    assert len(crossed) == 20 or revs == 2.006
    edges = times[crossed] + (0.5 - sunlit[crossed]) / np.diff(sunlit)[crossed] * np.diff(times)[crossed]
    for shift, side in ((-1.0, crossed), (1.0, crossed + 1)) if len(crossed) else ():
        assert (satellite.at(satellite.epoch + (edges + shift) / DAY).is_sunlit(planets) == (sunlit[side] > 0.5)).all()


@pytest.mark.parametrize("seconds", [2.0, 20.0])
def test_an_eclipse_between_two_samples_is_found(seconds):
    period = EARTH.period(EARTH.radius + 500e3)
    reach = math.asin(EARTH.radius / (EARTH.radius + 500e3)) + math.asin(6.957e8 / 149_597_870_700)
    beta = math.acos(math.cos(reach) / math.cos(math.pi * seconds / period))
    orbit = DesignOrbit(EARTH, datetime(2026, 1, 1, tzinfo=UTC), 500e3, beta)
    view = survey(orbit, 31.0, period, period / 60)
    assert np.abs(view.times - period / 2).min() > seconds / 2
    curve = sunlit_curve(orbit, view)
    assert curve.corners[[1, -2]] == pytest.approx([(period - seconds) / 2, (period + seconds) / 2], abs=0.05)
    assert curve.values.min() < 1


def test_the_node_drifts_with_j2(craft):
    orbit = cosim.load(craft({"altitude": "400 km", "inclination": "51.6 deg", "raan": "100 deg"})).flight.orbit
    x, y, _ = orbit.view(np.array([0, 10 * DAY])).normal
    rate = -2.06474e14 * 6778.137**-3.5 * math.cos(math.radians(51.6))  # deg a day, the textbook form in km
    assert np.degrees(np.arctan2(x, -y)) == pytest.approx([100, 100 + 10 * rate], abs=0.01)


@pytest.mark.parametrize("node", [{"ltan": "10:30"}, {"ltdn": "10:30 pm"}, {"ltan": "10.5 h"}])
def test_a_sun_synchronous_orbit_keeps_its_local_time(craft, node):
    mission = cosim.load(craft({"altitude": "700 km", "inclination": "sun-synchronous", **node}, "365 d"))
    assert math.degrees(mission.flight.settings["orbit"].inclination) == pytest.approx(98.19, abs=0.01)
    view = mission.flight.orbit.view(np.arange(365) * DAY)
    ahead = np.arctan2(view.normal[0], -view.normal[1]) - np.arctan2(view.sun[1], view.sun[0])
    hours = (12 + ahead * 12 / np.pi) % 24
    assert hours.mean() == pytest.approx(10.5, abs=0.01)
    assert np.ptp(hours) == pytest.approx(30.6 / 60, abs=0.02)  # the equation of time runs from -14.2 to 16.4 min


def test_an_eccentric_orbit_obeys_kepler(craft):
    orbit = {"perigee": "300 km", "apogee": "100000 km", "inclination": "63.4 deg", "true_anomaly": "100 deg"}
    channels = cosim.run(craft(orbit, "3 orbits", {"down": "+z"}, environment={"planet_ir": "240 W/m^2"})).channels
    axis = EARTH.radius + 50_150e3
    eccentricity = 99_700e3 / (2 * axis)
    altitude, view = channels["orbit.altitude"], (EARTH.radius / axis) ** 2 / math.sqrt(1 - eccentricity**2)
    assert (altitude.min, altitude.max) == pytest.approx((300e3, 100_000e3), rel=2e-4)
    assert altitude.mean == pytest.approx(axis * (1 + eccentricity**2 / 2) - EARTH.radius, rel=1e-4)
    assert channels["down.planet_ir"].mean == pytest.approx(240 * view, rel=1e-3)


def test_earths_shadow_darkens_a_lunar_orbit(craft, planets):
    moments, kinds, _ = lunar_eclipses(TS.utc(2026, 2, 25), TS.utc(2026, 3, 8), planets)
    assert kinds.tolist() == [2]  # total
    start = moments[0].utc_datetime() - timedelta(hours=4)
    orbit = {"body": "moon", "altitude": "100 km", "inclination": "90 deg", "ltan": "18:00"}
    result = cosim.run(craft(orbit, "8 h", {"down": "+z"}, start=start.isoformat()))
    names = ("orbit.sunlit", "down.planet_ir")
    sunlit, infrared = (np.interp([0, 4 * 3600, 8 * 3600], result.time, result.series[name]) for name in names)
    assert sunlit.tolist() == [1, 0, 1]  # the orbit is over the terminator, so the Moon itself casts no shadow on it
    assert infrared[1] == pytest.approx(5.2 * (1737.4 / 1837.4) ** 2, rel=1e-4)


def test_mars_has_its_own_sunlight_and_seasons(craft, planets):
    orbit = {"body": "mars", "altitude": "17000 km", "inclination": "0 deg"}
    mission = cosim.load(craft(orbit, "1 h", {"s": "+z"}, attitude="sun"))
    distance = (planets["sun"] - planets["mars"]).at(TS.from_datetime(mission.start)).distance().au
    assert cosim.run(mission).channels["s.solar"].max == pytest.approx(1361 / distance**2, rel=5e-4)
    assert np.degrees(mission.flight.orbit.view(np.arange(687) * DAY).beta.max()) == pytest.approx(25.19, abs=0.02)


@pytest.mark.parametrize(
    ("orbit", "words"),
    [
        ({"altitude": "-5 km", "beta": "0 deg"}, "orbit.altitude: an altitude of -5 km puts the orbit inside Earth"),
        ({"perigee": "80 km", "apogee": "900 km", "inclination": "0 deg"}, "orbit.perigee: .* atmosphere"),
        ({"semi_major_axis": "500 km", "inclination": "0 deg"}, "inside Earth"),
        ({"body": "moon", "altitude": "0 km", "beta": "0 deg"}, "inside the Moon"),
        ({"perigee": "900 km", "apogee": "500 km", "inclination": "0 deg"}, "below the perigee"),
        ({"perigee": "900 km", "inclination": "0 deg"}, "orbit.apogee: is missing"),
        ({"altitude": "1e7 km", "beta": "0 deg"}, "holds no orbit"),
        ({"altitude": "400 km"}, "orbit.inclination: is missing.*beta"),
        ({"altitude": "400 km", "beta": "0 deg", "raan": "3 deg"}, "orbit.raan: cannot go with `beta`"),
        ({"altitude": "400 km", "inclination": "9 deg", "raan": "0 deg", "ltan": "9:00"}, "cannot go with `raan`"),
        ({"altitude": "9000 km", "inclination": "sso"}, "no orbit of this size round Earth is sun-synchronous"),
        ({"altitude": "400 km", "beta": "0 deg", "body": "venus"}, "orbit.body: 'venus' is not known"),
        ({"satellite": "A"}, "orbit.file: is missing"),
        ({"file": "no-such-file.tle"}, "orbit.file: cannot read"),
    ],
)
def test_a_wrong_orbit_is_refused(craft, orbit, words):
    with pytest.raises(cosim.InputError, match=words) as caught:
        cosim.load(craft(orbit))
    assert len(caught.value.faults) == 1


@pytest.mark.parametrize("start", ["1850-01-01", "2053-10-01", "9999-12-30"])
def test_a_mission_beyond_the_planetary_ephemeris_is_refused(craft, refusal, start):
    orbit = {"body": "mars", "altitude": "400 km", "inclination": "9 deg", "ltan": "9:00"}
    assert "DE421" in refusal(craft(orbit, "30 d", start=start))


def test_the_ephemeris_serves_to_its_last_day(craft):
    mission = craft({"altitude": "400 km", "inclination": "9 deg"}, "1 d", start="2053-10-06")
    assert cosim.run(mission).channels["up.solar"].max > 1300
