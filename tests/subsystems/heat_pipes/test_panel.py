"""Expected values are closed forms. The report's measurements are among the validation points."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

import cosim
from subsystems.fluids.films import gnielinski
from subsystems.heat_pipes.fin import fin_cells

RADIATES = 0.9 * cosim.STEFAN_BOLTZMANN * (4 * 0.3048) ** 2


def finals(result):
    return {name.removeprefix("panel."): channel.final for name, channel in result.channels.items()}


def stand(keys, rest=""):
    return f"duration: 12 h\nsubsystems:\n  panel: {{type: radiating_panel, {keys}}}\n{rest}"


def test_the_fin_radiates_what_the_oil_loses(fly):
    final = finals(fly(stand("sink_temperature: 230 K")))
    assert final["heat"] == approx(RADIATES * (final["fin_temperature"] ** 4 - 230**4), rel=1e-3)
    assert final["heat"] == approx(final["flow"] * 1850 * (final["inlet_temperature"] - final["outlet_temperature"]))
    assert final["fluid_heat"] == approx(final["heat"])
    heats = [final[f"pipe_{n}.heat"] for n in range(1, 7)]
    assert heats == sorted(heats, reverse=True)


@pytest.mark.parametrize(("temperature", "efficiency"), [(233.15, 0.92), (277.59, 0.88)])
def test_fin_efficiency_is_the_reports(temperature, efficiency):
    radiating = 4 * RADIATES / 6 * temperature**3
    (cell,) = fin_cells(0.2032, 1.2192, 0.000508, 0.0127)
    assert 1 / (1 + radiating * cell.resistance) == approx(efficiency, abs=0.01)


def test_it_warms_a_compartment(fly):
    rest = """  bay: {type: node, capacity: 2 kJ/K}
  skin: {type: boundary, temperature: 200 K}
links: [{between: [bay, skin], conductance: 3 W/K}]"""
    final = finals(fly(stand("sink_temperature: bay", rest)))
    assert final["bay.temperature"] == approx(200 + final["heat"] / 3, abs=0.01)
    assert final["sink_temperature"] == final["bay.temperature"]


def test_in_orbit_it_acts_as_before_a_sink_at_the_same_temperature(fly):
    orbit = "orbit: {altitude: 400 km, beta: 90 deg}"
    flying = finals(fly(stand("facing: +z", orbit)))
    standing = finals(fly(stand(f"sink_temperature: {flying['sink_temperature']} K")))
    assert flying["sink_temperature"] > 200
    assert flying["heat"] == approx(standing["heat"], rel=1e-3)


def test_a_dead_pipe_costs_less_than_its_share(fly):
    sound = finals(fly(stand("sink_temperature: 230 K")))
    hurt = finals(fly(stand("sink_temperature: 230 K", "timeline: [{at: 1 h, do: panel.fail, part: pipe_3}]")))
    assert hurt["pipe_3.heat"] < 0.5
    assert hurt["pipe_2.heat"] > sound["pipe_2.heat"]  # the fin conducts to the dead strip
    assert 5 / 6 < hurt["heat"] / sound["heat"] < 0.95


def test_with_no_flow_it_settles_at_the_sink(fly):
    final = finals(fly(stand("sink_temperature: 280 K, flow: 0 gpm")))
    assert (final["fin_temperature"], final["fluid_heat"]) == approx((280, 0), abs=0.01)


def test_turbulent_water_nearly_removes_the_film(fly):
    final = finals(fly(stand("sink_temperature: 230 K, fluid: water, flow: 2 gpm")))
    assert final["inlet_temperature"] - final["pipe_1.temperature"] < 6


def test_gnielinski_by_hand():
    eighth = 0.03148 / 8
    by_hand = eighth * 9000 * 7 / (1 + 12.7 * math.sqrt(eighth) * 2.6593)
    assert gnielinski(cosim.as_signal(1e4), cosim.as_signal(7)).value == approx(by_hand, rel=1e-3)


def test_bad_input_is_refused(refusal):
    assert "sink_temperature: is missing" in refusal("panel: {type: radiating_panel}")
    assert "no room for a fin" in refusal("panel: {type: radiating_panel, pitch: 0.4 in}")


def test_a_wider_or_longer_fin_rejects_no_less(fly):
    sizes = [f"pitch: {inches} in" for inches in (4, 8, 8.3, 9, 16, 30, 80, 800)]
    heats = [finals(fly(stand(f"sink_temperature: 233 K, {size}")))["heat"] for size in (*sizes, "length: 40 ft")]
    assert all(narrow < wide + 1e-3 for narrow, wide in pairwise(heats[:-1]))
    assert heats[-1] > heats[1]


@pytest.mark.parametrize(("inches", "sink"), [(16, 233), (80, 233), (80, 50)])
def test_a_wide_fin_meets_a_continuous_one(fly, inches, sink):
    """SciPy solves one side of the fin from the root temperature that the pipe gives it."""
    final = finals(fly(stand(f"sink_temperature: {sink} K, pitch: {inches} in, pipes: 1").replace("12 h", "2 d")))
    length, sheet, radiates = 1.2192, 167 * 0.000508, 0.9 * cosim.STEFAN_BOLTZMANN
    joints = sum(1 / (film * 5.678263 * math.pi * bore * length) for film, bore in ((500, 0.00635), (3500, 0.010922)))
    root, x = final["pipe_1.temperature"] - final["heat"] * joints, np.linspace(0, (inches - 0.5) * 0.0127, 50)
    fin = solve_bvp(
        lambda _, y: [y[1], radiates * (y[0] ** 4 - sink**4) / sheet],
        lambda start, end: [start[0] - root, end[1]],
        x,
        [np.full_like(x, root), np.zeros_like(x)],
    )
    exact = length * (-2 * sheet * fin.y[1, 0] + 0.0127 * radiates * (root**4 - sink**4))
    assert final["heat"] == approx(exact, rel=0.03)


def test_air_cools_it_as_well(fly):
    vacuum, air = (
        finals(fly(stand("", f"ambient: {{temperature: 250 K, {gas}}}")))
        for gas in ("pressure: 0 Pa", "pressure: 1 atm, convection: 8 W/m^2/K")
    )
    fin = air["fin_temperature"]
    assert air["heat"] == approx(RADIATES * (fin**4 - 250**4) + 8 * 1.2192**2 * (fin - 250), rel=1e-3)
    assert air["heat"] > vacuum["heat"]
