import math

import numpy as np
import pytest

import cosim
from environment.entry import shock_radiation

SLAB = {"thickness": "5 cm", "density": "200 kg/m^3", "conductivity": "0.1 W/m/K", "specific_heat": "1000 J/kg/K"}
CAPSULE = {"vehicle_mass": "46 kg", "diameter": "0.8128 m", "nose_radius": "0.2286 m", "drag_coefficient": "1.49"}
FROM_ORBIT = {"at": "10 s", "do": "shield.enter", "speed": "7.6 km/s", "angle": "-2 deg"}
STEEP = {"speed": "12.9 km/s", "angle": "-8 deg"}
PULSE = {"ramp": [["0 s", "0 W/m^2"], ["100 s", "5 W/cm^2"], ["200 s", "0 W/m^2"]]}
ORBIT = {"altitude": "300 km", "beta": "0 deg"}


def mission(duration, shield, others=None, **sections):
    subsystems = {"shield": {"type": "heat_shield", "initial_temperature": "300 K", **shield}, **(others or {})}
    return {"duration": duration, "subsystems": subsystems, **sections}


def fly(*arguments, **sections):
    result = cosim.run(mission(*arguments, **sections))
    assert result.to_dict()["balance"]["energy"] < 1e-9
    return result


def final(result, channel):
    return result.channels[f"shield.{channel}"].final


def between_plates(layers, hot, duration="10 d"):
    plates = {"hot": {"type": "boundary", "temperature": hot}, "cold": {"type": "boundary", "temperature": "300 K"}}
    links = [
        {"between": pair, "conductance": "1e7 W/K"}
        for pair in (["hot", "shield.surface"], ["cold", "shield.structure"])
    ]
    return fly(duration, {"layers": layers, "emissivity": "0"}, plates, links=links)


def test_a_slab_meets_the_fourier_series_for_a_step_of_temperature():
    halves = [SLAB | {"thickness": "2.5 cm"}] * 2
    result, odd = between_plates(halves, "400 K", "400 s"), np.arange(1, 40, 2)
    middle = 350 - 200 / math.pi * np.sum(np.sin(odd * math.pi / 2) / odd * np.exp(-((odd * math.pi) ** 2) * 0.08))
    assert final(result, "layer2_temperature") == pytest.approx(middle, abs=0.05)


def test_conduction_converges_at_second_order():
    """Long after the start, the face of a slab under a flux q is at T0 + q L / k (Fo + 1/3)."""
    shields = ({"layers": [SLAB | {"cells": n}], "emissivity": "0", "heat_flux": "2 kW/m^2"} for n in (5, 10, 20))
    errors = [final(fly("10000 s", shield), "surface_temperature") - (300 + 7000 / 3) for shield in shields]
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx(4, rel=0.1)


def test_the_default_cells_resolve_an_entry():
    tile = {"name": "tile", "material": "silica_tile", "thickness": "4 cm", "cells": "300"}
    shields = (CAPSULE | {"heating_factor": "0.2"} | keys for keys in ({"thickness": "4 cm"}, {"layers": [tile]}))
    default, fine = (fly("1 h", shield, timeline=[FROM_ORBIT]).channels for shield in shields)
    for face in ("shield.surface_temperature", "shield.structure_temperature"):
        assert default[face].max - 300 == pytest.approx(fine[face].max - 300, rel=3e-3)


def test_layers_in_series_add_their_resistances():
    result = between_plates([SLAB, {"name": "skin", "material": "fr4", "thickness": "3 cm"}], "420 K")
    assert final(result, "structure_heat") == pytest.approx(120 / (0.5 + 0.1), rel=1e-4)
    assert final(result, "skin_temperature") == pytest.approx(320, abs=0.01)


def tabled(*rows):
    keys = ("temperature", "conductivity", "specific_heat")
    properties = [dict(zip(keys, (f"{t} K", f"{k} W/m/K", f"{c} J/kg/K"), strict=True)) for t, k, c in rows]
    return {"thickness": "5 cm", "density": "200 kg/m^3", "properties": properties}


