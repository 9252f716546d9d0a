"""cosim beside other solvers, each tuned to the same measured error.

The error is the largest of any node at any output time of the first orbits, the fast transient
after each load step included, against LSODA at a tolerance of 1e-7 K.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from importlib.util import find_spec

import numpy as np

import cosim
from benchmarks import peers
from benchmarks.problems import Problem, plate_mesh, smooth_chain
from benchmarks.timing import cpu_time, figure, in_turn, table
from cosim.network.tables import Floats

ERROR = 2e-3  # K
_TUNING_ORBITS, _TUNING_TURNS = 2, 8
_LONGEST_RUN = 6.0  # s; a slower solver is timed over fewer orbits

Solver = Callable[[Problem, float, list[Floats]], peers.Trace]


@dataclass(frozen=True)
class Contender:
    name: str
    solve: Solver
    first_setting: float = 3e-3
    order: float = 1.0  # how the error follows the setting
    most_nodes: int = 10**6


def _cosim_trace(mission: cosim.Mission, problem: Problem, tolerance: float, _: list[Floats]) -> peers.Trace:
    """The start of the very run that is timed, at its own output times: densest where temperatures change fastest."""
    simulation = cosim.Simulation(mission, tolerance)
    while simulation.time < problem.duration:
        simulation.advance(problem.duration)
    result = simulation.result()
    kept = [np.flatnonzero((result.time > start + 1e-6) & (result.time <= end)) for start, end, _ in problem.spans()]
    series = np.column_stack([result.series[f"n{node}.temperature"] for node in range(len(problem.capacity))])
    return [result.time[rows] for rows in kept], series[np.concatenate(kept)]


def _tune(contender: Contender, problem: Problem) -> tuple[float, float]:
    """The loosest setting found that keeps within ERROR, and its error."""
    short = replace(problem, orbits=min(problem.orbits, _TUNING_ORBITS * (4 if problem.smooth else 1)))
    fractions = np.unique(np.concatenate([np.geomspace(1e-5, 1, 60), np.linspace(0, 1, 41)[1:]]))
    wanted = [start + fractions * (end - start) for start, end, _ in short.spans()]
    setting, passing = contender.first_setting, []
    for _ in range(_TUNING_TURNS):
        times, temperatures = contender.solve(short, setting, wanted)
        error = float(np.abs(temperatures - peers.lsoda(short, 1e-7, times)[1]).max())
        passing += [(setting, error)] if error <= ERROR else []
        if 0.85 * ERROR <= error <= ERROR:
            break
        setting *= float(np.clip((0.93 * ERROR / error) ** (1 / contender.order), 0.1, 10))
    return max(passing, default=(setting, error))


def _timed_run(contender: Contender, problem: Problem, setting: float) -> tuple[Callable[[], object], int]:
    """The run to time, and how many orbits it has."""

    def run(orbits: int) -> Callable[[], object]:
        cut = replace(problem, orbits=orbits)
        return partial(contender.solve, cut, setting, [np.array([end]) for _, end, _ in cut.spans()])

    orbits = int(np.clip(_LONGEST_RUN / cpu_time(run(1)), 1, problem.orbits))
    return run(orbits), orbits


def _rows(problem: Problem, contenders: list[Contender]) -> Iterator[list[str]]:
    mission = cosim.load(problem.mission())
    tolerance, error = _tune(Contender("cosim", partial(_cosim_trace, mission), first_setting=0.01), problem)
    runs: list[Callable[[], object]] = [partial(cosim.run, mission, tolerance, history=False)]
    entries = [("cosim", problem.orbits, error)]
    for contender in contenders:
        if len(problem.capacity) <= contender.most_nodes:
            setting, error = _tune(contender, problem)
            run, orbits = _timed_run(contender, problem, setting)
            runs.append(run)
            entries.append((contender.name, orbits, error))
    times = [took / orbits for took, (_, orbits, _) in zip(in_turn(*runs), entries, strict=True)]
    for took, (name, orbits, error) in zip(times, entries, strict=True):
        network = problem.name if name == "cosim" else ""
        yield [network, name, str(orbits), figure(error * 1e3), figure(took * 1e3), figure(took / times[0])]


def measure() -> Iterable[str]:
    odeint = Contender("LSODA, banded, by `odeint`", peers.lsoda)
    every = [odeint, Contender("LSODA, banded, by `solve_ivp`", peers.lsoda_ivp), Contender("BDF, sparse", peers.bdf)]
    if find_spec("pycanha_core"):
        every.append(Contender("pycanha-core", peers.pycanha, first_setting=0.3, order=2, most_nodes=50))
    month, day = 480, 16
    problems = [plate_mesh(10, 5, month), plate_mesh(25, 20, month), plate_mesh(100, 50, day), smooth_chain(50, month)]
    short = [
        replace(problems[index], name=f"{problems[index].name}, {span}", orbits=orbits)
        for index, span, orbits in ((0, "one day", day), (1, "one day", day), (3, "one day", day), (0, "one orbit", 1))
    ]
    cases = [*((problem, every) for problem in problems), *((problem, [odeint]) for problem in short)]
    headings = ("network", "solver", "orbits timed", "error, mK", "ms an orbit", "time ÷ cosim's")
    return table(headings, (row for case in cases for row in _rows(*case)))
