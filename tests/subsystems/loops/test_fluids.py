import pytest
from pytest import approx

import cosim
from subsystems.fluids import FLUIDS

TABLE = (
    "brine: {type: fluid, density: 1000 kg/m^3, viscosity: 1 cP, conductivity: 0.5 W/m/K, freezes_at: 250 K, table:"
    " [{temperature: 280 K, specific_heat: 2000 J/kg/K}, {temperature: 380 K, specific_heat: 4000 J/kg/K}]}"
)


def test_water_meets_the_steam_tables():
    """IAPWS values at 25 degC."""
    water = FLUIDS["water"]()
    assert water.at(water.specific_heat, 298.15) == approx(4181.3, rel=1e-3)
    assert water.at(water.density, 298.15) == approx(997.05, rel=1e-3)
    assert water.at(water.viscosity, 298.15) == approx(0.890e-3, rel=3e-3)
    assert water.at(water.conductivity, 298.15) == approx(0.6065, rel=3e-3)


def test_the_oils_meet_their_sources():
    coolanol, hydraulic = FLUIDS["coolanol_25"](), FLUIDS["mil_h_5606"]()
    assert coolanol.at(coolanol.viscosity, cosim.to_si("-30 degF", "K")) == approx(0.0404 * 1.48816, rel=1e-3)
    for kelvin, centistokes in [(233.15, 495), (313.15, 13.5), (373.15, 5.1)]:
        assert hydraulic.at(hydraulic.viscosity, kelvin) / 871e-6 == approx(centistokes, rel=1e-3)


@pytest.mark.parametrize("name", FLUIDS)
def test_temperature_undoes_enthalpy_even_beyond_the_data(name):
    fluid = FLUIDS[name]()
    for kelvin in (20.0, fluid.freezes_at, 281.3, 900.0):
        assert fluid.temperature(fluid.enthalpy(kelvin)).value == approx(kelvin, abs=1e-8)


def test_a_tabulated_specific_heat_is_integrated(fly):
    """From 280 to 380 K takes the mean 3000 J/kg/K."""
    run = fly(
        f"{TABLE}\nload: {{type: heat_load, fluid: brine, flow: 0.01 kg/s, inlet_temperature: 280 K, power: 3 kW}}"
    )
    assert run.final("load.outlet_temperature") == approx(380, abs=0.01)


def test_a_flow_by_volume_uses_the_density(fly):
    run = fly("load: {type: heat_load, fluid: oil, flow: 0.6 L/min, inlet_temperature: 300 K, power: 200 W}")
    assert run.final("load.outlet_temperature") == approx(310, abs=0.01)


def test_a_tank_called_water_does_not_hide_the_fluid(fly):
    run = fly("""
        water: {type: tank, initial_mass: 1 kg}
        load: {type: heat_load, fluid: water, flow: 0.01 kg/s, inlet_temperature: 298 K, power: 41.8 W}""")
    assert run.final("load.outlet_temperature") == approx(299, abs=0.01)


def test_freezing_on_a_fixed_supply_is_a_broken_limit(fly):
    assert not fly("load: {type: heat_load, fluid: oil, flow: 1 g/s, inlet_temperature: 200 K, power: -120 W}").passed


SUPPLIED = [
    "type: heat_load, power: 500 W, flow: 10 g/s",
    "type: cold_rail, hot_spot_power: 100 W, background_power: 400 W",
    "type: radiating_panel, sink_temperature: 300 K, fluid: water",
]


@pytest.mark.parametrize("part", SUPPLIED)
def test_a_frozen_supply_breaks_a_limit_even_where_the_part_thaws_it(fly, part):
    run = fly(f"part: {{{part}, inlet_temperature: 273 K, initial_temperature: 280 K}}")
    assert run["part.outlet_temperature"]["min"] > 273.15
    assert [limit["channel"] for limit in run.document["limits"] if not limit["held"]] == ["part.coldest_coolant"]


@pytest.mark.parametrize("part", SUPPLIED)
def test_a_supply_beyond_its_fluids_data_is_a_warning(fly, part):
    run = fly(f"part: {{{part.replace('00 W', ' W')}, inlet_temperature: 402 K}}")
    assert run.passed
    assert sum("data for liquid water end at 400 K" in str(warning) for warning in run.document["warnings"]) == 1
