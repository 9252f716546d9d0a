"""Each part against a closed form. The oil at 0.01 kg/s carries 20 W/K."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import cosim
from subsystems.fluids.films import hausen
from subsystems.loops.exchanger import counterflow

SUPPLY = "fluid: oil, flow: 0.01 kg/s, inlet_temperature: 300 K"
COOLER = "wall: {type: boundary, temperature: 260 K}\ncooler: {type: cold_plate, node: wall, conductance: 1 kW/K}\n"
BYPASSED = COOLER + f"coolant: {{type: loop, {SUPPLY}, parts: [valve.split, cooler, valve.join]}}\n"
PUMPED = (
    """
    coolant: {type: loop, fluid: oil, flow: 0.01 kg/s, initial_temperature: 280 K, parts: [pump, plate, cooler]}
    pump: {type: pump, heat: 10 W, standby: true}
    box: {type: node, capacity: 1 kJ/K, power: 90 W, initial_temperature: 280 K}
    plate: {type: cold_plate, node: box, conductance: 20 W/K}
"""
    + COOLER
)
BOX = 260.5 + 90 / 20 / (1 - math.exp(-1))


@pytest.mark.parametrize("ntu", [0.01, 0.5, 2, 8, 200])
@pytest.mark.parametrize("ratio", [1e-6, 0.3, 0.99, 1])
def test_counterflow_is_the_effectiveness_ntu_relation(ntu, ratio):
    decay = math.exp(-ntu * (1 - ratio))
    expected = ntu / (1 + ntu) if ratio == 1 else (1 - decay) / (1 - ratio * decay)
    assert counterflow(ntu, 1.0, 1 / ratio).value == approx(expected, abs=3e-5)
    assert counterflow(ntu, 1 / ratio, 1.0).value == approx(expected, abs=3e-5)


def test_a_rated_effectiveness_holds_between_unlike_fluids(fly):
    run = fly(f"""
        hx: {{type: exchanger, effectiveness: 0.8, rated_flow: 0.01 kg/s}}
        a: {{type: loop, {SUPPLY}, parts: [hx.hot]}}
        b: {{type: loop, fluid: water, flow: 0.01 kg/s, inlet_temperature: 280 K, parts: [hx.cold]}}""")
    assert run.final("hx.hot_outlet") == approx(284, abs=0.01)


def test_a_loop_can_exchange_with_itself(fly):
    """A regenerator multiplies the load's 5 K by 1 / (1 - effectiveness)."""
    run = fly(f"""
        hx: {{type: exchanger, effectiveness: 0.75, rated_flow: 0.01 kg/s}}
        load: {{type: heat_load, power: 100 W}}
        coolant: {{type: loop, {SUPPLY}, parts: [hx.cold, load, hx.hot]}}""")
    assert run.final("load.outlet_temperature") == approx(320, abs=0.01)


def test_a_closed_loop_settles_at_the_closed_form(fly):
    run = fly(PUMPED)
    assert run.final("box.temperature") == approx(BOX, abs=0.01)
    assert run.final("wall.heat") == approx(100, abs=0.01)


def test_the_standby_takes_over_and_then_the_loop_stagnates(fly):
    run = fly(PUMPED, "70 min", "timeline: [{at: 10 min, do: pump.fail}, {at: 1 h, do: pump.fail, part: standby}]")
    assert run.times("pump", "standby takes over") == [600]
    assert run.final("coolant.flow") == 0
    assert run.final("box.temperature") == approx(BOX + 90 * 600 / 1000, abs=0.02)


def test_a_line_delays_by_its_volume_over_the_flow(fly):
    """The area above a step response is the mean delay."""
    step = "inlet_temperature: {steps: [[0 s, 300 K], [10 s, 301 K]]}"
    run = fly(f"line: {{type: line, fluid: oil, flow: 0.01 kg/s, {step}, length: 10 m, bore: 1 cm}}", "500 s")
    delay = (301 - run["line.outlet_temperature"]["mean"]) * 500 - 10
    assert delay == approx(1000 * math.pi / 4 * 1e-4 * 10 / 0.01, rel=5e-3)


def test_a_line_leaks_exponentially(fly):
    run = fly(f"line: {{type: line, {SUPPLY}, length: 1 m, bore: 1 cm, surroundings: 200 K, conductance: 1 W/K}}")
    assert run.final("line.outlet_temperature") == approx(200 + 100 * math.exp(-1 / 20), abs=0.02)


def test_parallel_branches_each_get_their_share(fly):
    run = fly(f"""
        valve: {{type: splitter, position: 25 %}}
        a: {{type: heat_load, power: 50 W}}
        b: {{type: heat_load, power: 30 W}}
        coolant: {{type: loop, {SUPPLY}, parts: [valve.split, a, valve.bypass, b, valve.join]}}""")
    outlets = [run.final(f"{name}.outlet_temperature") for name in ("a", "b", "valve")]
    assert outlets == approx([310, 302, 304], abs=0.01)


def test_a_thermostatic_valve_settles_on_its_line(fly):
    """T = 300 - 40 x, and x = (T - 280) / 10."""
    run = fly(BYPASSED + "valve: {type: thermostatic_valve, closed_at: 280 K, open_at: 290 K}")
    assert run.final("valve.position") == approx(0.4, abs=1e-3)


