"""The state at which nothing changes, under the loads of time zero.

The method is pseudo-transient continuation: backward Euler steps that grow until they are Newton's. So it
follows the way that the mission would settle, crosses a melt, and leaves an unlinked node where it is.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

from cosim.errors import SimulationError
from cosim.network.states import ENERGY
from cosim.network.tables import Floats
from cosim.simulation.initial.trial import MID_BAND, Problem, Start, Trial, implicit_step, place_stand_ins, strides

_FIRST, _LONG, _LONGEST, _SHORTEST = 10.0, 1e9, 1e15, 1e-9  # s, of a step
_MOST_STEPS = 5_000
_MOST_REPEATS = 20  # of one agent's action, before it counts as cycling
_LINEAR_ENOUGH = 0.5  # the correction that a step may need, as a share of the step
_SLIGHT = 0.02  # K; a correction this small always passes, so that a step can get over a corner
_CENTRING_TURNS, _MOST_REPEATED_SEARCHES = 6, 3


@dataclass(frozen=True)
class _Point:
    values: Floats
    rates: Floats
    jacobian: Any
    scales: Floats
    switches: Floats


def steady_state(problem: Problem, tolerance: float) -> Start:
    """Raises SimulationError.

    On its way a search may trip a latch, or an agent's mode, that the run will start without. So it is
    repeated on a fresh copy of the mission, from where it ended, until that moves nothing.
    """
    count, trial = len(problem.free), Trial(problem, None, np.zeros(len(problem.thermostats)))
    edges, found = _rest_with_thermostats(trial, count, tolerance), trial.values()
    strayed, has_memory = np.zeros(len(found)), trial.assembly.network.switches or trial.assembly.scheduler.watches
    for _ in range(_MOST_REPEATED_SEARCHES if has_memory else 0):
        trial = Trial(problem, found, edges)
        strayed = _come_to_rest(trial, tolerance, _LONG)
        if strayed.max() < tolerance:
            break
        edges, found = _rest_with_thermostats(trial, count, tolerance), trial.values()
    strayed = strayed * [state.ledger == ENERGY for state in trial.states]  # a valve's travel would not read as K
    on = (found[count:] > 0.5).astype(np.float64)
    return Start(found[:count], on, float(strayed.max()), trial.states[int(strayed.argmax())].owner, edges)


def _rest_with_thermostats(trial: Trial, count: int, tolerance: float) -> Floats:
    """Returns the edges of their stand-ins, whose duties follow the first `count` unknowns."""

    def duties_at(edges: Floats, length: float = _FIRST) -> Floats:
        trial.solver.assign([own.edge for own in trial.stand_ins], edges)
        _come_to_rest(trial, tolerance, length)
        return trial.values()[count:]

    edges = place_stand_ins(len(trial.stand_ins), duties_at)
    cycles = edges == MID_BAND
    for _ in range(_CENTRING_TURNS if cycles.any() else 0):
        centred = np.where(cycles, 0.5 + trial.values()[count:] / 2, edges)
        if np.abs(centred - edges).max() < 1e-3:
            break
        duties_at(edges := centred, _LONG)
    return edges


def _come_to_rest(trial: Trial, tolerance: float, length: float) -> Floats:
    """Returns the farthest that each unknown has been from where it began, in K."""
    actions, first = Counter[tuple[str, str]](), trial.values()
    _let_agents_act(trial, actions)
    here, change, strayed = _point(trial), np.zeros(len(first)), np.zeros(len(first))
    for _ in range(_MOST_STEPS):
        there, growth = _step(trial, here, length)
        if there is None:
            trial.solver.assign([*trial.states, *trial.assembly.network.switches], [*here.values, *here.switches])
            if length < _SHORTEST:
                break
        else:
            trial.check_bounds("steady")
            change = np.abs(there.values - here.values) / here.scales * trial.counted()
            strayed = np.maximum(strayed, np.abs(there.values - first) / here.scales * trial.counted())
            if _let_agents_act(trial, actions) or not np.array_equal(there.values, trial.values()):
                there = _point(trial)
            elif length >= _LONG and change.max(initial=0.0) < 0.01 * tolerance:
                return strayed
            here = there
        length = min(length * growth, _LONGEST)
    reason = "no steady state was found, since it does not come to rest. Try `initial: periodic`, or a temperature."
    raise SimulationError(0.0, trial.states[int(change.argmax())].owner, reason)


def _point(trial: Trial) -> _Point:
    rates, jacobian = trial.linearised()
    switches = trial.solver.values_of(trial.assembly.network.switches)
    return _Point(trial.values(), rates, jacobian, trial.scales(), switches)


def _step(trial: Trial, here: _Point, length: float) -> tuple[_Point | None, float]:
    """Where a step of that length leads, unless it is too long; and the factor on the next one's length."""
    try:
        solve = implicit_step(trial.capacity, here.jacobian, length)
        change = solve(here.rates)
        reach = float((np.abs(change) / strides(here.values, here.scales)).max(initial=0.0))
        if not reach <= 1:
            return None, max(0.1, 0.8 / reach)
        trial.solver.assign(trial.states, here.values + change)
        there = _point(trial)
    except (RuntimeError, SimulationError):
        return None, 0.1
    correction = solve(there.rates - trial.capacity * (there.values - here.values) / length)
    size, error = (float(np.abs(vector / here.scales).max(initial=0.0)) for vector in (change, correction))
    if not error <= max(_LINEAR_ENOUGH * size, _SLIGHT * min(size, 1.0) ** 0.5):
        return None, 0.2
    return there, 2.0 if error > 0.5 * _LINEAR_ENOUGH * size > 1e-9 or reach > 0.5 else 20.0


def _let_agents_act(trial: Trial, actions: Counter[tuple[str, str]]) -> bool:
    """They see the state as though it had come about at time zero. True if they have changed the rates."""
    events, before = trial.assembly.journal.events, trial.solver.linearised()[0].copy()
    known = len(events)
    trial.run.fly_to(0.0)
    if np.allclose(trial.solver.linearised()[0], before, rtol=1e-9, atol=1e-9):
        return False
    actions.update({(event.source, event.event) for event in events[known:]})
    for (source, _), count in actions.most_common(1):
        if count > _MOST_REPEATS:
            fix = "Use `initial: periodic`, or a heater with its own thermostat."
            raise SimulationError(0.0, source, f"there is no steady state, since it is switched to and fro. {fix}")
    return True
