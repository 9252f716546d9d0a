"""What every view says of capacity margins: what runs out first, and when."""

import re
from collections.abc import Sequence

from cosim.results.capacities import CapacityResult
from cosim.results.clock import clock, time_unit
from cosim.results.phases import phase_at
from cosim.results.result import Result

TIGHT = 0.1  # a margin that is worth a colour
_MOST_NAMED = 2
_IDLE = 0.995  # a margin that is shown as 100 %
_NUMBERED = re.compile(r"(.+)\.[^.]+_\d+")


def listed(capacities: Sequence[CapacityResult]) -> list[CapacityResult]:
    """Without numbered parts, such as a panel's pipes, for which their assembly speaks."""
    margins = {capacity.part: capacity.margin for capacity in capacities if not capacity.store}

    def is_spoken_for(capacity: CapacityResult) -> bool:
        numbered = None if capacity.store else _NUMBERED.fullmatch(capacity.part)
        return numbered is not None and margins.get(numbered[1], 2.0) <= capacity.margin + 1e-6

    return [capacity for capacity in capacities if not is_spoken_for(capacity)]


def name(capacity: CapacityResult) -> str:
    is_plain = not capacity.store or capacity.part.rpartition(".")[2] == "_".join(capacity.store.split())
    return capacity.part if is_plain else f"{capacity.part} ({capacity.store})"


def percent(share: float, signed: bool = False) -> str:
    """With a decimal where rounding would hide which side of zero it is on."""
    return f"{100 * share:{'+' if signed else '-'}z,.{1 if 5e-4 < abs(share) < 0.01 else 0}f} %"


def lasted(capacity: CapacityResult) -> str:
    """Its time over, to three figures."""
    unit, length = time_unit(capacity.time_over)
    return f"{float(f'{capacity.time_over / length:.3g}'):g} {unit}"


def overrun(capacity: CapacityResult) -> str:
    """Empty for a part that was never over."""
    if capacity.first_over is None:
        return ""
    what = "spent" if capacity.store else "overloaded"
    return f"{what} from {clock(capacity.first_over)}, for {lasted(capacity)} in all"


def in_phase(phase: str | None) -> str:
    return f", in {phase}" if phase else ""


def what_runs_out(result: Result) -> list[str]:
    """Stores and overloads have a sentence each: an empty store is the end, but an overload is often ridden out."""
    parts = listed(result.capacities)
    overloaded = [capacity for capacity in parts if capacity.first_over is not None and not capacity.store]
    stores = [capacity for capacity in parts if capacity.store]
    overloads = [_overloads(overloaded, result)] if overloaded else []
    if spent := [store for store in stores if store.first_over is not None]:
        first = min(spent, key=lambda store: store.first_over or 0.0)
        phase = phase_at(result.phases, first.first_over or 0.0).name if result.phases else None
        return [f"First to run out: {name(first)}{in_phase(phase)}, {overrun(first)}.", *overloads]
    if overloads and stores and stores[0].margin < 1:
        left = f"{percent(stores[0].margin)} left at {clock(stores[0].time)}{in_phase(stores[0].phase)}"
        return [f"Lowest store: {name(stores[0])}, {left}.", *overloads]
    if overloads or not parts or parts[0].margin >= _IDLE:
        return overloads
    thinnest, when = parts[0], f"{clock(parts[0].time)}{in_phase(parts[0].phase)}"
    return [f"Thinnest capacity margin: {name(thinnest)}, {percent(thinnest.margin, True)} at {when}."]


def _overloads(parts: Sequence[CapacityResult], result: Result) -> str:
    """The longest first, since a peak may last a moment."""

    def told(part: CapacityResult) -> str:
        phase = part.longest_over_in
        when = f"mostly in {phase}" if phase else f"from {clock(part.first_over or 0.0)}"
        return f"{part.part} for {lasted(part)}, {when}"

    longest = sorted(parts, key=lambda part: -part.time_over)
    more = [f"and {len(parts) - _MOST_NAMED} more"] if len(parts) > _MOST_NAMED else []
    within = ", with no limit broken" if result.limits and all(limit.held for limit in result.limits) else ""
    return f"Overloaded{within}: {'; '.join([*map(told, longest[:_MOST_NAMED]), *more])}."
