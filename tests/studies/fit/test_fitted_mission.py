"""The command's files, and the mission that it writes."""

import json

import numpy as np
import pytest
import yaml

import cosim
from cosim.studies.monte_carlo.uncertainty import read_uncertainty


def test_the_fitted_mission_gives_the_fit_and_its_spreads(document, log, write, command, tmp_path, monkeypatch):
    mission = document(log(file="../balance.csv"), parameters={"bolt": "1 Btu/hr/degF"})
    mission["links"] = [{"between": ["box", "plate"], "conductance": "$bolt"}]
    mission["uncertain"] = {
        "subsystems.box.capacity": {"uniform": ["1 J/K", "2 J/K"]},
        "box.power": "± 1 %",
        "correlations": [{"between": ["subsystems.box.capacity", "box.power"], "coefficient": 0.9}],
    }
    write(yaml.safe_dump(mission), "model/box.yaml")
    monkeypatch.chdir(tmp_path)
    vary = [word for key in ("box.capacity", "parameters.bolt", "plate.temperature") for word in ("--vary", key)]
    done = command("fit", "model/box.yaml", *vary, "--set", "box.power.scale=2", "--out", "a/b", "--jobs", 1, "--json")
    result = json.loads(done.stdout)
    assert (done.exit_code, result) == (0, json.loads((tmp_path / "a/b/result.json").read_text()))
    assert result["parameters"]["parameters.bolt"]["value"] == pytest.approx(3, rel=0.02)
    text = (tmp_path / "a/b/fitted.yaml").read_text()
    assert ("extends: ../../model/box.yaml" in text, "Btu/hr/degF" in text) == (True, True)
    monkeypatch.chdir(tmp_path / "a")
    assert cosim.fit("b/fitted.yaml", jobs=1).measured[0].errors.rms == pytest.approx(
        result["measured"][0]["rms"], 1e-3
    )

    uncertainty = read_uncertainty(cosim.load("b/fitted.yaml"))
    inputs = [entry for entry in uncertainty.inputs if entry.name != "box.power"]
    drawn = np.array([[e.value(s[e.name]) for e in inputs] for s in (uncertainty.shares(k, 1) for k in range(1000))])
    names = [entry.name.removeprefix("subsystems.") for entry in inputs]
    assert drawn.std(axis=0) == pytest.approx([result["parameters"][name]["sd"] for name in names], rel=0.1)
    correlations = np.array([[result["correlations"][a][b] for a in names] for b in names])
    assert np.corrcoef(drawn.T) == pytest.approx(correlations, abs=0.1)
    refit = command("fit", "b/fitted.yaml", "--vary", "box.capacity", "--out", "b")
    assert (refit.exit_code, "the mission reads it" in refit.stderr) == (2, True)


def test_a_mission_from_python_is_written_whole(document, log, fit, truth, tmp_path):
    mission = document(log(truth(plate=250), case="<cold>"), cases={"<cold>": {"box.initial_temperature": "250 K"}})
    fit(mission, "cases.<cold>.plate.temperature", out=tmp_path / "out")
    assert cosim.fit(tmp_path / "out/fitted.yaml", jobs=1).measured[0].errors.worst < 0.01
    assert "<cold>" not in (tmp_path / "out/report.html").read_text("utf-8")
    assert len((tmp_path / "out/readings.csv").read_text().splitlines()) == 182
