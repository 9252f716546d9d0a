"""Arrays, batteries and buses against energy balances."""

import math

import pytest
from pytest import approx

import cosim

HOUR, SUN = 3600.0, 1361.0
PERIOD = 2 * math.pi * math.sqrt(6778.137**3 / 398600.4418)
ECLIPSE = PERIOD * math.asin(6378.137 / 6778.137) / math.pi
CRAFT = {
    "extends": "validation/eclipse-power",
    "subsystems": {"cell": {"type": "node", "capacity": "1 MJ/K"}, "battery": {"node": "cell"}},
}
FUELLED = {
    "duration": "10 h",
    "subsystems": {
        "radio": {"type": "node", "capacity": "100 MJ/K", "power": "400 W"},
        "lamp": {"type": "node", "capacity": "100 MJ/K", "power": "100 W"},
        "sink": {"type": "boundary", "temperature": "60 degC"},
        "water": {"type": "tank", "initial_mass": "0 kg"},
        "cell": {"type": "fuel_cell", "node": "sink", "water": "water"},
        "battery": {"type": "battery", "energy": "1 kWh", "efficiency": "100 %"},
        "bus": {"type": "power_bus", "sources": ["cell"], "battery": "battery"},
    },
}


def fly(document, changes=None, *timeline):
    result = cosim.run(cosim.load({**document, "timeline": list(timeline)}, changes), history=False)
    assert max(ledger.imbalance for ledger in result.ledgers.values()) < 1e-9
    assert result.ledgers["electricity"].stored["bus"] == approx(0, abs=1)  # J
    return result


def final(result, channel):
    return result.channels[channel].final


def test_the_battery_loses_its_round_trip_into_its_node():
    result = fly(CRAFT)
    losses = 2 * 50 * ECLIPSE * (1 / 0.81 - 1) - 360e3 * (1 - final(result, "battery.charge")) * (1 / 0.9 - 1)
    assert (final(result, "cell.temperature") - 293.15) * 1e6 == approx(losses, rel=0.01)
    assert final(result, "bus.energy_used") == approx(100 * PERIOD, rel=1e-3)


def test_an_arrays_margin_is_that_of_its_orbits_energy():
    result = fly(CRAFT)
    needed = 50 * (PERIOD - ECLIPSE + ECLIPSE / 0.81) / (0.12 * SUN * (PERIOD - ECLIPSE))
    margins = {capacity.part: capacity.margin for capacity in result.capacities}
    assert margins["cells"] == approx(1 - needed, abs=0.005)
    assert margins["battery"] == approx(1 - 50 * ECLIPSE / 0.9 / 360e3, abs=0.002)


def test_warm_cells_give_less():
    result = fly(CRAFT, {"orbit.beta": "90 deg", "cells.temperature_coefficient": "-0.25 %/K"})
    warmth = final(result, "wing.temperature") - 301.15
    assert final(result, "cells.available") == approx(0.12 * SUN * (1 - 0.0025 * warmth), rel=1e-4)


def test_a_flat_battery_fails_when_its_energy_is_gone():
    result = fly(FUELLED, None, {"at": "1 h", "do": "cell.fail"})
    (broken,) = (limit for limit in result.limits if not limit.held)
    assert (broken.channel, broken.first_violation) == ("bus.unserved", approx(3 * HOUR))
    assert final(result, "bus.energy_used") == approx(500 * 3 * HOUR)


def test_an_eclipse_with_no_battery_fails():
    result = fly(CRAFT, {"bus.battery": None})
    (broken,) = (limit for limit in result.limits if not limit.held)
    assert broken.time_in_violation == approx(2 * ECLIPSE, rel=0.01)
    assert "on no bus" in result.warnings[0]


def test_a_dead_battery_under_load_has_no_margin():
    result = fly(CRAFT, None, {"at": "0 s", "do": "battery.fail"})
    assert not result.held
    assert result.channels["battery.capacity_used"].max == 2


def test_a_fuel_cell_makes_the_water_of_its_loads_and_of_charging():
    result = fly(FUELLED, {"battery.initial_charge": "50 %"})
    assert result.channels["cell.power"].max == approx(500 + 500)
    assert final(result, "water.mass") == approx(2 * (5000 + 500) * HOUR / 15.866e6, rel=1e-3)


def test_a_rated_fuel_cell_leaves_the_rest_to_the_battery():
    result = fly(FUELLED, {"cell.most_power": "450 W"})
    assert final(result, "battery.charge") == approx(0.5)


