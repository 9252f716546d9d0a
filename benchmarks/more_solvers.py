"""The slower peers, and a large mesh, measured as in `solvers`."""

from collections.abc import Iterable
from importlib.util import find_spec

from benchmarks import peers
from benchmarks.problems import plate_mesh
from benchmarks.solvers import ODEINT, Contender, compare, problem_over


def measure() -> Iterable[str]:
    every = [ODEINT, Contender("LSODA, banded, by `solve_ivp`", peers.lsoda_ivp), Contender("BDF, sparse", peers.bdf)]
    if find_spec("pycanha_core"):
        every.append(Contender("pycanha-core", peers.pycanha, first_setting=0.3, order=2))
    small, large = problem_over(plate_mesh(10, 5, 480), "30 days"), problem_over(plate_mesh(100, 50, 16), "one day")
    return compare([(small, every), (large, [ODEINT])])
