"""A column of a log over time, in SI."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, groupby, pairwise

from cosim.errors import shorten, suggest
from cosim.reading.dates import is_date
from cosim.reading.logs import missing
from cosim.reading.logs.clocks import ClockReader, TimeKeys, Times
from cosim.reading.logs.column_units import ColumnUnit, find_unit, kinds, overruled, units_beside
from cosim.reading.logs.columns import Column, NoColumnError, Sheet, read_columns
from cosim.reading.logs.numerals import MARKS, as_numbers, each, find_mark, read_numeral
from cosim.reading.logs.rows import FIGURES, LineError
from cosim.reading.logs.series import check_one_series, check_pairs
from cosim.reading.logs.workbook import read_workbook


@dataclass(frozen=True)
class Request:
    """What a mission says about a file, and what its parameter can take."""

    column: str
    time: tuple[str | None, ...]  # one column, or a date's and a clock's
    si_units: tuple[str, ...]
    difference: bool = False
    unit: str | None = None
    decimal: str | None = None
    time_keys: TimeKeys = TimeKeys()  # noqa: RUF009 (frozen)
    rows: tuple[tuple[str, tuple[str, ...]], ...] | None = None  # empty: all, and they are one series
    missing: tuple[float, ...] | None = None  # the numbers that stand for no value; None to look for them
    sheet: str | None = None


@dataclass(frozen=True)
class Log:
    """Rows in order of time."""

    times: tuple[float, ...]
    values: tuple[float, ...]
    lines: tuple[int, ...]
    unit: ColumnUnit
    begins: float  # the earliest time, which may have no value
    clock: Times  # how the times were written; it holds none of them
    heading: str
    time_headings: tuple[str, ...]
    left_out: int  # rows of totals, or with no value
    doubts: tuple[str, ...]


@lru_cache(maxsize=64)  # a study reads its mission again for every sample
def read_log(content: str | bytes, request: Request) -> Log:
    """`content` is a text, or the bytes of a workbook. Raises ValueError."""
    sheet, doubts = _read_sheet(content, request), list[str]()
    mark, column = _decimal_mark(sheet, request), sheet.columns[-1]
    given = _rows_with_values(sheet, mark, doubts)
    # A row with a time and no value still says when the log begins.
    timed = [at for at, cell in enumerate(sheet.columns[0].cells) if at in given or FIGURES.match(cell)]
    others = [_part(other, timed) for other in sheet.others]
    reader = ClockReader(request.time_keys, [sheet.lines[at] for at in timed], others, sheet.title, mark, doubts)
    clock = reader.read([_part(stamp, timed) for stamp in sheet.columns[:-1]])
    time_of = dict(zip(timed, clock.seconds, strict=True))
    used = {column.heading for column in reader.used}
    tags = [_part(other, list(given)) for other in sheet.others if other.heading not in used]
    if request.rows != ():
        doubts += check_one_series([time_of[at] for at in given], tags)
    unit, values = _read_values(sheet, given, tags, request, mark, doubts)
    rows = [(time_of[at], value, sheet.lines[at]) for at, value in values.items()]
    times, measured, lines = zip(*_in_order(rows, doubts, may_sort=not clock.is_clock), strict=True)
    doubts += check_pairs(times, measured) if request.rows != () else []
    return Log(
        times=times,
        values=measured,
        lines=lines,
        unit=unit,
        begins=min(clock.seconds),
        clock=replace(clock, seconds=[]),
        heading=column.heading,
        time_headings=tuple(stamp.heading for stamp in reader.used),
        left_out=len(sheet.summaries) + len(sheet.lines) - len(values),
        doubts=tuple(doubts),
    )


def _read_sheet(content: str | bytes, request: Request) -> Sheet:
    names, rows = [*request.time, request.column], dict(request.rows or ())
    if isinstance(content, str):
        return read_columns(content, names, rows)
    texts = read_workbook(content)
    if request.sheet is not None:
        if request.sheet not in texts:
            raise ValueError(f"there is no sheet {shorten(request.sheet)}. {suggest(request.sheet, texts)}")
        return read_columns(texts[request.sheet], names, rows, is_a_grid=True)
    found, faults = {}, []
    for name, text in texts.items():
        try:
            found[name] = read_columns(text, names, rows, is_a_grid=True)
        except NoColumnError as error:
            faults.append(error)
    if len(found) > 1:
        listed = " and ".join(map(shorten, list(found)[:2]))
        raise ValueError(f"the sheets {listed} both have {shorten(request.column)}. Pick one with `sheet`.")
    if not found:
        raise faults[0] if faults else ValueError("it has no sheet.")
    return next(iter(found.values()))


def _part(column: Column, rows: list[int]) -> Column:
    return column if len(rows) == len(column.cells) else replace(column, cells=[column.cells[at] for at in rows])


def _rows_with_values(sheet: Sheet, mark: str | None, doubts: list[str]) -> dict[int, str]:
    """Each cell that holds a value, by its position."""
    column = sheet.columns[-1]
    given = {at: cell for at, cell in enumerate(column.cells) if cell and not missing.is_no_value(cell)}
    if not given:
        raise ValueError(f"there are no values under {shorten(column.heading)}.")
    if gaps := [sheet.lines[at] for at, cell in enumerate(column.cells) if cell and at not in given]:
        doubts.append(f"rows that are marked as having no value were left out: {len(gaps)}, from line {gaps[0]}.")
    last = max(given)
    if len(given) > 2 and not any(stamp.cells[last] for stamp in sheet.columns[:-1]):
        numerals = each(lambda cell: read_numeral(cell, mark), given.values(), (sheet.lines[at] for at in given))
        if math.isclose(sum(number for number, _ in numerals[:-1]), numerals[-1][0], rel_tol=1e-3):
            del given[last]  # a total with no label
    return as_numbers(given)


def _read_values(
    sheet: Sheet, given: dict[int, str], others: list[Column], request: Request, mark: str | None, doubts: list[str]
) -> tuple[ColumnUnit, dict[int, float]]:
    column = sheet.columns[-1]
    if units := units_beside(column, others, sheet.header, request.si_units):
        if len(set(units.cells)) == 1:
            column = replace(column, label=units.cells[0])
        else:
            given = {at: f"{cell} {own}" for (at, cell), own in zip(given.items(), units.cells, strict=True)}
    unit = find_unit(column, next(iter(given.values())), request.unit, "unit", request.si_units, sheet.header)
    doubts += overruled(column, unit, sheet.header)
    read = each(lambda cell: read_numeral(cell, mark), given.values(), (sheet.lines[at] for at in given))
    numerals = dict(zip(given, read, strict=True))
    codes = missing.find_codes([number for number, _ in read]) if request.missing is None else set(request.missing)
    coded = [at for at, (number, _) in numerals.items() if number in codes]
    if len(coded) == len(given):
        raise ValueError(f"every value under {shorten(column.heading)} is the mark of an overload or a missing value.")
    if coded and request.missing is None:
        doubts.append(
            f"line {sheet.lines[coded[0]]}: {shorten(given[coded[0]])} was taken for an overload or a missing value."
            f" Such rows were left out: {len(coded)}. List the marks under `missing`, or say `missing: []`."
        )

    def convert(at: int) -> float:
        if (value := unit.to_si(*numerals[at], request.difference)) is None:
            raise ValueError(f"{shorten(given[at])} is not a number in {kinds(request.si_units)}, or the like.")
        return value

    kept = [at for at, (number, _) in numerals.items() if number not in codes]
    return unit, dict(zip(kept, each(convert, kept, (sheet.lines[at] for at in kept)), strict=True))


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
