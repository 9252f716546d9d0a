"""The lunar surface. Diviner's temperatures are compared in the validation points `lunar-ground`."""

from datetime import UTC, datetime

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import cosim
from environment import regolith
from environment.cases import Light
from environment.sites import LUNAR_DAY, DesignSite

SIGMA = cosim.STEFAN_BOLTZMANN
NOON = {"latitude": "0 deg", "local_time": "12:00"}


def landed(craft, site, duration, **sections):
    mission = craft(None, duration, site=site, **sections)
    del mission["orbit"]
    return cosim.run(mission)


def test_the_sun_at_apollo_11s_landing_and_lift_off(craft):
    """The Apollo Lunar Surface Journal gives 10.65 and 21.65 deg, in the east."""
    site = {"latitude": "0.6875 deg", "longitude": "23.4333 deg"}
    channels = landed(craft, site, "77781 s", start="1969-07-20T20:17:39Z").channels
    elevation = channels["site.sun_elevation"]
    assert np.degrees([elevation.min, elevation.final]) == pytest.approx([10.65, 21.65], abs=0.03)
    assert channels["right.solar"].min > 1200 and channels["left.solar"].max == 0


def test_a_surface_sees_ground_and_sky_by_its_tilt(craft):
    channels = landed(craft, NOON, "1 min", attitude={"pitch": "30 deg"}).channels
    infrared = 0.95 * SIGMA * channels["site.ground_temperature"].final ** 4
    for face, tilt in (("up", 30), ("ram", 60), ("right", 90), ("wake", 120), ("down", 150)):
        share = (1 - np.cos(np.radians(tilt))) / 2
        found = [channels[f"{face}.{flux}"].final for flux in ("planet_ir", "albedo")]
        assert found == pytest.approx([share * infrared, share * 0.12 * 1361], abs=0.3)


def test_the_ground_is_settled_so_that_it_gives_back_what_it_takes():
    site = DesignSite(datetime(2026, 1, 1, tzinfo=UTC), 0.0, 0.0, 0.12)
    day = regolith.ground(site, Light(1361.0, 0.0, 0.0), 0.0, LUNAR_DAY)
    absorbed = 1361 * np.maximum(np.cos(2 * np.pi * day.times / LUNAR_DAY), 0) * (1 - day.albedo)
    assert (day.infrared - absorbed)[1:].mean() == pytest.approx(0.018, abs=0.02)


def test_a_column_cools_as_scipy_has_it():
    def rates(_, column):
        kirchhoff = column + 2.7 / 350**3 * column**4 / 4
        upward = np.concatenate([[0.95 * SIGMA * column[0] ** 4], regolith._CONTACTS * np.diff(kirchhoff), [0.018]])
        return np.diff(upward) / (regolith._MASSES * np.polyval(regolith._SPECIFIC_HEAT[::-1], column))

    start, times = np.full(len(regolith._MASSES), 350.0), np.arange(0, 4 * 3600.0 + 1, 120)
    exact = solve_ivp(rates, times[[0, -1]], start, "Radau", t_eval=times, rtol=1e-7).y[0]
    assert regolith.march(start, times, 0 * times)[10:, 0] == pytest.approx(exact[10:], abs=0.5)


def test_earth_eclipses_a_site(craft):
    """The total eclipse of 2025-03-14 was greatest at 06:59 UTC."""
    result = landed(craft, {"latitude": "0 deg", "longitude": "0 deg"}, "12 h", start="2025-03-14T01:00:00Z")
    ground, dark = result.channels["site.ground_temperature"], result.time[result.series["orbit.sunlit"] == 0]
    assert dark[0] < 6 * 3600 < dark[-1]
    assert ground.min < 200 and ground.final == pytest.approx(ground.max, abs=3)
    assert result.channels["down.albedo"].min < 0.01


def test_an_eva_at_noon_melts_more_ice_than_one_at_dawn():
    parts = {"crew": {"type": "crew", "members": ["a"]}, "pack": {"type": "ice_pack"}}
    eva = {"at": "0 s", "for": "30 min", "do": "crew.eva", "member": "a", "cooling": "pack"}
    mission = {"duration": "30 min", "subsystems": parts, "timeline": [eva]}
    dawn, noon = (
        cosim.run(mission | {"site": NOON | {"local_time": time}}).channels["pack.melted"].final
        for time in ("06:10", "12:00")
    )
    assert noon > 1.1 * dawn


def test_a_polar_site_is_warned_of(craft):
    (warning,) = landed(craft, NOON | {"latitude": "-89 deg"}, "1 h").warnings
    assert "slopes" in warning
