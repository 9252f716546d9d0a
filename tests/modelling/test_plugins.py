"""Subsystems that are written outside the package."""

import json
import os
import subprocess
import sys

import pytest

import cosim

PLUGIN = '''
import simpy
import cosim

class Kiln(cosim.Subsystem):
    """Fires one batch at a time, until it is hot."""

    class Parameters(cosim.Parameters):
        power: cosim.Profile = cosim.profile("W", "its heat", default="100 W", source="assumed")

    channels = {"temperature": cosim.Channel("K", "the load's temperature")}

    def build(self):
        self.body, self.on = self.net.node(1000.0, 300.0), self.net.variable()
        self.net.heat(self.body, self.on * self.signal("power"))
        self.publish("temperature", self.body.temperature)
        self.hot, self.door = self.watch(self.body.temperature > 310.0), simpy.Resource(self.env)
        self.unloaded = self.net.account("unloaded")

    @cosim.action(logged=False)
    def fire(self, order):
        with self.door.request() as turn:
            yield turn
            self.on.set(1)
            yield self.hot.holds()
            self.on.set(0)
            heat = 1000 * (self.body.temperature.value - 300)
            self.body.add_heat(-heat)
            self.unloaded.add(heat)
            self.log("fired")
'''
MISSION = """
duration: 10 min
subsystems:
  kiln: {type: kiln}
timeline:
  - {at: 0 s, every: 1 s, until: 2 s, do: kiln.fire}
"""


def test_a_file_that_the_mission_names_waits_on_resources_and_crossings(write):
    write(PLUGIN, "parts/kiln.py")
    result = cosim.run(write("plugins: [parts/kiln.py]" + MISSION))
    assert [event.time for event in result.events] == pytest.approx([100, 200, 300], abs=1e-6)
    assert result.ledgers["energy"].imbalance < 1e-9


def test_a_type_is_found_through_the_entry_point(write, cli, tmp_path):
    write(PLUGIN, "site/kilns.py")
    write("Metadata-Version: 2.1\nName: kilns\nVersion: 1\n", "site/kilns-1.dist-info/METADATA")
    write("[cosim.subsystems]\nkiln = kilns:Kiln\n", "site/kilns-1.dist-info/entry_points.txt")
    done = cli("run", write(MISSION), "--json", env={**os.environ, "PYTHONPATH": str(tmp_path / "site")})
    assert len(json.loads(done.stdout)["events"]) == 3


def test_heat_that_an_agent_does_not_book_shows_in_the_balance(write):
    write(PLUGIN.replace("self.unloaded.add(heat)", "pass"), "kiln.py")
    assert cosim.run(write("plugins: [kiln.py]" + MISSION)).ledgers["energy"].imbalance > 0.5


def test_a_fault_in_build_names_its_line(write):
    write(PLUGIN.replace("1000.0, 300.0", "1 / 0, 300.0"), "kiln.py")
    with pytest.raises(cosim.InputError, match=r"kiln: cannot be built: ZeroDivisionError.*kiln.py, line 13"):
        cosim.load(write("plugins: [kiln.py]" + MISSION))


def test_a_fault_in_an_agent_stops_the_run_with_its_time(write):
    write(PLUGIN.replace("self.on.set(0)", "self.of.set(0)"), "kiln.py")
    with pytest.raises(cosim.SimulationError, match=r"at 100 s, in kiln: .*AttributeError"):
        cosim.run(write("plugins: [kiln.py]" + MISSION))


def test_a_users_file_that_hides_ours_is_named(write, tmp_path):
    write("raise SystemExit('it must not be run')", "environment.py")
    command = [sys.executable, "-c", "import cosim"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "environment.py hides the package 'environment'" in done.stderr