def test_sources_are_used_in_order():
    subsystems = {**CRAFT["subsystems"], "stack": {"type": "fuel_cell", "node": "cell"}}
    result = fly({**CRAFT, "subsystems": subsystems}, {"bus.sources": ["cells", "stack"]})
    assert result.channels["stack.power"].mean == approx(50 * ECLIPSE / PERIOD, rel=0.005)
    assert result.channels["battery.charge"].min == approx(1)


def test_all_leaves_out_what_another_bus_names():
    second = {"spare": {"type": "battery", "energy": "5 kWh"}}
    second["other"] = {"type": "power_bus", "loads": ["lamp"], "battery": "spare"}
    result = fly({**FUELLED, "subsystems": {**FUELLED["subsystems"], **second}})
    assert (final(result, "bus.load"), final(result, "other.load")) == (400, 100)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bus.loads": ["radio", "radio"]}, "named twice"),
        ({"bus.loads": ["all", "radio"]}, "twice"),
        ({"bus.loads": ["raido"]}, "radio"),
        ({"bus.loads": ["front"]}, "draws no power"),
        ({"bus.sources": [], "bus.battery": None}, "no battery"),
        ({"bus.sources": ["battery"]}, "makes no power"),
        ({"bus.battery": "cells"}, "Battery"),
        ({"cells.area": "1 m^2"}, "which has 0.5"),
        ({"cells.surface": "wing"}, "is not a surface"),
        ({"front.absorptivity": 0.2}, "more power than front absorbs"),
    ],
)
def test_bad_wiring_gets_one_message(refusal, changes, words):
    message = refusal(CRAFT, changes)
    assert words in message and "\n" not in message


def test_two_buses_cannot_share_a_source(refusal):
    other = {"type": "power_bus", "loads": ["lamp"], "sources": ["cell"]}
    assert "on the bus bus already" in refusal({**FUELLED, "subsystems": {**FUELLED["subsystems"], "other": other}})


@pytest.mark.parametrize(("ground_power", "charge"), [(True, 0.5), (False, 0.0)])
def test_ground_power_serves_and_charges_only_in_an_ambient(ground_power, charge):
    """500 W for an hour in each phase, from 1 kWh."""
    pad, coast = {"ambient": {"temperature": "300 K"}}, {"orbit": "deep_space"}
    phases = [{"name": "pad", "for": "1 h", **pad}, {"name": "coast", "for": "1 h", **coast}]
    parts = {name: FUELLED["subsystems"][name] for name in ("radio", "lamp", "battery")}
    parts["bus"] = {"type": "power_bus", "battery": "battery", "ground_power": ground_power}
    assert final(fly({"phases": phases, "subsystems": parts}), "battery.charge") == approx(charge, abs=1e-6)


@pytest.mark.parametrize(
    "change",
    [
        {"attitude": "spin"},
        {"subsystems": {"right": None, "left": {"absorptivity": 0.15}}, "uncertain": None},
        {"ambient": {"temperature": "0 degC", "pressure": "0 Pa"}},
    ],
)
def test_the_cubesats_cells_leave_its_frame_attitude_and_place_free_to_change(change):
    result = cosim.run(cosim.load({"extends": "cubesat", "duration": "12 h", **change}), history=False)
    assert result.channels["battery_pack.charge"].min > 0.7


@pytest.mark.parametrize(("temperature", "words"), [("120 degC", "few cells work"), ("-10 degC", "would freeze")])
def test_a_battery_or_fuel_cell_on_a_node_beyond_its_range_is_warned_of(temperature, words):
    (warning,) = fly(FUELLED, {"battery.node": "sink", "sink.temperature": temperature}).warnings
    assert words in warning


def test_cells_follow_an_area_that_the_timeline_sets():
    def available(area, *timeline):
        subsystems = {
            "wing": {"type": "boundary", "temperature": "28 degC"},
            "front": {"type": "surface", "node": "wing", "facing": "+z", "area": area, "coating": "gaas_solar_cells"},
            "cells": {"type": "solar_array", "surface": "front", "efficiency": "28 %"},
        }
        mission = {"duration": "1 min", "orbit": {"altitude": "550 km", "beta": "90 deg"}, "attitude": "sun"}
        result = cosim.run(mission | {"subsystems": subsystems, "timeline": list(timeline)})
        return result.channels["cells.available"].final

    folded = available("0.1 m^2", {"at": "10 s", "set": {"front.area": "0.02 m^2"}})
    assert folded == approx(available("0.02 m^2"))
    assert folded == approx(0.28 * 0.02 * SUN, rel=0.05)
