"""Radiators and boilers in a chamber, in air and on the Moon. The oil at 0.01 kg/s carries 20 W/K."""

import math

import pytest
from pytest import approx

import cosim
from subsystems.fluids.films import gnielinski

SUPPLY = "fluid: oil, flow: 0.01 kg/s, inlet_temperature: 300 K"
SHEET = f"r: {{type: radiator, {SUPPLY}, area: 1 m^2, facing: -z, set_point: 295 K}}"


def ambient(pressure, more=""):
    return f"ambient: {{temperature: 250 K, pressure: {pressure}{more}}}"


def test_a_chamber_is_a_sink_at_its_temperature(fly):
    in_chamber, on_stand = fly(SHEET, more=ambient("0 Pa")), fly(SHEET, **{"r.sink_temperature": "250 K"})
    assert in_chamber.final("r.heat") == approx(on_stand.final("r.heat"), rel=1e-4)
    assert not in_chamber.document["warnings"]


def test_air_cools_a_radiator_that_does_not_radiate(fly):
    """A sheet of 9 W/K to the air, behind a film so good that it does not count."""
    changes = {"r.emissivity": "1e-6", "oil.conductivity": "1000 W/m/K", "r.segments": "60"}
    run = fly(SHEET, "3 h", ambient("1 atm", ", convection: 10 W/m^2/K"), **changes)
    assert run.final("r.heat") == approx(20 * 50 * (1 - math.exp(-9 / 20)), rel=5e-3)
    assert run.final("r.capacity_used") == approx(100 / run.final("r.heat"), rel=5e-3)
    assert not run.document["warnings"]


def test_on_the_moon_a_radiator_must_look_up(fly):
    site = 'site: {body: moon, latitude: 0 deg, local_time: "12:00"}'
    up, down = (fly(SHEET, more=site, **{"r.facing": facing}).final("r.heat") for facing in ("-z", "+z"))
    assert down < 0 < up


def test_a_jettisoned_radiator_passes_its_coolant_by(fly):
    run = fly(SHEET, "2 h", "timeline: [{at: 1 h, do: r.jettison}]", **{"r.sink_temperature": "200 K"})
    assert run["r.heat"]["max"] > 150
    assert run.final("r.outlet_temperature") == approx(300, abs=0.01)
    assert run.final("r.heat") == run.final("r.pressure_drop") == run.final("r.capacity_used") == 0


def test_a_turbulent_radiator_has_gnielinskis_film(fly):
    """Re 12,732 and Pr 200 in one tube, on a sheet that is too heavy to leave 280 K."""
    sizes = "area: 0.1 m^2, tubes: 1, tube_length: 5 m, bore: 1 cm, capacity: 1e12 J/K, initial_temperature: 280 K"
    run = fly(f"r: {{type: radiator, {SUPPLY}, {sizes}, sink_temperature: 280 K}}", "1 min", **{"r.flow": "1 kg/s"})
    film = gnielinski(cosim.as_signal(12732), cosim.as_signal(200)).value * 0.1 * math.pi * 5
    assert run.final("r.outlet_temperature") == approx(280 + 20 * math.exp(-film / 2000), abs=0.01)
    assert not run.document["warnings"]


@pytest.mark.parametrize(
    ("kind", "pressure", "outlet", "used"),
    [
        ("boiler", "800 Pa", 280, 0.4),
        ("boiler", "1705.8 Pa", 288.15, 20 / 11.85),  # the steam tables' 15 degC
        ("boiler", "1 atm", 300, 2),
        ("sublimator", "500 Pa", 280, 0.4),
        ("sublimator", "800 Pa", 300, 2),
    ],
)
def test_water_boils_or_sublimes_against_the_pressure_outside(fly, kind, pressure, outlet, used):
    run = fly(f"b: {{type: {kind}, {SUPPLY}, set_point: 280 K, most_heat: 1 kW}}", more=ambient(pressure))
    assert run.final("b.outlet_temperature") == approx(outlet, abs=0.02)
    assert run.final("b.capacity_used") == approx(used, rel=2e-3)
    assert (run.final("b.water_used") == 0) == (outlet == 300)


def entering(fly, keys):
    """A sublimator that takes 400 W, in an entry from 600 s on."""
    parts = f"b: {{type: sublimator, {SUPPLY}, set_point: 280 K, most_heat: 1 kW}}\nshield: {{type: heat_shield}}"
    run = fly(parts, more=f"timeline: [{{at: 600 s, do: shield.enter, {keys}}}]")
    assert not run.document["warnings"]
    return run


@pytest.mark.parametrize(
    ("keys", "stops"),
    [
        ("heat_flux: {ramp: [[0 s, 0 W/m^2], [200 s, 9 kW/m^2], [600 s, 0 W/m^2], [2000 s, 0 W/m^2]]}", 580),
        ("heat_flux: {ramp: [[0 s, 9 kW/m^2], [1000 s, 0 W/m^2]]}", 950),
        ("heat_flux: {steps: [[0 s, 0 W/m^2], [50 s, 9 kW/m^2], [400 s, 0 W/m^2]]}", 400),
        ("heat_flux: {steps: [[0 s, 9 kW/m^2], [100 s, 0 W/m^2], [300 s, 5 kW/m^2], [500 s, 1 W/m^2]]}", 500),
        ("heat_flux: {ramp: [[0 s, 9 kW/m^2], [900 s, 0 W/m^2]]}, pressure: {steps: [[0 s, 0 Pa], [70 s, 1 atm]]}", 70),
    ],
)
def test_in_an_entry_of_given_heating_the_vents_stop_as_that_falls_to_a_twentieth(fly, keys, stops):
    run = entering(fly, keys)
    assert run["b.capacity_used"]["max"] == 2
    assert run.time[run.series["b.heat"] > 1.0][-1] == approx(600 + stops, abs=10)
    assert run.final("ambient.pressure") == approx(101325)


def test_heating_that_never_ends_stays_in_thin_air(fly):
    assert entering(fly, "heat_flux: 9 kW/m^2").final("b.heat") == approx(400)
