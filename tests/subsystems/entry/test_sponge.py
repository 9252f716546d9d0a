import math
import subprocess
import sys

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import cosim
from subsystems.heat_sponge import charge, mixture
from subsystems.heat_sponge.isochore import FILLING_TEMPERATURE

INSIDE = 4 / 3 * math.pi * (0.48 * 0.0254) ** 3
SHELL = 7900 * (4 / 3 * math.pi * 0.0127**3 - INSIDE)
STEEL = ((200, 300, 400, 600, 800, 1000), (402, 477, 515, 557, 582, 611))


def fly(duration="1 s", others=None, **sponge):
    subsystems = {"sponge": {"type": "heat_sponge", **sponge}, **(others or {})}
    result = cosim.run({"duration": duration, "subsystems": subsystems})
    assert result.to_dict()["balance"]["energy"] < 1e-6
    return result


def final(result, channel):
    return result.channels[f"sponge.{channel}"].final


@pytest.mark.parametrize(
    ("fluid", "fill", "end", "regime"),
    [("Water", 0.333, 600, 0), ("Water", 0.1, 700, 1), ("Water", 0.0234, 560, 1), ("Water", 0.604, 640, 2),
     ("Water", 0.322, 660, 1), ("Water", 0.9712, 400, 2), ("Water", 1.0, 330, 2), ("Ammonia", 0.205, 380, 0),
     ("Ammonia", 0.7, 420, 2)],
)  # fmt: skip
def test_heating_meets_coolprops_own_flash(fluid, fill, end, regime):
    density = fill * PropsSI("D", "T", FILLING_TEMPERATURE, "Q", 0, fluid)

    def state(name, temperature):
        return PropsSI(name, "T", temperature, "D", density, fluid)

    steel = np.interp(np.arange(290.5, end), *STEEL).sum()
    heat = density * INSIDE * (state("U", end) - state("U", 290)) + SHELL * steel
    ammonia = str(int(fluid == "Ammonia"))
    result = fly("100 s", fill=str(fill), ammonia=ammonia, initial_temperature="290 K", power=f"{heat / 100} W")
    specific_heat = density * INSIDE * (state("U", end + 0.5) - state("U", end - 0.5)) + SHELL * np.interp(end, *STEEL)
    assert final(result, "temperature") == pytest.approx(end, abs=0.06)
    assert final(result, "pressure") == pytest.approx(state("P", end), rel=3e-3)
    assert final(result, "specific_heat") * final(result, "mass") == pytest.approx(specific_heat, rel=3e-3)
    assert final(result, "stored") == pytest.approx(heat)
    assert (final(result, "regime"), result.warnings) == (regime, [])


def test_an_overfilled_sphere_goes_liquid_full_and_then_yields():
    """The thin-wall stress is p r / 2 t, or 12 p."""
    result = fly("30 min", fill="60 %", power="6 W")
    assert [event.event for event in result.events] == ["liquid_full", "yield"]
    (limit,) = result.limits
    assert not limit.held and limit.first_violation == pytest.approx(result.events[1].time, abs=1e-3)
    pressure = np.interp(limit.first_violation, result.time, result.series["sponge.pressure"])
    assert pressure == pytest.approx(38e3 * 6894.757 / 12, rel=2e-3)


def test_it_gives_its_heat_back():
    power = {"steps": [["0 s", "2.5 W"], ["15 min", "-2.5 W"]]}
    result = fly("30 min", fill="3 %", power=power)
    assert [event.event for event in result.events] == ["superheated", "two_phase"]
    assert final(result, "temperature") == pytest.approx(293.15, abs=1e-3)


def test_an_empty_shell_is_plain_steel():
    result = fly(fill="0 %", initial_temperature="400 K")
    assert (final(result, "specific_heat"), final(result, "pressure")) == (pytest.approx(515, abs=0.5), 0)


def test_a_mass_stands_for_a_count():
    by_count = fly("1 min", count="100", power="500 W")
    by_mass = fly("1 min", mass=f"{final(by_count, 'mass')} kg", power="500 W")
    assert final(by_count, "mass") == pytest.approx(100 * (SHELL + 0.33 * 997.9 * INSIDE), rel=1e-4)
    assert final(by_mass, "temperature") == pytest.approx(final(by_count, "temperature"))


def test_it_hangs_on_a_node():
    wall = {"wall": {"type": "boundary", "temperature": "294.15 K"}}
    result = fly("30 s", wall, node="wall", count="10")
    rate = 200 * 10 * math.pi * 0.0254**2 / (final(result, "mass") * final(result, "specific_heat"))
    assert final(result, "temperature") == pytest.approx(294.15 - math.exp(-30 * rate), abs=5e-3)


@pytest.mark.parametrize("last", [True, False])
def test_as_a_layer_of_a_shield_it_takes_the_heat(last):
    sheet = {"thickness": "1 mm", "density": "1e-3 kg/m^3", "conductivity": "1 W/m/K", "specific_heat": "1 J/kg/K"}
    shield = {
        "type": "heat_shield",
        "emissivity": "0",
        "heat_flux": {"steps": [["0 s", "1 kW/m^2"], ["100 s", "0 W/m^2"]]},
        "layers": [sheet, {"node": "sponge"}] + ([] if last else [sheet]),
    }
    result = fly("10 min", {"shield": shield}, mass="1 kg")
    assert final(result, "stored") == pytest.approx(1e5, rel=1e-6)
    assert result.channels["shield.structure_temperature"].final == pytest.approx(final(result, "temperature"))


