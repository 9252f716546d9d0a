"""Heat budgets, and the tables of water and power. Expected values are closed forms and balances."""

import math
import re

import numpy as np
import pytest

import cosim

# 100 W for half the time into 1 kJ/K, which has 3 and 1 W/K to a wall: a time constant of 250 s.
PULSED = {
    "duration": "1000 s",
    "subsystems": {
        "box": {"type": "node", "capacity": "1 kJ/K", "initial_temperature": "0 degC"},
        "wall": {"type": "boundary", "temperature": "0 degC"},
    },
    "links": [
        {"name": "feet", "between": ["box", "wall"], "conductance": "3 W/K"},
        {"between": ["wall", "box"], "conductance": "1 W/K"},
    ],
    "timeline": [{"at": "0 s", "for": "500 s", "set": {"box.power": "100 W"}}],
}
LOOP = {
    "duration": "3 h",
    "subsystems": {
        "box": {"type": "node", "capacity": "1 kJ/K", "power": "200 W"},
        "loop": {"type": "loop", "fluid": "water", "flow": "100 kg/hr", "parts": ["plate", "evap"]},
        "plate": {"type": "cold_plate", "node": "box", "conductance": "20 W/K"},
        "evap": {"type": "boiler", "set_point": "10 degC", "most_heat": "1 kW"},
    },
}


def metered(mission):
    return cosim.Simulation(cosim.load(mission), budgets=True).finish()


def test_a_budget_gives_each_path_on_the_whole_and_at_the_peak():
    (budget,) = metered(PULSED).budgets
    paths = {path.name: path for path in budget.paths}
    peak = 25 * (1 - math.exp(-2))
    lost = 50 - peak * math.exp(-2)  # W: the load, less what is still stored
    assert (budget.subsystem, budget.hottest) == ("box", pytest.approx(500))
    means = {name: path.mean for name, path in paths.items()}
    assert means == pytest.approx({"load": 50, "wall": -lost / 4, "wall, by feet": -3 * lost / 4}, rel=1e-3)
    assert paths["wall, by feet"].at_hottest == pytest.approx(-3 * peak, rel=1e-3)


def test_a_stream_counts_by_what_it_leaves_behind():
    result = metered(LOOP)
    box = next(budget for budget in result.budgets if budget.subsystem == "box")
    stored = result.ledgers["energy"].stored["box"] / result.flown
    assert {path.name: path.mean for path in box.paths} == pytest.approx({"load": 200, "coolant": stored - 200})


def test_meters_change_no_result_and_cost_a_plain_run_nothing():
    plain, with_meters = cosim.run(PULSED), metered(PULSED)
    assert plain.budgets is None
    assert with_meters.to_dict() == plain.to_dict()
    assert with_meters.series.keys() == plain.series.keys()
    assert np.array_equal(with_meters.series["box.temperature"], plain.series["box.temperature"])


def test_a_result_that_is_saved_gets_its_budgets(saved):
    assert re.search(
        r"<b>cabin</b><small>most in: [^<]+; most out: radiator: radiated", (saved / "report.html").read_text("utf-8")
    )


def test_the_summary_says_how_long_the_water_lasts():
    tank = {"type": "tank", "initial_mass": "30 kg", "demand": "5 kg/day", "supply": "1 kg/day"}
    text = cosim.run({"duration": "2 d", "subsystems": {"tank": tank}}).summary()
    assert re.search(r"tank +water +22.0 kg +22.0 kg +5.5 d", text)
    assert re.search(r"tank: demand +-10.0 kg +-5.00 kg", text)


def test_the_summary_gives_power_by_source_and_load():
    parts = {
        "box": {"type": "node", "capacity": "1 MJ/K", "power": "10 W"},
        "cells": {"type": "battery", "energy": "100 W*h", "efficiency": "100 %"},
        "bus": {"type": "power_bus", "loads": "all", "battery": "cells"},
    }
    text = cosim.run({"duration": "2 h", "subsystems": parts}).summary("us")
    assert re.search(r"cells: discharged +\+10.0 W +\+20.0 Wh\nbox: drawn +-10.0 W +-20.0 Wh", text)
    assert "Thinnest capacity margin: cells (charge), +80 % at 02:00:00." in text
