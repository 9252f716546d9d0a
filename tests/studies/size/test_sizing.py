"""Sizing, against the box's steady state: wall + power / conductance."""

import json

import pytest
from typer.testing import CliRunner

import cosim
from cosim.cli.main import app

WINDOW = {"box.temperature": [{"max": "360 K"}, {"min": "359 K", "after": "2 h"}]}


@pytest.mark.parametrize(
    ("vary", "between", "value", "holds"),
    [
        ("box.power", ["0 W", "0.5 kW"], 120, "below"),
        ("links.mount.conductance", [0.01, 1000], 100 / 60, "above"),
        ("wall.temperature", ["0 degF", "200 degF"], 310, "below"),
    ],
)
def test_the_limit_just_holds_at_the_value(box, vary, between, value, holds):
    result = cosim.size(box(), vary, between)
    assert (result.value, result.edges[0].holds) == (pytest.approx(value, rel=3e-4), holds)
    assert (result.binding_limit, result.run.held) == ("box.temperature", True)


def test_a_required_margin_is_kept(box):
    result = cosim.size(box({"limits.box.temperature.margin": "5 K"}), "box.power", [0, 500])
    assert result.value == pytest.approx(110, rel=3e-4)


def test_a_window_narrower_than_the_scan_is_found(box):
    edges = cosim.size(box(limits=WINDOW), "box.power", [0, 500]).to_dict()["edges"]
    assert [(edge["value"], edge["holds"], edge["binding_bound"]) for edge in edges] == [
        (pytest.approx(118, rel=3e-4), "above", "min"),
        (pytest.approx(120, rel=3e-4), "below", "max"),
    ]


def test_a_tank_is_sized_against_its_own_limit(box):
    tank = {"tank": {"type": "tank", "initial_mass": "1 kg", "demand": "2 kg/h"}}
    result = cosim.size(box(subsystems=tank), "tank.initial_mass", ["1 kg", "20 kg"])
    assert (result.value, result.binding_limit) == (pytest.approx(6, rel=2e-4), "tank.mass")


def test_a_profile_is_sized_by_its_peak(box):
    mission = box({"box.power": {"steps": [["0 s", "10 W"], ["10 min", "40 W"]]}})
    assert cosim.size(mission, "box.power", ["100 %", "500 %"]).value == pytest.approx(120, rel=3e-4)


def test_a_run_that_stops_does_not_hold(haunted):
    result = cosim.size(haunted(trick="raise"), "gremlin.level", [0, 1])
    assert (result.value, result.binding_limit) == (pytest.approx(0.8, abs=1e-4), None)
    assert "were not finished" in result.warnings[0]
    with pytest.raises(cosim.SimulationError):
        cosim.size(haunted(trick="raise"), "gremlin.level", [0.9, 1])


@pytest.mark.parametrize(
    ("vary", "between", "words"),
    [
        ("box.pwer", [0, 1], "Did you mean power"),
        ("box.material", [0, 1], "not a number"),
        ("box.power", ["2 W", "1 W"], "reversed"),
        ("box.power", ["1", "2"], "has no unit"),
        ("box.capacity", ["-1 J/K", "2 J/K"], "out of range"),
        ("box.mass", ["1 kg", "2 kg"], "as well as capacity"),
    ],
)
def test_bad_input_is_refused(box, vary, between, words):
    with pytest.raises(cosim.InputError, match=words):
        cosim.size(box(), vary, between)


@pytest.mark.parametrize(
    ("between", "status", "says", "value"),
    [
        (["0 Btu/hr", "999 Btu/hr"], 0, "box.power = 409.4 Btu/hr, and hold below it", pytest.approx(120, rel=3e-4)),
        (["-5 W", "50 W"], 0, "All of the range holds", None),
        (["200 W", "300 W"], 1, "None of the range holds", None),
    ],
)
def test_the_command_says_what_it_found(box_file, between, status, says, value):
    words = ["size", str(box_file), "--vary", "box.power", "--between", *between]
    done, document = CliRunner().invoke(app, words), json.loads(CliRunner().invoke(app, [*words, "--json"]).stdout)
    assert (done.exit_code, document["value"], document["unit"]) == (status, value, "W")
    assert says in done.stdout
