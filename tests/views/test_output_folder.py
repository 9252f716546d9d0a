import csv
import json
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
import yaml
from views.missions import AWKWARD, PLUGIN, RAMP, STILL

import cosim
from cosim.results.history import outline
from cosim.views.junit import Case, write_junit
from cosim.views.spreadsheets import csv_text

NAMES = {"result.json", "channels.csv", "events.csv", "resolved.yaml", "report.html"}


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def ramp(write):
    return write(yaml.safe_dump(RAMP))


def test_out_writes_its_files_and_leaves_others_alone(command, ramp, write, tmp_path):
    notes = write("mine", "out/notes.txt")
    done = command(ramp, "--out", "out", "--json")
    assert done.exit_code == 1
    assert {path.name for path in notes.parent.iterdir()} == NAMES | {"notes.txt"}
    assert notes.read_text() == "mine"
    assert json.loads((tmp_path / "out/result.json").read_text()) == json.loads(done.stdout)


def test_channels_follow_the_closed_form_at_the_interval(command, ramp, tmp_path):
    command(ramp, "--out", "out", "--interval", "20 s", "--units", "us")
    rows = read_csv(tmp_path / "out/channels.csv")
    time = np.array([float(row["time [s]"]) for row in rows])
    assert time.tolist() == [*range(0, 250, 20), 250]
    expected = 32 + 1.8 * 0.1 * np.minimum(time, 100)
    assert [float(row["block.temperature [degF]"]) for row in rows] == pytest.approx(expected, abs=1e-4)
    # At a jump, a row holds the value from then on. 100 W is 341.214 Btu/hr.
    power = [float(row["block.power [Btu/hr]"]) for row in rows]
    assert power == pytest.approx(np.where(time < 100, 341.214, 0), abs=1e-3)


def test_the_saved_mission_flies_again_without_its_sources(command, write, tmp_path):
    sources = [
        write(PLUGIN, "source/still.py"),
        write("Time,Power\n0,0\n100,200\n", "source/logs/load.csv"),
        write(STILL, "source/base.yaml"),
        write(
            """
            extends: base.yaml
            name: "null"
            subsystems:
              block:
                type: node
                capacity: 1 J/K
                power: {file: logs/load.csv, time: Time, column: Power, unit: W, time_unit: s}
            """,
            "source/mission.yaml",
        ),
    ]
    first = json.loads(command(sources[-1], "--out", "out", "--set", "block.capacity=1kJ/K", "--json").stdout)
    for source in sources:
        source.unlink()
    inputs = set((tmp_path / "out/inputs").iterdir())
    assert f"cosim {cosim.__version__}" in (tmp_path / "out/resolved.yaml").read_text()
    assert json.loads(command("out/resolved.yaml", "--out", "out", "--json").stdout) == first
    assert set((tmp_path / "out/inputs").iterdir()) == inputs


@pytest.mark.parametrize(
    ("words", "says"),
    [
        (["--out", "taken"], "not a folder"),
        (["--out", "taken/below"], "cannot write"),
        (["--out", "blocked"], "it is a folder"),
        (["--junit", "blocked"], "it is a folder"),
        (["--junit", "mission.yaml"], "the mission reads it"),
        (["--out", "out", "--interval", "10"], "no unit"),
        (["--out", "out", "--interval", "0 s"], "above zero"),
        (["--out", "out", "--interval", "1e-9 s"], "rows, the limit"),
        (["--interval", "1 s"], "--out"),
        (["--pace", "-2h"], "above zero"),
        (["--pace", "2 kg"], "--pace"),
        (["--seed", "2"], "--sample"),
    ],
)
def test_bad_options_are_refused_before_the_run(command, ramp, write, monkeypatch, words, says):
    write("", "taken")
    write("", "blocked/report.html/inside")
    monkeypatch.setattr(cosim.Simulation, "advance", lambda *_: pytest.fail("the run started"))
    done = command(ramp, *words)
    assert done.exit_code == 2
    assert says in done.stderr


def test_junit_has_a_case_for_each_limit(command, ramp, tmp_path):
    command(ramp, "--junit", "ci/limits.xml", "--set", f"name={AWKWARD}")
    suite = ElementTree.parse(tmp_path / "ci/limits.xml").find("testsuite")
    assert (suite.get("name"), suite.get("tests"), suite.get("failures")) == (AWKWARD, "2", "1")
    low, high = suite
    assert (low.get("name"), low.find("failure")) == ("block.temperature min", None)
    assert "worst 10.0 °C" in high.find("failure").get("message")
    assert "from 00:01:20" in high.find("failure").text  # 8 K at 0.1 K/s


