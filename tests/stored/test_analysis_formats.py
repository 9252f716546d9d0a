"""A sweep's and a fit's results keep their keys. Version 0.2.0 wrote `format-1-analysis`: never regenerate it."""

import json
from pathlib import Path

from pytest import approx
from stored.test_releases import keys

import cosim

STORED = Path(__file__).parent / "format-1-analysis"


def test_a_sweep_gives_every_stored_key_and_verdict():
    before = json.loads((STORED / "sweep.json").read_text())
    now = cosim.sweep(STORED / "mission.yaml", {"parameters.bolt": "0.1W/K,0.25W/K"}, jobs=1).to_dict()
    assert keys(before) - keys(now) == set()
    assert [run["verdict"] for run in now["runs"]] == [run["verdict"] for run in before["runs"]]


def test_a_fit_gives_every_stored_key():
    before = json.loads((STORED / "fit.json").read_text())
    now = cosim.fit(STORED / "mission.yaml", ["parameters.bolt"], jobs=1).to_dict()
    assert keys(before) - keys(now) == set()
    assert now["parameters"]["parameters.bolt"]["value"] == approx(0.5, rel=0.01)  # the log is that closed form


def test_a_stored_fitted_mission_can_be_studied():
    assert cosim.study(STORED / "fitted.yaml", 4, jobs=1).to_dict()["samples"] == 4
