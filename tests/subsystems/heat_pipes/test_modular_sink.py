"""Expected values are heat balances. The report's measurements are among the validation points."""

import numpy as np
import pytest
from pytest import approx


def stand(keys, rest="", duration="3 h"):
    return f"""
duration: {duration}
subsystems:
  sink: {{type: modular_heat_sink, initial_temperature: 110 degF, {keys}}}
{rest}"""


def first(result, event):
    return next(entry.time for entry in result.events if entry.event == event)


def test_it_lets_go_melts_and_refreezes(fly):
    structure = "{steps: [[0 s, 100 degF], [1 h, 207 degF], [2 h, 80 degF]]}"
    result = fly(stand(f"structure: {structure}", duration="12 h"))
    order = [first(result, event) for event in ("blocking", "melting", "conducting", "frozen")]
    assert order == sorted(order)
    assert 0.1 < result.channels["sink.melted"].max < 0.5
    assert result.channels["sink.melted"].final == 0
    assert result.channels["sink.diode_heat"].final == approx(40, abs=0.01)


def test_the_latent_heat_sets_the_pace_of_the_melt(fly):
    result = fly(stand("power: 80 W, structure: 131 degF, canister_mass: 0 kg", "timeline: [{at: 0 s, do: sink.fail}]"))
    latent = 3.5 * 85.5 * 1055.056
    assert latent / 80 < first(result, "spent") - first(result, "melting") < 1.05 * latent / 80


@pytest.mark.parametrize(
    ("keys", "rest"),
    [
        ("power: 80 W", ""),
        (
            "power: 0 W",
            "  box: {type: node, capacity: 10 J/K, power: 80 W}\nlinks: [{between: [box, sink], conductance: 9 W/K}]",
        ),
    ],
)
def test_time_left_foretells_when_the_wax_is_spent(fly, keys, rest):
    result = fly(stand(f"{keys}, structure: 207 degF", rest))
    for now in (300, 2000, 4000):
        left = np.interp(now, result.time, result.series["sink.time_left"])
        assert now + left == approx(first(result, "spent"), abs=30)
    assert result.channels["sink.time_left"].final == 0


def test_the_structure_may_be_named_or_linked(fly):
    wall = "  wall: {type: boundary, temperature: 100 degF}"
    named = fly(stand("structure: wall", wall))
    linked = fly(stand("", f"{wall}\nlinks: [{{between: [sink.structure, wall], conductance: 10 W/K}}]", "6 h"))
    assert named.channels["wall.heat"].final == approx(40, abs=0.01)
    hot, cool = (result.channels["sink.baseplate_temperature"].final for result in (linked, named))
    assert hot - cool == approx(4, abs=0.01)


def test_a_diode_that_does_not_shut_off_spends_the_wax_sooner(fly):
    sound = fly(stand("structure: 180 degF"))
    stuck = fly(stand("structure: 180 degF", "timeline: [{at: 0 s, do: sink.fail, part: shut_off}]"))
    assert first(stuck, "spent") < 0.6 * first(sound, "spent")


def test_a_dead_transport_pipe_cuts_the_baseplate_off(fly):
    result = fly(stand("structure: 110 degF", "timeline: [{at: 0 s, do: sink.fail, part: transport}]", "100 s"))
    baseplate = result.channels["sink.baseplate_temperature"]
    assert baseplate.final - baseplate.min == approx(40 * 100 / (0.4536 * 896), rel=0.01)


@pytest.mark.parametrize(
    ("keys", "events", "watts"),
    [
        ("", "", 40),
        (", diodes: 2", "", 80),
        (", diode_capacity_left: 50 %", "", 31.25),
        ("", "timeline: [{at: 1 s, set: {sink.diode_capacity_left: 100 %}}]", 62.5),
        ("", "timeline: [{at: 1 s, for: 1 s, set: {sink.diode_capacity_left: 100 %}}]", 40),
    ],
)
def test_the_diode_is_the_benchs_unless_a_share_of_the_prediction_is_given(fly, keys, events, watts):
    """Half way from -40 to 110 degF."""
    result = fly(stand(f"power: 0 W, structure: 35 degF{keys}", events, "9 s").replace("110 degF", "35 degF"))
    assert result.channels["sink.diode.capacity"].final == approx(watts, rel=1e-3)
