"""Cabin air and its exchanger, against CoolProp and steady balances."""

import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

import cosim
from subsystems.cabin import psychrometrics

HOUR = 3600.0
SATURATED = 0.019448  # kg/m^3 at 22 degC, by CoolProp
CLOSED = {"type": "cabin_air", "volume": "10 m^3", "capacity": "1e10 J/K", "initial_humidity": "45 %"}
DRIED = {
    "cabin": {
        "type": "cabin_air",
        "volume": "10 m^3",
        "capacity": "200 kJ/K",
        "power": "600 W",
        "moisture": "0.2 kg/hr",
    },
    "waste": {"type": "tank", "initial_mass": "0 kg"},
    "chx": {
        "type": "condensing_exchanger",
        "air": "cabin",
        "air_flow": "0.08 kg/s",
        "conductance": "150 W/K",
        "set_point": "22 degC",
        "condensate": "waste",
        "inlet_temperature": "6 degC",
        "flow": "300 kg/hr",
    },
}


def fly(duration, subsystems, *timeline, **changes):
    document = {"duration": duration, "subsystems": subsystems, "timeline": list(timeline)}
    result = cosim.run(cosim.load(document, {key.replace("__", "."): value for key, value in changes.items()}))
    assert max(ledger.imbalance for ledger in result.ledgers.values()) < 1e-9
    return result


def final(result, channel):
    return result.channels[channel].final


@pytest.mark.parametrize("temperature", [273.16, 295.15, 330.0, 373.0])
def test_saturation_is_that_of_iapws_95_and_the_dew_point_inverts_it(temperature):
    pressure = psychrometrics.saturation_pressure(temperature)
    assert pressure.value == approx(PropsSI("P", "T", temperature, "Q", 0, "Water"), rel=1.1e-3)
    assert psychrometrics.dew_point(pressure).value == approx(temperature, abs=1e-9)


def test_vapour_beyond_saturation_condenses_and_gives_up_its_heat():
    result = fly("6 h", {"cabin": {**CLOSED, "moisture": "0.1 kg/hr"}})
    standing = 0.6 - 0.55 * 10 * SATURATED
    assert final(result, "cabin.humidity") == 1
    assert final(result, "cabin.standing_water") == approx(standing, rel=2e-3)
    assert (final(result, "cabin.temperature") - 295.15) * 1e10 == approx(standing * 2.449e6, rel=3e-3)
    assert "saturated" in result.warnings[0]


def test_wet_fittings_dry_again():
    start = {"at": "3 h", "set": {"chx.air_flow": "0.08 kg/s"}}
    result = fly("2 d", DRIED, start, chx__air_flow="0 kg/s", cabin__capacity="20 MJ/K")
    assert result.channels["cabin.standing_water"].max > 0.4
    assert final(result, "cabin.standing_water") < 1e-4


def test_the_bypass_holds_the_cabin_and_the_condensate_reaches_the_tank():
    result = fly("1 d", DRIED)
    assert final(result, "cabin.temperature") == approx(295.15, abs=0.01)
    assert final(result, "chx.heat") == approx(600 + 0.2 / HOUR * 2.449e6, rel=1e-3)
    assert 279.15 < final(result, "chx.core_temperature") < final(result, "cabin.dew_point")
    flows = {flow.label: flow.amount for flow in result.ledgers["water"].flows}
    assert flows["recovered"] == approx(final(result, "waste.mass")) == approx(4.8, abs=0.03)


def test_a_core_above_the_dew_point_dries_nothing():
    result = fly("1 h", DRIED, cabin__moisture="0 kg/s", chx__inlet_temperature="14 degC")
    assert result.channels["chx.condensation_rate"].max == 0


def test_the_capacity_is_the_load_at_which_the_cabin_is_lost():
    most = 600 / final(fly("1 d", DRIED), "chx.capacity_used")
    within, beyond = (fly("1 d", DRIED, cabin__power=f"{most * share} W") for share in (0.98, 1.1))
    assert final(within, "cabin.temperature") == approx(295.15, abs=0.01)
    assert final(beyond, "cabin.temperature") > 296
    assert final(beyond, "chx.capacity_used") == approx(1.1, abs=0.005)


def test_a_trickle_of_coolant_never_leaves_warmer_than_the_air():
    result = fly("6 h", DRIED, chx__flow="5 kg/hr", cabin__power="0 W", cabin__moisture="0.5 kg/hr")
    assert (result.series["chx.outlet_temperature"] < result.series["cabin.temperature"] + 0.02).all()


def test_a_stuck_bypass_stays_and_a_dead_fan_has_no_capacity():
    more = {"at": "13 h", "set": {"cabin.power": "800 W"}}
    stuck = fly("1 d", DRIED, {"at": "12 h", "do": "chx.fail", "part": "bypass"}, more)
    assert final(stuck, "chx.bypass") == approx(final(fly("12 h", DRIED), "chx.bypass"), abs=1e-4)
    dead = fly("2 h", DRIED, {"at": "1 h", "do": "chx.fail", "part": "fan"})
    assert (final(dead, "chx.heat"), final(dead, "chx.capacity_used")) == (0, 2)


def test_a_frozen_core_warns():
    result = fly("1 h", DRIED, chx__fluid="glycol_water", chx__inlet_temperature="-10 degC")
    assert any("freeze" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("cabin.initial_humidity", "120 %", "at most 1"),
        ("cabin.initial_temperature", "22 K", "degC"),
        ("cabin.initial_temperature", "200 degC", "pressure"),
        ("chx.air", "box", "not a cabin_air"),
        ("chx.condensate", "box", "Tank"),
    ],
)
def test_bad_values_get_one_message(refusal, key, value, words):
    subsystems = {**DRIED, "box": {"type": "node", "capacity": "1 J/K"}}
    message = refusal({"duration": "1 h", "subsystems": subsystems}, {key: value})
    assert words in message and "\n" not in message


def test_a_steady_start_finds_the_humidity():
    settled = cosim.run({"duration": "1 h", "initial": "steady", "subsystems": DRIED}).channels["cabin.humidity"]
    assert (settled.min, settled.max) == approx([final(fly("1 d", DRIED), "cabin.humidity")] * 2, abs=1e-3)


def test_a_stuck_bypass_takes_from_the_exchangers_capacity():
    events = [{"at": "1 h", "do": "chx.fail", "part": "bypass"}, {"at": "2 h", "set": {"cabin.power": "800 W"}}]
    free, stuck = fly("12 h", DRIED, events[1]), fly("12 h", DRIED, *events)
    assert final(free, "chx.capacity_used") < 1 < final(stuck, "chx.capacity_used")
    assert final(free, "cabin.temperature") + 1 < final(stuck, "cabin.temperature")