def test_a_conductivity_that_follows_temperature_gives_its_mean():
    result = between_plates([tabled((200, 0.04, 1000), (1400, 0.28, 1000))], "1300 K")
    assert final(result, "structure_heat") == pytest.approx(0.16 * 1000 / 0.05, rel=1e-4)
    assert not result.warnings


def test_a_specific_heat_that_follows_temperature_stores_its_integral():
    """5 MJ into 10 kg with c = 2 T: T^2 rises by 5e5."""
    shield = {"layers": [tabled((200, 1, 400), (1400, 1, 2800))], "emissivity": "0", "heat_flux": PULSE}
    assert final(fly("1 d", shield), "structure_temperature") == pytest.approx(math.sqrt(300**2 + 5e5), abs=0.05)


def test_the_surface_settles_where_it_radiates_what_it_gets():
    shield = {"layers": [SLAB], "heat_flux": "20 W/cm^2", "heating_factor": "0.5", "ambient_temperature": "0 K"}
    settled = (1e5 / (0.85 * cosim.STEFAN_BOLTZMANN)) ** 0.25
    assert final(fly("1 d", shield), "surface_temperature") == pytest.approx(settled, abs=0.02)


def test_a_given_flux_counts_from_entry_and_ends_in_a_landing():
    result = fly("1 h", {}, timeline=[{"at": "10 min", "do": "shield.enter", "heat_flux": PULSE}])
    assert final(result, "heat_load") == pytest.approx(5e6)
    assert result.time[result.series["shield.heat_flux"].argmax()] == pytest.approx(700)
    assert [(event.time, event.event) for event in result.events] == [(600, "enter"), (800, "landed")]


def test_after_landing_a_thin_skin_cools_as_newton_has_it():
    skin = {"layers": [{"material": "aluminium", "thickness": "1 mm"}], "emissivity": "0"}
    landing = [{"at": "0 s", "do": "shield.enter", "heat_flux": "0 W/m^2"}]
    result = fly("200 s", skin | {"ambient_temperature": "200 K"}, timeline=landing)
    assert final(result, "structure_temperature") == pytest.approx(200 + 100 * math.exp(-2000 / (2.7 * 896)), abs=0.02)


def test_a_hot_wall_takes_less_than_a_cold_one():
    """A thin tile nearly balances q (1 - cp T / (v^2 / 2)) against its radiation at the peak."""
    result = fly("10 min", CAPSULE | {"layers": [SLAB | {"thickness": "0.1 mm"}]}, timeline=[FROM_ORBIT])
    peak = result.series["shield.surface_temperature"].argmax()
    flux, speed, wall = (result.series[f"shield.{n}"][peak] for n in ("heat_flux", "speed", "surface_temperature"))
    radiated = 0.85 * cosim.STEFAN_BOLTZMANN * (wall**4 - 293.15**4)
    assert radiated == pytest.approx(flux * (1 - 1005 * (wall - 220) / (speed**2 / 2)), rel=2e-3)


def test_the_peaks_do_not_depend_on_what_else_is_in_the_mission():
    """With no heat into the layers, nothing but the entry itself keeps the solver's steps short."""
    late = [FROM_ORBIT | {"at": "20 d"}]
    short, long = (
        fly("10 min", CAPSULE, timeline=[FROM_ORBIT]),
        fly("30 d", CAPSULE | {"heating_factor": "0"}, timeline=late),
    )
    for channel in ("shield.heat_flux", "shield.deceleration", "shield.heat_load"):
        assert long.channels[channel].max == pytest.approx(short.channels[channel].max, rel=1e-3)


