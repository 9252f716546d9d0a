"""The solver as the scheduler sees it: advance, read, write, and be told what went wrong."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from cosim.errors import SimulationError
from cosim.network.linear_maps import LinearMap
from cosim.network.signals import Signal
from cosim.network.states import Network, Schedule, State, Variable
from cosim.solver import arrays as a
from cosim.solver.arrays import Array
from cosim.solver.generated.machine_code import machine_code_for
from cosim.solver.generated.routines import addresses_in
from cosim.solver.graph import Graph
from cosim.solver.kernel.entry import load_kernel
from cosim.solver.kernel.observe import ROWS_FOR_A_STEP
from cosim.solver.layout import Judged, layout_of
from cosim.solver.structure import structure_of
from cosim.solver.table_store import TableStore

_STEP_SHARE = 1 / 3  # of the tolerance that one step may use, since the errors of several add up
_HISTORY_VALUES = 200_000  # held by the kernel between hand-overs
_STEPS_TO_JUDGE = 1_500  # from which the steps still to come are foreseen
_MOST_FORESIGHT = 30  # times the steps so far, in case the pace slackens


class Solver:
    """Advances one network. `keep` receives blocks of history: rows of time and the channels' probes.

    The rows fall at `moments`, if there are any.
    """

    def __init__(
        self,
        network: Network,
        duration: float,
        tolerance: float,
        channels: Mapping[str, Signal],
        watched: Sequence[Signal] = (),
        limits: Sequence[Judged] = (),
        keep: Callable[[Array], None] | None = None,
        moments: Array | None = None,
    ) -> None:
        self._network, self._channel_names, self._keep = network, list(channels), keep
        graph = self._graph = Graph(network)
        layout = self._layout = layout_of(structure_of(network, graph, channels.values(), watched, limits))
        self._slots, self.channel_probes = layout.slots.tolist(), layout.channel_probes
        self._states = [network.states[index] for index in layout.state_order.tolist()]
        self._duration, self._moments = duration, np.zeros(0) if moments is None else moments
        self._initial = layout.slots_of(list(graph.initial)), np.array(list(graph.initial.values()))
        self._kernel, self._code = load_kernel(layout.blank), machine_code_for(layout)
        self.start(tolerance)
        network.running = self

    def start(self, tolerance: float) -> None:
        """From time zero. It can do so again, if no agent has changed the network."""
        model = self.model = self._layout.new_model()
        offsets = [self._slot(schedule.offset) for schedule in self._network.schedules]
        self._tables = TableStore(model.tape.tables, list(self._graph.tables.values()), offsets)
        if self._keep:
            self._make_room_for_history(self._moments)
        self._use_pieces()
        self.status = model.status[0]
        self.status["tolerance"], self.status["duration"] = _STEP_SHARE * tolerance, self._duration
        self.status["step"], self.status["cone_of"] = math.inf, -1
        self.status["massless"] = any(self._layout.structure.massless)
        self._fill_in_numbers()
        self._steps_counted = 0
        self._choose_code()

    def _make_room_for_history(self, moments: Array) -> None:
        columns = self.model.probes.history.shape[1]
        rows = len(moments) + 1 if len(moments) else max(_HISTORY_VALUES // columns, ROWS_FOR_A_STEP)
        probes = self.model.probes._replace(history=np.zeros((rows + ROWS_FOR_A_STEP, columns)), moments=moments)
        self.model = self.model._replace(probes=probes)

    def _use_pieces(self) -> None:
        model = self.model._replace(tape=self.model.tape._replace(pieces=self._tables.pieces))
        self.model = model._replace(addresses=addresses_in(model))

    def _fill_in_numbers(self) -> None:
        model, layout, (slots, initial) = self.model, self._layout, self._initial
        model.tape.values[slots] = initial
        model.rates.capacity[:] = [state.capacity for state in self._states]
        if 0 in layout.structure.term_signs:
            weights = np.array([weight for state in self._network.states for weight, _ in state.terms])
            model.rates.weights[:] = weights[layout.moving_terms]
            model.rates.steady_weights[:] = weights[layout.held_terms]
            model.jacobian.entry_weights[:] = weights[layout.matrices.entry_terms]
        for linear_map in self._graph.maps.values():
            self.weigh(linear_map)
        self._jump()

    def _choose_code(self) -> None:
        """Change over to generated code, once there is any or the work ahead is worth making it."""
        code, steps = self._code, int(self.status["steps"])
        if code is None or self.is_generated:
            return
        code.steps += steps - self._steps_counted
        self._steps_counted = steps
        left = self.status["duration"] / self.time - 1 if steps >= _STEPS_TO_JUDGE and self.time else 0.0
        if self.time < self.status["duration"]:
            code.make_if_it_pays(self._layout, steps * min(left, _MOST_FORESIGHT))
        if code.routines is not None:
            self.model.routines[:] = code.routines

    @property
    def is_generated(self) -> bool:
        """True once it runs code of its own in place of the tape."""
        return any(self.model.routines.tolist())

    @property
    def time(self) -> float:
        return float(self.status["time"])

    def advance(self, stop: float, pause: float = math.inf) -> int:
        """Go on to `stop`; returns REACHED, CROSSED or PAUSED."""
        outcome = self._kernel(self.model, a.TO_ADVANCE, stop, pause)
        if outcome == a.PAUSED or 2 * self.status["rows"] > len(self.model.probes.history):
            self.hand_over_history()
        if outcome > a.CROSSED:
            raise self._failure(outcome)
        if self.status["steps"] != self._steps_counted:
            self._choose_code()
        return outcome

    def fired_watches(self) -> list[int]:
        watches = self.model.probes.watches
        beyond = watches["sign"] * self.model.tape.values[watches["slot"]] > watches["level"]
        return list((watches["armed"] & beyond).nonzero()[0].tolist())

    def hand_over_history(self) -> None:
        if self._keep and self.status["rows"]:
            self._keep(self.model.probes.history[: self.status["rows"]].copy())
            self.status["rows"] = 0

    def settle(self) -> None:
        """Bring every slot up to date with what agents have changed."""
        if not self.status["fresh"]:
            self.advance(self.time)

    def _slot(self, signal: Signal) -> int:
        slot: int = self._slots[self._graph.vertex[signal]]
        return slot

    def read(self, signal: Signal) -> float:
        """A state, a variable or a schedule."""
        if not (type(signal) is Variable or (type(signal) is State and signal.capacity)):  # settling leaves those be
            self.settle()
        values, slot = self.model.tape.values, self._slot(signal)
        if isinstance(signal, Schedule) and slot not in self._layout.held_slots:
            return self._tables.value(signal, self.time - values[self._slot(signal.offset)])
        return float(values[slot])

    def read_channels(self) -> Array:
        self.settle()
        values: Array = self.model.tape.values[self.model.probes.slots[self.channel_probes]]
        return values

    def statistics(self) -> Array:
        """A row for each channel: its lowest and highest value so far, its integral, and its last value."""
        return self.model.probes.statistics.T[self.channel_probes]

    def states(self) -> tuple[list[State], list[float]]:
        """Every state, and its value now."""
        return self._states, self.model.tape.values[: len(self._states)].tolist()

    def values_of(self, signals: Sequence[Signal]) -> Array:
        """Of states, variables and nodes' temperatures, now."""
        self.settle()
        return self.model.tape.values[[self._slot(signal) for signal in signals]]

    def assign(self, signals: Sequence[Signal], values: Sequence[float] | Array) -> None:
        """To states and variables. No ledger is told."""
        self.model.tape.values[[self._slot(signal) for signal in signals]] = values
        self._jump()

    def scales(self) -> Array:
        """For each of the network's states, the change that matters as much as 1 K does in a temperature."""
        self.settle()
        return self.model.tape.values[self.model.rates.scale_slots[self._layout.slots[: len(self._states)]]]

    def linearised(self) -> tuple[Array, Any]:
        """capacity x d(state)/dt now, and its Jacobian as a SciPy CSC array, both in the network's order."""
        from scipy.sparse import csc_array  # slow to import

        self.settle()
        self._kernel(self.model, a.TO_LINEARISE, 0.0, 0.0)
        count, (places, rows, columns) = len(self._states), self._layout.matrices.pattern
        jacobian = csc_array((self.model.jacobian.matrix[places], (rows, columns)), shape=(count, count))
        return self.model.work[a.RATE, self._layout.slots[:count]], jacobian

    def write(self, signal: Signal, value: float) -> None:
        values, slot = self.model.tape.values, self._slot(signal)
        if values[slot] != value:
            values[slot] = value
            self._jump()

    def add(self, signal: Signal, amount: float) -> None:
        self.write(signal, self.model.tape.values[self._slot(signal)] + amount)

    def load(self, schedule: Schedule) -> None:
        self._tables.load(schedule, self.time)
        if self._tables.pieces is not self.model.tape.pieces:
            self._use_pieces()
        self._jump()

    def weigh(self, linear_map: LinearMap) -> None:
        """Take its matrix, also for the copies of it in substituted formulas."""
        matrix, tape = linear_map.matrix, self.model.tape
        for first, known in zip(tape.maps[:, a.FIRST_WEIGHT].tolist(), self._graph.maps.values(), strict=True):
            if known.matrix is matrix:
                tape.gradient[first : first + matrix.size] = matrix.T.ravel()
        self._jump()

    def _jump(self) -> None:
        status = self.status
        status["fresh"], status["change"], status["cause"] = False, a.JUMPED, 0

    def _failure(self, outcome: int) -> SimulationError:
        culprit = int(self.status["culprit"])
        if outcome == a.STORM:
            owner = self._network.switches[culprit].owner
            reason = "it switches on and off without end. Widen its dead band, or add heat capacity."
        elif outcome == a.BELOW_ZERO:
            owner = self._network.nodes[culprit].owner
            reason = "its temperature fell below absolute zero. More heat is taken from it than it holds."
        elif outcome == a.NOT_FINITE:
            channel = self._channel_names[self.channel_probes.tolist().index(culprit)]
            owner, reason = channel.rpartition(".")[0], f"{channel} has no finite value."
        elif outcome == a.UNBALANCED:
            owner = self._states[culprit].owner
            reason = "a node with no capacity cannot balance its heat. Give it a capacity, or a path for the heat."
        else:
            owner = self._states[culprit].owner if self._states else "the network"
            reason = "no step is short enough to follow it. Look for a runaway, or a value far out of scale."
        return SimulationError(self.time, owner, reason)
