"""Studies beside those of the first release, on that release's own mission files.

It is taken from git's history, unless COSIM_RELEASE names a checkout of it.
"""

import io
import os
import statistics
import subprocess
import sys
import tarfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import figure, table

RELEASE = "7a706f5"
_SAMPLES = {"biosatellite": 30, "crewed-14-day": 10}  # in each turn
_TURNS = 3
_ROOT = Path(__file__).parents[1]
# For each line of input, the CPU time of a study.
_STUDIES = """
import sys, time, cosim
for line in sys.stdin:
    samples, seed, path = line.rstrip("\\n").split(" ", 2)
    mission, began = cosim.load(path), time.process_time()
    result = cosim.study(mission, int(samples), seed=int(seed), jobs=1)
    assert not result.failures, result.failures
    print(time.process_time() - began, flush=True)
"""


class _Process:
    """Imports cosim from `checkout`."""

    def __init__(self, checkout: Path) -> None:
        line = [sys.executable, "-c", _STUDIES]
        self.child = subprocess.Popen(line, cwd=checkout, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def study(self, path: Path, samples: int, seed: int) -> float:
        assert self.child.stdin and self.child.stdout
        print(samples, seed, path, file=self.child.stdin, flush=True)
        return float(self.child.stdout.readline())


@contextmanager
def _checkout() -> Iterator[Path | None]:
    if given := os.environ.get("COSIM_RELEASE"):
        yield Path(given).resolve()
        return
    archive = subprocess.run(["git", "archive", RELEASE], cwd=_ROOT, capture_output=True, check=False)
    with TemporaryDirectory() as folder:
        if archive.returncode == 0:
            with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
                files.extractall(folder, filter="data")
        yield Path(folder) if archive.returncode == 0 else None


def _row(name: str, checkout: Path, processes: tuple[_Process, _Process]) -> list[str]:
    """The first turn warms the caches. Both fly the same draws, and no draw twice."""
    path, samples = checkout / "missions" / f"{name}.yaml", _SAMPLES[name]
    processes[0].study(path, 1, 0)
    processes[1].study(path, 2 * samples, 0)
    turns = [[each.study(path, samples, seed) / samples for each in processes] for seed in range(1, _TURNS + 1)]
    then, now = map(statistics.mean, zip(*turns, strict=True))
    return [f"`{name}`", figure(then), figure(now), figure(then / now)]


def measure() -> Iterable[str]:
    with _checkout() as checkout:
        if checkout is None:
            yield f"There is no commit {RELEASE} here to compare with."
            return
        processes = _Process(checkout), _Process(_ROOT)
        with processes[0].child, processes[1].child:
            headings = ("a sample of", f"{RELEASE}, s", "this version, s", "ratio")
            yield from table(headings, (_row(name, checkout, processes) for name in _SAMPLES))