def test_orbit_loads_end_at_entry_and_the_soak_goes_on():
    others = {
        "frame": {"type": "node", "capacity": "2 kJ/K"},
        "top": {"type": "surface", "node": "frame", "area": "0.01 m^2", "coating": "silver_paint", "facing": "-z"},
    }
    links, timeline = [{"between": ["shield", "frame"], "conductance": "100 W/K"}], [FROM_ORBIT | {"at": "100 min"}]
    result = fly("4 h", CAPSULE | {"heating_factor": "0.2"}, others, orbit=ORBIT, links=links, timeline=timeline)
    sunlight, landing = result.series["top.solar"], next(e.time for e in result.events if e.event == "landed")
    assert sunlight[result.time < 6000].max() > 1300 and not sunlight[result.time > 6000].any()
    assert result.time[result.series["frame.temperature"].argmax()] > landing
    assert (final(result, "phase"), final(result, "altitude"), result.warnings) == (2, 0, [])


def test_on_the_ground_every_surface_settles_at_the_ambient_temperature():
    others = {
        "mast": {"type": "node", "capacity": "100 J/K"},
        "paint": {"type": "surface", "node": "mast", "area": "1 m^2", "absorptivity": "0.5", "emissivity": "0.5"},
    }
    result = fly("1 d", CAPSULE | {"ambient_temperature": "280 K"}, others, orbit=ORBIT, timeline=[FROM_ORBIT])
    assert result.channels["mast.temperature"].final == pytest.approx(280, abs=0.01)
    assert final(result, "structure_temperature") == pytest.approx(280, abs=0.01)


def test_a_skip_is_reported_with_its_time():
    result = fly("1 h", CAPSULE | {"layers": [SLAB]}, timeline=[FROM_ORBIT | {"speed": "9 km/s"}])
    (skip,) = (event for event in result.events if event.event == "skipped")
    (warning,) = result.warnings
    assert "skips out" in warning and cosim.clock(skip.time) in warning
    assert (final(result, "phase"), final(result, "heat_flux")) == (3, 0)
    assert result.to_dict()["verdict"] == "fail"


@pytest.mark.parametrize(
    ("second", "verdict"),
    [({"at": "30 min"}, "pass"), ({"when": "shield.phase > 2.5"}, "pass"), ({"when": "shield.phase > 9"}, "fail")],
)
def test_a_skip_is_no_failure_if_another_entry_comes(second, verdict):
    again = {key: value for key, value in FROM_ORBIT.items() if key != "at"} | second
    result = fly("1 h", CAPSULE | {"layers": [SLAB]}, timeline=[FROM_ORBIT | {"speed": "9 km/s"}, again])
    assert (result.to_dict()["verdict"], bool(result.warnings)) == (verdict, verdict == "fail")


def test_shock_radiation_is_added_when_it_is_asked_for():
    """Tauber and Sutton's relation, at its table's 11 km/s, gives 360 W/cm^2."""
    assert shock_radiation(np.array([3e-4]), np.array([11e3]), 1.0) == pytest.approx(360e4, rel=0.002)
    capsule, timeline = CAPSULE | {"nose_radius": "1 m", "layers": [SLAB]}, [FROM_ORBIT | STEEP]
    plain, glowing = (fly("3 min", capsule | {"shock_radiation": flag}, timeline=timeline) for flag in (False, True))
    assert final(glowing, "heat_load") > 1.1 * final(plain, "heat_load")
    assert (len(plain.warnings), glowing.warnings) == (1, [])


def test_an_entry_from_another_body_says_that_it_is_earths():
    result = fly("1 min", CAPSULE, orbit=ORBIT | {"body": "mars"}, timeline=[FROM_ORBIT])
    assert any("round Mars" in warning for warning in result.warnings)


def test_a_later_entry_takes_over():
    result = fly("2 h", CAPSULE, timeline=[FROM_ORBIT, FROM_ORBIT | {"at": "70 s"}])
    (single,) = (event.time for event in fly("2 h", CAPSULE, timeline=[FROM_ORBIT]).events if event.event == "landed")
    assert [event.time for event in result.events if event.event == "landed"] == [pytest.approx(single + 60)]


