"""Run every command of an installed cosim in the working folder, on inputs that reach each dependency.

`.ci/floors` runs it with the lowest versions. It needs nothing from the checkout, so it is a script and no test module.
"""

import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import trimesh

FILES = {
    "sat.tle": "1 90001U 25001A   25060.25000000  .00000000  00000-0  10000-3 0    05\n"
    "2 90001  51.6000 120.0000 0005000  80.0000   5.0000 15.50000000    06\n",
    "orbit.yaml": """
duration: 2 orbits
orbit: {file: sat.tle}
initial: periodic
subsystems:
  hull: {type: mesh, file: hull.stl, unit: m, thickness: 1 mm, material: aluminium, outside: {coating: white_paint}}
  delft: {type: ground_station, latitude: 52 deg, longitude: 4.4 deg}
  box: {type: node, capacity: 2 kJ/K, power: 5 W}
  skin: {type: surface, node: box, area: 0.06 m^2, shape: sphere, coating: black_paint}
limits: {box.temperature: {max: 90 degC}}
uncertain: {box.power: ± 10 %}
""",
    "moon.yaml": """
duration: 1 h
site: {body: moon, latitude: 26 deg, longitude: 3.6 deg}
subsystems:
  sponge: {type: heat_sponge, count: 1, fill: 33 %, ammonia: 0.3, power: 0.1 W}
  air: {type: cabin_air, volume: 10 m^3}
""",
    "bench.yaml": """
duration: 1 h
subsystems:
  box: {type: node, capacity: 1 J/K, power: 10 W}
  wall: {type: boundary, temperature: 0 degC}
links: [{name: feet, between: [box, wall], conductance: 1 W/K}]
limits: {box.temperature: {max: 30 degC}}
measured: [{name: test, file: log.xlsx, sensors: {box.temperature: Box}}]
""",
    "deck.d": "$MODEL A\n$NODES\nD1 = 'a', T = 0., QI = 1.;\nB2 = 'b', T = 0.;\n$CONDUCTORS\nGL(1,2) = 1.;\n"
    "$EXECUTION\n      CALL SOLVFM\n$ENDMODEL\n",
}
# Each with its exit status.
COMMANDS = {
    "--help": 0,
    "list": 0,
    "describe heater": 0,
    "schema": 0,
    "new mine": 0,
    "check mine.yaml": 0,
    "run orbit.yaml --out flown --junit flown.xml": 0,
    "run moon.yaml": 0,
    "run crewed-14-day --set duration=1d --tolerance 0.1K": 0,
    "geometry orbit.yaml": 0,
    "study orbit.yaml --samples 16 --sobol --out studied": 0,
    "sweep bench.yaml --vary box.power=10W,40W --out swept": 1,
    "size bench.yaml --vary box.power --between 1W 99W": 0,
    "fit bench.yaml --vary links.feet.conductance --out fitted": 0,
    "import deck.d": 0,
    "run deck.yaml": 0,
    "validate shield-slab": 0,
    "run cubesat --no-such-option": 2,
    "run cubesat --units metric": 2,
    "run": 2,
    "run cubesat --set stack.powr=1W": 2,
}
IN_PYTHON = """
import cosim, distributed
assert len(cosim.run("bench.yaml").to_frame())
local = {"protocol": "tcp", "host": "127.0.0.1"}
local |= dict.fromkeys(["dashboard_address", "worker_dashboard_address"], "127.0.0.1:0")
with distributed.LocalCluster(n_workers=1, processes=False, **local) as cluster:
    with distributed.Client(cluster) as client:
        assert cosim.study("orbit.yaml", samples=2, cluster=client)
"""


def main():
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    trimesh.creation.box([0.2, 0.2, 0.2]).export("hull.stl")
    book = openpyxl.Workbook()
    for row in (["Time (min)", "Box (degC)"], *([minute, 5 + 0.01 * (minute % 2)] for minute in range(1, 60))):
        book.active.append(row)
    book.save("log.xlsx")
    cosim, failed = Path(sys.executable).with_name("cosim"), False
    calls = [([cosim, *command.split()], status) for command, status in COMMANDS.items()]
    for call, status in [*calls, ([sys.executable, "-c", IN_PYTHON], 0)]:
        done = subprocess.run(call, capture_output=True, text=True, check=False)
        if done.returncode != status or "Traceback" in done.stderr:
            failed = True
            print(*call[1:], f"gave exit status {done.returncode}:\n{done.stdout[-1000:]}{done.stderr[-2000:]}")
    if failed:
        sys.exit(1)
    fitted = json.loads(Path("fitted/result.json").read_text())["parameters"]["links.feet.conductance"]["value"]
    assert abs(fitted - 2) < 0.01, fitted  # 10 W over 5 K
    print(f"{len(calls)} commands work")


if __name__ == "__main__":
    main()
