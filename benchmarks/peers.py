"""Other solvers, set up as well as a skilled user would: analytic Jacobians, and a restart at each load step.

Each takes a problem, its accuracy setting, and for each span the times that are wanted after its
start. It returns the times that it has, and the temperatures there.
"""

import ctypes
import os
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from functools import partial
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from scipy import sparse
from scipy.integrate import odeint, solve_ivp

from benchmarks.problems import ORBIT, SPACE, START, Problem
from cosim import STEFAN_BOLTZMANN
from cosim.network.tables import Floats

Trace = tuple[list[Floats], Floats]
_DENSE_UP_TO = 100  # nodes; below this a dense product is quicker than a sparse one


class Equations:
    def __init__(self, problem: Problem) -> None:
        self.problem, size = problem, len(problem.capacity)
        (a, b), g = problem.pairs.T, problem.conductance
        entries = np.concatenate([g, g, -g, -g]), (np.concatenate([a, b, a, b]), np.concatenate([b, a, a, b]))
        self.linear = sparse.csr_array(sparse.diags_array(1 / problem.capacity) @ sparse.coo_array(entries))
        self.product = self.linear.toarray() if size <= _DENSE_UP_TO else self.linear
        self.emission = STEFAN_BOLTZMANN * problem.area / problem.capacity
        self.loads = problem.loads / problem.capacity
        self.background = self.emission * SPACE**4
        rows, columns = self.linear.nonzero()
        self.bands = np.zeros((2 * problem.band + 1, size))
        self.bands[problem.band + rows - columns, columns] = self.linear[rows, columns]

    def rate(self, row: int) -> Callable[[float, Floats], Floats]:
        product, emission, load, background = self.product, self.emission, self.loads[row], self.background
        steady = load + background

        def stepped(_: float, t: Floats) -> Floats:
            square = t * t
            return product @ t + steady - emission * square * square

        return (
            (lambda time, t: stepped(time, t) + load * np.sin(2 * np.pi * time / ORBIT))
            if self.problem.smooth
            else stepped
        )

    def banded_jacobian(self, _: float, t: Floats) -> Floats:
        bands = self.bands.copy()
        bands[self.problem.band] -= 4 * self.emission * t * t * t
        return bands

    def sparse_jacobian(self, _: float, t: Floats) -> sparse.csc_array:
        return sparse.csc_array(self.linear - sparse.diags_array(4 * self.emission * t**3))


def lsoda(problem: Problem, tolerance: float, times: list[Floats]) -> Trace:
    """Through odeint, which stays in compiled code between calls of the rates."""
    equations, state, rows = Equations(problem), np.full(len(problem.capacity), START), []
    options = {"ml": problem.band, "mu": problem.band, "rtol": 1e-12, "atol": tolerance, "mxstep": 10**7}
    for (start, _, row), wanted in zip(problem.spans(), times, strict=True):
        solved = odeint(
            equations.rate(row), state, [start, *wanted], Dfun=equations.banded_jacobian, tfirst=True, **options
        )
        rows.append(solved[1:])
        state = solved[-1]
    return times, np.concatenate(rows)


def _through_solve_ivp(method: str, problem: Problem, tolerance: float, times: list[Floats]) -> Trace:
    equations, state, rows = Equations(problem), np.full(len(problem.capacity), START), []
    banded = {"jac": equations.banded_jacobian, "lband": problem.band, "uband": problem.band}
    options = {
        "rtol": 1e-12,
        "atol": tolerance,
        **(banded if method == "LSODA" else {"jac": equations.sparse_jacobian}),
    }
    for (start, end, row), wanted in zip(problem.spans(), times, strict=True):
        only_end = len(wanted) == 1
        solved = solve_ivp(equations.rate(row), (start, end), state, method, None if only_end else wanted, **options)
        rows.append(solved.y.T[-len(wanted) :])
        state = rows[-1][-1]
    return times, np.concatenate(rows)


lsoda_ivp = partial(_through_solve_ivp, "LSODA")
bdf = partial(_through_solve_ivp, "BDF")


@contextmanager
def _silenced() -> Iterator[None]:
    """pycanha-core prints from C++, and leaves a trace file in the working folder."""
    kept = os.dup(1)
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        with TemporaryDirectory() as folder, chdir(folder):
            yield
    finally:
        ctypes.CDLL(None).fflush(None)
        os.dup2(kept, 1)
        os.close(kept)


@_silenced()
def pycanha(problem: Problem, step: float, times: list[Floats]) -> Trace:
    """Crank-Nicolson with a fixed step. Loads are set between spans; only smooth ones need a callback."""
    from pycanha_core import solvers

    model, size = _pycanha_model(problem), len(problem.capacity)

    def set_loads(loads: Floats) -> None:
        for node, load in enumerate(loads.tolist()):
            model.nodes.set_qi(node, load)

    if problem.smooth:
        model.python_callbacks_active = True
        model.python_extern_callback_transient_time_change = lambda: set_loads(
            problem.loads[0] * (1 + np.sin(2 * np.pi * model.time / ORBIT))
        )
    found, rows = [], []
    for (start, end, row), wanted in zip(problem.spans(), times, strict=True):
        set_loads(problem.loads[row])
        even = (end - start) / np.ceil((end - start) / step)
        solver = solvers.TSCNRLDS(model)
        solver.abstol_temp = 1e-4
        solver.set_simulation_time(start, end, even, even if len(wanted) > 1 else end - start)
        solver.initialize()
        solver.solve()
        table = model.thermal_data.get_table("TSCNRLDS_OUTPUT")
        table = table[: np.argmax(table[:, 0]) + 1]
        kept = table[np.unique(np.clip(np.searchsorted(table[:, 0], wanted), 1, len(table) - 1))]
        found.append(kept[:, 0])
        rows.append(kept[:, 1 : size + 1])
        solver.deinitialize()
    return found, np.concatenate(rows)


def _pycanha_model(problem: Problem) -> Any:
    from pycanha_core import tmm

    model, space = tmm.ThermalMathematicalModel(problem.name), len(problem.capacity)
    for number in range(space + 1):
        node = tmm.Node(number)
        if number == space:
            node.type, node.T = tmm.NodeType.BOUNDARY, SPACE
        else:
            node.C, node.T = problem.capacity[number], START
        model.add_node(node)
    for (a, b), conductance in zip(problem.pairs.tolist(), problem.conductance.tolist(), strict=True):
        model.add_conductive_coupling(a, b, conductance)
    for number, area in enumerate(problem.area.tolist()):
        model.add_radiative_coupling(number, space, area)
    return model
