"""The solver as the scheduler sees it: advance, read, write, and be told what went wrong."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from cosim.errors import SimulationError
from cosim.network.signals import Signal
from cosim.network.states import Network, Schedule, State
from cosim.network.tables import COLUMNS, Table
from cosim.solver import arrays as a
from cosim.solver.arrays import Array
from cosim.solver.kernel.entry import load_kernel
from cosim.solver.kernel.rosenbrock import WORK_ROWS
from cosim.solver.layout import Judged, Layout

_STEP_SHARE = 1 / 3  # of the tolerance that one step may use, since the errors of several add up
_HISTORY_VALUES = 200_000  # held by the kernel between hand-overs


class Solver:
    """Advances one network. `keep` receives blocks of history: rows of time and the channels' probes."""

    def __init__(
        self,
        network: Network,
        duration: float,
        tolerance: float,
        channels: Mapping[str, Signal],
        watched: Sequence[Signal] = (),
        limits: Sequence[Judged] = (),
        keep: Callable[[Array], None] | None = None,
    ) -> None:
        self._network, self._channel_names, self._keep = network, list(channels), keep
        layout = self._layout = Layout(network, list(channels.values()), watched, limits)
        self.channel_probes = layout.channel_probes
        tape, tables = layout.tape()
        jacobian, factors = layout.linear_algebra()
        status = np.zeros(1, dtype=a.STATUS_RECORD)
        self.status = status[0]
        self.status["tolerance"] = _STEP_SHARE * tolerance
        self.status["duration"], self.status["step"] = duration, math.inf
        self.status["massless"] = any(state.capacity == 0 for state in network.states)
        self.model = a.Model(
            tape,
            layout.rates(),
            jacobian,
            factors,
            layout.probes(max(_HISTORY_VALUES // (len(channels) + 1), 128) if keep else 0),
            work=np.zeros((WORK_ROWS, len(network.states))),
            first_steps=np.full(1 + 2 * len(network.schedules) + 2 * len(network.switches), math.inf),
            status=status,
        )
        self._table_index = {table: index for index, table in enumerate(tables) if isinstance(table, Schedule)}
        self._room: dict[Schedule, int] = {}
        self._rows_used = 0
        self._load_all(tables)
        self._kernel = load_kernel(self.model)
        network.running = self

    @property
    def time(self) -> float:
        return float(self.status["time"])

    def advance(self, stop: float, pause: float = math.inf) -> int:
        """Go on to `stop`; returns REACHED, CROSSED or PAUSED."""
        outcome = self._kernel(self.model, stop, pause)
        if outcome == a.PAUSED or 2 * self.status["rows"] > len(self.model.probes.history):
            self.hand_over_history()
        if outcome > a.CROSSED:
            raise self._failure(outcome)
        return outcome

    def hand_over_history(self) -> None:
        if self._keep and self.status["rows"]:
            self._keep(self.model.probes.history[: self.status["rows"]].copy())
            self.status["rows"] = 0

    def settle(self) -> None:
        """Bring every slot up to date with what agents have changed."""
        if not self.status["fresh"]:
            self.advance(self.time)

    def read(self, signal: Signal) -> float:
        self.settle()
        return float(self.model.tape.values[self._layout.slot(signal)])

    def read_channels(self) -> Array:
        self.settle()
        values: Array = self.model.tape.values[self.model.probes.slots[self.channel_probes]]
        return values

    def statistics(self) -> Array:
        """A row for each channel: its lowest and highest value so far, its integral, and its last value."""
        return self.model.probes.statistics.T[self.channel_probes]

    def states(self) -> tuple[list[State], list[float]]:
        """Every state, and its value now."""
        states = self._layout.states
        return states, self.model.tape.values[: len(states)].tolist()

    def write(self, signal: Signal, value: float) -> None:
        values, slot = self.model.tape.values, self._layout.slot(signal)
        if values[slot] != value:
            values[slot] = value
            self._jump()

    def add(self, signal: Signal, amount: float) -> None:
        self.write(signal, self.model.tape.values[self._layout.slot(signal)] + amount)

    def load(self, schedule: Schedule) -> None:
        index, pieces = self._table_index[schedule], schedule.course.pieces
        table = self.model.tape.tables[index]
        if len(pieces) > self._room.get(schedule, 0):
            self._room[schedule] = 2 * len(pieces)  # to spare, so that reloading does not leak rows
            table["start"] = self._reserve(self._room[schedule])
        start = int(table["start"])
        self.model.tape.pieces[start : start + len(pieces)] = pieces
        course, origin = schedule.course, schedule.origin
        table["stop"], table["high"], table["next_break"] = start + len(pieces), start, -math.inf
        table["origin"], table["period"], table["longest_step"] = origin, course.period, course.longest_step
        table["cycle"] = max((self.time - origin) // course.period - 1, 0)
        self._jump()

    def _load_all(self, tables: Sequence[Table | Schedule]) -> None:
        records, starts = self.model.tape.tables, {}
        for index, table in enumerate(tables):
            if isinstance(table, Schedule):
                records[index]["offset_slot"] = self._layout.slot(table.offset)
                self.load(table)
                continue
            if table not in starts:
                start = starts[table] = self._reserve(len(table.pieces))
                self.model.tape.pieces[start : self._rows_used] = table.pieces
            record = records[index]
            record["low"] = record["cursor"] = starts[table]
            record["high"], record["offset_slot"] = starts[table] + len(table.pieces), -1
        self._jump()

    def _reserve(self, rows: int) -> int:
        """The first of that many new rows of pieces."""
        start, pieces = self._rows_used, self.model.tape.pieces
        self._rows_used += rows
        if self._rows_used > len(pieces):
            grown = np.zeros((2 * self._rows_used, COLUMNS))
            grown[:start] = pieces[:start]
            self.model = self.model._replace(tape=self.model.tape._replace(pieces=grown))
        return start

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
            owner = self._layout.states[culprit].owner
            reason = "a node with no capacity cannot balance its heat. Give it a capacity, or a path for the heat."
        else:
            owner = self._layout.states[culprit].owner if self._layout.states else "the network"
            reason = "no step is short enough to follow it. Look for a runaway, or a value far out of scale."
        return SimulationError(self.time, owner, reason)
