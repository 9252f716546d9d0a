"""Giving an assembly the start that its mission's `initial` asks for."""

from collections.abc import Callable

from cosim.errors import SimulationError
from cosim.mission.mission import Event
from cosim.modelling.actions import Failure
from cosim.results.clock import clock
from cosim.results.journal import Journal
from cosim.simulation.assembly import Assembly
from cosim.simulation.initial.periodic import Shooting
from cosim.simulation.initial.steady import steady_state
from cosim.simulation.initial.trial import Flying, Problem, Start

_A_MOMENT = 1.0  # s; the length of a mission that never leaves time zero
_TIGHTER = 0.1  # of the tolerance, for flights whose drift is multiplied by the number of periods in a time constant
_CLOSE, _FAR = 0.1, 5.0  # K from the periodic state: beyond the first a run warns, and beyond the second it stops
_ENOUGH_PERIODS = 5  # in which a thermostat that is out of step meets the extremes of the loads
_SOURCE = "initial"


def settle(assembly: Assembly, tolerance: float, simulate: Callable[[Assembly, float], Flying]) -> None:
    """Before the network is laid out. Raises SimulationError if there is no such state."""
    initial, network = assembly.mission.initial, assembly.network
    if initial is None or assembly.is_settled:
        return
    assembly.is_settled = True
    period, duration = initial.periodic, assembly.mission.duration
    left_out = [event.key for event in assembly.mission.timeline if period and not _recurs(event, period, duration)]
    problem = Problem(
        assembly, period or _A_MOMENT, left_out, lambda trial: simulate(trial, max(_TIGHTER * tolerance, 1e-7))
    )
    if not problem.free:
        return
    start = steady_state(problem, tolerance) if period is None else Shooting(problem, period, tolerance).solve()
    _report(start, period, max(_CLOSE, tolerance), assembly.journal)
    if period and start.cycles_freely and duration < 0.999 * _ENOUGH_PERIODS * period:
        doubt = "a thermostat cycles at its own pace, so no period repeats, and a later one may be hotter or colder."
        assembly.journal.warn(None, _SOURCE, f"{doubt} Fly {_ENOUGH_PERIODS} periods or more.")
    for index, value in zip(problem.free, start.values.tolist(), strict=True):
        network.states[index].initial = value
    for index, value in zip(problem.thermostats, start.on.tolist(), strict=True):
        network.switches[index].initial = value


def _report(start: Start, period: float | None, close: float, journal: Journal) -> None:
    kind, over = ("steady", "") if period is None else ("periodic", f"over {clock(period)}")
    if period and start.miss > _FAR:
        fix = "Check that its heat has a way out, or give `initial` a temperature."
        raise SimulationError(0.0, start.owner, f"no periodic state {over} was found: it keeps drifting. {fix}")
    if start.miss > close:
        doubt = f"the start is not wholly {kind}: {start.owner} may be {start.miss:.2g} K from its settled state."
        journal.warn(None, _SOURCE, f"{doubt} Judge the limits from a later time, with `after`.")
    journal.log(0.0, _SOURCE, kind, over + "; thermostats cycle at their own pace" * start.cycles_freely)


def _recurs(event: Event, period: float, duration: float) -> bool:
    """Whether the periods before the start had this event too."""
    timing = event.timing
    lasts = timing.lasts or duration + period
    if timing.waits or (timing.every or 2 * period) < 1.5 * period or (not timing.at and lasts >= period):
        return True
    return duration < 1.001 * period and not isinstance(event.order, Failure)
