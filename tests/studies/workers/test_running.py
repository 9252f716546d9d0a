"""The same result however the samples are flown, and whatever befalls them."""

import json
import os
import subprocess
import sys
import threading

import numpy as np
import pytest

import cosim
from cosim.studies.workers.pool import usable_cores


def same(first, second):
    return first.to_dict() == second.to_dict() and all(
        np.array_equal(first.margins[key], second.margins[key], equal_nan=True) for key in first.margins
    )


def test_two_processes_give_the_result_of_one_though_a_worker_dies(haunted, tmp_path):
    marker = tmp_path / "killed"
    mission = haunted(trick="kill_once", marker=str(marker), spared=os.getpid())
    result = cosim.study(mission, 60, jobs=2)
    assert marker.exists()
    assert not result.failures
    assert same(result, cosim.study(mission, 60, jobs=1))


def test_an_unguarded_script_runs_once_where_workers_cannot_be_forked(write, box_file):
    script = """
        import threading
        import cosim

        print("started")
        threading.Thread(target=threading.Event().wait, daemon=True).start()
        print(cosim.study("box.yaml", 1, jobs=2).limits[0].margin.min)
    """
    done = subprocess.run(
        [sys.executable, write(script, "mine.py")], capture_output=True, text=True, cwd=box_file.parent, check=True
    )
    assert done.stdout.split() == ["started", str(cosim.study(box_file, 1, jobs=1).limits[0].margin.min)]


def test_a_sample_that_stops_counts_against_the_verdict(haunted):
    mission = haunted(trick="raise")
    result = cosim.study(mission, 30, jobs=1)
    stopped = np.flatnonzero(result.values["gremlin.level"] >= 0.8).tolist()
    document = result.to_dict()
    assert [failure["sample"] for failure in document["failures"]] == stopped != []
    assert "in gremlin" in document["failures"][0]["error"]
    assert (document["samples"], document["failed_samples"], document["verdict"]) == (30, len(stopped), "fail")
    holding = (result.margins["box.temperature max"] >= 0).sum()
    assert document["pass_probability"] == document["limits"][0]["pass_probability"]
    assert document["pass_probability"]["estimate"] == holding / 30


def test_a_study_in_which_no_sample_finishes_still_reports(haunted, tmp_path):
    result = cosim.study(haunted(trick="raise", spread=[0.9, 1]), 12, jobs=1, sobol=True, out=tmp_path)
    assert (result.verdict, len(result.failures), result.worst_sample) == ("fail", 12, 0)
    assert (result.limits[0].margin, result.limits[0].sobol) == (None, [])
    assert "12 could not be finished" in (tmp_path / "summary.md").read_text("utf-8")


def test_a_sample_that_kills_every_worker_is_named(haunted):
    if threading.active_count() > 1 or sys.platform != "linux":
        pytest.skip("each of its many workers would have to be spawned")
    result = cosim.study(haunted(trick="kill", spared=os.getpid()), 12, jobs=2)
    deadly = np.flatnonzero(result.values["gremlin.level"] >= 0.8).tolist()
    assert result.failures == dict.fromkeys(deadly, "every worker that tried it died") != {}


def test_values_that_clash_fail_their_sample(box):
    tank = {"tank": {"type": "tank", "initial_mass": "9 kg", "capacity": "10 kg"}}
    result = cosim.study(box(subsystems=tank, uncertain={"tank.initial_mass": "± 2 kg"}), 20, jobs=1)
    assert list(result.failures) == np.flatnonzero(result.values["tank.initial_mass"] > 10).tolist() != []
    assert all("more than the capacity" in error for error in result.failures.values())


def test_a_killed_command_resumes_to_the_same_result(box_file, tmp_path):
    out = tmp_path / "out"
    saved = out / "progress.jsonl"
    command = [sys.executable, "-m", "cosim", "study", box_file, "--samples", "100000", "--jobs", "2", "--out", out]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while not (saved.exists() and saved.read_bytes().count(b"\n") > 20):
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.02)
        process.kill()
        process.communicate(timeout=60)  # the pipe closes only when the workers have gone too
    saved.write_bytes(saved.read_bytes()[:-9])  # as if in the middle of a line
    samples = saved.read_bytes().count(b"\n") + 30
    resumed = cosim.study(box_file, samples, jobs=1, out=out)
    assert 0 < resumed.resumed < samples
    assert same(resumed, cosim.study(box_file, samples, jobs=1))
    assert json.loads((out / "result.json").read_text()) == resumed.to_dict()
    assert cosim.study(box_file, samples, jobs=1, out=out).resumed == samples


def test_a_damaged_line_is_flown_again(box, tmp_path):
    first = cosim.study(box(), 4, jobs=1, out=tmp_path)
    saved = tmp_path / "progress.jsonl"
    saved.write_text(saved.read_text().replace('max": ', 'max": 1', 1))
    again = cosim.study(box(), 4, jobs=1, out=tmp_path)
    assert again.resumed == 3
    assert same(again, first)


@pytest.mark.parametrize(
    ("changes", "options", "log", "notice"),
    [
        ({"name": "Renamed", "require.probability": 0.5}, {}, "5", "resuming: 2 of 2"),
        ({"box.capacity": "999 J/K"}, {}, "5", "changed: the mission."),
        ({"uncertain.box.power": "± 1 %"}, {}, "5", "changed: the mission."),
        ({}, {}, "6", "changed: a file that the mission reads."),
        ({}, {"seed": 2}, "5", "changed: the seed."),
        ({}, {"tolerance": "0.1 K"}, "5", "changed: the tolerance."),
    ],
)
def test_a_change_is_noticed(box, write, tmp_path, changes, options, log, notice):
    logged = {"box.power": {"file": str(write("t [s],P [W]\n0,1\n9,5\n", "log.csv")), "time": "t", "column": "P"}}
    cosim.study(box(logged), 2, jobs=1, out=tmp_path)
    write(f"t [s],P [W]\n0,1\n9,{log}\n", "log.csv")
    told = []
    result = cosim.study(box(logged | changes), 2, jobs=1, out=tmp_path, progress=told.append, **options)
    assert notice in told[0].notice
    assert (told[-1].runs, told[-1].held) == (2, 2)
    assert result.resumed == (0 if "changed" in notice else 2)
    assert (tmp_path / "progress.old.jsonl").exists() == ("changed" in notice)


def test_a_containers_quota_limits_the_cores(write, monkeypatch):
    monkeypatch.setattr("cosim.studies.workers.pool._CPU_QUOTA", write("50000 100000\n", "cpu.max"))
    assert usable_cores() == 1
