"""A small mission around any type, made from its declarations. The part under test is called `it`."""

from pathlib import Path

ORBIT = {"altitude": "500 km", "inclination": "50 deg"}
# What a required parameter gets, by its name or else its unit.
BY_NAME = {
    "on_below": "10 degC", "off_above": "15 degC", "open_at": "25 degC", "closed_at": "15 degC", "bore": "6 mm",
    "efficiency": 0.28, "position": 0.5, "members": ["a", "b"], "air": "air", "surface": "skin", "energy": "100 Wh",
    "node": "box", "air_flow": "0.05 kg/s", "coating": "white_paint", "thickness": "1 mm", "material": "aluminium",
}  # fmt: skip
BY_UNIT = {
    "K": "20 degC", "W": "50 W", "W/K": "10 W/K", "kg": "1 kg", "m": "1 m", "m^2": "0.5 m^2", "m^3": "10 m^3",
    "kg/s": "50 kg/hr", "rad": "30 deg", "J/K": "2 kJ/K",
}  # fmt: skip
# Optional parameters without which a type has nothing to do.
USEFUL = {"inlet_temperature": "30 degC", "flow": "50 kg/hr", "sink_temperature": "250 K"}
NEIGHBOURS = {
    "box": {"type": "node", "capacity": "20 kJ/K", "initial_temperature": "5 degC"},
    "wall": {"type": "boundary", "temperature": "0 degC"},
    "air": {"type": "cabin_air", "volume": "10 m^3", "capacity": "200 kJ/K"},
    "skin": {"type": "surface", "node": "box", "area": "1 m^2", "coating": "white_paint", "facing": "-z"},
}


def in_a_loop(*parts, **others):
    load = {"type": "heat_load", "power": "100 W"}
    cooler = {"type": "cold_plate", "node": "wall", "conductance": "10 W/K"}
    loop = {"type": "loop", "flow": "50 kg/hr", "fluid": "glycol_water", "parts": ["load", *parts]}
    return {"loop": loop, "load": load, "cooler": cooler, **others}


_BYPASSED = in_a_loop("it.split", "cooler", "it.join")
_PAINT = {"coating": "white_paint"}
_SHELL = {"outside": _PAINT, "thickness": "1 mm", "material": "aluminium"}
# Types that the declarations do not suffice for: their own parameters, and the parts that they need.
SPECIAL = {
    "box": (_SHELL, {}),
    "cylinder": (_SHELL, {}),
    "mesh": (_SHELL | {"file": str(Path(__file__).with_name("pyramid.obj")), "unit": "m"}, {}),
    "panel": (
        {"size": ["1 m", "1 m"], "facing": "-z", "front": _PAINT, "thickness": "1 mm", "material": "aluminium"},
        {},
    ),
    "node": ({"capacity": "2 kJ/K", "power": "5 W"}, {}),
    "surface": ({"area": "0.5 m^2", "coating": "white_paint", "facing": "-z"}, {}),
    "cabin_air": ({"initial_humidity": "10 %", "power": "20 W"}, {}),
    "pcm": ({"material": "tetradecane", "initial_temperature": "0 degC", "power": "2 W"}, {}),
    "phase_change_store": ({"material": "tetradecane"}, {}),
    "tank": ({"demand": "0.2 kg/hr"}, {}),
    "fluid": (
        {"specific_heat": "3 kJ/kg/K", "density": "1 kg/L", "viscosity": "2 cP", "conductivity": "0.4 W/m/K"}
        | {"freezes_at": "-40 degC"},
        {
            "line": {
                "type": "heat_load",
                "power": "50 W",
                "fluid": "it",
                "inlet_temperature": "30 degC",
                "flow": "50 kg/hr",
            }
        },
    ),
    "loop": ({"parts": ["load", "cooler"], "inlet_temperature": None}, in_a_loop() | {"loop": None}),
    "pump": (
        {"head": "1 bar"},
        in_a_loop("it", "cooler", "tube", tube={"type": "line", "length": "2 m", "bore": "6 mm"}),
    ),
    "exchanger": ({"conductance": "50 W/K"}, in_a_loop("it.hot", "cooler", "it.cold")),
    "splitter": ({}, _BYPASSED),
    "thermostatic_valve": ({}, _BYPASSED),
    "stepper_valve": ({}, _BYPASSED),
    "boiler_mode": (
        {"boiler": "boiler", "valve": "valve", "sensor": "box"},
        in_a_loop(
            "valve.split",
            "cooler",
            "valve.join",
            "boiler",
            valve={"type": "stepper_valve", "set_point": "7 degC"},
            boiler={"type": "boiler"},
        ),
    ),
    "line": ({"surroundings": "0 degC", "conductance": "2 W/K"}, {}),
    "boiler": ({"most_heat": "2 kW"}, {}),
    "sublimator": ({"most_heat": "2 kW"}, {}),
    "fuel_cell": ({"power": "100 W"}, {}),
    "heat_pipe": ({"evaporator": "box", "condenser": "wall"}, {}),
    "modular_heat_sink": ({"structure": "20 degC"}, {}),
    "heat_shield": ({"area": "1 m^2", "heat_flux": "20 kW/m^2"}, {}),
    "heat_sponge": ({"count": 10, "power": "1 W"}, {}),
    "crew": ({"cabin": "22 degC"}, {}),
    "battery": ({}, {"bus": {"type": "power_bus", "battery": "it"}}),
    "solar_array": (
        {"area": "0.8 m^2"},
        {
            "bus": {"type": "power_bus", "sources": ["it"], "battery": "cells"},
            "cells": {"type": "battery", "energy": "1 kWh"},
        },
    ),
    "power_bus": ({"battery": "cells"}, {"cells": {"type": "battery", "energy": "1 kWh"}}),
}
WALLS = {"box": "it.px", "cylinder": "it.top"}  # a shell of several walls is joined at one


def stand(name, kind):
    own, others = SPECIAL.get(name, ({}, {}))
    part = {"type": name}
    for key, declared in kind.Parameters.declarations().items():
        if declared.default is ... and key not in own:
            value = BY_NAME.get(key) or BY_UNIT[declared.unit]
            part[key] = [value] * declared.length if declared.length else value
        elif declared.default is None and key in USEFUL:
            part[key] = USEFUL[key]
    part = {key: value for key, value in (part | own).items() if value is not None}
    named = {key: NEIGHBOURS[key] for key in ("air", "skin") if key in part.values()}
    heated = NEIGHBOURS["box"] | {"power": "10 W"}
    parts = {"it": part, "box": heated, "wall": NEIGHBOURS["wall"], **named, **others}
    joined = ["box", WALLS.get(name, "it")] if "body" in kind.ports else ["box"]
    return {
        "duration": "2 h",
        "orbit": ORBIT,
        "subsystems": {key: value for key, value in parts.items() if value},
        "links": [{"between": [node, "wall"], "conductance": "1 W/K"} for node in joined],
    }
