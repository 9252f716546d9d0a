"""Passes, against Skyfield."""

from datetime import UTC, datetime

import numpy as np
import pytest
from skyfield.api import EarthSatellite, load, wgs84

import cosim

TS = load.timescale(builtin=True)
EPOCH = TS.from_datetime(datetime(2025, 3, 1, 6, tzinfo=UTC))
STATION = {"type": "ground_station", "latitude": "52 deg", "longitude": "4.4 deg"}


def changes(result):
    return result.time[1:][np.diff(result.series["delft.visible"]) != 0]


def test_passes_are_skyfields_and_the_shortest_is_not_missed(write, make_tle):
    satellite, place = EarthSatellite(*make_tle(), ts=TS), wgs84.latlon(52, 4.4)
    moments, kinds = satellite.find_events(place, EPOCH, EPOCH + 1, 0.0)
    tops = (satellite - place).at(moments[kinds == 1]).altaz()[0].degrees
    mask = np.sort(tops)[1] - 0.01
    moments, kinds = satellite.find_events(place, EPOCH, EPOCH + 1, mask)
    edges = (moments[kinds != 1] - EPOCH) * 86400
    assert np.diff(edges).min() < 15
    parts = {"delft": STATION | {"min_elevation": f"{mask} deg"}, "radio": {"type": "node", "capacity": "1 kJ/K"}}
    mission = {"duration": "1 d", "orbit": {"file": str(write("\n".join(make_tle()), "a.tle"))}, "subsystems": parts}
    result = cosim.run(mission | {"timeline": [{"while": "delft.visible > 0.5", "set": {"radio.power": "1 W"}}]})
    assert changes(result) == pytest.approx(edges, abs=1)
    assert np.degrees(result.channels["delft.elevation"].max) == pytest.approx(tops.max(), abs=0.05)
    assert result.channels["radio.power"].mean == pytest.approx(result.channels["delft.visible"].mean)


@pytest.mark.parametrize(("longitude", "seen"), [("0 deg", True), ("180 deg", False)])
def test_the_moon_hides_its_far_side(longitude, seen):
    site = {"latitude": "0 deg", "longitude": longitude}
    channels = cosim.run({"duration": "25 h", "site": site, "subsystems": {"delft": STATION}}).channels
    assert (0.2 < channels["delft.visible"].mean < 0.8, channels["delft.elevation"].max > 0) == (seen, True)


def test_it_needs_a_real_place(refusal):
    mission = {"duration": "1 h", "subsystems": {"delft": STATION}}
    assert "orbit: {altitude: 550 km, inclination: 53 deg}" in refusal(mission)
    assert "needs to know where the craft is" in refusal(mission | {"orbit": {"altitude": "500 km", "beta": "0 deg"}})
    chamber = cosim.run(mission | {"ambient": {"temperature": "300 K"}})
    assert (chamber.channels["delft.visible"].max, chamber.warnings) == (0, [])