def test_junit_stays_readable_and_keeps_cases_apart(tmp_path):
    write_junit(tmp_path / "a.xml", "\x1b", [Case("same", failure="\x00]]>"), Case("same")])
    assert [case.get("name") for case in ElementTree.parse(tmp_path / "a.xml").iter("testcase")] == ["same", "same (2)"]


def test_an_interrupt_lets_the_agent_finish_and_keeps_a_partial_result(command, write, tmp_path):
    write(PLUGIN, "still.py")
    busy = "timeline: [{at: 1 s, do: still.interrupt}, {every: 0.01 s, do: still.note}]\n"
    done = command(write(STILL + busy), "--out", "out", "--junit", "limits.xml")
    result = json.loads((tmp_path / "out/result.json").read_text())
    assert (done.exit_code, result["partial"], result["verdict"]) == (130, True, "fail")
    assert 1 <= result["flown"] < 100
    assert "carried on" in [event["event"] for event in result["events"]]
    assert float(read_csv(tmp_path / "out/channels.csv")[-1]["time [s]"]) == pytest.approx(result["flown"])
    assert read_csv(tmp_path / "out/events.csv")[-1]["event"] == "stopped"
    assert "PARTIAL" in done.stdout
    assert "<title>PARTIAL" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert ElementTree.parse(tmp_path / "limits.xml").getroot().get("errors") == "1"


def test_a_run_that_cannot_go_on_keeps_what_led_up_to_it(command, ramp, tmp_path):
    done = command(ramp, "--out", "out", "--junit", "limits.xml", "--set", "block.power=-10kW")
    result = json.loads((tmp_path / "out/result.json").read_text())
    assert (done.exit_code, result["partial"]) == (3, True)
    assert "absolute zero" in result["warnings"][-1]
    assert "absolute zero" in ElementTree.parse(tmp_path / "limits.xml").find(".//error").text


def test_a_channel_that_goes_infinite_is_left_out_of_the_files(flown, tmp_path):
    lost = replace(flown.channels["wax.temperature"], max=np.inf)
    replace(flown, channels=flown.channels | {"wax.temperature": lost}).after_failure("a reason").save(tmp_path)
    result = json.loads((tmp_path / "result.json").read_text())
    assert flown.channels.keys() - result["channels"].keys() == {"wax.temperature"}


def test_a_sample_is_the_one_that_the_study_draws(command, write):
    from cosim.studies.monte_carlo.uncertainty import assemble_sample

    path = write(yaml.safe_dump(RAMP | {"uncertain": {"block.capacity": {"uniform": ["1 kJ/K", "2 kJ/K"]}}}))
    capacity = assemble_sample(cosim.load(path), 3, 7).mission.subsystems["block"].parameters.capacity
    result = json.loads(command(path, "--sample", 3, "--seed", 7, "--json").stdout)
    assert result["channels"]["block.temperature"]["final"] == pytest.approx(273.15 + 1e4 / capacity)


def test_a_spreadsheet_gets_text_as_text_and_numbers_as_numbers():
    text = csv_text(["=a"], [["=1+1"], [" @x"], ["-y"], ["\tz"], [-1.5], ["plain"]])
    assert text.split("\r\n")[:-1] == ["'=a", "'=1+1", "' @x", "'-y", "'\tz", "-1.5", "plain"]
    assert csv_text(["Zoë"]).startswith("\ufeff")


def test_thinning_keeps_every_peak_where_it_is():
    time = np.arange(200_000.0)
    values = np.sin(time / 300)
    spikes = np.arange(777, len(time), 1999)
    values[spikes] = np.where(spikes % 2, 5, -5) + spikes / 1e6
    kept_time, kept = outline(time, values, 1000)
    assert len(kept) <= 1000
    assert set(spikes) | {0, time[-1]} <= set(kept_time)
    assert np.array_equal(kept, values[kept_time.astype(int)])


def test_an_outline_stays_flat_between_two_bursts():
    time = np.arange(100_000.0)
    values = np.where((time < 2_020) | (time > 98_030), time % 2, 0.0)
    assert np.interp(50_000, *outline(time, values, 1000)) == 0


def test_a_saved_mission_leaves_out_the_cases_and_what_only_they_use(command, write, tmp_path):
    write("t [s],P [W]\n0,5\n9000,5\n", "hot.csv")
    cases = {"hot": {"block.power": {"file": "$log", "column": "P"}}, "cold": {"block.power": "1 W"}}
    path = write(yaml.safe_dump(RAMP | {"parameters": {"log": "hot.csv"}, "cases": cases}))
    command(path, "--case", "cold", "--out", "out")
    saved = cosim.load(tmp_path / "out/resolved.yaml")
    assert (saved.cases, saved.recipe.warnings, saved.subsystems["block"].parameters.power.constant) == ([], (), 1)
