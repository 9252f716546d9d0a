"""`cosim geometry`, and the 3-D view that it shares with the report."""

import json
import re

import numpy as np
import pytest
from typer.testing import CliRunner

import cosim
from cosim.cli.main import app
from cosim.views.report.run.run_page import report


def invoke(*words):
    return CliRunner().invoke(app, ["geometry", *map(str, words)], catch_exceptions=False)


def drawn(page):
    return json.loads(re.search(r'class="viewer".*?application/json">(.*?)</script>', page, re.DOTALL)[1])


def test_the_table_and_the_json_give_areas_and_view_factors():
    document = json.loads(invoke("winged-cubesat", "--json").stdout)
    assert document["areas"]["bus.px"] == pytest.approx(0.034)
    assert [sum(row.values()) for row in document["view_factors"].values()] == pytest.approx(
        [1] * len(document["areas"])
    )
    assert (
        f"right_wing.back {document['view_factors']['bus.py']['right_wing.back']:.4f}"
        in invoke("winged-cubesat").stdout
    )


def test_a_mission_with_no_geometry_says_so(tmp_path):
    assert "has no geometry" in invoke("cubesat").stdout
    assert invoke("cubesat", "--out", tmp_path / "view.html").exit_code == 2


def test_the_view_follows_the_sun_and_the_run(tmp_path):
    assert invoke("winged-cubesat", "--set", "duration=1 orbit", "--out", tmp_path).exit_code == 0
    model = drawn((tmp_path / "geometry.html").read_text(encoding="utf-8"))
    top = next(face for face in model["faces"] if face["address"] == "bus.mz")
    height = -np.array(model["sun"])[:, 2]
    assert np.corrcoef(top["flux"], np.maximum(height, 0))[0, 1] > 0.999
    assert np.array(model["planet"]) == pytest.approx(np.tile([0, 0, 1], (len(model["times"]), 1)))
    assert top["temperature"][0] == 20


def test_the_report_has_the_view(chamber, sheet, square):
    page = report(cosim.run(chamber(deck=sheet(square()))), "us")
    assert [(face["name"], face["temperature"][0]) for face in drawn(page)["faces"]] == [
        ("deck", 80.3),
        ("deck.back", 80.3),
    ]