@pytest.mark.parametrize(
    ("layer", "limit"),
    [
        ({"material": "silica_tile", "thickness": "5 cm"}, 1750),
        ({"material": "felt", "thickness": "1 cm"}, 650),
        ({"material": "aluminium", "thickness": "1 mm"}, 855),
        (SLAB | {"max_temperature": "900 K"}, 900),
        (SLAB, None),
        ({"material": "silicone", "thickness": "5 mm"}, 700),
    ],
)
def test_a_layer_past_its_limit_fails_the_mission(layer, limit):
    result = fly("1 min", {"heat_flux": "100 W/cm^2", "layers": [layer]})
    broken = [(entry["channel"], entry["limit"]) for entry in result.to_dict()["limits"] if not entry["held"]]
    assert broken == ([("shield.layer1_temperature", limit)] if limit else [])


def test_a_layer_beyond_its_own_table_is_reported():
    rows = [{"temperature": f"{t} K", "conductivity": "0.1 W/m/K", "specific_heat": "1 kJ/kg/K"} for t in (200, 800)]
    layer = {"thickness": "5 cm", "density": "200 kg/m^3", "properties": rows}
    (warning,) = fly("1 min", {"heat_flux": "100 W/cm^2", "layers": [layer]}).warnings
    assert "layer1 reaches 800 K" in warning and "ablates" in warning


@pytest.mark.parametrize(
    ("shield", "order", "words"),
    [
        (CAPSULE, {"angle": "3 deg"}, "angle: 3 deg climbs"),
        (CAPSULE, {"angle": "0 deg", "speed": "9 km/s"}, "climbs"),
        (CAPSULE, {"angle": None}, "angle: is missing"),
        (CAPSULE, {"altitude": "2000 km"}, "out of range"),
        (CAPSULE, {"heat_flux": PULSE}, "as well as heat_flux"),
        ({"vehicle_mass": "1 kg"}, {}, "diameter: is missing"),
        (CAPSULE | {"vehicle_mass": "1 mg"}, {}, "Check the diameter"),
        (CAPSULE | {"layers": [SLAB], "thickness": "1 cm"}, {}, "as well as layers"),
        (CAPSULE | {"layers": []}, {}, "from 1 to 50"),
        (CAPSULE | {"layers": [{"material": "felt"}]}, {}, "thickness: is missing"),
        (CAPSULE | {"layers": [SLAB | {"material": "felt"}]}, {}, "as well as material"),
        (CAPSULE | {"layers": [{"thickness": "1 cm"}]}, {}, "density: is missing"),
        (CAPSULE | {"layers": [SLAB | {"name": "surface"}]}, {}, "the name surface"),
        (CAPSULE | {"layers": [SLAB | {"name": "a.b"}]}, {}, "must be a letter"),
        (CAPSULE | {"layers": [tabled((400, 1, 1), (300, 1, 1))]}, {}, "must rise"),
        (CAPSULE | {"layers": [{"node": "shield"}]}, {}, "circle"),
    ],
)
def test_bad_input_is_refused(shield, order, words):
    with pytest.raises(cosim.InputError, match=words):
        fly("1 min", shield, timeline=[FROM_ORBIT | order])


@pytest.mark.parametrize(("duration", "warnings"), [("30 s", 1), ("10 min", 0)])
def test_a_mission_that_ends_before_the_peak_of_heating_is_warned_of(duration, warnings):
    result = fly(duration, CAPSULE, timeline=[FROM_ORBIT])
    assert ["before the entry's heating peaks" in warning for warning in result.warnings] == [True] * warnings


@pytest.mark.parametrize(("angle", "warnings"), [("-2 deg", 0), ("-20 deg", 1)])
def test_a_crushing_entry_is_warned_of_with_a_crew_aboard(angle, warnings):
    """Allen and Eggers's peak, v^2 sin(angle) / (2 e H), is over 50 g at 20 deg."""
    crew = {"crew": {"type": "crew", "members": ["cdr"]}}
    result = fly("10 min", CAPSULE, crew, timeline=[FROM_ORBIT | {"angle": angle}])
    assert ["over 20 g" in warning for warning in result.warnings] == [True] * warnings
