"""Expected values are closed forms. The oil has 1000 kg/m^3 and 0.01 Pa s."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

SUPPLY = "fluid: oil, flow: 0.01 kg/s, inlet_temperature: 300 K"
TUBE = "type: line, length: 10 m, bore: 1 cm"
POISEUILLE = 128 * 0.01 * 10 * 1e-5 / (math.pi * 1e-8)


def velocity_head(flow):
    return (flow / (math.pi / 4 * 1e-4)) ** 2 / 2000


def rated(pressure):
    return f"type: heat_load, power: 0 W, rated_drop: {{pressure: {pressure} kPa, flow: 0.01 kg/s, exponent: 1}}"


def test_a_laminar_line_is_hagen_poiseuille_and_its_fittings(fly):
    run = fly(f"tube: {{{TUBE}, {SUPPLY}, loss_coefficient: 30}}", "1 s")
    assert run.final("tube.pressure_drop") == approx(POISEUILLE + 30 * velocity_head(0.01))


@pytest.mark.parametrize(("flow", "roughness"), [(0.4, 0), (8, 0), (8, 0.01)])
def test_a_turbulent_line_is_colebrook(fly, flow, roughness):
    reynolds = 4 * flow / (math.pi * 1e-4)
    f = brentq(lambda f: f**-0.5 + 2 * math.log10(roughness / 3.7 + 2.51 / reynolds / f**0.5), 1e-3, 1)
    run = fly(f"tube: {{{TUBE}, {SUPPLY}, roughness: {roughness} cm}}", "1 s", **{"tube.flow": f"{flow} kg/s"})
    assert run.final("tube.pressure_drop") == approx(f * 1000 * velocity_head(flow), rel=1e-3)


@pytest.mark.parametrize(
    ("flow", "exponent", "factor"), [("0.3 L/min", 1, 2), ("5 g/s", 2, 4), ("5 g/s", None, 4), ("20 g/s", None, 0.5)]
)
def test_a_rated_point_follows_its_exponent_or_else_the_worse(fly, flow, exponent, factor):
    law = f", exponent: {exponent}" if exponent else ""
    run = fly(f"tube: {{{TUBE}, {SUPPLY}, rated_drop: {{pressure: 1 kPa, flow: {flow}{law}}}}}", "1 s")
    assert run.final("tube.pressure_drop") == approx(1000 * factor)


def test_series_parts_add_and_the_harder_branch_counts(fly):
    branches = "valve.split, a, valve.bypass, b, valve.join"
    run = fly(
        f"""tube: {{{TUBE}}}
        a: {{{rated(40)}}}
        b: {{{rated(8)}}}
        valve: {{type: splitter, position: 25 %, rated_drop: {{pressure: 1 kPa, flow: 0.01 kg/s}}}}
        sheet: {{type: radiator, area: 1 m^2, tubes: 2, tube_length: 10 m, bore: 1 cm, sink_temperature: 280 K}}
        pump: {{type: pump, head: 20 kPa}}
        booster: {{type: pump, head: 30 kPa}}
        coolant: {{type: loop, {SUPPLY}, parts: [pump, tube, booster, {branches}, sheet]}}
        """,
        "1 s",
    )
    whole = 1.5 * POISEUILLE + 10e3 + 1e3
    assert run.final("coolant.pressure_drop") == approx(whole)
    assert run.final("pump.capacity_used") == run.final("booster.capacity_used") == approx(whole / 50e3)


PUMPED = f"""tube: {{{TUBE}}}
    pump: {{type: pump, head: 1 bar}}
    coolant: {{type: loop, fluid: mil_h_5606, flow: 0.6 L/min, inlet_temperature: 313.15 K, parts: [pump, tube]}}"""


def test_cold_oil_overloads_the_pump_and_warns(fly):
    """The data sheet's 13.5 and 495 cSt."""
    warm, cold = fly(PUMPED), fly(PUMPED, **{"coolant.inlet_temperature": "233.15 K"})
    for run, centistokes in ((warm, 13.5), (cold, 495)):
        assert run.final("pump.capacity_used") == approx(POISEUILLE * centistokes * 0.871 / 10 / 1e5, rel=2e-3)
    assert not warm.document["warnings"]
    assert "more than the head" in cold.document["warnings"][0]
    assert cold.passed


def test_a_dead_pump_reads_two_and_one_with_no_head_has_no_margin(fly):
    assert fly(PUMPED, more="timeline: [{at: 1 s, do: pump.fail}]").final("pump.capacity_used") == 2
    assert fly(PUMPED.replace(", head: 1 bar", "")).document["capacities"] == []


def test_a_head_with_nothing_to_push_against_warns(fly):
    run = fly(f"pump: {{type: pump, head: 1 bar}}\ncoolant: {{type: loop, {SUPPLY}, parts: [pump]}}", "1 s")
    assert "nothing in its loop loses pressure" in run.document["warnings"][0]
