"""Capacity margins and built-in limits, against heat balances. The oil at 0.01 kg/s carries 20 W/K."""

import pytest
from pytest import approx

SUPPLY = "fluid: oil, flow: 0.01 kg/s, inlet_temperature: 300 K"
COOLER = "wall: {type: boundary, temperature: 260 K}\ncooler: {type: cold_plate, node: wall, conductance: 1 kW/K}\n"
BYPASSED = f"coolant: {{type: loop, {SUPPLY}, parts: [valve.split, cooler, valve.join]}}\n"
SHEET = "type: radiator, area: 2 m^2, sink_temperature: 200 K"


def broken(run):
    return [limit["channel"] for limit in run.document["limits"] if not limit["held"]]


@pytest.mark.parametrize(("most", "used", "heat"), [(800, 0.25, 200), (160, 1.25, 160)])
def test_a_boiler_is_asked_for_its_set_point(fly, most, used, heat):
    run = fly(f"b: {{type: boiler, {SUPPLY}, set_point: 290 K, most_heat: {most} W}}")
    assert (run.final("b.capacity_used"), run.final("b.heat")) == approx((used, heat))
    assert not run.document["warnings"]


@pytest.mark.parametrize(("water", "events"), [("9 kg", "timeline: [{at: 9 min, do: b.fail}]"), ("1 g", "")])
def test_a_shut_or_dry_boiler_reads_two(fly, water, events):
    boiler = f"b: {{type: boiler, {SUPPLY}, set_point: 290 K, most_heat: 1 kW, water: tank}}"
    assert fly(f"tank: {{type: tank, initial_mass: {water}}}\n{boiler}", more=events).final("b.capacity_used") == 2


def test_an_unrated_boiler_has_no_margin_and_warns_beyond_its_tests(fly):
    small, large = (fly(f"b: {{type: boiler, {SUPPLY}, set_point: {kelvin} K}}") for kelvin in (293, 280))
    assert small.document["warnings"] == small.document["capacities"] == []
    assert large.final("b.heat") == approx(400)
    assert "most_heat" in large.document["warnings"][0]


@pytest.mark.parametrize(("set_point", "used"), [(290, 0.25), (250, 1.25)])
def test_a_stepper_is_asked_for_a_share_of_the_flow(fly, set_point, used):
    run = fly(COOLER + BYPASSED + f"valve: {{type: stepper_valve, set_point: {set_point} K, dead_band: 0 K}}")
    assert run.final("valve.capacity_used") == approx(used, abs=1e-3)


def test_a_stuck_valve_reads_two(fly):
    valve = "valve: {type: thermostatic_valve, closed_at: 280 K, open_at: 290 K}"
    assert fly(COOLER + BYPASSED + valve).final("valve.capacity_used") == approx(0.4, abs=1e-3)
    stuck = fly(COOLER + BYPASSED + valve, more="timeline: [{at: 30 min, do: valve.fail}]")
    assert stuck.final("valve.capacity_used") == 2


def test_a_heater_is_asked_for_its_lower_set_point(fly):
    heater = f"h: {{type: inline_heater, {SUPPLY}, power: 160 W, on_below: 310 K, off_above: 312 K}}"
    assert fly(heater).final("h.capacity_used") == approx(1.25)
    assert fly(heater, more="timeline: [{at: 1 s, do: h.fail}]").final("h.capacity_used") == 2


@pytest.mark.parametrize(("area", "sink"), [(0.5, 200), (2, 200), (2, 3), (6, 250)])
def test_a_radiator_can_do_what_it_settles_at(fly, area, sink):
    run = fly(f"r: {{type: radiator, {SUPPLY}, area: {area} m^2, sink_temperature: {sink} K, set_point: 290 K}}", "9 h")
    assert run.final("r.capacity_used") == approx(200 / run.final("r.heat"), rel=0.03)


def test_a_bypassed_radiator_is_judged_at_the_whole_flow(fly):
    whole = fly(f"r: {{{SHEET}, {SUPPLY}}}", "6 h")
    assert whole.document["capacities"] == []
    valve = "valve: {type: stepper_valve, set_point: 290 K, dead_band: 0 K}"
    run = fly(f"{BYPASSED}{valve}\ncooler: {{{SHEET}}}", "6 h")
    assert run.final("cooler.capacity_used") == approx(200 / whole.final("r.heat"), rel=0.02)


