"""What the dashboard takes from a run between two advances."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cosim.network.signals import as_signal
from cosim.network.tables import Floats
from cosim.results.capacities import CapacityResult
from cosim.results.history import thin
from cosim.results.journal import LoggedEvent
from cosim.results.limits import LimitResult
from cosim.simulation.simulation import Simulation

_MOST_EVENTS = 100
_MOST_SAMPLES = 4096


@dataclass(frozen=True)
class Reading:
    """The run at one moment."""

    time: float
    values: dict[str, float]
    limits: list[LimitResult]
    capacities: list[CapacityResult]
    suspended: set[str]  # the channels whose limits their type has suspended
    unmet: set[str]  # the limits' conditions of `while` that do not hold now
    attitude: str
    events: list[LoggedEvent]  # the latest
    warnings: list[str]

    @classmethod
    def of(cls, simulation: Simulation) -> "Reading":
        assembly = simulation.assembly
        conditions = [(limit.condition, as_signal(limit.window).value) for limit in assembly.limits if limit.condition]
        waiting, met = {text for text, _ in conditions}, {text for text, applies in conditions if applies > 0}
        return cls(
            time=simulation.time,
            values=simulation.values(),
            limits=simulation.limits(),
            capacities=simulation.capacities(),
            suspended={channel for channel, gate in assembly.gates.items() if gate.value <= 0},
            unmet=waiting - met,
            attitude=getattr(assembly.flight, "attitude", ""),
            events=assembly.journal.events[-_MOST_EVENTS:],
            warnings=list(assembly.journal.warnings),
        )


class Trails:
    """Samples of some channels. When there are too many, the older half is thinned to its extremes."""

    def __init__(self, channels: Sequence[str]) -> None:
        self._columns = {channel: column for column, channel in enumerate(channels, start=1)}
        self._rows, self._count = np.empty((_MOST_SAMPLES, len(channels) + 1)), 0

    def add(self, time: float, values: dict[str, float]) -> None:
        if self._count == _MOST_SAMPLES:
            older, newer = np.split(self._rows, 2)
            rows = np.concatenate([thin(older, max(older[-1, 0], 1e-9) / (_MOST_SAMPLES // 8)), newer])
            self._rows[: len(rows)], self._count = rows, len(rows)
        self._rows[self._count] = [time, *(values[channel] for channel in self._columns)]
        self._count += 1

    def of(self, channel: str) -> tuple[Floats, Floats]:
        rows = self._rows[: self._count]
        return rows[:, 0], rows[:, self._columns[channel]]
