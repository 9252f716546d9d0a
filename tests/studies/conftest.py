import copy

import pytest
import yaml
from typer.testing import CliRunner

import cosim
from cosim.cli.main import app

# It settles at wall + power / (2 W/K), so its margin is normal, with a mean of 10 K and an sd of sqrt(6² + 2²) K.
BOX = {
    "name": "A box",
    "duration": "3 h",
    "subsystems": {
        "box": {"type": "node", "capacity": "1000 J/K", "initial_temperature": "300 K", "power": "100 W"},
        "wall": {"type": "boundary", "temperature": "300 K"},
    },
    "links": [{"name": "mount", "between": ["box", "wall"], "conductance": "2 W/K"}],
    "limits": {"box.temperature": {"max": "360 K"}},
    "uncertain": {"box.power": {"normal": {"sd": "12 W"}}, "wall.temperature": {"normal": {"sd": "3.6 degF"}}},
}

# Above a level of 0.8 it misbehaves, but never in the process whose number is `spared`.
GREMLIN = """
import os
import pathlib

import cosim


class Gremlin(cosim.Subsystem):
    class Parameters(cosim.Parameters):
        level: float = cosim.fraction("how restless it is")
        trick: str = cosim.choice(["raise", "kill", "kill_once"], "what it does")
        spared: int = cosim.count("a process", default=0)
        marker: str = cosim.setting("a file that shows it has killed", default="")

    def build(self):
        self.start(self.act())

    def act(self):
        yield self.env.timeout(60)
        if self.p.level < 0.8 or os.getpid() == self.p.spared:
            return
        if self.p.trick == "raise":
            raise ZeroDivisionError
        if self.p.trick == "kill_once":
            try:
                pathlib.Path(self.p.marker).touch(exist_ok=False)
            except FileExistsError:
                return
        os._exit(1)
"""


@pytest.fixture
def box():
    """The box's mission, with some sections replaced, subsystems added and values set."""

    def box(changes=None, subsystems=None, **sections):
        document = copy.deepcopy(BOX) | sections
        document["subsystems"] |= subsystems or {}
        return cosim.load(document, changes)

    return box


@pytest.fixture
def haunted(box, write):
    """The box with a gremlin, whose plug-in file is gone once the mission is loaded."""

    def haunted(spread=(0, 1), **parameters):
        plugin = write(GREMLIN, "gremlin.py")
        gremlin = {"gremlin": {"type": "gremlin", "level": 0.5, **parameters}}
        mission = box({"uncertain.gremlin.level": {"uniform": spread}}, gremlin, plugins=[str(plugin)])
        plugin.unlink()
        return mission

    return haunted


@pytest.fixture
def command():
    """Run the command in this process."""
    return lambda *words: CliRunner().invoke(app, [*map(str, words)], catch_exceptions=False)


@pytest.fixture
def crash_above(monkeypatch, tmp_path):
    """Make cosim itself fail in each run whose box has more than a power, in W."""
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))

    def crash_above(power):
        whole = cosim.Simulation.result

        def result(simulation):
            if max(simulation.mission.subsystems["box"].parameters.power.values) > power:
                raise KeyError("oops")
            return whole(simulation)

        monkeypatch.setattr(cosim.Simulation, "result", result)

    return crash_above


@pytest.fixture
def box_file(write):
    return write(yaml.safe_dump(BOX, sort_keys=False), "box.yaml")
