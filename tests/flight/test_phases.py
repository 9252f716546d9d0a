"""Phases, ambients and deep space. Expected values are closed forms."""

import math

import pytest

import cosim
from cosim.mission.addresses import look_up

SIGMA = cosim.STEFAN_BOLTZMANN
VACUUM = {"temperature": "250 K", "pressure": "0 Pa"}
AIR = {"temperature": "300 K", "convection": "8 W/m^2/K"}
LOW = {"altitude": "400 km", "beta": "0 deg"}
ELEMENTS = {"altitude": "400 km", "inclination": "50 deg"}
NOON = {"latitude": "0 deg", "local_time": "12:00"}
HARDWARE = {
    "box": {"type": "node", "capacity": "100 J/K", "initial_temperature": "300 K", "power": "50 W"},
    "skin": {"type": "surface", "node": "box", "area": "1 m^2", "facing": "+z", "absorptivity": 1, "emissivity": 1},
}
SHIELD = {"type": "heat_shield", "vehicle_mass": "46 kg", "diameter": "0.8 m", "nose_radius": "0.4 m"}
SHIELD |= {"drag_coefficient": "1.5", "heating_factor": "0.1", "thickness": "1 cm"}
PLUGIN = """
import cosim

class Plate(cosim.Subsystem):
    "A plate, as the first release's manual had it."

    type_name = "plate"
    channels = {name: cosim.Channel(unit, name) for name, unit in (("temperature", "K"), ("weight", "m/s^2"))}

    def build(self):
        node = self.net.node(10.0, 300.0)
        self.net.heat(node, self.orbit.exposure((0, 0, 1)).absorbed(1.0, 1.0))
        self.net.radiate(node, 1.0)
        self.publish("temperature", node.temperature)
        self.publish("weight", self.gravity)
"""


def phases(**places):
    return [{"name": name, "for": "1 h", **keys} for name, keys in places.items()]


def at(result, channel, *hours):
    rows = [result.time.searchsorted(hour * 3600.0) - 1 for hour in hours]
    return [float(result.series[channel][row]) for row in rows]


def test_a_chamber_settles_where_radiation_balances_the_load():
    result = cosim.run({"duration": "1 h", "ambient": VACUUM, "subsystems": HARDWARE})
    assert result.channels["box.temperature"].final == pytest.approx((250**4 + 50 / SIGMA) ** 0.25, abs=0.01)
    assert (result.channels["ambient.pressure"].max, result.warnings) == (0, [])


@pytest.mark.parametrize(
    ("air", "film"),
    [({"convection": "8 W/m^2/K"}, 8), ({}, 5), ({"pressure": "0.25 atm"}, 2.5), (AIR | {"pressure": "0 Pa"}, 0)],
)
def test_air_adds_convection(air, film):
    result = cosim.run({"duration": "1 h", "ambient": {"temperature": "300 K"} | air, "subsystems": HARDWARE})
    box = result.channels["box.temperature"].final
    assert SIGMA * (box**4 - 300**4) + film * (box - 300) == pytest.approx(50, abs=0.1)
    assert result.to_dict()["balance"]["energy"] < 1e-9


def test_a_shroud_follows_a_log_from_its_phase_and_then_the_timeline(write):
    log = str(write("time [s],shroud [K]\n0,200\n3600,300\n", "shroud.csv"))
    test = {"ambient": VACUUM | {"temperature": {"file": log, "column": "shroud"}}}
    timeline = [{"during": "test", "at": "45 min", "for": "5 min", "set": {"ambient.temperature": "100 K"}}]
    plan = phases(wait={"ambient": VACUUM}, test=test)
    sink = cosim.run({"phases": plan, "subsystems": HARDWARE, "timeline": timeline}).channels["skin.sink_temperature"]
    ramp = 250 - (200 + 100 * 47.5 / 60 - 100) * 5 / 60
    assert (sink.min, sink.max, sink.mean) == pytest.approx((100, 300, (250 + ramp) / 2), abs=0.01)


def test_one_hardware_file_flies_in_a_chamber_through_extends(write):
    sections = {"timeline": [{"at": "1 orbit", "set": {"attitude": "sun"}}], "limits": {"orbit.sunlit": {"max": "1"}}}
    flight = write(repr({"duration": "2 orbits", "orbit": LOW, "subsystems": HARDWARE, **sections}), "flight.yaml")
    result = cosim.run({"extends": str(flight), "ambient": VACUUM})
    assert result.mission.duration == cosim.load(flight).duration
    assert result.channels["skin.sink_temperature"].max == pytest.approx(250)


