"""How the cost grows with the duration, the events, the samples and the file."""

import os
import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from unittest.mock import patch

import yaml

import cosim
from benchmarks.missions import command
from benchmarks.problems import plate_mesh
from benchmarks.timing import cpu_time, figure, table


def _duration(factor: int) -> object:
    return cosim.run(cosim.load("biosatellite", {"duration": f"{10 * factor} d"}), history=False)


def _events(factor: int) -> object:
    burst = {"every": f"{1000 / factor} s", "for": f"{500 / factor} s", "set": {"payload.power": "5 W"}}
    return cosim.run(cosim.load("cubesat", {"timeline": [burst]}), history=False)


def _samples(factor: int) -> object:
    return cosim.study(cosim.load("cubesat", {"duration": "1 d"}), samples=10 * factor, jobs=1)


def _row(name: str, work: Callable[[int], object]) -> list[str]:
    with patch.dict(os.environ, COSIM_MACHINE_CODE="always"):  # or only the larger would have it
        work(1)
        small, large = (cpu_time(partial(work, factor)) for factor in (1, 10))
    return [name, figure(small), figure(large), figure(large / small)]


def measure() -> Iterable[str]:
    cases = {
        "duration: `biosatellite`, from 10 days": _duration,
        "events: `cubesat`, from 1,200": _events,
        "samples: a day of `cubesat`, from 10": _samples,
    }
    yield from table(("ten times the", "once, s", "ten times, s", "ratio"), (_row(*case) for case in cases.items()))
    yield ""
    with tempfile.TemporaryDirectory() as folder:
        year = ("run", "biosatellite", "--set", "duration=365 d")
        plain, kept = command(*year, repeats=1), command(*year, "--out", folder, repeats=1)
        yield f"A year of `biosatellite` takes {figure(plain[0])} s and {figure(plain[1])} MB;"
        yield f"with `--out`, {figure(kept[0])} s and {figure(kept[1])} MB."
        path = Path(folder) / "mesh.yaml"
        path.write_text(yaml.safe_dump(plate_mesh(100, 50, 1).mission(), default_flow_style=None))
        yield f"A file of 5,000 nodes and 14,850 links loads in {figure(cpu_time(lambda: cosim.load(path)))} s."
