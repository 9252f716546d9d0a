"""Expected values are closed forms of the tabulated rates (BVAD 2015, table 3.22)."""

import math

import numpy as np
import pytest

import cosim

HOUR = 3600.0
AWAKE = 329 / 3.6 + 1.177 / 60e3 * 2.42e6
ASLEEP = 224 / 3.6 + 0.63 / 60e3 * 2.42e6
FREEZER = {"freezer": {"type": "food_store", "portion": "0.1 kg", "initial_food": "5 kg"}}


def at(result, channel, hours):
    return np.interp(hours * HOUR, result.time, result.series[channel])


def test_heat_goes_to_the_cabin_and_water_comes_from_the_tank(fly):
    result = fly("24 h", {"at": "0 h", "do": "crew.sleep", "member": "cdr"})
    assert result.channels["cabin.heat"].mean == pytest.approx(AWAKE + (8 * ASLEEP + 16 * AWAKE) / 24)
    assert result.channels["tank.mass"].final == pytest.approx(45.0)
    assert result.channels["crew.water_used"].final == pytest.approx(5.0)


def test_a_dry_tank_gives_no_more(fly):
    result = fly("12 d")
    assert result.channels["crew.water_used"].final == pytest.approx(50.0)
    assert result.limits[0].first_violation == pytest.approx(240 * HOUR)


def test_sleep_ends_a_recovery(fly):
    result = fly("12 h", {"at": "1 h", "do": "crew.exercise"}, {"at": "2 h", "do": "crew.sleep", "member": "cdr"})
    states = result.channels["crew.cdr.activity"].channel.states

    def day(member):
        return [states[round(at(result, f"crew.{member}.activity", hours))] for hours in (0.5, 1.2, 1.7, 2.4, 3, 11)]

    assert day("cdr") == ["work", "exercise", "recovery", "sleep", "sleep", "work"]
    assert day("plt") == ["work", "exercise", "recovery", "recovery", "work", "work"]
    assert at(result, "crew.cdr.heat", 3) == pytest.approx(ASLEEP)


def test_short_exercise_has_a_smaller_recovery(fly):
    result = fly("1 h", {"at": "0 h", "for": "6 min", "do": "crew.exercise"})
    first_quarter = 568 / 3.6 + 8.383 / 60e3 * 2.42e6
    assert at(result, "crew.cdr.heat", 0.2) == pytest.approx(AWAKE + (first_quarter - AWAKE) / 5)


def test_a_member_outside_does_not_heat_the_cabin_and_eats_when_back(fly, eva, times):
    meals = {"at": "2 h", "every": "1 h", "until": "3 h", "do": "crew.meal", "from": "freezer"}
    result = fly("5 h", eva("1 h", "150 min", metabolic="100 W"), meals, more=FREEZER)
    assert at(result, "crew.heat", 2.5) == pytest.approx(AWAKE)
    assert times(result, "meal") == [2 * HOUR, 3 * HOUR, 3.5 * HOUR, 3.5 * HOUR]
    assert at(result, "freezer.food", 3.2) == pytest.approx(4.8)
    assert result.channels["freezer.food"].final == pytest.approx(4.6)


def test_heat_that_is_not_removed_is_stored_and_comes_back_in(fly, eva):
    effort = {"steps": [["0 s", "200 W"], ["10 min", "400 W"]]}
    limits = {"crew.cdr.stored_heat": {"max": "240 kJ"}}
    result = fly("2 h", eva("1 h", "20 min", metabolic=effort, cooling=None), limits=limits)
    stored = result.channels["crew.cdr.stored_heat"]
    assert stored.max == pytest.approx(360e3)
    assert 0 < stored.final < 0.2 * stored.max
    given_off = result.channels["crew.cdr.heat"].mean * 2 * HOUR - AWAKE * 100 * 60
    assert given_off == pytest.approx(stored.max - stored.final, rel=1e-3)
    assert result.limits[0].first_violation == pytest.approx(HOUR + 900)


def test_the_suit_trades_heat_with_its_sink(fly, eva):
    result = fly("1 min", eva("0 s", "1 h", metabolic="0 W", cooling=None), crew={"sink_temperature": "150 K"})
    loss = 0.05 * 2.8 * 5.670374e-8 * (300**4 - 150**4)
    assert result.channels["crew.cdr.stored_heat"].final == pytest.approx(-60 * loss, rel=1e-3)


