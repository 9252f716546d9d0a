"""The shipped missions: the simulation alone, and the whole command."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable
from unittest.mock import patch

import cosim
from benchmarks.timing import cpu_time, figure, in_turn, table

MISSIONS = ("cubesat", "biosatellite", "shuttle-entry", "crewed-14-day", "lunar-landing")
# A child's peak memory starts from its parent's, so a small process stands between.
_MEASURE = (
    "import resource, subprocess, sys;"
    "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def command(*words: str, repeats: int = 3, **environment: str) -> tuple[float, float]:
    """The least wall time of a command in s, and its peak memory in MB."""
    runs = []
    for _ in range(repeats):
        began, line = time.perf_counter(), [sys.executable, "-S", "-c", _MEASURE, sys.executable, "-m", "cosim", *words]
        peak = int(subprocess.check_output(line, env=os.environ | environment))
        runs.append((time.perf_counter() - began, peak / (2**20 if sys.platform == "darwin" else 2**10)))
    return min(runs)


def _temperature_error(result: cosim.Result) -> float:
    """The largest error of a channel's lowest, highest or mean temperature, against a far tighter run."""
    exact = cosim.run(result.mission, 1e-5, history=False).channels
    return max(
        abs(float(getattr(flown, statistic) - getattr(exact[name], statistic)))
        for name, flown in result.channels.items()
        if flown.channel.unit == "K" and not name.endswith("sink_temperature")
        for statistic in ("min", "max", "mean")
    )


def _with_generated_code(mission: cosim.Mission) -> float:
    with patch.dict(os.environ, COSIM_MACHINE_CODE="always"):
        cosim.Simulation(mission, history=False)
    return cpu_time(lambda: cosim.run(mission, history=False))


def _row(name: str) -> list[str]:
    first = time.process_time()
    with patch.dict(os.environ, COSIM_MACHINE_CODE="never"):
        result = cosim.run(name, history=False)
    first = time.process_time() - first
    generated = _with_generated_code(result.mission)
    figures = (result.mission.duration / 86400, result.steps, _temperature_error(result) * 1e3, first, generated)
    return [f"`{name}`", *map(figure, (*figures, *command("run", name, repeats=1, COSIM_MACHINE_CODE="never")))]


def _real_orbit() -> str:
    """Each run starts on another date, so that none finds its geometry already worked out."""
    orbit, days = {"altitude": "420 km", "inclination": "51.6 deg"}, iter(range(1, 29))

    def fly() -> None:
        changes = {"orbit": orbit, "duration": "30 d", "start": f"2027-02-{next(days):02}"}
        cosim.run(cosim.load("cubesat", changes), history=False)

    return f"`cubesat` for 30 days on an inclined orbit under the real Sun loads and runs in {figure(*in_turn(fly))} s."


def measure() -> Iterable[str]:
    cosim.run("cubesat", history=False)  # imports, and loads the kernel
    headings = (
        "mission",
        "days",
        "steps",
        "error, mK",
        "load and run, s",
        "with generated code, s",
        "whole command, s",
        "MB",
    )
    yield from table(headings, map(_row, MISSIONS))
    yield ""
    yield _real_orbit()
    yield f"`cosim --help` takes {figure(command('--help')[0])} s."
