"""The absorptivities or emissivities of some faces, as numbers that follow their signals."""

from collections.abc import Callable, Sequence

import numpy as np

from cosim.modelling.actions import Agent
from cosim.modelling.scheduler import Scheduler
from cosim.network.builder import Builder
from cosim.network.signals import TIME, Signal, constant_of, in_order, maximum
from cosim.network.states import Held, Schedule
from environment.vectors import Floats

_DRIFT = 0.002  # of a value that changes steadily, before the reflections are worked out again
_STEP = 1e-9  # of one that only jumps


def at_start(signal: Signal) -> float:
    """Its value as the run begins, while there is no solver yet to ask."""
    values: dict[Signal, float] = {}
    for part in in_order([signal], values):
        if isinstance(part, Schedule):
            values[part] = part.course.at(0.0)
        elif isinstance(part, Held):
            values[part] = part.initial
        else:
            values[part] = 0.0 if part.operation == TIME else part.evaluate(*(values[a] for a in part.arguments))
    return values[signal]


class Optics:
    def __init__(self, signals: Sequence[Signal]) -> None:
        self._signals = signals
        self._changing = list(dict.fromkeys(signal for signal in signals if constant_of(signal) is None))
        self.start = np.array([at_start(signal) for signal in signals])

    @property
    def can_change(self) -> bool:
        return bool(self._changing)

    def follow(self, net: Builder, scheduler: Scheduler, renew: Callable[[Floats], None]) -> None:
        """Call `renew` with all the values whenever one has moved from what it was last called with."""
        if not self._changing:
            return
        used = {signal: net.variable(at_start(signal)) for signal in self._changing}
        drifts = [abs(signal - last) - (_STEP if _only_jumps(signal) else _DRIFT) for signal, last in used.items()]
        while len(drifts) > 1:  # in pairs, so that the formula stays shallow
            drifts = [maximum(*drifts[at : at + 2]) for at in range(0, len(drifts), 2)]
        moved = scheduler.watch(drifts[0] > 0.0, net.owner)

        def keep_up() -> Agent:
            while True:
                yield moved.holds()
                now = {signal: signal.value for signal in used}
                for signal, last in used.items():
                    last.set(now[signal])
                renew(np.array([now.get(s, first) for s, first in zip(self._signals, self.start, strict=True)]))

        scheduler.start(keep_up(), net.owner)


def _only_jumps(signal: Signal) -> bool:
    return isinstance(signal, Schedule) and signal.stepped
