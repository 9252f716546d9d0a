"""Giving an assembly the start that its mission's `initial` asks for."""

from collections.abc import Callable

from cosim.errors import InputError, SimulationError
from cosim.results.clock import clock, span
from cosim.results.journal import Journal
from cosim.simulation.assembly import Assembly
from cosim.simulation.initial.cycles import common_span, cycles_of
from cosim.simulation.initial.periodic import Shooting
from cosim.simulation.initial.steady import steady_state
from cosim.simulation.initial.trial import Flying, Problem, Start

_TIGHTER = 0.1  # of the tolerance, for flights whose drift is multiplied by the number of periods in a time constant
_CLOSE, _FAR = 0.1, 5.0  # K from the periodic state: beyond the first a run warns, and beyond the second it stops
_ENOUGH_PERIODS = 5  # in which a thermostat that is out of step meets the extremes of the loads
_LASTING = 1.0  # K by which loads that the start leaves out may have moved it, after a period, with no warning
_SOURCE = "initial"


def settle(assembly: Assembly, tolerance: float, simulate: Callable[[Assembly, float], Flying]) -> None:
    """Before the network is laid out. Raises SimulationError if there is no such state."""
    initial, network = assembly.mission.initial, assembly.network
    if initial is None or assembly.is_settled:
        return
    assembly.is_settled = True
    period, duration = initial.periodic, assembly.mission.duration
    is_whole = duration < 1.001 * (period or 0.0)
    problem = Problem(assembly, period, lambda trial: simulate(trial, max(_TIGHTER * tolerance, 1e-7)), is_whole)
    if not problem.free:
        return
    start = steady_state(problem, tolerance) if period is None else Shooting(problem, period, tolerance).solve()
    _report(start, period, max(_CLOSE, tolerance), assembly.journal)
    _check_other_cycles(assembly, start, period, lambda trial: simulate(trial, tolerance))
    if period and start.cycles_freely and duration < 0.999 * _ENOUGH_PERIODS * period:
        doubt = "a thermostat cycles at its own pace, so no period repeats, and a later one may be hotter or colder."
        assembly.journal.warn(None, _SOURCE, f"{doubt} Fly {_ENOUGH_PERIODS} periods or more.")
    for index, value in zip(problem.free, start.values.tolist(), strict=True):
        network.states[index].initial = value
    for index, value in zip(problem.thermostats, start.on.tolist(), strict=True):
        network.switches[index].initial = value


def _check_other_cycles(
    assembly: Assembly, start: Start, period: float | None, simulate: Callable[[Assembly], Flying]
) -> None:
    """A slow node starts far from where it will be if the orbit, or a load with a cycle of its own, was left out."""
    mission = assembly.mission
    first = mission.flight.itinerary[0] if mission.flight else None
    orbit = first.period if first else None
    cycles = cycles_of(mission) | ({"the orbit": orbit} if orbit else {})
    leading = "the orbit" if orbit else min(cycles, key=cycles.__getitem__, default="")
    if (base := period or cycles.get(leading)) is None or (period is None and mission.duration < base / 4):
        return
    count, odd = common_span(base, cycles)
    whole, has_moved_on = count * base, mission.flight and len(mission.flight.itinerary) > 1
    if (period and odd is None) or (first and has_moved_on and whole > first.stop):
        return
    try:
        miss, owner = Shooting(Problem(assembly, whole, simulate), whole, 0.0).lasting_miss(start, base)
    except (InputError, SimulationError):  # as with an ephemeris that ends sooner; the run itself may never get there
        return
    if miss > _LASTING:
        cause = f"`steady` holds the loads of time zero, and {leading} changes them"
        if period and odd:
            cause = f"the start repeats every {span(period)}, but {odd} every {span(cycles[odd])}"
        length = f"{count} orbits" if base == orbit else f"{whole / 60:.9g} min"
        fix = "periodic" if count == 1 and (period or orbit) else f"{{periodic: {length}}}"
        doubt = f"{cause}, so {owner} may stay {float(f'{miss:.2g}'):g} K from its settled cycle"
        assembly.journal.warn(None, _SOURCE, f"{doubt}. Give `initial: {fix}`.")


def _report(start: Start, period: float | None, close: float, journal: Journal) -> None:
    kind, over = ("steady", "") if period is None else ("periodic", f"over {clock(period)}")
    if period and start.miss > _FAR:
        fix = "Its heat may have no way out, or a mode may cycle more slowly. Mend that, or start at a temperature."
        raise SimulationError(0.0, start.owner, f"no periodic state {over} was found: it keeps drifting. {fix}")
    if start.miss > close:
        doubt = f"the start is not wholly {kind}: {start.owner} may be {start.miss:.2g} K from its settled state."
        journal.warn(None, _SOURCE, f"{doubt} Judge the limits from a later time, with `after`.")
    journal.log(0.0, _SOURCE, kind, over + "; thermostats cycle at their own pace" * start.cycles_freely)
