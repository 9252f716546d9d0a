"""The speed of studies. It needs two idle cores."""

import gc
import time
import tracemalloc
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import cosim
from benchmarks.problems import plate_mesh
from cosim.studies.monte_carlo.study import Progress
from cosim.studies.monte_carlo.uncertainty import assemble_sample
from cosim.studies.workers.pool import usable_cores

# So cheap to fly that a study of it is mostly the study's own work.
BOX = {
    "duration": "1 h",
    "subsystems": {
        "box": {"type": "node", "capacity": "1 kJ/K", "power": "100 W"},
        "wall": {"type": "boundary", "temperature": "300 K"},
    },
    "links": [{"between": ["box", "wall"], "conductance": "2 W/K"}],
    "limits": {"box.temperature": {"max": "360 K"}},
    "uncertain": {"box.power": {"normal": {"sd": "12 W"}}, "wall.temperature": "± 3 K"},
}


def seconds(mission: cosim.Mission, samples: int, jobs: int) -> float:
    began = time.perf_counter()
    result = cosim.study(mission, samples, jobs=jobs)
    assert not result.failures, result.failures
    return time.perf_counter() - began


def scaling(samples: int) -> str:
    mission = cosim.load("cubesat")
    seconds(mission, 2, jobs=1)
    one, two = (seconds(mission, samples, jobs) for jobs in (1, 2))
    return f"two cores against one: {one / two:.2f} times, on {samples} samples of cubesat"


def overhead(samples: int) -> str:
    """The time of both cores in a study, less that of flying the same samples bare."""
    mission = cosim.load(BOX)
    flown = [assemble_sample(mission, index).mission for index in range(samples // 10)]
    began = time.perf_counter()
    for sample in flown:
        cosim.run(sample, history=False)
    bare = (time.perf_counter() - began) / len(flown)
    alone, pooled = (jobs * seconds(mission, samples, jobs) / samples - bare for jobs in (1, 2))
    return f"overhead for each sample: {1e3 * pooled:.2f} ms on two processes, {1e3 * alone:.2f} ms on one"


def memory(samples: int) -> str:
    """On one process, so that what a worker might keep is seen too. Only what Python and NumPy allocate is."""
    held = []

    def look(progress: Progress) -> None:
        if progress.runs in (samples // 4, samples):  # by then the caches have filled
            gc.collect()
            held.append(tracemalloc.get_traced_memory()[0])

    tracemalloc.start()
    rows = cosim.study(BOX, samples, jobs=1, progress=look).rows
    tracemalloc.stop()
    arrays = [rows.values, rows.done, rows.held, *rows.margins.values(), *rows.broken.values()]
    row, growth = sum(array.nbytes for array in arrays) / samples, (held[1] - held[0]) / (samples - samples // 4)
    return f"memory for each sample: a row of {row:.0f} bytes, and {growth:.1f} bytes beyond it"


def rate(name: str, samples: int) -> str:
    seconds(cosim.load(name), 6, jobs=1)  # generates its code
    took = seconds(cosim.load(name), samples, jobs=2)
    return f"`{name}` on two cores: {60 * samples / took:.0f} samples a minute ({samples} in {took:.0f} s)"


def sweep() -> str:
    began = time.perf_counter()
    runs = len(cosim.sweep("cubesat", ["orbit.beta=0 deg:75 deg:5 deg", "payload.power=1 W,2 W,3 W"], jobs=2).runs)
    return f"a sweep of `cubesat` over beta angle and power: {runs} runs in {time.perf_counter() - began:.1f} s"


def fit() -> str:
    """Three conductances of a mesh of 50, from a day's log of ten of its nodes."""
    mission, sensors = plate_mesh(10, 5, 16).mission(), [f"n{node}.temperature" for node in range(0, 50, 5)]
    logged = cosim.Simulation(cosim.load(mission), channels=sensors, times=range(0, 86400, 60)).finish()
    varied = {f"links.{link}.conductance": "1 W/K" for link in (50, 65, 80)}
    with TemporaryDirectory() as folder:
        path, columns = Path(folder) / "log.csv", {sensor: f"TC{number}" for number, sensor in enumerate(sensors)}
        heading = ",".join(["time [s]", *(f"{column} [K]" for column in columns.values())])
        rows = np.column_stack([logged.time, *(logged.series[sensor] for sensor in sensors)])
        np.savetxt(path, rows, "%.3f", ",", header=heading, comments="")
        mission["measured"] = [{"name": "day", "file": str(path), "sensors": columns}]
        began = time.perf_counter()
        cosim.fit(cosim.load(mission, varied), list(varied), jobs=2)
    return f"a fit of three conductances in a mesh of 50, to a day of ten sensors: {time.perf_counter() - began:.1f} s"


def measure() -> Iterator[str]:
    if usable_cores() < 2:
        yield "Only one core is usable."
    yield f"- {scaling(120)}"
    yield f"- {overhead(1500)}"
    yield f"- {memory(1000)}"
    yield f"- {rate('biosatellite', 60)}"
    yield f"- {rate('crewed-14-day', 20)}"
    yield f"- {sweep()}"
    yield f"- {fit()}"
