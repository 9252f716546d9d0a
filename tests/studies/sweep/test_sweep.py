"""The box settles at wall + power / conductance, from which every expected margin follows."""

import csv
import json
import math
import shlex
from xml.etree import ElementTree

import pytest
import yaml

import cosim
from cosim.studies.sweep.axes import read_axis

CASES = {"hot": {"wall.temperature": "310 K"}, "cold": {"wall.temperature": "280 K", "box.power": "50 W"}}


@pytest.fixture
def cased_file(box_file):
    box_file.write_text(box_file.read_text() + yaml.safe_dump({"cases": CASES}, sort_keys=False))
    return box_file


def test_every_case_is_flown_at_every_value_and_the_worst_is_named(box):
    vary = {"box.power": "80W:120W:20W", "links.mount.conductance": [2, "4 W/K"]}
    result = cosim.sweep(box(cases=CASES), vary, jobs=1).to_dict()
    grid = [(case, p, g) for case in CASES for p in (80, 100, 120) for g in (2, 4)]
    assert [(run["case"], *run["values"].values()) for run in result["runs"]] == grid
    settled = [max({"hot": 310, "cold": 280}[case] + p / g, 300) for case, p, g in grid]
    assert [run["limits"][0]["worst"] for run in result["runs"]] == pytest.approx(settled, abs=0.02)
    (worst,) = result["limits"]
    assert (result["verdict"], worst["case"], worst["run"]) == ("fail", "hot", 4)
    assert (worst["margin"], list(worst["values"].values())) == (pytest.approx(-10, abs=0.02), [120, 2])


def test_a_percentage_is_of_the_cases_own_value_and_set_wins_over_the_case(box):
    result = cosim.sweep(box({"wall.temperature": "300 K"}, cases=CASES), "box.power=50%", jobs=1)
    assert [run.values["box.power"] for run in result.runs] == [50, 25]
    assert [run.limits[0].worst for run in result.runs] == pytest.approx([325, 312.5], abs=0.02)


@pytest.mark.parametrize(
    ("address", "given", "values"),
    [
        ("box.power", "0.1W:0.3W:0.1W,1kW,100mW", [0.1, 0.2, 0.3, 1000]),
        ("box.power", "30:5:-10W", [30, 20, 10]),
        ("box.power", "{steps: [[0 s, 5 W], [1 h, 9 W]]},2W", ["{steps: [[0 s, 5 W], [1 h, 9 W]]}", 2]),
        ("wall.temperature", "32degF:50degF:9degF", [273.15, 278.15, 283.15]),
        ("duration", "01:00:00,2h:3h:1h", [3600, 7200, 10800]),
        ("start", "2026-01-01T06:00:00Z:2026-01-03:1d", ["2026-01-01T06:00:00Z", "2026-01-02T06:00:00Z"]),
    ],
)
def test_the_forms_of_values(box, address, given, values):
    assert [setting.value for setting in read_axis(box(), address, given)] == pytest.approx(values)


@pytest.mark.parametrize(
    ("vary", "said"),
    [
        (None, "nothing to sweep"),
        ("box.power", "has no values"),
        ("box.powr=1W,2W", "Did you mean power?"),
        ("box.powr=1W:2W:1W", "Did you mean power?"),
        ("box.power=1W,,2W", "a value is missing"),
        ("box.power=1W,2kg", "2kg"),
        ("box.power=1W,lots", "lots"),
        ("box.power=1W:2W", "is not a range"),
        ("box.power=1W:2W:0W", "step of zero"),
        ("box.power=1W:2W:5W", "longer than its range"),
        ("box.power=0W:1W:1e-9W", "over 100,000"),
        ("box.capacity=-1J/K,1J/K", "out of range"),
        (["box.power=1W", "subsystems.box.power=2W"], "varied already"),
    ],
)
def test_bad_values_are_refused(box, vary, said):
    with pytest.raises(cosim.InputError) as raised:
        cosim.sweep(box(), vary, jobs=1)
    assert said in str(raised.value)


