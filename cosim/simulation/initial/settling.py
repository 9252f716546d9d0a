"""Giving an assembly the start that its mission's `initial` asks for."""

from collections.abc import Callable

from cosim.errors import SimulationError
from cosim.mission.mission import Event
from cosim.modelling.actions import Failure
from cosim.results.clock import clock
from cosim.simulation.assembly import Assembly
from cosim.simulation.initial.periodic import Shooting
from cosim.simulation.initial.steady import steady_state
from cosim.simulation.initial.trial import Flying, Problem

_A_MOMENT = 1.0  # s; the length of a mission that never leaves time zero
_TIGHTER = 0.1  # of the tolerance, for flights whose drift is multiplied by the number of periods in a time constant
_CLOSE, _FAR = 0.1, 5.0  # K from the periodic state: beyond the first a run warns, and beyond the second it stops
_SOURCE = "initial"


def settle(assembly: Assembly, tolerance: float, simulate: Callable[[Assembly, float], Flying]) -> None:
    """Before the network is laid out. Raises SimulationError if there is no such state."""
    initial, network, journal = assembly.mission.initial, assembly.network, assembly.journal
    if initial is None or initial.temperature is not None:
        return
    period, duration = initial.periodic, assembly.mission.duration
    left_out = [event.key for event in assembly.mission.timeline if period and not _recurs(event, period, duration)]
    problem = Problem(
        assembly, period or _A_MOMENT, left_out, lambda trial: simulate(trial, max(_TIGHTER * tolerance, 1e-7))
    )
    if not problem.free:
        return
    if period is None:
        values, on = steady_state(problem, tolerance)
        journal.log(0.0, _SOURCE, "steady")
    else:
        start = Shooting(problem, period, tolerance).solve()
        values, on, over = start.values, start.on, f"over {clock(period)}"
        if start.miss > _FAR:
            fix = "Check that its heat has a way out, or give `initial` a temperature."
            raise SimulationError(0.0, start.owner, f"no periodic state {over} was found: it keeps drifting. {fix}")
        if start.miss > max(_CLOSE, tolerance):
            journal.warn(
                None,
                _SOURCE,
                f"no period repeats exactly, and {start.owner} may start {start.miss:.2g} K from its settled course.",
            )
        journal.log(0.0, _SOURCE, "periodic", over + "; thermostats cycle at their own pace" * start.cycles_freely)
    for index, value in zip(problem.free, values.tolist(), strict=True):
        network.states[index].initial = value
    for index, value in zip(problem.thermostats, on.tolist(), strict=True):
        network.switches[index].initial = value


def _recurs(event: Event, period: float, duration: float) -> bool:
    """Whether the periods before the start had this event too."""
    timing = event.timing
    lasts = timing.lasts or duration + period
    if timing.waits or (timing.every or 2 * period) < 1.5 * period or (not timing.at and lasts >= period):
        return True
    return duration < 1.001 * period and not isinstance(event.order, Failure)
