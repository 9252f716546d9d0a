"""Expected values follow from hydrogen's heating value, and from the Biosatellite's 2.4 lb of water a day at 110 W."""

import pytest
from pytest import approx

LB_A_DAY = 0.45359237 / 86400
LOOPS = "loops: {type: dual_loop, sink_temperature: 220 K"


@pytest.mark.parametrize(
    "load", ["fuel_cell_power: 110 W", "fuel_cell_load: 110 W", "fuel_cell_power: 110 W, fuel_cell_load: 110 W"]
)
def test_the_dual_loop_makes_the_reports_water(fly, load):
    assert fly(f"{LOOPS}, {load}}}", "1 s").final("loops.fuel_cell.water_rate") == approx(2.4 * LB_A_DAY, rel=1e-3)


def test_its_heat_follows_its_power(fly):
    run = fly(f"{LOOPS}, fuel_cell_power: 110 W}}", "2 s", "timeline: [{at: 1 s, set: {loops.fuel_cell_power: 1 kW}}]")
    assert run.final("loops.fuel_cell.heat") == approx(1000 * 45 / 55)
    assert not run.document["warnings"]


@pytest.mark.parametrize("load", ["heat: 94 W", "efficiency: 95 %"])
def test_no_cell_passes_the_free_energy_of_its_fuel(fly, load):
    run = fly(
        f"w: {{type: boundary, temperature: 300 K}}\ncell: {{type: fuel_cell, node: w, power: 1 kW, {load}}}", "1 s"
    )
    assert run.final("cell.heat") == approx(1000 * (285.83 / 237.13 - 1))
    assert "83 %" in run.document["warnings"][0]


BUS = "box: {type: node, capacity: 1 GJ/K, power: 100 W}\nbus: {type: power_bus, loads: all, sources: [loops]}"


def test_on_a_bus_it_serves_the_loads_and_its_own_pump(fly):
    run = fly(f"{LOOPS}, pump_heat: 10 W, fuel_cell_most_power: 220 W}}\n{BUS}", "1 s")
    assert (run.final("loops.fuel_cell.power"), run.final("loops.fuel_cell.heat")) == approx((110, 90))
    assert run.final("loops.fuel_cell.capacity_used") == approx(0.5)


def test_a_dead_stack_leaves_its_bus_unserved(fly):
    run = fly(f"{LOOPS}}}\n{BUS}", "2 s", "timeline: [{at: 1 s, do: loops.fail, part: fuel_cell}]")
    assert run.final("loops.fuel_cell.heat") == run.final("loops.fuel_cell.water_rate") == 0
    assert not run.passed
