"""The first run after installing, with every cache empty."""

import tempfile
from collections.abc import Iterable

from benchmarks.missions import command
from benchmarks.timing import figure


def measure() -> Iterable[str]:
    with tempfile.TemporaryDirectory() as empty:
        wall, peak = command("run", "cubesat", repeats=1, NUMBA_CACHE_DIR=empty, COSIM_CACHE=empty)
    yield f"The first run ever, which compiles the solver, takes {figure(wall)} s and {figure(peak)} MB."
