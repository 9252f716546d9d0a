"""`python -m benchmarks [SUITE]...` prints the manual's tables, as Markdown."""

import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version

SUITES = ("solvers", "release", "missions", "geometry", "growth", "studies")
ON_REQUEST = ("more_solvers", "first_run")  # slow, and seldom changed

if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle BLAS threads would count as the peers' CPU time
    if unknown := set(sys.argv[1:]) - {*SUITES, *ON_REQUEST}:
        sys.exit(f"There is no suite {unknown.pop()}. Choose from: {', '.join(SUITES + ON_REQUEST)}.")
    packages = ", ".join(f"{name} {version(name)}" for name in ("numba", "numpy", "scipy"))
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {packages}")
    for suite in sys.argv[1:] or SUITES:
        print(f"\n## {suite.replace('_', ' ').capitalize()}\n")
        for line in import_module(f"benchmarks.{suite}").measure():
            print(line, flush=True)
