import pytest

import cosim

LOAD = "load: {type: heat_load, power: 1 W}\n"
HX = "hx: {type: exchanger, conductance: 1 W/K}\n"
VALVES = "v: {type: splitter, position: 0.5}\nw: {type: splitter, position: 0.5}\n"
DUAL = "loops: {type: dual_loop, sink_temperature: 200 K"
PROPERTIES = "density: 1 kg/L, viscosity: 1 cP, conductivity: 1 W/m/K, freezes_at: 200 K"


def loop(parts, name="a", fluid="oil"):
    return f"{name}: {{type: loop, fluid: {fluid}, flow: 1 g/s, parts: [{parts}]}}\n"


@pytest.mark.parametrize(
    ("subsystems", "message"),
    [
        (LOAD + VALVES + loop("v.split, load"), r"a.parts: does not close.*v.join"),
        (VALVES + loop("v.split, w.split, v.join, w.join"), r"does not close: w.join must come before v.join"),
        (VALVES + loop("v.join, v.split"), r"v.join with no v.split"),
        (HX + loop("hx.hot"), r"hx: has only one side.*hx.cold"),
        (HX + loop("hx"), r"Write hx.hot, hx.cold"),
        (HX, r"hx: is in no loop"),
        (LOAD, r"load: is in no loop"),
        (LOAD + loop("load") + loop("load", "b"), r"b.parts: load is in the loop a already"),
        (LOAD + loop("load, load"), r"load twice"),
        (LOAD + loop("lod"), r"Did you mean load"),
        (LOAD + loop("load.hot"), r"not a way through load"),
        (loop(""), r"a.parts: is empty"),
        (loop("a"), r"a.parts"),
        ("box: {type: node, capacity: 1 J/K}\n" + loop("box"), r"list a cold_plate"),
        ("load: {type: heat_load, power: 1 W, flow: 1 g/s}\n" + loop("load"), r"load.flow: is for a fixed supply"),
        ("load: {type: heat_load, power: 1 W, fluid: water}\n" + loop("load"), r"load.fluid: .* holds oil"),
        ("hx: {type: exchanger, effectiveness: 100 %, rated_flow: 1 g/s}", r"hx.effectiveness: .* out of range"),
        (LOAD + loop("load", fluid="coolanol"), r"Did you mean coolanol_25"),
        ("hx: {type: exchanger, effectiveness: 0.8}", r"hx.rated_flow: is missing"),
        (f"f: {{type: fluid, {PROPERTIES}}}", r"f.specific_heat: is missing"),
        ("r: {type: radiator, area: 1 m^2}\n" + loop("r"), r"r.sink_temperature: is missing"),
        ("loops: {type: dual_loop}", r"loops.sink_temperature: is missing"),
        (LOAD + DUAL + ", gma_parts: [load], fuel_cell_parts: [load]}", r"loops.gma_parts: load is in the loop"),
        (VALVES + DUAL + ", gma_parts: [v.split]}", r"loops.gma_parts: does not close"),
        (DUAL + ", gma_parts: [nothing]}", r"loops.gma_parts: there is no subsystem"),
        ("boiler: {type: tank, initial_mass: 1 kg}\n" + DUAL + ", water: boiler}", r"loops.water: .* Rename"),
    ],
)
def test_one_message_names_the_part(fly, subsystems, message):
    with pytest.raises(cosim.InputError, match=message):
        fly(subsystems)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("rail.flow: 2 g/s", r"set: rail.flow is for a fixed supply, but rail is in the loop a"),
        ("rail.inlet_temperature: 300 K", r"set: rail.inlet_temperature is for a fixed supply"),
        ("hx.effectiveness: 1", r"hx.effectiveness: .* out of range"),
    ],
)
def test_the_timeline_cannot_set_what_a_loop_could_not_follow(fly, change, message):
    parts = "rail: {type: cold_rail}\nhx: {type: exchanger, effectiveness: 0.5, rated_flow: 1 g/s}\n"
    with pytest.raises(cosim.InputError, match=message):
        fly(parts + loop("hx.hot, rail, hx.cold"), more=f"timeline: [{{at: 1 min, set: {{{change}}}}}]")


def test_the_way_back_may_be_written_out(fly):
    run = fly(LOAD + "pump: {type: pump}\n" + loop("pump, load, pump"))
    assert run.final("a.flow") == 1e-3
