"""Expected values are closed forms, unless a test says otherwise."""

import math

import numpy as np
import pytest
from pytest import approx

from subsystems.heat_pipes.capacity import REPORTED, transport
from subsystems.heat_pipes.working_fluids import FLUIDS, saturated, working_range

# A pipe whose films are 20 W/K where it boils and 40 W/K where it condenses, and whose wall conducts next to nothing.
PIPE = f"""type: heat_pipe, diameter: {1 / math.pi} cm, evaporator_length: 20 cm, condenser_length: 20 cm,
    evaporator_film: 10000 W/m^2/K, condenser_film: 20000 W/m^2/K, wall_thickness: 0.01 mm, material: titanium"""
FLAT = "capacity_curve: [{temperature: 250 K, capacity: 100 W}, {temperature: 350 K, capacity: 100 W}]"


def stand(power, pipe=FLAT, rest="", sink="300 K", duration="2 h"):
    return f"""
duration: {duration}
subsystems:
  box: {{type: node, capacity: 500 J/K, initial_temperature: 300 K, power: {power}}}
  sink: {{type: boundary, temperature: {sink}}}
  pipe: {{{PIPE}, evaporator: box, condenser: sink, {pipe}}}
{rest}"""


def times(result, event):
    return [entry.time for entry in result.events if entry.event == event]


def test_films_and_joints_are_in_series(fly):
    result = fly(stand("40 W", f"{FLAT}, evaporator_contact: 10 W/K, condenser_contact: 5 W/K"))
    assert result.channels["box.temperature"].final == approx(300 + 40 * (1 / 10 + 1 / 20 + 1 / 40 + 1 / 5), abs=1e-3)
    assert result.channels["pipe.heat"].final == approx(40)


def test_a_plain_pipe_runs_backwards_with_its_films_exchanged(fly):
    result = fly(stand("-40 W"))
    assert result.channels["pipe.temperature"].final == approx(300 - 40 / 20, abs=1e-3)
    assert result.channels["box.temperature"].final == approx(300 - 40 / 20 - 40 / 40, abs=1e-3)


def test_several_ends_share_one_vapour_and_one_capacity(fly):
    result = fly(f"""
duration: 1 h
subsystems:
  a: {{type: node, capacity: 50 J/K, power: 20 W, initial_temperature: 300 K}}
  b: {{type: node, capacity: 50 J/K, power: 40 W, initial_temperature: 300 K}}
  c: {{type: boundary, temperature: 300 K}}
  d: {{type: boundary, temperature: 300 K}}
  pipe: {{{PIPE}, {FLAT}, evaporators: [a, {{node: b, length: 10 cm}}], condensers: [c, {{node: d, length: 40 cm}}]}}
""")
    final = {name: channel.final for name, channel in result.channels.items()}
    assert (final["a.temperature"], final["b.temperature"]) == approx((301.5, 304.5), abs=1e-3)
    assert (final["c.heat"], final["d.heat"], final["pipe.capacity_used"]) == approx((20, 40, 0.6), rel=1e-3)


def test_its_own_ports_take_links(fly):
    result = fly(f"""
duration: 2 h
subsystems:
  box: {{type: node, capacity: 100 J/K, power: 40 W}}
  sink: {{type: boundary, temperature: 300 K}}
  pipe: {{{PIPE}, {FLAT}}}
links:
  - {{between: [box, pipe.evaporator], conductance: 10 W/K}}
  - {{between: [pipe.condenser, sink], conductance: 5 W/K}}
""")
    assert result.channels["box.temperature"].final == approx(315, abs=1e-3)


OVERLOAD = "{steps: [[0 s, 50 W], [1000 s, 150 W], [1200 s, 70 W], [3000 s, 20 W]]}"


def test_an_overload_dries_it_out_until_the_stored_heat_is_gone(fly):
    result = fly(stand(OVERLOAD, FLAT, "limits: {pipe.capacity_used: {max: 100 %}}"))
    lag = 500 * (1 / 20 + 1 / 40)
    dry = 1000 + lag * math.log(2)
    assert times(result, "dry-out") == approx([dry], abs=0.1)
    assert result.channels["pipe.heat"].max == approx(100, abs=0.4)  # 0.01 K of tolerance across 40 W/K
    assert result.channels["box.temperature"].max == approx(307.5 + 50 * (1200 - dry) / 500, abs=0.05)
    assert result.limits[0].time_in_violation == approx((1200 - dry) * (1 + 50 / 30), abs=1)
    assert result.channels["box.temperature"].final == approx(301.5, abs=1e-3)