def test_a_run_that_cannot_be_flown_fails_the_sweep_and_loses_no_other(box):
    tank = {"tank": {"type": "tank", "initial_mass": "5 kg", "capacity": "10 kg", "demand": "1 kg/h"}}
    result = cosim.sweep(box(subsystems=tank), "tank.initial_mass=11kg,6kg,4kg", jobs=1)
    assert [run.verdict for run in result.runs] == ["error", "pass", "pass"]
    assert (result.verdict, "more than the capacity" in result.runs[0].error) == ("fail", True)
    assert [(capacity.part, capacity.worst_run) for capacity in result.capacities] == [("tank", 2)]


def test_the_worst_run_is_that_with_least_to_spare(box):
    cases = {"plain": {}, "wary": {"box.power": "90 W", "limits.box.temperature.margin": "12 K"}}
    (limit,) = cosim.sweep(box(cases=cases), jobs=1).limits
    assert (limit.worst_run, limit.worst.margin, limit.broken_runs) == (1, pytest.approx(15, abs=0.02), 0)


def test_more_values_and_cases_add_to_the_saved_runs(box, tmp_path):
    cosim.sweep(box(cases={"hot": CASES["hot"], "cold": {}}), "box.power=10W,20W", jobs=1, out=tmp_path)
    again = cosim.sweep(box(cases=CASES), "box.power=5W,10W,20W", jobs=1, out=tmp_path)
    assert again.resumed == 2
    assert again.to_dict() == cosim.sweep(box(cases=CASES), "box.power=5W,10W,20W", jobs=2).to_dict()


def test_the_command_writes_its_files_and_names_a_replay(cased_file, command, tmp_path):
    out, name = tmp_path / "out", "<b>=x|"
    options = ["--vary", "box.power=100W,120W", "--set", f"name={name}", "--jobs", 1]
    done = command("sweep", cased_file, *options, "--out", out, "--junit", out / "junit.xml")
    assert done.exit_code == 1
    replayed = json.loads(command(*shlex.split(done.stdout.splitlines()[-1])[1:], "--json").stdout)
    assert replayed["limits"][0]["margin"] == json.loads((out / "result.json").read_text())["limits"][0]["margin"]
    (row,) = csv.DictReader((out / "limits.csv").read_text().splitlines())
    assert (row["case"], row["box.power [W]"], math.floor(float(row["worst"]) + 0.5)) == ("hot", "120.0", 370)
    assert len((out / "runs.csv").read_text().splitlines()) == 5
    assert "hot, box.power = 120 W" in ElementTree.parse(out / "junit.xml").find(".//failure").text
    assert name not in (out / "summary.md").read_text("utf-8").splitlines()[0] + (out / "report.html").read_text(
        "utf-8"
    )


def test_strict_fails_on_a_warning(cased_file, command):
    options = [
        "sweep",
        cased_file,
        "--case",
        "cold",
        "--jobs",
        1,
        "--set",
        "timeline=[{at: 9 h, set: {box.power: 1 W}}]",
    ]
    lenient, strict = command(*options), command(*options, "--strict")
    assert (lenient.exit_code, strict.exit_code) == (0, 1)
    assert "in 1 of 1 runs, first in run 0 (cold)" in strict.stdout


def test_an_unforeseen_error_is_no_verdict(box_file, command, crash_above):
    crash_above(15)
    done = command("sweep", box_file, "--vary", "box.power=10W,20W", "--jobs", 1, "--json")
    result = json.loads(done.stdout)
    assert (done.exit_code, result["verdict"], result["runs"][0]["verdict"]) == (4, "error", "pass")


@pytest.mark.parametrize(
    ("vary", "says"),
    [
        ("orbit.beta=0deg,10deg", "the case tvac has no orbit. Name the cases to fly, as in --case hot --case cold."),
        ("ambient.temperature=250K", "the case hot has no ambient. Name the cases to fly, as in --case tvac."),
    ],
)
def test_a_key_of_a_place_needs_that_place_in_every_case(box, vary, says):
    cases = CASES | {"tvac": {"ambient": {"temperature": "200 K"}}}
    with pytest.raises(cosim.InputError, match=says):
        cosim.sweep(box(cases=cases, orbit={"altitude": "400 km", "beta": "0 deg"}), vary, jobs=1)
