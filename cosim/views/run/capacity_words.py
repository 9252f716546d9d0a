"""What every view says of capacity margins: what runs out first, and when."""

import re
from collections.abc import Sequence

from cosim.results.capacities import CapacityResult
from cosim.results.clock import clock, time_unit
from cosim.results.phases import phase_at
from cosim.results.result import Result

TIGHT = 0.1  # a margin that is worth a colour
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


def first_to_run_out(result: Result) -> str:
    """A sentence. A passing overload, as at a start, gives way to one that lasts."""
    parts, flown = listed(result.capacities), result.flown
    if over := [capacity for capacity in parts if capacity.first_over is not None]:
        first = min(over, key=lambda capacity: (capacity.time_over < 1e-3 * flown, capacity.first_over))
        phase = phase_at(result.phases, first.first_over or 0.0).name if result.phases else None
        return f"First to run out: {name(first)}{in_phase(phase)}, {overrun(first)}."
    if not parts or parts[0].margin >= 1:
        return ""
    thinnest, when = parts[0], f"{clock(parts[0].time)}{in_phase(parts[0].phase)}"
    return f"Thinnest capacity margin: {name(thinnest)}, {percent(thinnest.margin, True)} at {when}."