def test_a_wick_that_has_lost_its_prime_needs_a_lower_load(fly):
    result = fly(stand(OVERLOAD, f"{FLAT}, capacity_when_dry: 60 %"))
    assert np.interp(2900, result.time, result.series["pipe.heat"]) == approx(60, abs=0.05)
    assert times(result, "rewetted")[0] > 3000
    assert result.channels["pipe.capacity"].final == approx(100)


def test_it_starts_between_its_ends_with_no_false_dry_out(fly):
    text = stand("0 W", f"{FLAT}, capacity_when_dry: 10 %", sink="338 K").replace("300 K", "340 K")
    result = fly(text)
    assert result.channels["pipe.capacity_used"].max == approx(2 / (1 / 20 + 1 / 40) / 100, rel=1e-3)
    assert not result.events


def test_a_diode_leaks_backwards_and_opens_again(fly):
    sink = "{steps: [[0 s, 350 K], [5000 s, 300 K]]}"
    result = fly(stand("0 W", "diode: true, reverse_conductance: 0.02 W/K", sink=sink))
    assert result.channels["box.temperature"].max == approx(350 - 50 * math.exp(-5000 * 0.02 / 500), abs=0.02)
    assert times(result, "blocking") == [0]
    assert times(result, "conducting") == approx([5000], abs=1)
    assert result.channels["box.temperature"].final == approx(300, abs=0.01)


def test_a_failed_diode_conducts_both_ways(fly):
    result = fly(stand("0 W", "diode: true", "timeline: [{at: 1 h, do: pipe.fail, part: diode}]", sink="320 K"))
    assert result.channels["box.temperature"].final == approx(320, abs=0.01)


def test_a_dead_pipe_conducts_as_its_wall_and_can_be_repaired(fly):
    result = fly("""
duration: 2 h
subsystems:
  hot: {type: boundary, temperature: 302 K}
  cold: {type: boundary, temperature: 300 K}
  pipe: {type: heat_pipe, evaporator: hot, condenser: cold}
timeline: [{at: 0 s, for: 1 h, do: pipe.fail}]
""")
    wall = 167 * math.pi / 4 * (0.625**2 - 0.5**2) * 0.0254 / (8 + 13 / 2)
    assert np.interp(3000, result.time, result.series["pipe.heat"]) == approx(2 * wall, rel=0.01)
    assert result.channels["pipe.heat"].final > 100


def test_frozen_water_carries_nothing_and_warns_once(fly):
    sink = "{ramp: [[0 s, 300 K], [1000 s, 260 K], [2000 s, 260 K], [3000 s, 300 K]]}"
    result = fly(stand("5 W", "fluid: water, capacity: 100 W", sink=sink))
    assert np.interp(1900, result.time, result.series["pipe.heat"]) == approx(0, abs=0.01)
    assert result.channels["pipe.heat"].final == approx(5)
    assert ["water works only from 273.2" in warning for warning in result.warnings] == [True]


def test_leaning_on_an_estimated_capacity_is_a_warning(fly):
    curve = "capacity_curve: [{temperature: 250 K, capacity: 100 W}, {temperature: 280 K, capacity: 100 W}]"
    assert not fly(stand("20 W", curve)).warnings
    assert "beyond its capacity curve" in fly(stand("60 W", curve)).warnings[0]


def test_the_merit_number_of_water_meets_the_steam_tables():
    at_boiling = 0.0589 * 958.4 * 2.257e6 / 2.82e-4
    water = saturated("water")
    merit = water.tension * water.liquid_density * water.latent_heat / water.liquid_viscosity
    assert np.interp(373.15, water.temperature, merit) == approx(at_boiling, rel=0.01)


@pytest.mark.parametrize("fluid", FLUIDS)
def test_capacity_meets_its_rating_and_ends_with_the_liquid(fluid):
    low, high = working_range(fluid)
    limit = transport(fluid, REPORTED, (((low + high) / 2, 80.0),)).level
    assert [limit.at(t) for t in (low - 1, (low + high) / 2, high + 1)] == approx([0, 80, 0])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("evaporator: a, condenser: a", "is the evaporator too"),
        ("evaporator: a, evaporators: [a]", "as well as evaporator"),
        ("condensers: []", "is empty"),
        ("condensers: [b]", "there is no subsystem"),
        ("fluid: nitrogen, capacity: 9 W", "rated_temperature: 297.0 K is outside the range of nitrogen"),
        ("reverse_conductance: 1 W/K", "is for a diode"),
        (f"capacity: 5 W, {FLAT}", "as well as capacity_curve"),
        (FLAT.replace("250", "360"), "rising temperature"),
    ],
)
def test_bad_input_is_refused(refusal, keys, message):
    assert message in refusal(f"a: {{type: node, capacity: 1 J/K}}, pipe: {{type: heat_pipe, {keys}}}")