@pytest.mark.parametrize(
    ("mole_fraction", "temperature", "moles", "pressure", "specific_heat"),
    [(0.1, 600, 35e3, 32.1221333e6, 53.3159544), (0.5, 500, 32e3, 21.3208159e6, 58.0077346),
     (0.9, 400, 30e3, 22.2830797e6, 51.8072415)],
)  # fmt: skip
def test_the_mixture_meets_the_check_values_of_iapws(mole_fraction, temperature, moles, pressure, specific_heat):
    """From its 2001 guideline on ammonia-water. The specific heat tests the ideal-gas part that is added here."""
    fluid, phase = mixture.Fluid(), moles * np.array([mole_fraction, 1 - mole_fraction])
    gain = fluid.energy(temperature + 0.01, phase) - fluid.energy(temperature - 0.01, phase)
    assert fluid.pressure(temperature, phase) == pytest.approx(pressure, rel=1e-6)
    assert gain / 0.02 / moles == pytest.approx(specific_heat, rel=1e-6)


@pytest.mark.parametrize(("ammonia", "pure"), [(1e-5, 0.0), (1 - 1e-7, 1.0)])
@pytest.mark.parametrize("fill", [0.1, 0.6])
def test_a_nearly_pure_mixture_meets_coolprop(ammonia, pure, fill):
    """CoolProp's ammonia has another equation of state than teqp's, so they differ a little."""
    density, ends_as_liquid, rows, _ = mixture.tabulate_mixture(ammonia, fill, 280.0, 700.0)
    ours, theirs = np.array(rows).T, charge.isochore(fill, pure)
    gained = np.diff(np.interp(ours[0, [0, 40]], theirs.two_phase.temperature, theirs.two_phase.energy))[0]
    assert (density, ends_as_liquid) == (pytest.approx(theirs.liquid_density, rel=1e-3), theirs.ends_as_liquid)
    assert ours[0, -1] == pytest.approx(theirs.two_phase.temperature[-1], abs=0.3)
    assert ours[2, -1] == pytest.approx(theirs.two_phase.pressure[-1], rel=5e-3)
    assert ours[1, 40] - ours[1, 0] == pytest.approx(gained, rel=5e-3)


@pytest.mark.parametrize(
    ("ammonia", "fill"), [(0.283, 0.205), (0.145, 0.507), (0.5, 0.385), (0.005, 0.5), (0.95, 0.024)]
)
def test_a_blend_of_tables_meets_a_direct_flash(ammonia, fill):
    blend = charge.isochore(fill, ammonia)
    _, _, wet, dry = mixture.tabulate_mixture(ammonia, fill, 280.0, 700.0)
    temperature, energy, pressure = np.array(wet + dry[1:]).T
    grid, energies, pressures = np.hstack([blend.two_phase, blend.one_phase])
    gained = np.interp(temperature, grid, energies) - np.interp(280.0, grid, energies)
    assert gained == pytest.approx(energy - energy[0], rel=2e-3, abs=300)
    assert np.exp(np.interp(temperature, grid, np.log(pressures))) == pytest.approx(pressure, rel=0.02)


@pytest.mark.parametrize(
    ("sponge", "words"),
    [
        ({"power": "-5 W"}, ("at 00:00:5", "273.16 K", "freeze")),
        ({"initial_temperature": "1100 K"}, ("at 00:00:00", "1100.00 K", "property table")),
        ({"ammonia": "0.28", "fill": "90 %", "initial_temperature": "500 K"}, ("MPa", "range")),
    ],
)
def test_a_state_beyond_the_tables_is_reported(sponge, words):
    (warning,) = fly("2 min", **sponge).warnings
    assert all(word in warning for word in words)


@pytest.mark.parametrize(
    ("sponge", "words"),
    [
        ({"fill": "120 %"}, "fill: '120 %' is out of range"),
        ({"fill": "-1 %"}, "fill: '-1 %' is out of range"),
        ({"ammonia": "1.4"}, "ammonia: '1.4' is out of range"),
        ({"count": "2", "mass": "1 kg"}, "as well as count"),
        ({"count": "0"}, "out of range"),
        ({"wall_thickness": "0.5 in"}, "room inside"),
    ],
)
def test_bad_input_is_refused(sponge, words):
    with pytest.raises(cosim.InputError, match=words):
        fly(**sponge)


def test_new_fills_need_no_equation_of_state():
    charge.isochore(0.5, 0.0), charge.isochore(0.505, 0.28)
    script = (
        "import sys; from subsystems.heat_sponge.charge import isochore;"
        "isochore(0.1234, 0.0), isochore(0.5071, 0.28); print({'CoolProp', 'teqp'} & set(sys.modules))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "set()\n"
    )


def test_its_capacity_is_used_up_as_its_shell_yields():
    sponge = {"type": "heat_sponge", "mass": "1 kg", "power": "200 W"}
    result = cosim.run({"duration": "1 h", "subsystems": {"sponge": sponge}})
    (yielded,) = (event.time for event in result.events if event.event == "yield")
    assert result.channels["sponge.capacity_used"].final == pytest.approx(3600 / yielded, rel=0.002)
