"""Expected values are closed forms. The report's measurements are among the validation points."""

import math

import pytest
from pytest import approx

JOINT = 1500 * 5.678263 * 0.497 * 0.0254  # W/K for each metre of one side


@pytest.fixture
def rail(fly):
    def rail(keys, rest="", hours=2):
        result = fly(f"duration: {hours} h\nsubsystems:\n  rail: {{type: cold_rail, {keys}}}\n{rest}")
        return {name.removeprefix("rail."): channel.final for name, channel in result.channels.items()}

    return rail


def test_an_even_load_crosses_the_joint_and_the_film(rail):
    """At the tested flow the film is the report's, and the rail's mean is 240 W over it above the water's."""
    final = rail("loads: [{power: 240 W}], pipe_fit: 1e6 W/m^2/K, cross_section: 100 in^2", hours=24)
    film, water = 206 * 5.678263 * 2 * math.pi * 0.375 * 24 * 0.0254**2, final["flow"] * 4183
    rise = 240 / water / (1 - math.exp(-film / water))
    assert final["pipe.temperature"] - final["inlet_temperature"] == approx(rise, rel=0.015)
    assert final["flange_temperature"] - final["rail_temperature"] == approx(240 / (2 * JOINT * 0.6096), rel=1e-4)


def test_the_film_grows_with_the_flow_and_leaps_when_it_is_turbulent(rail):
    def film(pounds):
        final = rail(f"loads: [{{power: 100 W}}], pipe_fit: 1e6 W/m^2/K, flow: {pounds} lb/hr")
        water, rise = final["flow"] * 4183, final["pipe.temperature"] - final["inlet_temperature"]
        return -water * math.log(1 - 100 / water / rise)

    slow, tested, fast, turbulent = map(film, (40, 80, 400, 1600))
    assert 0.85 * tested < slow < 0.95 * tested
    assert 1.3 * tested < fast < 2 * tested
    assert turbulent > 5 * fast


def test_a_load_can_stand_anywhere(rail):
    hot_spot = rail("hot_spot_power: 60 W, hot_spot_section: 6")
    placed = rail("loads: [{power: 60 W, at: 10 in, length: 2 in, side: left}]")
    box = "  box: {type: node, capacity: 90 J/K, power: 60 W}"
    bolted = rail("loads: [{node: box, at: 10 in, length: 2 in, side: right}]", box)
    assert placed["flange_temperature"] == approx(hot_spot["flange_temperature"], abs=0.01)
    assert bolted["box.temperature"] == approx(hot_spot["flange_temperature"], abs=0.01)
    assert bolted["flange_temperature"] == bolted["box.temperature"]


def test_the_fluid_takes_every_load(rail):
    loads = "[{power: {steps: [[0 s, 5 W], [10 min, 30 W]]}, at: 3 in, length: 4.5 in}, {power: 7 W, at: 21 in}]"
    rest = """  box: {type: node, capacity: 9 J/K, power: 3 W}
links: [{between: [box, rail.section_9], conductance: 1 W/K}]"""
    final = rail(f"hot_spot_power: 20 W, background_power: 100 W, loads: {loads}", rest)
    assert final["heat"] == approx(160, abs=0.01)


@pytest.mark.parametrize(("part", "setting"), [("heat_pipe", "heat_pipe: false"), ("passage", "passages: 1")])
def test_a_fault_is_the_same_as_its_setting(rail, part, setting):
    sound = rail("hot_spot_power: 100 W")["flange_temperature"]
    built = rail(f"hot_spot_power: 100 W, {setting}")["flange_temperature"]
    failed = rail("hot_spot_power: 100 W", f"timeline: [{{at: 10 min, do: rail.fail, part: {part}}}]")
    assert failed["flange_temperature"] == approx(built, abs=0.01)
    assert built > sound + 2


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("passages: 3", "at most 2"),
        ("hot_spot_section: 0", "at least 1"),
        ("loads: [{power: 1 W, at: 23 in, length: 2 in}]", "past the end"),
        ("loads: [{at: 2 in}]", "power: is missing"),
        ("loads: [{power: 1 W, node: rail}]", "as well as a node"),
    ],
)
def test_bad_input_is_refused(refusal, keys, message):
    assert message in refusal(f"rail: {{type: cold_rail, {keys}}}")


def test_a_frozen_pipe_is_not_said_to_be_near_its_capacity(fly):
    rail = "{type: cold_rail, fluid: glycol_water, inlet_temperature: 240 K, hot_spot_power: 40 W}"
    (warning,) = fly(f"{{duration: 1 h, subsystems: {{rail: {rail}}}}}").to_dict()["warnings"]
    assert "only the wall conducts" in str(warning)


def test_a_rail_whose_only_passage_is_blocked_gives_its_coolant_nothing(fly):
    result = fly("""
duration: 5 min
subsystems:
  rail: {type: cold_rail, passages: 1, background_power: 200 W}
timeline: [{at: 1 min, do: rail.fail, part: passage}]
""")
    assert result.channels["rail.heat"].final == approx(0, abs=1e-6)
    assert any("only passage is blocked" in warning for warning in result.warnings)
