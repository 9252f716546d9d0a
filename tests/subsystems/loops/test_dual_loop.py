"""The dual loop's modes and faults. Its measured steady points are in missions/validation."""

import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import cosim

LB = 0.45359237
LOADS = "fuel_cell_load: 375 Btu/hr, gma_load: 480 Btu/hr"


def kelvin(degrees):
    return (degrees + 459.67) / 1.8


def dual(sink, more="", tank="20 lb"):
    loops = f"loops: {{type: dual_loop, {LOADS}, sink_temperature: {sink} degF, water: water{more}}}"
    return f"water: {{type: tank, initial_mass: {tank}}}\n{loops}\n"


def fail(*parts):
    return f"timeline: [{', '.join(f'{{at: 6 h, do: loops.fail, part: {part}}}' for part in parts)}]"


def shipped(name):
    document = cosim.run(cosim.load(name), history=False).to_dict()
    assert document["balance"]["energy"] < 1e-6
    assert document["balance"]["water"] < 1e-9
    assert not document["warnings"]
    return document


@pytest.mark.parametrize("sink", [-24, -15, 0, 5])
def test_the_boiler_mode_does_not_chatter_near_its_threshold(fly, sink):
    run = fly(dual(sink), "1 d")
    starts = run.times("loops.boiler", "on")
    assert starts
    assert all(np.diff(starts) > 15 * 60)
    assert kelvin(42) < run["loops.gma_inlet"]["min"] < run["loops.gma_inlet"]["max"] < kelvin(48)


def test_in_boiler_mode_the_loops_part(fly):
    run = fly(dual(40), "12 h")
    assert run.final("loops.interloop.heat") == approx(0, abs=1e-3)
    assert run.final("loops.radiator.heat") == approx(cosim.to_si("418 Btu/hr", "W"), rel=1e-3)


def test_a_dry_tank_joins_the_loops_and_a_refill_parts_them(fly):
    run = fly(dual(40, tank="1 lb"), "1 d", "timeline: [{at: 12 h, set: {water.supply: 1 lb/hr}}]")
    assert not run.passed
    assert np.interp(11 * 3600, run.time, run.series["loops.mode.parted"]) == 0
    assert run["loops.gma_inlet"]["max"] > kelvin(75)
    assert run.final("loops.gma_inlet") == approx(kelvin(45), abs=0.05)


def test_an_inhibited_boiler_leaves_all_the_heat_to_the_radiator(fly):
    run = fly(dual(40), "1 d", fail("boiler"))
    assert run.final("loops.boiler_rate") == 0
    assert run.final("loops.radiator.heat") == approx(cosim.to_si("898 Btu/hr", "W"), rel=1e-3)


def test_one_pump_may_fail_and_two_stop_both_loops(fly):
    assert fly(dual(-60), "7 h", fail("pump")).final("loops.gma_inlet") == approx(kelvin(45), abs=0.2)
    run = fly(dual(-60), "7 h", fail("pump", "standby_pump"))
    assert run.final("loops.gma_loop.flow") == run.final("loops.fuel_cell_loop.flow") == 0
    assert run.final("loops.fuel_cell.outlet_temperature") > kelvin(110)
    assert "both pumps have stopped" in str(run.document["warnings"][0])


def test_the_mission_fails_with_both_pumps_dead():
    failures = [{"at": "1 h", "do": "loops.fail", "part": part} for part in ("pump", "standby_pump")]
    result = cosim.run(cosim.load("biosatellite", set={"duration": "2 h", "timeline": failures}))
    assert result.to_dict()["verdict"] == "fail"


@pytest.mark.parametrize(
    ("part", "channel"),
    [
        ("gma_valve", "gma_valve.position"),
        ("fuel_cell_valve", "fuel_cell_valve.position"),
        ("tube_valve", "radiator.tubes_open"),
    ],
)
def test_a_stuck_valve_does_not_follow_the_sink(fly, part, channel):
    colder = {"loops.sink_temperature": "{steps: [[0 s, -60 degF], [7 h, -154 degF]]}"}
    free, stuck = (fly(dual(0), "12 h", events, **colder) for events in ("", fail(part)))
    before = np.interp(6 * 3600, free.time, free.series[f"loops.{channel}"])
    assert stuck.final(f"loops.{channel}") == approx(before, abs=2e-3)
    assert abs(free.final(f"loops.{channel}") - before) > 0.05


def test_scale_is_so_many_copies_in_parallel(fly):
    one = fly(dual(-40), "3 h")
    eight = fly(
        dual(-40, ", scale: 8"), "3 h", **{"loops.fuel_cell_load": "3000 Btu/hr", "loops.gma_load": "3840 Btu/hr"}
    )
    for channel in ("loops.fuel_cell_inlet", "loops.radiator_outlet"):
        assert eight[channel]["mean"] == approx(one[channel]["mean"], abs=0.01)


