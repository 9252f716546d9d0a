"""A mission's phases, as its results name them."""

from collections.abc import Sequence
from typing import NamedTuple

from cosim.mission.mission import Mission


class PhaseSpan(NamedTuple):
    name: str
    kind: str
    start: float
    stop: float


def phases_of(mission: Mission) -> list[PhaseSpan]:
    """Empty for a mission with no `phases` section."""
    phases = mission.flight.phases if mission.flight else ()
    return [PhaseSpan(phase.name, phase.kind, phase.start, phase.stop) for phase in phases]


def phase_at(phases: Sequence[PhaseSpan], time: float) -> PhaseSpan:
    """A phase holds its start, and the last one its end too."""
    return next((phase for phase in phases if time < phase.stop), phases[-1])
