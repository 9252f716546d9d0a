"""Attitudes, the timeline's changes to them, design cases and surface finishes. Expected values are closed forms."""

import math

import numpy as np
import pytest

import cosim
from cosim.mission.addresses import look_up

DAWN = {"altitude": "500 km", "beta": "90 deg"}  # always lit, with the Sun along -y in nadir
LOW = {"altitude": "500 km", "inclination": "51.6 deg"}
SUN = {"solar": "1000 W/m^2"}
TO_SURFACE = (6408.137 / 6378.137) ** 2


def means(mission, channel="solar"):
    channels = cosim.run(mission, history=False).channels
    return {name.partition(".")[0]: got.mean for name, got in channels.items() if name.endswith(f".{channel}")}


@pytest.mark.parametrize(
    ("attitude", "lit"),
    [
        ("nadir", {"left": 1000}),
        ("sun", {"down": 1000}),
        ("inertial", {"down": 1000}),
        ("tumble", dict.fromkeys(["ram", "wake", "right", "left", "down", "up"], 250)),
        ({"yaw": "30 deg"}, {"left": 866.025, "wake": 500}),
        ({"roll": "90 deg"}, {"down": 1000}),
        ({"yaw": "90 deg", "pitch": "90 deg"}, {"up": 1000}),
        ({"mode": "sun", "pitch": "30 deg"}, {"down": 866.025, "wake": 500}),
        ({"mode": "spin", "axis": "+x"}, dict.fromkeys(["right", "left", "down", "up"], 1000 / math.pi)),
        ({"mode": "spin", "axis": "+y", "rate": "2 deg/s"}, dict.fromkeys(["ram", "wake", "down", "up"], 318.31)),
    ],
)
def test_each_attitude_lights_the_right_faces(craft, attitude, lit):
    got = means(craft(DAWN, "1 h", attitude=attitude, environment=SUN))
    assert got == pytest.approx(dict.fromkeys(got, 0) | lit, abs=0.02)


def test_inertial_axes_are_those_of_the_icrf(craft):
    high = {"altitude": "300000 km", "inclination": "0 deg"}
    got = means(craft(high, "1 min", attitude="inertial", environment=SUN, start="2026-06-21T08:24:00"))
    tilt = math.radians(23.44)  # at the June solstice
    assert (got["right"], got["down"]) == pytest.approx((1000 * math.cos(tilt), 1000 * math.sin(tilt)), abs=0.5)


def test_a_spin_is_right_handed_and_keeps_its_phase_when_its_rate_changes(craft):
    timeline = [{"at": "1 h", "set": {"attitude": {"mode": "sun", "axis": "+x", "rate": "1 deg/s"}}}]
    timeline += [{"at": "3630 s", "set": {"attitude.rate": "0.5 deg/s"}}]
    result = cosim.run(craft(DAWN, "3660 s", environment=SUN, timeline=timeline))
    assert result.channels["right.solar"].final == pytest.approx(1000 * math.sin(math.radians(45)), abs=0.05)


def test_a_fast_spin_says_that_it_is_averaged(craft):
    assert "averaged" in cosim.run(craft(DAWN, attitude={"mode": "spin", "rate": "5 rpm"})).warnings[0]


def test_a_revert_brings_back_the_offsets_that_were_set(craft):
    timeline = [{"at": "1 h", "every": "3 h", "for": "1 h", "set": {"attitude": "sun"}}]
    timeline += [{"at": "3 h", "set": {"attitude.yaw": "90 deg"}}]
    mission = cosim.load(craft(DAWN, "6 h", environment=SUN, timeline=timeline))
    simulation = cosim.Simulation(mission)
    channels = simulation.finish().channels
    assert [channels[f"{face}.solar"].mean for face in ("left", "down", "wake")] == pytest.approx([1000 / 3] * 3)
    assert simulation.assembly.flight.attitude == "nadir, yaw 90 deg"


def test_an_attitude_that_events_switch_matches_the_attitudes_held(craft):
    """Over more than one window of tables, with one attitude in the light and another in the shadow."""
    timeline = [{"when": "orbit.sunlit > 50 %", "set": {"attitude": "sun"}}]
    timeline += [{"when": "orbit.sunlit < 50 %", "set": {"attitude": "tumble"}}]
    faces = {"down": "+z"}
    switched, held = (
        cosim.run(craft(LOW, "6 d", faces, **keys)) for keys in ({"timeline": timeline}, {"attitude": "sun"})
    )
    sunlit, infrared = switched.series["orbit.sunlit"], switched.series["down.planet_ir"]
    sphere = 234 * TO_SURFACE * (1 - math.sqrt(1 - (6378.137 / 6878.137) ** 2)) / 2
    assert infrared[sunlit == 0] == pytest.approx(sphere)
    assert switched.channels["down.solar"].mean == pytest.approx(held.channels["down.solar"].mean, rel=1e-3)
    assert switched.channels["orbit.attitude"].max == 4


@pytest.mark.parametrize("orbit", [LOW, DAWN])
def test_an_attitude_set_midway_goes_on_as_though_it_had_always_held(craft, orbit):
    attitude, faces = {"mode": "inertial", "roll": "20 deg"}, {"ram": "+x"}
    timeline = [{"at": "100 min", "set": {"attitude": attitude}}]
    for duration in ("150 min", "7 d"):
        late, held = (
            cosim.run(craft(orbit, duration, faces, **keys))
            for keys in ({"timeline": timeline}, {"attitude": attitude})
        )
        for name in ("ram.solar", "ram.albedo", "ram.planet_ir"):
            assert late.channels[name].final == pytest.approx(held.channels[name].final, abs=0.1)