def test_a_cabin_and_further_parts_reach_the_radiator(fly):
    loads = "fuel_cell_load: 80 W, pump_heat: 0 W, cryogenic_load: 8 W, experiment_load: 16 W"
    parts = "gma_parts: [a], fuel_cell_parts: [b], radiator_parts: [c]"
    run = fly(
        f"""cabin: {{type: node, capacity: 5 kJ/K, power: 100 W}}
        a: {{type: heat_load, power: 1 W}}
        b: {{type: heat_load, power: 2 W}}
        c: {{type: heat_load, power: 4 W}}
        loops: {{type: dual_loop, cabin: cabin, sink_temperature: -60 degF, {loads}, {parts}}}""",
        "1 d",
    )
    assert run.final("loops.radiator.heat") == approx(195, abs=0.05)


def test_four_segments_are_within_the_stated_error_of_the_reports_36(fly):
    few, many = (fly(dual(-33, f", segments: {count}"), "12 h").final("loops.radiator_outlet") for count in (4, 36))
    assert few == approx(many, abs=0.3)


def test_the_boiler_comes_on_late_and_goes_off_soon():
    """The vehicle test: on 18 to 32 min after the sink passes the steady threshold, off 2 to 5 min after."""
    result = cosim.run(cosim.load("biosatellite-hot"))
    above = result.series["loops.radiator.sink_temperature"] > kelvin(-24)
    rises, falls = (result.time[1:][np.diff(above.astype(int)) == sign] for sign in (1, -1))
    events = [event for event in result.to_dict()["events"] if event["source"] == "loops.boiler"]
    on, off = ([event["time"] for event in events if event["event"] == name][-1] for name in ("on", "off"))
    assert (on - rises[rises < on][-1]) / 60 == approx(18, abs=5)  # the chamber's flux programme is lost
    assert 2 <= (off - falls[falls < off][-1]) / 60 <= 5


def test_the_mission_holds_as_it_did_in_flight_with_no_boiler_or_heater():
    document = shipped("biosatellite")
    channels = document["channels"]
    assert document["verdict"] == "pass"
    assert channels["loops.boiler.on"]["max"] == channels["loops.heater.on"]["max"] == 0
    assert channels["loops.fuel_cell.water_rate"]["mean"] * 86400 == approx(2.4 * LB, rel=0.02)
    assert channels["water.drawn"]["final"] == approx(33 * LB, rel=1e-6)


@pytest.mark.parametrize(
    ("case", "verdict"),
    [("hot", "pass"), ("cold", "pass"), ("single-loop", "pass"), ("wax", "fail"), ("bypass", "fail")],
)
def test_the_cases_and_trades(case, verdict):
    assert shipped(f"biosatellite-{case}")["verdict"] == verdict


def test_a_sublimator_costs_the_reports_extra_water():
    boiler, sublimator = (
        shipped(f"biosatellite-{case}")["channels"]["loops.boiler_water"] for case in ("hot", "sublimator")
    )
    assert sublimator["final"] - boiler["final"] == approx(0.8 * LB, rel=0.01)


def test_the_mission_does_not_import_coolprop():
    code = "import cosim, sys; cosim.Simulation(cosim.load('biosatellite-cold')); sys.exit('CoolProp' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_study_sees_the_scaled_defaults(write):
    cabin = "cabin: {type: boundary, temperature: 295 K}"
    path = write(f"duration: 1 h\nsubsystems: {{{cabin}, loops: {{type: dual_loop, scale: 8, cabin: cabin}}}}")
    parameters = cosim.load(path, set={"loops.sink_temperature": "200 K"}).subsystems["loops"].parameters
    assert parameters.radiator_area == approx(8 * 24 * 0.3048**2)
    assert parameters.gma_load.constant == 0


def test_the_radiator_runs_out_where_the_boiler_must_start(fly):
    enough, short = (fly(dual(sink), "6 h") for sink in (-28, -22))
    assert enough.final("loops.radiator.capacity_used") < 1 < short["loops.radiator.capacity_used"]["max"]
    assert enough["loops.boiler.capacity_used"]["max"] == 0 < short["loops.boiler.capacity_used"]["max"]


def test_an_inhibited_boiler_that_is_needed_reads_two(fly):
    assert fly(dual(40), "7 h", fail("boiler")).final("loops.boiler.capacity_used") == 2


def test_with_both_pumps_dead_the_coolant_breaks_down(fly):
    limits = fly(dual(-60), "1 d", fail("pump", "standby_pump")).document["limits"]
    assert "loops.fuel_cell_loop.hottest" in [limit["channel"] for limit in limits if not limit["held"]]


def test_it_holds_and_dries_a_cabin_air(fly):
    run = fly(
        """cabin: {type: cabin_air, volume: 1 m^3, capacity: 10 kJ/K, power: 50 W, moisture: 20 g/hr}
        waste: {type: tank, initial_mass: 0 kg}
        loops: {type: dual_loop, cabin: cabin, condensate: waste, sink_temperature: -60 degF}""",
        "1 d",
    )
    assert run.final("cabin.temperature") == approx(kelvin(72), abs=0.05)
    assert run.final("waste.mass") == approx(0.48, abs=0.02)