def test_a_stepper_moves_at_its_top_speed_and_rests_at_its_dead_band(fly):
    valve = "valve: {type: stepper_valve, set_point: 270 K, dead_band: 1 K, travel_time: 1000 s, initial_position: 0}"
    run = fly(BYPASSED + valve)
    assert np.interp(300, run.time, run.series["valve.position"]) == approx(0.3, abs=2e-3)
    assert run.final("valve.outlet_temperature") == approx(271, abs=0.05)


def test_a_stuck_valve_stays_where_it_was(fly):
    events = "timeline: [{at: 30 min, do: valve.fail}, {at: 31 min, set: {wall.temperature: 280 K}}]"
    run = fly(BYPASSED + "valve: {type: stepper_valve, set_point: 290 K, dead_band: 0 K}", more=events)
    assert run.final("valve.outlet_temperature") == approx(295, abs=0.01)


def test_a_heater_on_a_fuel_cell_adds_its_power_twice_and_makes_water(fly):
    run = fly(f"""
        tank: {{type: tank, initial_mass: 0 kg}}
        heater: {{type: inline_heater, power: 20 W, on_below: 350 K, off_above: 360 K, powered_by: cell}}
        cell: {{type: fuel_cell, power: 100 W, water: tank}}
        coolant: {{type: loop, {SUPPLY}, parts: [heater, cell]}}""")
    assert run.final("coolant.temperature") == approx(300 + 140 / 20, abs=0.01)
    assert run.final("tank.mass") == approx(240 * 3600 / 285.83e3 * 0.018015, rel=1e-6)


def test_hausen_meets_the_graetz_series_at_the_middle_of_the_reports_radiator():
    """The local Nusselt number at X / (D Re Pr) = 0.02, from the series' first three terms."""
    squares, weights = np.array([7.312, 44.62, 113.8]), np.array([0.749, 0.544, 0.463])
    terms = weights * np.exp(-squares * 2 * 0.02)
    before, after = (x * hausen(1 / x).value for x in (0.0199, 0.0201))
    assert (after - before) / 0.0002 == approx(terms.sum() / (2 * (terms / squares).sum()), rel=0.02)
    assert hausen(0.0).value == 3.66


@pytest.mark.parametrize(("segments", "within"), [(6, 0.15), (36, 0.02)])
def test_the_radiator_meets_a_continuous_solution(fly, segments, within):
    """SciPy integrates the same film and sheet along the tubes, by the film's conductance so far."""

    def film(x):
        graetz = 4 * 20 / 4 / (math.pi * 0.1 * x)
        return 4 * math.pi * 0.1 * x * (3.66 + 0.0668 * graetz / (1 + 0.04 * graetz ** (2 / 3)))

    def slope(x, temperature):
        local = (film(x * 1.0001) - film(x)) / (x * 0.0001)
        sheet = 0.86 * 0.9 * 2 / 5 * cosim.STEFAN_BOLTZMANN
        root = brentq(lambda t: local * (temperature[0] - t) - sheet * (t**4 - 200**4), 100, 400)
        return [-local * (temperature[0] - root) / 20]

    expected = solve_ivp(slope, (1e-6, 5), [300.0], rtol=1e-8).y[0, -1]
    sizes = f"area: 2 m^2, tube_length: 5 m, segments: {segments}"
    run = fly(f"radiator: {{type: radiator, {SUPPLY}, {sizes}, sink_temperature: 200 K}}", "3 h")
    assert run.final("radiator.outlet_temperature") == approx(expected, abs=within)


def test_a_stagnant_radiator_freezes_its_coolant(fly):
    run = fly(
        """coolant: {type: loop, fluid: oil, flow: 0 kg/s, parts: [radiator]}
        radiator: {type: radiator, area: 1 m^2, sink_temperature: 100 K}""",
        "2 d",
    )
    assert not run.passed
    assert run.final("coolant.coldest") == approx(100, abs=0.1)


def test_a_boiler_stops_when_its_tank_is_dry(fly):
    """200 W take 1e-4 kg/s, and the two minutes' start counts as one lost."""
    run = fly(f"""
        tank: {{type: tank, initial_mass: 0.1 kg}}
        boiler: {{type: boiler, {SUPPLY}, set_point: 290 K, efficiency: 1, latent_heat: 2 MJ/kg, water: tank}}""")
    assert run.times("tank", "dry") == approx([1060], abs=0.01)
    assert run.final("boiler.outlet_temperature") == approx(300, abs=1e-6)
    assert not run.passed


@pytest.mark.parametrize("water", ["", ", water: tank"])
def test_a_sublimator_loses_water_at_each_stop(fly, water):
    inlet = "inlet_temperature: {steps: [[0 s, 285 K], [10 min, 275 K]], repeat: 20 min}"
    both = f"fluid: oil, flow: 0.01 kg/s, {inlet}{water}"
    run = fly(f"tank: {{type: tank, initial_mass: 9 kg}}\nb: {{type: boiler, {both}}}\ns: {{type: sublimator, {both}}}")
    assert run.final("s.water_used") - run.final("b.water_used") == approx(3 * 0.05 * 0.45359237, rel=1e-6)


def test_a_store_melts_at_the_rate_of_its_effectiveness(fly):
    wax = "mass: 10 kg, latent_heat: 200 kJ/kg, specific_heat: 2 kJ/kg/K, melts_from: 290 K, melts_to: 290 K"
    run = fly(f"wax: {{type: phase_change_store, {SUPPLY}, {wax}, conductance: 20 W/K, initial_temperature: 290 K}}")
    assert run.final("wax.melted") == approx(200 * (1 - math.exp(-1)) * 3600 / 2e6, rel=1e-3)
