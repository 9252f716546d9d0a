"""The outcomes of a series of runs, as columns of numbers."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cosim.network.tables import Floats
from cosim.studies.workers.jobs import Outcome

_NUMBERS = re.compile(r", at (\d+ d )?[\d:]+(?=: )|(?<![\w.])[-+]?\d[\d.,]*(e[-+]?\d+)?")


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
        self.margins, self.least, self.final = (Columns(count, np.nan) for _ in range(3))
        self.broken, self.flows = Columns(count, False), Columns(count, 0.0)
        self.errors: dict[int, str] = {}
        self._warned: dict[str, tuple[int, str, int]] = {}  # by kind: the first sample, its words, and how many

    def add(self, outcome: Outcome) -> None:
        index = outcome.index
        if index >= self.count or self.done[index]:
            return
        held = not (outcome.error or outcome.broken)
        self.done[index], self.held[index] = True, held
        self.finished, self.holding = self.finished + 1, self.holding + held
        if outcome.error:
            self.errors[index] = outcome.error
        self.margins.put(index, outcome.margins)
        self.broken.put(index, dict.fromkeys(outcome.broken, True))
        self.least.put(index, outcome.least)
        self.final.put(index, outcome.final)
        self.flows.put(index, outcome.flows)
        for kind, warning in {_NUMBERS.sub("", warning): warning for warning in reversed(outcome.warnings)}.items():
            first, words, count = self._warned.get(kind, (index, warning, 0))
            self._warned[kind] = (*min((first, words), (index, warning)), count + 1)

    @property
    def flown(self) -> NDArray[np.bool_]:
        """Which runs reached the mission's end."""
        flown = self.done.copy()
        flown[list(self.errors)] = False
        return flown

    def warnings(self) -> list[str]:
        return [
            f"in {count:,} of {self.count:,} samples, first in sample {first}: {words}"
            for first, words, count in sorted(self._warned.values())
        ]
