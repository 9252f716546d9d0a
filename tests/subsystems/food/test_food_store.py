"""Expected values are closed forms in the US units of Spacelabs SR62-1047."""

import math

import pytest
from pytest import approx

import cosim

LB, BTU_PER_HOUR = 0.45359237, 0.29307107
# Equation 53 at 0.7 in, Btu/hr/degF.
SUPPORTS = (1.84e-2 * 0.427 + 4.7e-4 * 0.885 * 0.7 / 0.594) / 12 / 0.7
CONDUCTANCE = 1e-5 * 545 / 12 / 0.7 + SUPPORTS
MEAL = 3 * 0.138667
MEALS = {"at": "8 h", "every": "8 h", "do": "freezer.withdraw"}
BAND = {"freezer.temperature": {"min": "-10 degF", "max": "5 degF"}}
LOW_ORBIT = {"altitude": "400 km", "beta": "0 deg"}


def fly(duration, timeline=(MEALS,), others=None, sections=None, **freezer):
    subsystems = {"freezer": {"type": "food_store", **freezer}, **(others or {})}
    result = cosim.run({"duration": duration, "subsystems": subsystems, "timeline": list(timeline), **(sections or {})})
    assert max(ledger.imbalance for ledger in result.ledgers.values()) < 1e-9
    return result


def fahrenheit(result, statistic="final", channel="temperature"):
    return getattr(result.channels[f"freezer.{channel}"], statistic) * 1.8 - 459.67


def final(result, channel):
    return result.channels[f"freezer.{channel}"].final


def broken(result):
    return [limit.meaning or limit.channel for limit in result.limits if not limit.held]


def test_the_food_warms_exponentially_between_meals():
    result = fly("12 d", door_air="0 L")
    exponent = sum(CONDUCTANCE * 8 / (0.48 * (16.3 - eaten * MEAL)) for eaten in range(36))
    assert fahrenheit(result) == approx(70 - 80 * math.exp(-exponent), abs=0.005)
    assert final(result, "food") == approx((16.3 - 35 * MEAL) * LB)


def test_air_through_the_door_adds_under_the_reports_share():
    with_air, without = (fahrenheit(fly("12 d", **air)) + 10 for air in ({}, {"door_air": "0 L"}))
    assert 0.003 < with_air / without - 1 < 0.007


def test_a_huge_gust_cannot_warm_the_food_past_the_chiller():
    assert fahrenheit(fly("8.01 h", door_air="1000 m^3", chiller_capacity="1e4 J/K"), "max") < 36


def test_the_wall_grows_with_the_load():
    result = fly("1 h", crew_size=6, stocked_for="28 d", portion="0.5 lb")
    assert result.channels["freezer.food"].max == approx(252 * LB)
    conductance = (CONDUCTANCE - SUPPORTS) * (252 / 16.3) ** (2 / 3) + SUPPORTS
    assert result.channels["freezer.leak"].max == approx(80 * conductance * BTU_PER_HOUR)


def test_the_default_weighs_what_the_weight_summary_says():
    assert final(fly("1 h"), "system_mass") == approx((37.5 - 17.5) * LB)


@pytest.mark.parametrize("food", ["1.248 lb", "1.2481 lb", "1.2479 lb"])
def test_an_emptied_store_has_no_temperature_limit(food):
    meals = MEALS | {"until": "24 h"}
    result = fly("10 d", [meals], sections={"limits": BAND}, initial_food=food, insulation_thickness="1 in")
    assert result.held
    assert final(result, "food") == final(result, "leak") == 0
    assert [event.time for event in result.events if event.event == "empty"] == [86400]


@pytest.mark.parametrize(("food", "hours"), [("0 lb", 8), ("0.832 lb", 24), ("1 lb", 24)])
def test_a_meal_that_finds_too_little_breaks_a_limit(food, hours):
    result = fly("2 d", initial_food=food)
    assert broken(result) == ["a meal finds no food"]
    assert result.limits[0].first_violation == hours * 3600


def test_a_crew_eats_a_portion_each():
    meal = {"at": "1 h", "do": "crew.meal", "from": "freezer"}
    result = fly("2 h", [meal], {"crew": {"type": "crew", "members": ["a", "b"]}}, portion="1 lb")
    assert final(result, "food") == approx(14.3 * LB)


def test_the_chiller_thaws_each_meal_with_the_cabins_heat():
    result = fly("6 d")
    settled = result.time > 3 * 86400
    air = result.series["freezer.chiller_temperature"][settled] * 1.8 - 459.67
    assert air.min() > 33 and air.max() < 40
    assert final(result, "thawed") == approx(1, abs=0.05)
    thawing = MEAL * (144 + 0.48 * 40) / 8
    assert final(result, "cabin_heat") == approx((thawing + 78 * CONDUCTANCE) * BTU_PER_HOUR, rel=0.05)


def test_the_heat_comes_out_of_a_cabin_node():
    cabin = {"type": "node", "capacity": "1e5 J/K", "initial_temperature": "70 degF"}
    result = fly("2 d", others={"cabin": cabin}, cabin="cabin")
    lost = 1e5 * (result.channels["cabin.temperature"].max - result.channels["cabin.temperature"].final)
    assert lost == approx(result.channels["freezer.cabin_heat"].mean * 2 * 86400, rel=1e-3)


def test_a_lost_vacuum_thaws_the_food():
    result = fly("1 d", [{"at": "1 h", "do": "freezer.fail"}], sections={"limits": BAND})
    spoiled = 0.025 / 1.730735 * 545 / 12 / 0.7 + SUPPORTS
    thaws = 1 + 16.3 * 0.48 / spoiled * math.log(80 / 38)
    assert [event.time / 3600 for event in result.events if event.event == "thawing"] == [approx(thaws, abs=0.01)]
    assert broken(result) == ["freezer.temperature", "the frozen food thaws"]


