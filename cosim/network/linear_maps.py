"""A matrix times signals, as one operation: for exchange among many surfaces."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from cosim.errors import ModelError
from cosim.network.signals import MAP, MAPPED, ZERO, Signal, Value, as_signal
from cosim.network.states import Network
from cosim.network.tables import Floats


class LinearMap(Signal):
    """Output i is the sum over j of matrix[i, j] x inputs[j]. Only its `outputs` can be used in formulas."""

    __slots__ = ("matrix", "network", "outputs", "pattern")

    def __init__(self, network: Network, matrix: Floats, inputs: Sequence[Value]) -> None:
        super().__init__(MAP, tuple(map(as_signal, inputs)))
        self.network, self.matrix = network, np.array(matrix, dtype=np.float64)
        if self.matrix.ndim != 2 or self.matrix.shape[1] != len(inputs) or not np.isfinite(self.matrix).all():
            raise ModelError("a linear map needs a finite matrix with a column for each input")
        self.pattern = self.matrix != 0
        self.outputs = [Mapped(self, row) if used else ZERO for row, used in enumerate(self.pattern.any(axis=1))]

    def set(self, matrix: Floats) -> None:
        """For agents: take another matrix, which is zero wherever the first was."""
        given = np.array(matrix, dtype=np.float64)
        if given.shape != self.pattern.shape or given[~self.pattern].any() or not np.isfinite(given).all():
            raise ModelError("a linear map's matrix stays finite, and keeps its shape and its zeros")
        self.matrix[:] = given
        if self.network.running is not None:
            self.network.running.weigh(self)

    def evaluate(self, *arguments: float) -> Any:
        return self.matrix @ arguments


class Mapped(Signal):
    __slots__ = ("row",)

    def __init__(self, source: LinearMap, row: int) -> None:
        super().__init__(MAPPED, (source,))
        self.row = row

    def evaluate(self, *arguments: Any) -> float:
        return float(arguments[0][self.row])
