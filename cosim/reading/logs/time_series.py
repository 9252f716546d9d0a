"""A column of a CSV file over time, in SI."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import chain, groupby, pairwise

from cosim.errors import shorten
from cosim.reading.dates import OpenOrderError, find_order, is_date, parse_date
from cosim.reading.durations import read_duration
from cosim.reading.logs.columns import FIGURES, Column, LineError, Sheet, read_columns
from cosim.reading.logs.numerals import GAPS, MARKS, find_mark, read_numeral
from cosim.reading.units import Unit, read_unit


@dataclass(frozen=True)
class Request:
    """What a mission says about a file, and what its parameter can take."""

    column: str
    time: tuple[str | None, ...]  # one column, or a date's and a clock's
    unit: str | None
    time_unit: str | None
    decimal: str | None
    date_order: str | None
    si_units: tuple[str, ...]
    difference: bool


@dataclass(frozen=True)
class Log:
    """Rows in order of time. With `first_date`, times count from it."""

    times: tuple[float, ...]
    values: tuple[float, ...]
    lines: tuple[int, ...]
    unit: str
    begins: float  # the earliest time, which may have no value
    first_date: datetime | None
    doubts: tuple[str, ...]


@lru_cache(maxsize=32)  # a study reads its mission again for every sample
def read_log(text: str, request: Request) -> Log:
    """Raises ValueError."""
    sheet, doubts = read_columns(text, [*request.time, request.column]), list[str]()
    mark = _decimal_mark(sheet, request)
    si_unit, values = _read_values(sheet, request, mark, doubts)
    stamps = sheet.columns[:-1]
    moments = (" ".join(parts).strip() for parts in zip(*(stamp.cells for stamp in stamps), strict=True))
    # A row with a time and no value still says when the log begins.
    timed = {
        line: cell for line, cell in zip(sheet.lines, moments, strict=True) if line in values or FIGURES.match(cell)
    }
    clock = Column(stamps[0].heading, stamps[0].label, list(timed.values()))
    times, first_date = _read_times(clock, list(timed), request, mark, doubts)
    rows = [(time, values[line], line) for time, line in zip(times, timed, strict=True) if line in values]
    rows = _in_order(rows, doubts, may_sort=first_date is not None or ":" not in clock.cells[0])
    in_order, measured, lines = zip(*rows, strict=True)
    return Log(in_order, measured, lines, si_unit, min(times), first_date, tuple(doubts))


def _read_values(sheet: Sheet, request: Request, mark: str | None, doubts: list[str]) -> tuple[str, dict[int, float]]:
    """Their SI unit, and each value by its line."""
    column = sheet.columns[-1]
    given = {line: cell for line, cell in zip(sheet.lines, column.cells, strict=True) if cell.lower() not in GAPS}
    if not given:
        raise ValueError(f"there are no values under {shorten(column.heading)}.")
    if gaps := [line for line, cell in zip(sheet.lines, column.cells, strict=True) if cell and line not in given]:
        doubts.append(f"rows that are marked as having no value were left out: {len(gaps)}, from line {gaps[0]}.")
    cells, lines = list(given.values()), list(given)
    si_unit, read = _measure(column, cells[0], request.unit, "unit", request.si_units, mark, request.difference)
    return si_unit, dict(zip(lines, _each(read, cells, lines), strict=True))


def _decimal_mark(sheet: Sheet, request: Request) -> str | None:
    if request.decimal:
        return MARKS[request.decimal]
    if found := find_mark(chain(sheet.columns[-1].cells, sheet.columns[0].cells)):
        return found
    # Only a file of semicolons is likely to have points between thousands.
    has_commas = any("," in cell and not is_date(cell) for column in sheet.columns for cell in column.cells)
    if sheet.delimiter != ";" and not has_commas:
        return "."
    return find_mark(cell for cell in sheet.sample if cell[-1:].isdigit()) or ("." if sheet.delimiter == "," else None)


def _each(read: Callable[[str], float], cells: list[str], lines: list[int]) -> list[float]:
    numbers = []
    for cell, line in zip(cells, lines, strict=True):
        try:
            numbers.append(read(cell))
        except OpenOrderError as error:
            raise LineError(line, f"{error} Add `date_order: dmy`, `mdy` or `ymd`.") from None
        except ValueError as error:
            raise LineError(line, str(error)) from None
        if not math.isfinite(numbers[-1]):
            raise LineError(line, f"{shorten(cell)} is too large.")
    return numbers


def _unit_of(spelt: str, si_units: tuple[str, ...]) -> tuple[Unit, str] | None:
    """The unit, and the SI unit of its kind, if it is of a wanted kind."""
    try:
        unit = read_unit("" if spelt in ("-", "1") else spelt)
    except ValueError:
        return None
    return next(((unit, si) for si in si_units if read_unit(si).dimension == unit.dimension), None)


def _measure(
    column: Column,
    first: str,
    given: str | None,
    key: str,
    si_units: tuple[str, ...],
    mark: str | None,
    difference: bool,
) -> tuple[str, Callable[[str], float]]:
    """The SI unit of a column and the reader of its cells. The mission, the heading or the cells give the unit."""
    kinds = " or ".join(si or "a plain number" for si in si_units)
    stated = _unit_of(given, si_units) if given else None
    if given and stated is None:
        raise ValueError(f"`{key}: {given}` is not a unit of the right kind. Give {kinds}, or the like.")
    label = column.label or _suffix(column.heading)
    headed = _unit_of(label, si_units) if label else None
    if stated and (not _are_alike(stated[0], headed[0]) if headed else _is_a_unit(column.label)):
        raise ValueError(f"{shorten(column.heading)} is in {label}, but `{key}` says {given}. Remove or mend one.")
    shared = stated or headed or (None if column.label else _unit_of("", si_units))
    known = shared or _unit_of(re.sub(r"^[-+−\d.,' ]+(?:[eE][-+]?\d+)?", "", first), si_units)
    if known is None or (shared is None and not first.strip("-+−0123456789., ")):
        cause = f"is in {column.label}, which is not a unit such as {kinds}" if column.label else "has no unit"
        raise ValueError(
            f"{shorten(column.heading)} {cause}. Add `{key}: {si_units[0] or '%'}`, or the unit that it is in."
        )

    def read(cell: str) -> float:
        number, spelt = read_numeral(cell, mark)
        own = _unit_of(spelt, (known[1],)) if spelt else shared
        if own is None:
            raise ValueError(f"{shorten(cell)} is not a number in {kinds}, or the like.")
        return own[0].to_si(number, difference)

    return known[1], read


def _suffix(heading: str) -> str:
    """The W of power_W. In T_c or T_f the letter is as likely to be a subscript."""
    _, mark, suffix = heading.rpartition("_")
    return suffix if mark and suffix not in ("c", "f", "r") else ""


def _is_a_unit(label: str) -> bool:
    try:
        return bool(read_unit(label).dimension) and label.lower() != "min"  # most likely a minimum
    except ValueError:
        return False


def _are_alike(first: Unit, second: Unit) -> bool:
    return (
        first.dimension == second.dimension and first.zero == second.zero and math.isclose(first.factor, second.factor)
    )


def _read_times(
    clock: Column, lines: list[int], request: Request, mark: str | None, doubts: list[str]
) -> tuple[list[float], datetime | None]:
    cells = clock.cells
    if "" in cells:
        raise LineError(lines[cells.index("")], f"this row has a value and no {shorten(clock.heading)}. Give it one.")
    if is_date(cells[0]):
        if clock.label and not re.search(r"utc|gmt|^z$|yy|iso", clock.label, re.IGNORECASE):
            doubts.append(f"dates under {shorten(clock.heading)} that name no zone were read as UTC.")
        order = request.date_order or find_order(cells)
        _each(lambda cell: parse_date(cell, order).year, cells[:1], lines[:1])
        first = parse_date(cells[0], order)
        times = _each(lambda cell: (parse_date(cell, order) - first).total_seconds(), cells, lines)
        return times, first
    if ":" in cells[0]:
        form = (request.time_unit or clock.label).lower()
        return _each(lambda cell: _read_clock(cell, form), cells, lines), None
    return _each(_measure(clock, cells[0], request.time_unit, "time_unit", ("s",), mark, False)[1], cells, lines), None


def _read_clock(cell: str, form: str) -> float:
    """`form`, such as hh:mm, settles a reading of two parts."""
    spelt = re.sub(r"(?<=\d),(?=\d)", ".", cell)
    if re.search(r"[ap]\.?m\.?$", spelt, re.IGNORECASE):
        return parse_date(f"1970-01-01 {spelt}").timestamp()
    if not (parts := re.fullmatch(r"(\d+):([0-5]\d(?:\.\d+)?)", spelt)):
        return read_duration(spelt)
    if not re.fullmatch(r"h+:m+|m+:s+(\.\w+)?", form):
        raise ValueError(f"{shorten(cell)} could be hours or minutes. Add `time_unit: hh:mm` or `time_unit: mm:ss`.")
    return (float(parts[1]) * 60 + float(parts[2])) * (60 if form[0] == "h" else 1)


def _in_order(
    rows: list[tuple[float, float, int]], doubts: list[str], may_sort: bool
) -> list[tuple[float, float, int]]:
    """Sort by time. Two values at one time are a jump, but only where the file's order shows which comes first."""
    falls = [later[2] for earlier, later in pairwise(rows) if later[0] < earlier[0]]
    if falls and all(later[0] <= earlier[0] for earlier, later in pairwise(rows)) and (may_sort or len(falls) > 1):
        rows, falls = rows[::-1], []
    if falls and not may_sort:
        raise LineError(
            falls[0], "the clock runs back, as it does at midnight. Give dates, or the time since the start."
        )
    if falls:
        doubts.append(f"time runs back on line {falls[0]}, so the rows were sorted.")
    kept = []
    for _, group in groupby(sorted(rows, key=lambda row: row[0]), key=lambda row: row[0]):
        distinct = [next(same) for _, same in groupby(group, key=lambda row: row[1])]
        if len(distinct) > (1 if falls else 2):
            message = f"this time has another value on line {distinct[0][2]}. Remove one, or give finer times."
            raise LineError(distinct[1][2], message)
        kept += distinct
    return kept