def test_radiators_in_series_share_what_is_asked(fly):
    half = SHEET.replace("2 m^2", "1 m^2")
    run = fly(
        f"""a: {{{half}}}
        b: {{{half}}}
        boiler: {{type: boiler, set_point: 274 K, most_heat: 1 kW}}
        coolant: {{type: loop, {SUPPLY}, parts: [a, b, boiler]}}""",
        "6 h",
    )
    assert run.final("a.capacity_used") == approx(520 / (run.final("a.heat") + run.final("b.heat")), rel=0.03)


@pytest.mark.parametrize(("power", "verdict"), [("4 kW", []), ("5 kW", ["load.hottest_coolant"])])
def test_water_fails_where_it_boils_at_3_bar(fly, power, verdict):
    run = fly(f"load: {{type: heat_load, flow: 0.01 kg/s, inlet_temperature: 300 K, power: {power}}}")
    assert broken(run) == verdict


def test_a_fluid_or_a_loop_says_where_it_boils(fly):
    hot = f"load: {{type: heat_load, power: 4 kW}}\ncoolant: {{type: loop, {SUPPLY}, parts: [load]}}"
    assert "Give it a boils_at" in fly(hot).document["warnings"][0]
    assert broken(fly(hot, **{"oil.boils_at": "490 K"})) == ["coolant.hottest"]
    assert fly(hot, **{"oil.boils_at": "490 K", "coolant.boils_at": "510 K"}).passed


WATER = "fluid: water, flow: 0.01 kg/s, inlet_temperature: 280 K"
WALLS = {
    "plate": f"""w: {{type: boundary, temperature: 260 K}}
        p: {{type: cold_plate, node: w, conductance: 2 W/K, {WATER}}}""",
    "radiator": f"p: {{type: radiator, area: 0.7 m^2, tube_length: 1 m, sink_temperature: 3 K, tubes: 1, {WATER}}}",
    "exchanger": f"""hx: {{type: exchanger, conductance: 1 W/K}}
        p: {{type: loop, {WATER}, parts: [hx.hot]}}
        cold: {{type: loop, fluid: oil, flow: 0.01 kg/s, inlet_temperature: 240 K, parts: [hx.cold]}}""",
}


@pytest.mark.parametrize("part", WALLS)
def test_water_freezes_on_a_wall_while_the_stream_is_liquid(fly, part):
    assert broken(fly(WALLS[part])) == ["p.coldest_wall"]


def test_a_radiator_before_a_sink_that_is_too_warm_levels_off(fly):
    run = fly(
        f"r: {{{SHEET}, {SUPPLY}, set_point: 290 K}}", **{"r.sink_temperature": "{ramp: [[0 s, 200 K], [1 h, 350 K]]}"}
    )
    assert run["r.capacity_used"]["max"] == run.final("r.capacity_used") == approx(10)


def test_shutting_tubes_never_rejects_more(fly):
    poor = f"{SHEET}, {SUPPLY}, fin_efficiency: 0.4"
    run = fly(f"all: {{{poor}}}\none: {{{poor}, shut_below: 310 K, open_above: 315 K}}")
    assert run.final("one.heat") < run.final("all.heat")


@pytest.mark.parametrize(
    ("parts", "position", "warns"),
    [
        ("v.split, failing, v.bypass, other, v.join", 0.5, True),
        ("failing, v.split, other, v.join", 0, True),
        ("other, v.split, failing, v.join", 0.5, False),
        ("v.split, failing, v.bypass, other, v.join", 0, False),
    ],
)
def test_flow_that_no_running_pump_drives_warns(fly, parts, position, warns):
    run = fly(
        f"""coolant: {{type: loop, {SUPPLY}, parts: [{parts}]}}
        v: {{type: splitter, position: {position}}}
        failing: {{type: pump, heat: 0 W}}
        other: {{type: pump, heat: 0 W}}""",
        "2 min",
        "timeline: [{at: 1 min, do: failing.fail}]",
    )
    assert any("passes no running pump" in warning for warning in run.document["warnings"]) == warns
