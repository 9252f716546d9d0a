"""The air and the weight that the whole craft feels, wherever it is."""

from __future__ import annotations

from cosim.network.builder import Builder
from cosim.network.signals import ZERO, Deferred, Signal, Value, where
from cosim.network.states import Schedule, Variable


class Outside:
    """Each is zero until the flight, or something that flies an entry, says otherwise while it is built."""

    def __init__(self, net: Builder) -> None:
        self._net = net
        self._pressure: Value = 0.0
        self._gravity: Value = 0.0
        self._descent: Descending | None = None
        self.pressure: Signal = Deferred(lambda: self._felt("pressure", self._pressure))
        self.gravity: Signal = Deferred(lambda: self._felt("gravity", self._gravity))
        self.entering: Signal = Deferred(lambda: self._descent.entering if self._descent else ZERO)

    def settle(self, pressure: Value, gravity: Value) -> None:
        """What the mission's orbit, site, ambient or phases give."""
        self._pressure, self._gravity = pressure, gravity

    @property
    def descent(self) -> Descending:
        """For `build`, by whatever will fly an entry."""
        self._descent = self._descent or Descending(self._net)
        return self._descent

    @property
    def has_entry(self) -> bool:
        return self._descent is not None

    def end_descent(self) -> None:
        """For agents: the craft is in one of the mission's places again."""
        if self._descent:
            self._descent.holds.set(0.0)

    def _felt(self, name: str, settled: Value) -> Value:
        descent = self._descent
        return settled if descent is None else where(descent.holds, getattr(descent, name), settled)


class Descending:
    """While it `holds`, an entry's pressure and weight replace those of the place that the craft has left."""

    def __init__(self, net: Builder) -> None:
        self.holds: Variable = net.variable()
        self.entering: Variable = net.variable()
        self.pressure: Schedule = net.schedule()
        self.gravity: Schedule = net.schedule()
