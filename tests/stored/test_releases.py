"""What a release wrote still opens, and what it offered is still there.

The files in `format-1` were written by the first release. Never regenerate them: add a folder for a new format.
"""

import json
from pathlib import Path

import pytest
import typer

import cosim
from cosim import api
from cosim.cli.main import app
from cosim.mission.registry import Registry

STORED = Path(__file__).parent / "format-1"


def stored(name):
    return json.loads((STORED / name).read_text())


def keys(document, path=""):
    """Every key of a JSON document, as a path in which all of a list's items count as one."""
    if isinstance(document, dict):
        return {found for key, value in document.items() for found in {f"{path}/{key}", *keys(value, f"{path}/{key}")}}
    return {found for item in document for found in keys(item, path)} if isinstance(document, list) else set()


def flags(command):
    return [flag for option in command.params for flag in (*option.opts, *option.secondary_opts)]


def interface():
    registry = Registry()
    kinds = {name: registry.find(name) for name in registry.names}
    commands = typer.main.get_command(app).commands
    return {
        "cosim": list(api.__all__),
        **{f"cosim {name}": flags(command) for name, command in commands.items()},
        **{f"{name} parameters": list(kind.Parameters.declarations()) for name, kind in kinds.items()},
        **{f"{name} channels": list(kind.channels) for name, kind in kinds.items()},
        **{f"{name} actions": list(kind.actions()) for name, kind in kinds.items()},
    }


def test_every_released_name_is_still_there():
    now = interface()
    released = {group: names.split() for group, names in stored("interface.json").items()}
    assert [(group, name) for group, names in released.items() for name in names if name not in now[group]] == []


@pytest.mark.parametrize("name", ["mission.yaml", "resolved.yaml"])
def test_a_stored_mission_gives_every_key_of_its_stored_result(name):
    before, now = stored("run.json"), cosim.run(STORED / name, history=False).to_dict()
    assert keys(before) - keys(now) == set()
    assert now["verdict"] == before["verdict"]


def test_a_stored_study_serves_as_a_baseline():
    before = stored("study.json")
    study = cosim.study(STORED / "mission.yaml", 8, seed=1, jobs=1, baseline=STORED / "study.json", max_drop=["5 %"])
    assert keys(before) - keys(study.to_dict()) == set()
    assert [comparison.fallen for comparison in study.baseline] == [False] * len(before["limits"])
