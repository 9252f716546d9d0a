"""Capacities, drivers that are not noise, warnings, and errors that are no verdict."""

import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import cosim
from cosim.studies.workers.checkpoint import Saved


def test_capacities_come_thinnest_first_with_their_drivers(box):
    tanks = {
        name: {"type": "tank", "initial_mass": "10 kg", "demand": rate}
        for name, rate in (("a", "1 kg/h"), ("b", "3 kg/h"))
    }
    result = cosim.study(box(subsystems=tanks, uncertain={"b.demand": "± 20 %", "box.power": "± 5 %"}), 30, jobs=1)
    spent = result.values["b.demand"] * 10800 / 10
    first, second = result.to_dict()["capacities"]
    assert (first["part"], first["over_samples"]) == ("b", (spent > 1).sum())
    assert first["margin"]["p50"] == pytest.approx(1 - np.median(spent), abs=1e-4)
    assert [(d["parameter"], d["share"] > 0) for d in first["drivers"]] == [("b.demand", True), ("box.power", False)]
    assert (second["part"], second["margin"]["min"], second["drivers"]) == ("a", pytest.approx(0.7), [])


def test_a_node_that_touches_nothing_drives_nothing(box):
    """The time of its event changes the solver's steps, and so the last digits of the box's margin."""
    odd = {"odd": {"type": "node", "capacity": "1 MJ/K", "initial_temperature": "300 K"}}
    timeline = [{"name": "on", "at": "10 min", "set": {"odd.power": "1 W"}}]

    def studied(uncertain):
        mission = box(
            {"limits.box.temperature.until": "20 min", "duration": "2 d"},
            odd,
            timeline=timeline,
            uncertain={"timeline.on.at": "± 90 %", **uncertain},
        )
        return cosim.study(mission, 16, jobs=1, sobol=True).limits[0]

    alone, beside = studied({}), studied({"box.power": "± 10 %"})
    assert (alone.margin.sd > 0, alone.drivers, alone.sobol) == (True, [], [])
    assert (beside.drivers[1].parameter, beside.drivers[1].share, beside.drivers[1].slope) == (
        "timeline.on.at",
        0,
        None,
    )
    assert (beside.sobol[1].parameter, beside.sobol[1].total) == ("timeline.on.at", 0)


def test_samples_are_counted_by_warning_and_strict_fails_on_one(box_file, command, tmp_path):
    late = ["timeline=[{name: late, at: 2 h, set: {box.power: 1 W}}]", "uncertain={duration: {choice: [1 h, 3 h]}}"]
    options = ["study", box_file, "--samples", 8, "--jobs", 1, "--set", late[0], "--set", late[1], "--json"]
    lenient, strict = command(*options), command(*options, "--strict", "--junit", tmp_path / "junit.xml")
    result = json.loads(strict.stdout)
    assert (lenient.exit_code, strict.exit_code, result["verdict"]) == (0, 1, "pass")
    assert 0 < result["warned_samples"] == result["warning_counts"][0]["samples"] < 8
    assert "do not run" in ElementTree.parse(tmp_path / "junit.xml").find(".//failure").text


def test_an_unforeseen_error_is_no_verdict_and_its_samples_are_flown_again(
    box_file, command, crash_above, monkeypatch, tmp_path
):
    options = ["study", box_file, "--samples", 20, "--jobs", 1, "--set", "require.probability=0.1", "--json"]
    crash_above(110)
    done = command(*options, "--out", tmp_path / "out", "--junit", tmp_path / "junit.xml")
    result = json.loads(done.stdout)
    assert (done.exit_code, result["verdict"]) == (4, "error")
    assert "KeyError: 'oops'" in Path(result["errors"][-1].rpartition(" ")[2]).read_text()
    assert ElementTree.parse(tmp_path / "junit.xml").getroot().get("errors") == "1"
    monkeypatch.undo()
    again = cosim.study(box_file, 20, jobs=1, out=tmp_path / "out")
    assert (again.failures, again.resumed) == ({}, 20 - result["failed_samples"])


def test_a_baseline_holds_when_a_type_comes_to_bring_a_limit_on_the_same_channel(box, write):
    plugin = """
        import cosim

        class Dial(cosim.Subsystem):
            class Parameters(cosim.Parameters):
                guarded: bool = cosim.setting("whether it brings a limit", default=False)

            def build(self):
                self.publish("level", 1.0, cosim.Channel("", "its level"))
                if self.p.guarded:
                    self.require("level", "it bursts", at_most=3.0)
    """

    def studied(guarded, bound, baseline=None):
        sections = {"plugins": [str(write(plugin, "dial.py"))], "limits": {"dial.level": {"max": bound}}}
        mission = box(subsystems={"dial": {"type": "dial", "guarded": guarded}}, **sections)
        return cosim.study(mission, 2, jobs=1, baseline=baseline)

    earlier = studied(False, 9).to_dict()
    assert [(each.before, each.after) for each in studied(True, 9, earlier).baseline] == [(8, 8)]
    assert [each.after for each in studied(True, 7, earlier).fallen] == [6]


def test_samples_that_the_first_release_saved_still_open(write, tmp_path):
    heading = {"format": 1}
    row = (
        '{"series": "sample", "index": 0, "margins": {"box.temperature max": 13.033340655577206}, "check": "f42afe5f"}'
    )
    write(f"{json.dumps(heading)}\n{row}", "progress.jsonl")
    (outcome,) = Saved(tmp_path, heading).outcomes()
    assert (outcome.index, outcome.found["margins"]) == (0, {"box.temperature max": 13.033340655577206})