def test_the_suit_loses_more_in_eclipse(fly, eva):
    result = fly("90 min", eva("0 s", "2 h", metabolic="200 W"), orbit={"altitude": "400 km", "beta": "0 deg"})
    # At night a sphere sees only the planet, with a view factor of (1 - sqrt(1 - (R / r)^2)) / 2.
    view = (1 - math.sqrt(1 - (6378.137 / 6778.137) ** 2)) / 2
    infrared = 0.05 * 2.8 * (5.670374e-8 * 300**4 - view * 237)
    assert at(result, "crew.cdr.suit_heat", 0.77) == pytest.approx(infrared, rel=0.03)
    assert at(result, "crew.cdr.suit_heat", 0.05) < infrared - 10


def test_an_activity_on_a_condition_waits_for_a_busy_member(fly, eva, times):
    urgent = {"when": "tank.mass < 49.5 kg", "for": "20 min", "do": "crew.eva", "member": "cdr", "cooling": "pack"}
    result = fly("10 h", {"at": "0 h", "do": "crew.sleep"}, urgent)
    assert times(result, "delayed") == [pytest.approx(2.4 * HOUR)]
    assert (times(result, "eva"), times(result, "back")) == ([8 * HOUR], [8 * HOUR + 1200])
    assert "cdr was busy" in result.warnings[0]


def test_one_activity_can_start_as_another_ends(fly, eva, times):
    result = fly("9 h", eva("8 h", "0.1 h", every="0.1 h"), {"at": "0 h", "do": "crew.sleep"})
    assert len(times(result, "eva")) == 10
    assert not times(result, "delayed")


MISSION = """
    duration: 3 d
    subsystems:
      crew: {type: crew, members: [cdr, plt]}
      pack: {type: ice_pack}
    timeline:
      - {at: 16 h, every: 24 h, do: crew.sleep}
      - {at: 2 d 2 h, for: 3 h, do: crew.eva, member: cdr, cooling: pack}
"""


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("member: cdr", "member: crd", ["yaml:7", "yaml:3", "'crd'", "cdr"]),
        ("2 d 2 h", "1 d 23 h", ["yaml:7", "yaml:6", "cdr", "1 d 23:00:00", "sleep"]),
        ("every: 24 h", "every: 6 h", ["yaml:6", "22:00:00"]),
        ("[cdr, plt]", "[cdr, cdr]", ["yaml:3", "twice"]),
        ("[cdr, plt]", "[]", ["yaml:3", "list of names"]),
        ("[cdr, plt]", "3", ["yaml:3", "[cdr, plt"]),
        ("[cdr, plt]", "[cdr, a.b]", ["yaml:3", "'a.b'"]),
        ("for: 3 h, ", "", ["yaml:7", "for", "missing"]),
        ("cooling: pack", "cooling: crew", ["yaml:7", "cooling"]),
        ("do: crew.sleep", "do: crew.meal, from: pack", ["yaml:6", "FoodStore"]),
        ("do: crew.sleep", "do: pack.swap, member: plt", ["yaml:6", "'plt' never wears"]),
        ("ice_pack", "ice_pack, load: 400 W", ["yaml:7", "test stand"]),
        ("ice_pack", "ice_pack, flow: 100 lb/hr", ["yaml:4", "inlet_temperature"]),
        ("ice_pack", "ice_pack, mode: boil, material: khf2_30", ["yaml:4", "only water"]),
        ("ice_pack", "ice_pack, refreezer_bays: 0", ["yaml:4", "refreezer_bays"]),
    ],
)
def test_bad_input_names_its_lines(write, old, new, words):
    with pytest.raises(cosim.InputError) as caught:
        cosim.load(write(MISSION.replace(old, new)))
    assert len(caught.value.faults) == 1
    assert all(word in str(caught.value) for word in words), str(caught.value)


def test_a_count_of_members_is_refused_with_the_fix():
    with pytest.raises(cosim.InputError, match=r"is a number, 3\. Give each member a name"):
        cosim.load({"duration": "1 h", "subsystems": {"crew": {"type": "crew", "members": 3}}})


@pytest.mark.parametrize(("at", "warned"), [("1 h", False), ("90 min", True), ("2 h", False)])
def test_an_eva_through_a_lift_off_is_warned_of(fly, eva, at, warned):
    phases = [
        {"name": "stay", "for": "2 h", "site": {"latitude": "0 deg", "local_time": "09:00"}},
        {"name": "ascent", "for": "2 h", "orbit": {"body": "moon", "altitude": "100 km", "beta": "0 deg"}},
    ]
    warnings = fly("4 h", eva(at, "1 h", metabolic="200 W"), phases=phases).warnings
    assert ["still outside at 02:00:00, when the craft lifts off" in warning for warning in warnings] == [True] * warned
