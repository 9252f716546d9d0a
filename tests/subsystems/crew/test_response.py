"""The crew away from comfort, their water, and their outright failures. Expected values are balances."""

import numpy as np
import pytest
from pytest import approx

HOUR = 3600.0
AWAKE, AWAKE_LATENT = 329 / 3.6 + 1.177 / 60e3 * 2.42e6, 1.177 / 60e3 * 2.42e6
EXERCISE = {"at": "1 h", "do": "crew.exercise"}
AIR = {
    "cabin": {"type": "cabin_air", "volume": "30 m^3", "capacity": "500 kJ/K"},
    "chx": {
        "type": "condensing_exchanger",
        "air": "cabin",
        "air_flow": "0.1 kg/s",
        "conductance": "200 W/K",
        "set_point": "22 degC",
        "condensate": "tank",
        "inlet_temperature": "6 degC",
        "flow": "300 kg/hr",
    },
}


def final(result, channel):
    return result.channels[channel].final


def broken(result):
    return [limit.channel for limit in result.limits if not limit.held]


@pytest.mark.parametrize("cabin", ["20 degC", "24 degC"])
def test_in_comfort_nothing_is_stored_through_exercise(fly, cabin):
    result = fly("3 h", EXERCISE, crew={"cabin": cabin, "humidity": "65 %"})
    assert result.channels["crew.cdr.heat"].max == approx(624 / 3.6 + 12.842 / 60e3 * 2.42e6)
    assert np.abs(result.series["crew.stored_heat"]).max() < 1


def test_dry_heat_is_sweated_off_and_drunk_back(fly):
    result = fly("12 h", crew={"cabin": "40 degC", "humidity": "20 %"})
    assert final(result, "crew.heat") == approx(2 * AWAKE, rel=1e-3)
    assert final(result, "crew.latent_heat") > 2 * AWAKE
    extra = (result.channels["crew.latent_heat"].mean - 2 * AWAKE_LATENT) * 12 * HOUR / 2.42e6
    assert final(result, "crew.water_used") == approx(2.5 + extra, rel=1e-3)
    assert result.held


def test_humid_heat_is_stored_until_the_limit(fly):
    result = fly("6 h", crew={"cabin": "40 degC", "humidity": "90 %"})
    kept = (AWAKE - result.channels["crew.cdr.heat"].mean) * 6 * HOUR
    assert final(result, "crew.stored_heat") == approx(kept, rel=1e-3)
    assert final(result, "crew.sweat") > final(result, "crew.vapour")
    assert broken(result) == ["crew.stored_heat"]


def test_they_shiver_in_the_cold_until_that_is_not_enough(fly):
    cold, bitter = (fly("12 h", crew={"cabin": cabin}) for cabin in ("8 degC", "-40 degC"))
    assert final(cold, "crew.cdr.heat") == approx(final(cold, "crew.cdr.metabolic"), rel=1e-3)
    assert final(cold, "crew.cdr.heat") > 1.15 * AWAKE and cold.held
    assert broken(bitter) == ["crew.coldest_core"]
    assert "5 to 50" in bitter.warnings[0]


def test_what_is_drunk_and_eaten_leaves_again(fly):
    result = fly("1 d", EXERCISE, crew={"urine": "tank", "urine_recovery": "50 %"}, more=AIR)
    body = {flow.label: flow.amount / 2 for flow in result.ledgers["body_water"].flows}
    assert 2.5 + 0.4898 < body["drunk"] < 3.05  # a little more runs off as the cabin gets humid
    assert body["food"] == approx(0.7)
    assert body["urine"] == approx(-(3.2 - 1.177e-3 * 1440), abs=0.02)
    assert sum(body.values()) == approx(0, abs=1e-6)
    back = final(result, "chx.condensed") - body["urine"]
    assert final(result, "chx.condensed") == approx(-2 * body["vapour"], abs=0.1)
    assert final(result, "tank.mass") == approx(50 - 2 * body["drunk"] + back)


def test_a_crew_with_nothing_to_drink_is_warned_of(fly):
    assert "body water" in fly("3 d", crew={"drinking_water": "0 kg/day"}).warnings[0]


def test_a_sublimator_spends_water_in_place_of_ice(fly, eva):
    more = {"plate": {"type": "sublimator", "water": "tank"}}
    result = fly("5 h", eva("1 h", "3 h", cooling="plate", metabolic="400 W"), more=more)
    assert final(result, "plate.water_used") == approx(400 * 3 * HOUR / (0.9 * 1070 * 2326) + 0.02268, rel=1e-3)
    assert result.channels["crew.stored_heat"].max < 1e3


@pytest.mark.parametrize(("lasts", "failures"), [("5 min", []), ("20 min", ["crew.outside_in_entry"])])
def test_a_member_outside_during_entry_fails(fly, eva, lasts, failures):
    sizes = {"vehicle_mass": "5500 kg", "diameter": "3.9 m", "nose_radius": "4.7 m", "drag_coefficient": 1.3}
    entry = {"at": "10 min", "do": "shield.enter", "speed": "7.6 km/s", "angle": "-1.6 deg"}
    result = fly("11 min", eva("0 s", lasts), entry, more={"shield": {"type": "heat_shield", **sizes}})
    assert broken(result) == failures


def test_a_sublimator_cools_nobody_in_air(fly, eva):
    more, air = {"plate": {"type": "sublimator"}}, {"temperature": "300 K", "pressure": "1 atm"}
    result = fly("2 h", eva("1 h", "1 h", cooling="plate", metabolic="400 W"), more=more, ambient=air)
    assert broken(result) == ["crew.stored_heat"]


def test_an_eva_at_lunar_noon_costs_more_ice_than_one_at_dawn(fly, eva):
    def melted(time):
        site = {"body": "moon", "latitude": "0 deg", "local_time": time}
        return final(fly("1 h", eva("0 s", "2 h", metabolic="300 W"), site=site), "pack.melted")

    assert melted("12:00") > 1.2 * melted("06:30")
