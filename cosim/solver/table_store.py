"""Keeping the pieces of a run's tables and schedules where the kernel reads them."""

import math
from collections.abc import Sequence

import numpy as np

from cosim.network.states import Schedule
from cosim.network.tables import COLUMNS, Table, evaluate_pieces
from cosim.solver.arrays import Array


class TableStore:
    """Fills `records`, which are `Tape.tables`. `pieces` is replaced when it has to grow."""

    def __init__(self, records: Array, tables: Sequence[Table | Schedule], offset_slots: Sequence[int]) -> None:
        self._records = records
        schedules = [table for table in tables if isinstance(table, Schedule)]
        self._numbers = {schedule: number for number, schedule in enumerate(schedules)}
        blocks = {table: table.course.pieces if isinstance(table, Schedule) else table.pieces for table in tables}
        self._room = {table: len(pieces) for table, pieces in blocks.items()}
        self.pieces = np.concatenate([np.zeros((0, COLUMNS)), *blocks.values()])
        self._rows_used = len(self.pieces)
        ends = dict(zip(blocks, np.cumsum(list(self._room.values())).tolist(), strict=True))
        records["stop"] = records["high"] = [ends[table] for table in tables]
        records["start"] = records["low"] = records["cursor"] = [ends[table] - self._room[table] for table in tables]
        records["offset_slot"] = [*offset_slots, *[-1] * (len(tables) - len(schedules))]
        first = records[: len(schedules)]
        first["high"], first["next_break"] = first["start"], -math.inf
        first["origin"] = [schedule.origin for schedule in schedules]
        first["period"] = [schedule.course.period for schedule in schedules]
        first["longest_step"] = [schedule.course.longest_step for schedule in schedules]

    def load(self, schedule: Schedule, now: float) -> None:
        course, origin, table = schedule.course, schedule.origin, self._records[self._numbers[schedule]]
        if len(course.pieces) > self._room[schedule]:
            self._room[schedule] = 2 * len(course.pieces)  # to spare, so that reloading does not leak rows
            table["start"] = self._reserve(self._room[schedule])
        start = int(table["start"])
        self.pieces[start : start + len(course.pieces)] = course.pieces
        table["stop"], table["high"], table["next_break"] = start + len(course.pieces), start, -math.inf
        table["origin"], table["period"], table["longest_step"] = origin, course.period, course.longest_step
        table["cycle"] = max((now - origin) // course.period - 1, 0)

    def value(self, schedule: Schedule, time: float) -> float:
        """Within its present smooth span. The time counts from the start of its present repeat."""
        table = self._records[self._numbers[schedule]]
        return evaluate_pieces(self.pieces[table["low"] : table["high"]], time)

    def _reserve(self, rows: int) -> int:
        """The first of that many new rows of pieces."""
        start = self._rows_used
        self._rows_used += rows
        if self._rows_used > len(self.pieces):
            grown = np.zeros((2 * self._rows_used, COLUMNS))
            grown[:start] = self.pieces[:start]
            self.pieces = grown
        return start