@pytest.mark.parametrize("held", [-10, 5])
def test_hydrogen_holds_the_food_on_either_bound(held):
    result = fly("12 d", sections={"limits": BAND}, method="hydrogen", initial_temperature=f"{held} degF")
    assert result.held
    assert final(result, "hydrogen_used") == approx(CONDUCTANCE * (70 - held) * 288 / 1429 * LB, rel=0.007)
    assert "hydrogen" in result.ledgers
    assert "hydrogen" in [gauge.substance for gauge in result.gauges]


def test_hydrogen_waits_for_its_set_point():
    result = fly("1 d", [], method="hydrogen", insulation="cork", set_point="0 degF")
    conductance = 2.25e-2 * 545 / 12 / 0.7 + SUPPORTS
    warming = 16.3 * 0.48 / conductance * math.log(80 / 70)
    assert fahrenheit(result, "max") == approx(0, abs=0.02)
    assert final(result, "hydrogen_used") == approx(conductance * 70 * (24 - warming) / 1429 * LB, rel=1e-3)


def test_hydrogen_that_runs_out_breaks_a_limit():
    result = fly("5 d", [], method="hydrogen", hydrogen_supply="0.005 lb")
    assert broken(result) == ["the hydrogen runs out"]
    assert result.limits[0].first_violation / 3600 == approx(0.005 * 1429 / (80 * CONDUCTANCE), rel=1e-4)
    assert final(result, "hydrogen_used") == approx(0.005 * LB, rel=1e-4)
    assert fahrenheit(result) > -10


def test_a_failed_valve_leaves_a_heat_sink():
    failure = {"at": "0 s", "do": "freezer.fail", "part": "valve"}
    assert fahrenheit(fly("3 d", [failure, MEALS], method="hydrogen")) == approx(fahrenheit(fly("3 d")), abs=1e-3)


def test_the_blind_keeps_a_flat_radiator_from_overcooling():
    sections = {"orbit": LOW_ORBIT, "limits": BAND}
    assert fly("12 d", sections=sections, method="radiator").held
    stuck = fly("2 d", [{"at": "0 s", "do": "freezer.fail", "part": "blind"}], sections=sections, method="radiator")
    assert fahrenheit(stuck, "min") < -12


def test_the_planet_warms_an_extended_radiator_that_was_sized_without_it():
    design = {"method": "radiator", "radiator": "extended", "insulation": "cork", "insulation_thickness": "2 in"}
    alone = {"albedo": 0, "planet_ir": "0 W/m^2"}
    assert fly("2 d", [], sections={"orbit": LOW_ORBIT, "limits": BAND, "environment": alone}, **design).held
    assert fahrenheit(fly("2 d", [], sections={"orbit": LOW_ORBIT}, **design)) > 5


@pytest.mark.parametrize(
    ("parameters", "says"),
    [
        ({"method": "radiator"}, "needs an orbit"),
        ({"method": "radiator", "radiator_area": "1 m^2"}, "radiator_area: is more than"),
        ({"initial_food": "1 kg", "stocked_for": "1 d"}, "stocked_for: is given as well"),
        ({"initial_temperature": "10 degC"}, "thaws"),
        ({"insulation_thickness": "0 in"}, "out of range"),
    ],
)
def test_a_design_that_cannot_be_is_refused(parameters, says):
    with pytest.raises(cosim.InputError, match=says):
        fly("1 h", **parameters)


def test_cork_has_no_vacuum_to_lose():
    with pytest.raises(cosim.InputError, match="nothing that can fail"):
        fly("1 h", [{"at": "0 s", "do": "freezer.fail"}], insulation="cork")


def test_a_key_of_another_method_is_warned_of():
    (warning,) = fly("1 h", [], hydrogen_supply="1 kg").warnings
    assert "heat_sink does not use hydrogen_supply" in warning
    assert not fly("1 h", [], method="hydrogen", hydrogen_supply="1 kg").warnings


def test_thawed_food_fails_with_no_limit_in_the_mission():
    result = fly("1 d", [{"at": "1 h", "do": "freezer.fail"}])
    (thawing,) = (event.time for event in result.events if event.event == "thawing")
    assert [limit.first_violation for limit in result.limits if not limit.held] == [approx(thawing, abs=1)]


@pytest.mark.parametrize("cabin", ["60 degF", "85 degF"])
def test_a_shutter_keeps_the_chiller_in_the_reports_range(cabin):
    result = fly("3 d", [{**MEALS, "every": "12 h"}], cabin=cabin, chiller_set_point="37 degF")
    assert 33 < fahrenheit(result, "min", "chiller_temperature") < fahrenheit(result, "max", "chiller_temperature") < 40


@pytest.mark.parametrize("radiator", ["flat", "extended"])
def test_a_radiator_trades_heat_with_a_chambers_walls_and_air(radiator):
    ambient = {"temperature": "280 K", "pressure": "1 atm", "convection": "5 W/m^2/K"}
    sizes = (
        {"radiator_area": "0.01 m^2", "set_point": "-30 degF"} if radiator == "flat" else {"radiator_area": "0.01 m^2"}
    )
    result = fly("1 h", [], sections={"ambient": ambient}, method="radiator", radiator=radiator, **sizes)
    food = final(result, "temperature")
    assert final(result, "cooling") == approx(0.01 * (0.98 * 5.670374e-8 * (food**4 - 280**4) + 5 * (food - 280)))


def test_a_steady_start_leaves_the_food_frozen():
    assert fahrenheit(fly("1 h", sections={"initial": "steady"}), "min") == approx(-10)