@pytest.mark.parametrize(
    ("sections", "flux"),
    [
        ({"orbit": "deep_space"}, 1361),
        ({"orbit": {"body": "sun", "distance": "2 au"}, "environment": {"case": "hot"}}, 1414 / 4),
        ({"orbit": "deep_space", "attitude": {"axis": "+x", "rate": "0.3 deg/s"}}, 1361 / math.pi),
        ({"orbit": "deep_space", "attitude": "tumble"}, 1361 / 4),
    ],
)
def test_deep_space_has_the_sun_alone(sections, flux):
    channels = cosim.run({"duration": "1 h", "subsystems": HARDWARE, **sections}).channels
    assert channels["skin.solar"].mean == pytest.approx(flux, abs=0.1)
    assert channels["skin.planet_ir"].max == channels["skin.albedo"].max == 0


def test_each_phase_is_the_mission_that_it_would_be_alone():
    places = {
        "low": {"orbit": {"altitude": "500 km", "inclination": "50 deg"}},
        "coast": {"orbit": "deep_space", "attitude": {"mode": "sun", "axis": "+x", "rate": "0.25 deg/s"}},
        "moon": {"orbit": {"body": "moon", "altitude": "100 km", "beta": "20 deg"}, "environment": {"albedo": 0.1}},
        "stay": {"site": NOON, "attitude": {"roll": "60 deg"}},
        "test": {"ambient": VACUUM},
    }
    whole = cosim.run({"phases": phases(**places), "subsystems": HARDWARE})
    alone = [cosim.run({"duration": "1 h", "subsystems": HARDWARE, **keys}).channels for keys in places.values()]
    for channel in ("skin.solar", "skin.albedo", "skin.planet_ir"):
        assert whole.channels[channel].mean == pytest.approx(sum(one[channel].mean for one in alone) / 5, abs=0.05)
    assert at(whole, "phases.current", 1, 2, 3, 4, 5) == [0, 1, 2, 3, 4]
    assert whole.channels["ambient.temperature"].min == 250


def test_what_the_timeline_sets_holds_until_a_phase_brings_its_own():
    coast = {"orbit": "deep_space"}
    plan = phases(a=coast, b=coast, c=coast | {"attitude": {"pitch": "60 deg"}}, d=coast)
    timeline = [{"at": "30 min", "for": "2 h", "set": {"attitude": "tumble"}}]
    result = cosim.run({"phases": plan, "subsystems": HARDWARE, "timeline": timeline})
    assert at(result, "skin.solar", 0.4, 1, 2, 2.4, 3, 4) == pytest.approx([1361, 340.25, 340.25, 680.5, 680.5, 1361])


def test_a_released_plugin_flies_in_every_kind_of_phase_and_is_told_of_the_air(write):
    plan = phases(test={"ambient": VACUUM}, coast={"orbit": "deep_space"}, stay={"site": NOON}, pad={"ambient": AIR})
    mission = {"plugins": [str(write(PLUGIN, "plate.py"))], "phases": plan, "subsystems": {"p": {"type": "plate"}}}
    result = cosim.run(mission)
    sunlit = (1361 / SIGMA) ** 0.25  # the ground at noon gives back all the sunlight, but for what it stores
    assert at(result, "p.temperature", 1, 2, 3, 4) == pytest.approx([250, sunlit, sunlit, 300], rel=0.004)
    assert at(result, "p.weight", 1, 2, 3, 4) == pytest.approx([9.80665, 0, 1.624, 9.80665], abs=1e-3)
    (warning,) = result.warnings
    assert warning.startswith("p, at 03:00:00") and "convection" in warning


def test_an_entry_is_flown_to_its_end_and_then_the_ambient_takes_over():
    plan = phases(orbit={"orbit": LOW}, sea={"ambient": AIR | {"pressure": "0.9 atm"}}, again={"orbit": "deep_space"})
    timeline = [{"during": "orbit", "at": "58 min", "do": "shield.enter", "speed": "7.6 km/s", "angle": "-3 deg"}]
    result = cosim.run({"phases": plan, "subsystems": HARDWARE | {"shield": SHIELD}, "timeline": timeline})
    pressure, altitude = result.series["ambient.pressure"], result.series["shield.altitude"]
    falling = (result.series["shield.phase"] == 1) & (altitude < 11e3)
    assert pressure[falling] == pytest.approx(101325 * (1 - 2.2558e-5 * altitude[falling]) ** 5.2559, rel=0.004)
    assert at(result, "ambient.pressure", 0.5, 2, 3) == pytest.approx([0, 0.9 * 101325, 0])
    assert at(result, "skin.solar", 3) == [1361]


