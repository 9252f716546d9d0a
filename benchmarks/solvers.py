"""cosim beside other solvers, each tuned to the same measured error.

The error is the largest of any node at any output time of the first orbits, the fast transient
after each load step included, against LSODA at a tolerance of 1e-7 K.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from unittest.mock import patch

import numpy as np

import cosim
from benchmarks import peers
from benchmarks.problems import Problem, plate_mesh, smooth_chain
from benchmarks.timing import cpu_time, figure, in_turn, table
from cosim.network.tables import Floats

ERROR = 2e-3  # K
_TUNING_ORBITS, _TUNING_TURNS = 2, 8
_LONGEST_RUN = 1.5  # s; a slower solver is timed over fewer orbits

Solver = Callable[[Problem, float, list[Floats]], peers.Trace]


@dataclass(frozen=True)
class Contender:
    name: str
    solve: Solver
    first_setting: float = 3e-3
    order: float = 1.0  # how the error follows the setting


ODEINT = Contender("LSODA, banded, by `odeint`", peers.lsoda)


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


def _run(mission: cosim.Mission, tolerance: float, machine_code: str) -> None:
    """It builds the network anew, as a study must."""
    with patch.dict(os.environ, COSIM_MACHINE_CODE=machine_code):
        cosim.Simulation(mission, tolerance, history=False).finish()


def _rows(problem: Problem, contenders: list[Contender]) -> Iterator[list[str]]:
    mission = cosim.load(problem.mission())
    tolerance, error = _tune(Contender("cosim", partial(_cosim_trace, mission), first_setting=0.01), problem)
    runs: dict[str, Callable[[], object]] = {
        "cosim, generated code": partial(_run, mission, tolerance, "always"),
        "cosim, tape": partial(_run, mission, tolerance, "never"),
    }
    if problem.orbits == 1:
        runs = {"cosim, run again": partial(cosim.run, mission, tolerance, history=False), **runs}
    runs["cosim, generated code"]()
    entries = [(problem.orbits, error)] * len(runs)
    for contender in contenders:
        setting, error = _tune(contender, problem)
        runs[contender.name], orbits = _timed_run(contender, problem, setting)
        entries.append((orbits, error))
    times = [took / orbits for took, (orbits, _) in zip(in_turn(*runs.values()), entries, strict=True)]
    odeint = times[list(runs).index(ODEINT.name)]
    for number, (name, took, (orbits, error)) in enumerate(zip(runs, times, entries, strict=True)):
        figures = map(figure, (error * 1e3, took * 1e3, odeint / took))
        yield ["" if number else problem.name, name, str(orbits), *figures]


def problem_over(problem: Problem, span: str) -> Problem:
    return replace(problem, name=f"{problem.name}, {span}")


def compare(cases: Iterable[tuple[Problem, list[Contender]]]) -> Iterable[str]:
    headings = ("network", "solver", "orbits timed", "error, mK", "ms an orbit", "speed ÷ `odeint`'s")
    return table(headings, (row for case in cases for row in _rows(*case)))


def measure() -> Iterable[str]:
    problems = [
        problem_over(plate_mesh(10, 5, 480), "30 days"),
        problem_over(plate_mesh(25, 20, 160), "10 days"),
        problem_over(plate_mesh(10, 5, 1), "one orbit"),
        problem_over(smooth_chain(50, 480), "30 days"),
    ]
    return compare((problem, [ODEINT]) for problem in problems)
