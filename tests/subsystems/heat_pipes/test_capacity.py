"""The limits, against their textbook formulas with the steam tables and with CoolProp's ammonia at 297 K."""

import math

import numpy as np
import pytest
from pytest import approx

import cosim
from subsystems.heat_pipes import capacity
from subsystems.heat_pipes.working_fluids import saturated

ON_THE_GROUND = "ambient: {temperature: 75 degF, pressure: 0 Pa}"
LIFT = 2 * 0.02073 / 127e-6 / (604.6 * 9.80665)  # m of ammonia that 100 mesh holds up


@pytest.fixture
def pipe(fly):
    def pipe(keys="", place="", at="75 degF", load="0 W"):
        return fly(f"""
duration: 1 min
{place}
subsystems:
  box: {{type: node, capacity: 100 J/K, initial_temperature: {at}, power: {load}}}
  wall: {{type: boundary, temperature: {at}}}
  pipe: {{type: heat_pipe, evaporator: box, condenser: wall, {keys}}}""")

    return pipe


def most(result):
    return result.channels["pipe.capacity"].final


@pytest.mark.parametrize(
    ("keys", "watts"),
    [
        ("", 287),
        ("adiabatic_length: 138.5 in", 28.7),
        ("adiabatic_length: 20 m, capacity: 90 W", 90),
        ("diameter: 1 mm, evaporator_length: 1 mm, capacity: 900 W", 900),
    ],
)
def test_capacity_goes_inversely_as_the_length_unless_it_is_stated(pipe, keys, watts):
    assert most(pipe(keys)) == approx(watts, rel=2e-3)


def test_a_stated_capacity_is_not_held_back_by_an_evaporator_of_unknown_size(pipe):
    """Ammonia's merit number at 317 K is 0.831 of that at 297 K (CoolProp)."""
    assert most(pipe("capacity: 1 kW", at="317 K")) == approx(831, rel=0.01)
    assert most(pipe("capacity: 1 kW, evaporator_length: 7 in", at="317 K")) < 600


def test_another_fluid_needs_no_rating(pipe):
    assert 0.2 * 287 < most(pipe("fluid: methanol")) < 0.4 * 287  # the ratio of the merit numbers is about 0.35
    assert 0 < most(pipe("fluid: nitrogen", at="80 K")) < 0.15 * 287


def test_a_study_sees_the_capacity_that_is_flown():
    pipe = {"type": "heat_pipe", "adiabatic_length": "138.5 in"}
    mission = cosim.load({"duration": "1 s", "subsystems": {"pipe": pipe}})
    assert mission.subsystems["pipe"].parameters.capacity == approx(28.7, rel=2e-3)


def test_the_other_limits_of_water_at_100_degc():
    water, area = saturated("water"), math.pi / 4 * (0.5**2 - 0.313**2) * 0.0254**2
    tension, density, latent = 0.0589, 0.598, 2.257e6
    superheat = 2 * tension * (1 / 2.54e-7 - 1 / 127e-6) * 373.15 / (latent * density)
    duct = capacity.REPORTED
    for limit, by_hand in (
        (capacity.sonic_limit(water, duct), 0.474 * area * latent * math.sqrt(density * 101418)),
        (capacity.entrainment_limit(water, duct), area * latent * math.sqrt(tension * density / 139.7e-6)),
        (capacity.boiling_limit(water, duct.boiling_film), 15331 * math.pi * 0.0127 * 0.1778 * superheat),
    ):
        assert np.interp(373.15, water.temperature, limit) == approx(by_hand, rel=0.01)


@pytest.mark.parametrize(
    ("keys", "left"),
    [
        ("tilt: 1 in", 1 - 0.0254 / LIFT),
        ("tilt: -1 in", 1 + 0.0254 / LIFT),
        ("tilt: 2 deg", 1 - 21 * 0.0254 * math.sin(math.radians(2)) / LIFT),
        ("tilt: 3 in", 0),
    ],
)
def test_tilt_takes_its_share_of_the_wicks_lift(pipe, keys, left):
    assert most(pipe(keys, ON_THE_GROUND)) == approx(287 * left, rel=0.01)


def test_a_reflux_pipe_is_held_by_boiling(pipe):
    ammonia = saturated("ammonia")
    boiling = np.interp(297.04, ammonia.temperature, capacity.boiling_limit(ammonia, capacity.REPORTED.boiling_film))
    assert most(pipe("tilt: -90 deg", ON_THE_GROUND)) == approx(boiling, rel=1e-3)


def test_tilt_does_nothing_in_orbit_and_warns_on_a_bare_stand(pipe):
    flying, standing = pipe("tilt: 3 in", "orbit: {altitude: 400 km, beta: 0 deg}"), pipe("tilt: 3 in")
    assert most(flying) == most(standing) == approx(287, rel=2e-3)
    assert not flying.warnings
    assert "no gravity" in standing.warnings[0]


@pytest.mark.parametrize(("load", "used"), [("5 W", 2), ("0 W", 0)])
def test_a_dead_pipe_under_load_reads_two(pipe, load, used):
    result = pipe("", "timeline: [{at: 0 s, do: pipe.fail}]", load=load)
    assert result.channels["pipe.capacity_used"].final == approx(used, abs=1e-6)


def test_a_pipe_fails_where_its_wall_melts(pipe):
    assert [limit.meaning for limit in pipe(load="2 kW").limits if not limit.held] == ["its wall melts"]


@pytest.mark.parametrize(("wall", "load"), [("80 degC", "0 W"), ("20 degC", "50 W")])
def test_a_tilted_pipe_is_the_same_whichever_end_is_called_its_evaporator(fly, wall, load):
    """The box is 30 cm above the wall: heat rises to it as in a thermosyphon, and no wick lifts liquid that far."""

    def box(ends):
        return fly(f"""
duration: 10 min
{ON_THE_GROUND}
subsystems:
  box: {{type: node, capacity: 400 J/K, power: {load}}}
  wall: {{type: boundary, temperature: {wall}}}
  pipe: {{type: heat_pipe, {ends}}}
""").channels["box.temperature"]

    named = box("evaporator: box, condenser: wall, tilt: 30 cm").final
    assert named > 350
    assert box("evaporator: wall, condenser: box, tilt: -30 cm").final == approx(named, abs=1)