def test_a_phase_is_an_address():
    mission = cosim.load({"phases": phases(a={"ambient": VACUUM}, b={"orbit": LOW})}, {"phases.b.for": "2 orbits"})
    assert mission.duration == pytest.approx(3600 + 2 * 5553.62, abs=0.1)
    found = [look_up(mission, f"phases.{key}")[1] for key in ("a.for", "b.orbit.altitude", "b.environment.solar")]
    assert found == pytest.approx([3600, 400e3, 1361])


def test_earths_figures_are_not_quietly_used_for_the_moon():
    plan = phases(a={"orbit": LOW}, b={"orbit": LOW | {"body": "moon"}})
    (warning,) = cosim.run({"phases": plan, "environment": {"planet_ir": "237 W/m^2"}}).warnings
    assert "one value serves for Earth and the Moon" in warning
    (warning,) = cosim.run({"duration": "1 h", "site": NOON, "environment": {"albedo": 0.3}}).warnings
    assert "environment.albedo is not used here" in warning


@pytest.mark.parametrize(
    ("slip", "words", "mended"),
    [
        ({"ambient": {"temperature": "90 K"}}, "ambient: with no `pressure`", {"ambient.pressure": "0 Pa"}),
        ({"site": {"latitude": "0 deg", "longitude": "0 deg"}}, "with no `start`", {"start": "2027-02-20"}),
        (
            {"orbit": {"body": "sun", "distance": "2 au"}, "environment": {"solar": "1400 W/m^2"}},
            "at 2 au. Remove it, or give about 350 W/m^2",
            {"environment.solar": "350 W/m^2"},
        ),
        (
            {"orbit": LOW | {"body": "mars"}, "environment": {"solar": "1361 W/m^2"}},
            "at 1.52 au",
            {"orbit.body": "moon"},
        ),
    ],
)
def test_a_likely_slip_in_a_place_is_warned_of_until_it_is_mended(slip, words, mended):
    (warning,) = cosim.run({"duration": "1 min", **slip}).warnings
    assert words in warning
    assert cosim.run(cosim.load({"duration": "1 min", **slip}, mended)).warnings == []


def test_a_subsystem_may_have_a_sections_name():
    parts = {name: {"type": "boundary", "temperature": "300 K"} for name in ("ambient", "site", "phases")}
    timeline = [{"at": "1 min", "set": {"ambient.temperature": "310 K"}}]
    channels = cosim.run({"duration": "1 h", "orbit": LOW, "subsystems": parts, "timeline": timeline}).channels
    assert channels["ambient.temperature"].final == 310 and "ambient.pressure" not in channels


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"phases": phases(a={"orbit": LOW}), "duration": "2 h"}, "duration: '2 h' leaves a gap after the phases"),
        ({"phases": phases(a={"orbit": LOW}), "duration": "1 min"}, "contradicts the phases, which add up to 1 h"),
        ({"phases": phases(a={})}, "phases.a.orbit: is missing"),
        ({"phases": [{"name": "a", "orbit": LOW}]}, "phases.a.for: is missing, which leaves a gap"),
        ({"phases": phases(a={"orbit": LOW}) * 2}, "already taken"),
        ({"phases": phases(a={"orbit": LOW, "site": NOON})}, "phases.a.site: cannot go with `orbit`"),
        ({"phases": phases(a={"site": NOON, "attitude": "sun"})}, "on the ground has only a yaw"),
        ({"phases": phases(a={"ambient": VACUUM | {"temperature": "5 W"}})}, "phases.a.ambient.temperature"),
        ({"phases": phases(a={"orbit": LOW}), "timeline": [{"during": "b", "set": {"attitude": "sun"}}]}, "during"),
        ({"duration": "1 h", "orbit": LOW, "ambient": VACUUM}, "ambient: cannot go with `orbit`"),
        ({"duration": "1 h", "orbit": "deep"}, "or the word deep_space"),
        ({"duration": "1 h", "site": {"latitude": "0 deg"}}, "site.longitude: is missing"),
        ({"duration": "1 h", "start": "2060-01-01", "site": {"latitude": "0 deg", "longitude": "0 deg"}}, "DE421"),
        ({"start": "9999-12-31T23:30", "phases": phases(a={"ambient": VACUUM}, b={"orbit": ELEMENTS})}, "DE421"),
    ],
)
def test_a_wrong_plan_gets_one_message(refusal, sections, words):
    message = refusal({"subsystems": HARDWARE, **sections})
    assert words in message and message.count("\n") == 0