def test_the_timeline_sets_the_environment(craft):
    timeline = [{"at": "1 h", "for": "1 h", "set": {"environment.case": "hot"}}]
    timeline += [{"at": "3 h", "set": {"environment.solar": "0 W/m^2"}}]
    assert means(craft(DAWN, "4 h", timeline=timeline))["left"] == pytest.approx((2 * 1361 + 1414) / 4)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"attitude": "nader"}, "Did you mean nadir?"),
        ({"attitude.jaw": "1 deg"}, "Did you mean yaw?"),
        ({"attitude.yaw": 5}, "has no unit"),
        ({"orbit.altitude": "300 km"}, "cannot change during a run"),
    ],
)
def test_a_wrong_change_is_refused(craft, refusal, change, words):
    assert words in refusal(craft(LOW, timeline=[{"at": "1 min", "set": change}]))


@pytest.mark.parametrize(
    ("case", "inclination", "solar", "albedo", "infrared"),
    [
        ("cold", 10, 1322, 0.14, 228),
        ("hot", 30, 1414, 0.26, 257),
        ("hot", 98, 1414, 0.26, 244),
        ("cold", 170, 1322, 0.14, 228),
    ],
)
def test_design_cases_follow_the_published_table(craft, case, inclination, solar, albedo, infrared):
    orbit = {"altitude": "500 km", "inclination": f"{inclination} deg"}  # at the equinox, so beta is 0
    mission = cosim.load(craft(orbit, environment={"case": case}))
    got = [look_up(mission, f"environment.{key}")[1] for key in ("solar", "albedo", "planet_ir")]
    assert got == pytest.approx([solar, (albedo + 0.04) * TO_SURFACE, infrared * TO_SURFACE])
    assert means(mission, "planet_ir")["down"] == pytest.approx(infrared * (6408.137 / 6878.137) ** 2)


def test_the_default_albedo_rises_with_beta_and_a_given_one_does_not(craft):
    orbit = {"altitude": "500 km", "inclination": "70 deg", "raan": "20 deg"}
    default, given = (
        cosim.run(craft(orbit, "12 d", {"down": "+z"}, environment=keys)) for keys in ({}, {"albedo": 0.2})
    )
    day = default.series["down.albedo"] > 100
    ratio = default.series["down.albedo"][day] / np.interp(default.time[day], given.time, given.series["down.albedo"])
    beta = np.degrees(np.abs(default.series["orbit.beta"][day]))
    gain = np.interp(beta, [0, 10, 20, 30, 40], [0.04, 0.04, 0.05, 0.06, 0.07])
    assert 15 < np.ptp(beta) <= beta.max() < 40
    assert np.median(np.abs(ratio * 0.2 / TO_SURFACE - 0.23 - gain)) < 1e-4


def test_a_coating_gives_what_is_not_stated(craft):
    def sink(**surface):
        mission = craft(DAWN, faces={"s": "-y"}, environment={**SUN, "albedo": 0, "planet_ir": "0 W/m^2"})
        mission["subsystems"]["s"] |= {"absorptivity": None, "emissivity": None, "coating": "Black Paint", **surface}
        return means(mission, "sink_temperature")["s"]

    assert sink() == pytest.approx((1000 * 0.95 / 0.9 / cosim.STEFAN_BOLTZMANN) ** 0.25)
    assert sink(emissivity=0.5) == pytest.approx((1000 * 0.95 / 0.5 / cosim.STEFAN_BOLTZMANN) ** 0.25)


@pytest.mark.parametrize(
    ("keys", "first", "mean", "last"),
    [
        ({}, 0.2, 0.3, 0.4),
        ({"life": "1 d"}, 0.2, 0.35, 0.4),
        ({"life": "10 d", "age": "5 d"}, 0.3, 0.32, 0.34),
        ({"life": "1 d", "age": "5 d"}, 0.4, 0.4, 0.4),
    ],
)
def test_absorptivity_ages(craft, keys, first, mean, last):
    surface = {"absorptivity": 0.2, "end_of_life_absorptivity": 0.4, **keys}
    channels = cosim.run(craft(DAWN, "2 d", {"s": "-y"}, surface=surface, environment={**SUN, "albedo": 0})).channels
    aged = channels["s.absorptivity"]
    assert (aged.min, aged.mean, aged.final) == pytest.approx((first, mean, last))
    absorbed = cosim.STEFAN_BOLTZMANN * channels["s.sink_temperature"].final ** 4 - channels["s.planet_ir"].final
    assert absorbed == pytest.approx(1000 * last)


@pytest.mark.parametrize(
    ("surface", "words"),
    [
        ({"emissivity": None}, "s.emissivity: is missing"),
        ({"coating": "silver_tefon"}, "silver_teflon"),
        ({"life": "1 d"}, "s.life"),
    ],
)
def test_a_wrong_finish_is_refused(craft, refusal, surface, words):
    assert words in refusal(craft(DAWN, faces={"s": "-y"}, surface=surface))


ENTRY = {"at": "1 d", "do": "shield.enter", "heat_flux": {"steps": [["0 s", "1 W/cm^2"], ["1 min", "0 W/cm^2"]]}}


def test_after_entry_the_loads_stay_ended(craft):
    mission = craft(LOW, "12 d", timeline=[ENTRY, {"at": "2 d", "set": {"attitude": "sun", "environment.case": "hot"}}])
    mission["subsystems"]["shield"] = {"type": "heat_shield"}
    result = cosim.run(mission)
    for name in ("down.solar", "down.albedo", "down.planet_ir"):
        assert result.series[name].max() > 100
        assert not result.series[name][result.time > 86400].any()
