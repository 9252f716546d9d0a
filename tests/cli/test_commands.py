"""The commands' contract: exit statuses, and what goes to which stream."""

import json
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from typer.testing import CliRunner

from cosim.cli.main import app
from cosim.mission.documents import shipped_missions
from cosim.mission.registry import Registry

MISSION = """
duration: 100 s
subsystems:
  block: {type: node, capacity: 100 J/K, initial_temperature: 300 K, power: 1 W}
limits:
  block.temperature: {max: 310 K}
"""


def invoke(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


@pytest.mark.parametrize(
    ("power", "status", "verdict", "says"),
    [("1 W", 0, "pass", ""), ("20 W", 1, "fail", ""), ("1", 2, "error", "no unit"), ("-1 kW", 3, "error", "in block")],
)
def test_exit_status_and_one_json_document(write, power, status, verdict, says):
    done = invoke("run", write(MISSION), "--json", "--set", f"block.power={power}")
    assert (done.exit_code, json.loads(done.stdout)["verdict"]) == (status, verdict)
    assert says in done.stderr


def test_check_reports_every_fault_with_its_line(write):
    done = invoke("check", write(MISSION.replace("capacity", "capacty") + "duraton: 1 h\n"))
    assert done.exit_code == 2
    assert [line.split(":")[1] for line in done.stderr.splitlines()] == ["3", "6"]


@pytest.mark.parametrize("source", [None, *shipped_missions()])
def test_new_writes_a_valid_mission_and_never_overwrites(tmp_path, source):
    path = tmp_path / "my: craft.yaml"
    words = ["new", path, *(["--from", source] if source else [])]
    assert invoke(*words).exit_code == 0
    assert "my: craft is valid" in invoke("check", path).stdout
    path.write_text("mine")
    assert (invoke(*words).exit_code, path.read_text()) == (2, "mine")


def test_list_and_describe_cover_every_type():
    listed = invoke("list").stdout
    for name in Registry().names:
        assert name in listed
        assert "Parameters" in invoke("describe", name).stdout
    assert "Did you mean heater?" in invoke("describe", "heatr").stderr


def test_validate_gives_each_point():
    done = invoke("validate", "radiating-panel", "--json")
    point = json.loads(done.stdout)["sets"][0]["points"][0]
    assert point["error"] == pytest.approx(point["predicted"] - point["measured"][0])
    assert invoke("validate", "nothing").exit_code == 2


def loaded_by(*words):
    code = "import sys, runpy\ntry: runpy.run_module('cosim', run_name='__main__')\nfinally: print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code, *words], capture_output=True, text=True, check=True)
    return set(done.stdout.splitlines()[-1].split())


def test_commands_import_only_what_they_need():
    assert not loaded_by("--help") & {"numpy", "pydantic"}
    loaded_by("run", "biosatellite-hot")  # fills the disk cache
    assert not loaded_by("run", "biosatellite-hot") & {"pint", "CoolProp", "plotly", "scipy.integrate", "pandas"}


def test_the_wheel_holds_the_missions_and_claims_three_names(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=Path(__file__).parents[2], capture_output=True, check=True)
    names = zipfile.ZipFile(next(tmp_path.glob("*.whl"))).namelist()
    assert {name.split("/")[0] for name in names if "dist-info" not in name} == {"cosim", "environment", "subsystems"}
    wanted = {
        "cosim/missions/cubesat.yaml",
        "cosim/missions/validation/points/cold-rail.yaml",
        "cosim/cli/starter.yaml",
    }
    assert wanted <= set(names)
