"""The outcomes of a series of runs, as columns of numbers."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cosim.network.tables import Floats
from cosim.studies.workers.jobs import Outcome
from cosim.studies.workers.warning_tally import WarningTally


class Columns(dict[str, NDArray[Any]]):
    """A column is made when its first value comes, as a choice may bring limits and stores of its own."""

    def __init__(self, length: int, blank: float | bool) -> None:
        super().__init__()
        self._length, self._blank = length, blank

    def __missing__(self, key: str) -> NDArray[Any]:
        self[key] = np.full(self._length, self._blank)
        return self[key]

    def put(self, index: int, values: Mapping[str, float | None]) -> None:
        for key, value in values.items():
            self[key][index] = self._blank if value is None else value


class OutcomeTable:
    """What they hold does not depend on the order in which the outcomes came."""

    def __init__(self, count: int, inputs: int = 0) -> None:
        self.count, self.finished, self.holding = count, 0, 0
        self.done, self.held = np.zeros(count, bool), np.zeros(count, bool)
        self.values: Floats = np.zeros((count, inputs))
        self.margins, self.capacities, self.least, self.final = (Columns(count, np.nan) for _ in range(4))
        self.broken, self.over, self.flows = Columns(count, False), Columns(count, False), Columns(count, 0.0)
        self.errors: dict[int, str] = {}
        self.crashes: dict[int, str] = {}  # the tracebacks of those errors that were unforeseen
        self.warned = WarningTally()

    def add(self, outcome: Outcome) -> None:
        index, found = outcome.index, outcome.found
        if index >= self.count or self.done[index]:
            return
        held = not (outcome.error or found.get("broken"))
        self.done[index], self.held[index] = True, held
        self.finished, self.holding = self.finished + 1, self.holding + held
        if outcome.error:
            self.errors[index] = outcome.error
        if outcome.crash:
            self.crashes[index] = outcome.crash
        for name in ("margins", "capacities", "least", "final", "flows"):
            getattr(self, name).put(index, found.get(name, {}))
        self.broken.put(index, dict.fromkeys(found.get("broken", ()), True))
        self.over.put(index, dict.fromkeys(found.get("over", ()), True))
        self.warned.add(index, outcome.warnings)

    @property
    def flown(self) -> NDArray[np.bool_]:
        """Which runs reached the mission's end."""
        flown = self.done.copy()
        flown[list(self.errors)] = False
        return flown

    def warnings(self) -> list[str]:
        return [
            f"in {count.runs:,} of {self.count:,} samples, first in sample {count.first}: {count.words}"
            for count in self.warned.counts()
        ]
