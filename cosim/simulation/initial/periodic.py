"""The state that the mission's first period returns to.

The method is shooting. Over a period T, a mode of time constant tau loses the share 1 - exp(-T / tau) of its distance
from the periodic state, so that distance is about (1 + tau / T) times the period's drift. The mean Jacobian applies
this to all modes at once, and Anderson's acceleration makes up the rest.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cosim.errors import SimulationError
from cosim.network.states import ENERGY
from cosim.network.tables import Floats
from cosim.simulation.initial.trial import (
    MID_BAND,
    Problem,
    RunawayError,
    Start,
    Trial,
    implicit_step,
    place_stand_ins,
    strides,
)

_SAMPLES = 6  # of the Jacobian, in a period
_SLOWEST = 1e10  # s; the time constant of a node that has none
_MOST_FLIGHTS, _PATIENCE = 80, 8  # the second is of flights that come no nearer
_REAL_FLIGHTS = 8  # in which thermostats may fall into step with the period
_FREE_SHARES = (0.0, 1 / 2, 1 / 3, 1 / 4, 1 / 5, 0.0, 0.0)
_MEMORY = 8
_NEAR = 5.0  # K; from here on the flights are alike enough to be combined


@dataclass(frozen=True)
class _Flight:
    trial: Trial
    start: Floats
    drift: Floats
    scales: Floats
    counted: Floats
    jacobian: Any

    @property
    def ends_on(self) -> Floats:
        return self.trial.solver.values_of(self.trial.thermostats)

    def towards(self, aim: Floats) -> Floats:
        """No farther than is near to where it ended."""
        end = self.start + self.drift
        return end + np.clip(aim - end, -_NEAR * self.scales, _NEAR * self.scales)


class Shooting:
    def __init__(self, problem: Problem, period: float, tolerance: float) -> None:
        self._problem, self._period, self._tolerance = problem, period, tolerance
        self._count = len(problem.free)
        self._best: _Flight | None = None
        self._found = Start(np.zeros(0), np.zeros(0), 0.0, "", np.zeros(0))

    def solve(self) -> Start:
        """Raises SimulationError."""
        edges = place_stand_ins(len(self._problem.thermostats), self._duties_at)
        found, count = self._found, self._count
        smooth = replace(found, values=found.values[:count], on=(found.values[count:] > 0.5).astype(np.float64))
        return self._with_real_thermostats(smooth) if (edges == MID_BAND).any() else smooth

    def lasting_miss(self, start: Start, time: float) -> tuple[float, str]:
        """How far a start is from the periodic state after that time, in K, and whose node that is."""
        flight = self._fly(start.values, start.edges)
        capacity, states = flight.trial.capacity, flight.trial.states
        left = implicit_step(capacity, flight.jacobian, time)(capacity * self._distance(flight)(flight.drift) / time)
        far = np.abs(left) / flight.scales * flight.counted * [state.ledger == ENERGY for state in states]
        return float(far.max()), states[int(far.argmax())].owner

    def _fly(self, start: Floats | None, edges: Floats | None, on: Floats | None = None) -> _Flight:
        trial = Trial(self._problem, start, edges, on)
        trial.run.fly_to(0.0)
        trial.check_bounds("periodic")
        stated = [state.initial for state in trial.states]  # an agent may add heat at time zero
        start = np.where(trial.capacity > 0, stated, trial.values())
        scales, counted, jacobians = trial.scales(), trial.counted(), []
        for sample in range(_SAMPLES):
            trial.run.fly_to(self._period * (sample + 0.5) / _SAMPLES)
            jacobians.append(trial.linearised()[1])
        trial.run.fly_to(self._period * (1 - 1e-9))  # short of what the next period begins with
        drift = np.where(trial.capacity > 0, trial.values() - start, 0.0)
        return _Flight(trial, start, drift, scales, counted * (trial.capacity > 0), sum(jacobians) / _SAMPLES)

    def _distance(self, flight: _Flight) -> Callable[[Floats], Floats]:
        """What turns a period's drift into the way to the periodic state."""
        capacity = flight.trial.capacity
        solve = implicit_step(capacity, flight.jacobian, _SLOWEST)
        return lambda drift: drift + solve(capacity * drift / self._period)

    def _duties_at(self, edges: Floats) -> Floats:
        flight = self._fly(self._found.values if self._best else None, edges)
        recent, miss, idle, share = [flight], np.inf, 0, 1.0
        for _ in range(_MOST_FLIGHTS):
            distance = self._distance(flight)
            way = distance(flight.drift)
            far = np.abs(way) / flight.scales * flight.counted
            size = float(far.max(initial=0.0))
            aim = _accelerated(recent, distance) if size < _NEAR else flight.start + way
            if size < miss:
                idle, miss, self._best = 0 if size < 0.9 * miss else idle + 1, size, flight
                owner = flight.trial.states[int(far.argmax())].owner if len(far) else ""
                self._found = Start(aim if size < self._tolerance else flight.start, np.zeros(0), size, owner, edges)
            elif size < _NEAR:
                idle += 1
            if size < 0.2 * self._tolerance or (idle >= (2 if miss < self._tolerance else _PATIENCE) and miss < _NEAR):
                break
            if len(recent) > 1 and size >= _NEAR:  # a step that turns back has overshot, as over a melt
                turns_back = np.dot(way / flight.scales**2, flight.start - recent[-2].start) < 0
                share = share / 2 if turns_back else min(1.5 * share, 1.0)
            flight = self._fly_towards(flight, aim, edges, share)
            recent = [*(recent[-_MEMORY:] if size < _NEAR else recent[-1:]), flight]
        assert self._best is not None
        trial = self._best.trial
        return trial.solver.values_of([own.total for own in trial.stand_ins]) / self._period

    def _fly_towards(self, last: _Flight, aim: Floats, edges: Floats, share: float) -> _Flight:
        """The period's own drift is always safe. Only what goes beyond it is cut short."""
        plain = last.start + last.drift
        reach = float((np.abs(aim - plain) / strides(plain, last.scales)).max(initial=0.0))
        step = (aim - plain) / max(reach / share, 1.0)
        for _ in range(3):
            try:
                return self._fly(plain + step, edges)
            except RunawayError:
                raise
            except SimulationError:
                step /= 4
        return self._fly(plain, edges)

    def _with_real_thermostats(self, smooth: Start) -> Start:
        """Fly on from the stand-ins' state, with the way to go as their flights have shown it."""
        assert self._best is not None
        with_duties, count = self._distance(self._best), self._count

        def distance(drift: Floats) -> Floats:
            return with_duties(np.concatenate([drift, np.zeros(len(smooth.on))]))[:count]

        return self._in_step(smooth, distance) or self._cycling_freely(smooth, distance)

    def _in_step(self, smooth: Start, distance: Callable[[Floats], Floats]) -> Start | None:
        start, on, recent = smooth.values, smooth.on, list[_Flight]()
        for _ in range(_REAL_FLIGHTS):
            flight = self._fly(start, None, on)
            ends_alike = np.array_equal(on, flight.ends_on)
            far = np.abs(distance(flight.drift)) / flight.scales * flight.counted
            if far.max() < self._tolerance and ends_alike:
                return replace(smooth, values=flight.start, on=on, miss=float(far.max()))
            recent = [*(recent[-_MEMORY:] if ends_alike else []), flight]
            start, on = flight.towards(_accelerated(recent, distance)), flight.ends_on
        return None

    def _cycling_freely(self, smooth: Start, distance: Callable[[Floats], Floats]) -> Start:
        """No period repeats, so each drift is partly chance. Ever smaller shares of the way average that out."""
        start, on = smooth.values, smooth.on
        for share in _FREE_SHARES:
            flight = self._fly(start, None, on)
            start = flight.towards(flight.start + (1 - share) * flight.drift + share * distance(flight.drift))
            on = flight.ends_on
        return replace(smooth, values=start, on=on, cycles_freely=True)


def _accelerated(flights: list[_Flight], distance: Callable[[Floats], Floats]) -> Floats:
    """The blend of the flights' aims that would have had the least way to go."""
    ways = np.array([distance(flight.drift) for flight in flights])
    aims: Floats = np.array([flight.start for flight in flights]) + ways
    scaled = ways / flights[-1].scales * flights[-1].counted
    weights = np.linalg.lstsq((scaled[:-1] - scaled[-1]).T, -scaled[-1], rcond=1e-4)[0]
    blended: Floats = aims[-1] + weights @ (aims[:-1] - aims[-1])
    return blended
