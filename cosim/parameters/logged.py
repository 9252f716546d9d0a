"""A column of a log as a mission names it, on the mission's clock. Profiles and `measured` share it."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from cosim.errors import shorten
from cosim.parameters.context import Context
from cosim.reading.dates import ORDERS, is_date, parse_date
from cosim.reading.durations import read_duration
from cosim.reading.logs.clocks import TimeKeys
from cosim.reading.logs.numerals import MARKS
from cosim.reading.logs.time_series import Log, Request, read_log
from cosim.reading.logs.workbook import SUFFIXES
from cosim.reading.units import to_si

LOG_KEYS = ("time", "unit", "time_unit", "time_zero", "decimal", "date_order", "zone", "rows", "missing", "sheet")
_SPANS = ((86400.0, "d"), (3600.0, "h"), (60.0, "min"))


@dataclass(frozen=True)
class Series:
    """Values in the SI `unit` at rising times in s, with the line of each."""

    times: tuple[float, ...]
    values: tuple[float, ...]
    lines: tuple[int, ...]
    unit: str
    zero: float  # the mission's start on the log's own clock; for dates, as a timestamp


def read_logged(
    given: dict[str, Any], si_units: tuple[str, ...], difference: bool, context: Context, own_clock: bool = False
) -> Series:
    """`given` holds `file`, `column` and any of LOG_KEYS. Raises ValueError.

    With `own_clock`, a log that would miss the mission begins with it instead.
    """
    request, name, zero = _request(given, si_units, difference), single(given, "file"), single(given, "time_zero")
    files, path = context.files, context.files.resolve(name)
    is_workbook = path.lower().endswith(SUFFIXES)
    if request.sheet is not None and not is_workbook:
        raise ValueError(f"`sheet` is for an .xlsx workbook, and {shorten(path, 200)} is none. Remove it.")
    content = files.read_bytes(name) if is_workbook else files.read(name)
    try:
        log = read_log(content, request)
        shift = _shift(log, zero, request, context, own_clock)
        times = tuple(time + shift for time in log.times) if shift else log.times
        doubts = [*log.doubts, *_check_cover(times, context, own_clock)]
    except ValueError as error:
        raise ValueError(_with_path(path, str(error))) from None
    for doubt in doubts:
        context.warn(_with_path(path, doubt))
    files.note(name, _understood(log, request, times))
    origin = log.clock.origin.timestamp() if log.clock.origin else 0.0
    return Series(times, log.values, log.lines, log.unit.si, origin - shift)


def _with_path(path: str, message: str) -> str:
    return f"{path}{', ' if message.startswith('line ') else ': '}{message}"


def single(given: dict[str, Any], key: str) -> Any:
    if isinstance(given.get(key), list | dict):
        raise ValueError(f"`{key}` must be one value.")
    return given.get(key)


def word(given: dict[str, Any], key: str, choices: tuple[str, ...]) -> str | None:
    chosen = None if given.get(key) is None else str(single(given, key)).lower()
    if chosen is not None and chosen not in choices:
        raise ValueError(f"`{key}` cannot be {shorten(chosen)}. Choose from: {', '.join(choices)}.")
    return chosen


def _request(given: dict[str, Any], si_units: tuple[str, ...], difference: bool) -> Request:
    if given.get("column") is None:
        raise ValueError("`column` is missing. Give the heading of the file's values.")
    time, codes = given.get("time"), given.get("missing")
    if isinstance(time, dict) or (isinstance(time, list) and [isinstance(name, str) for name in time] != [True] * 2):
        raise ValueError("`time` must be one heading, or two such as [Date, Time].")
    return Request(
        column=single(given, "column"),
        time=tuple(time) if isinstance(time, list) else (time,),
        si_units=si_units,
        difference=difference,
        unit=single(given, "unit"),
        decimal=word(given, "decimal", tuple(MARKS)),
        time_keys=TimeKeys(single(given, "time_unit"), word(given, "date_order", ORDERS), single(given, "zone")),
        rows=_rows(given.get("rows")),
        missing=None if codes is None else tuple(to_si(code, "") for code in _texts(codes, "missing", "[-127, 85]")),
        sheet=single(given, "sheet"),
    )


def _rows(given: Any) -> tuple[tuple[str, tuple[str, ...]], ...] | None:
    if given is None or given == "all":
        return given and ()
    if not (isinstance(given, dict) and given and all(given.values())):
        raise ValueError("`rows` must give a heading and what its cell says, such as {Series: payload}, or be `all`.")
    return tuple((str(name), _texts(cells, "rows", "{Series: payload}")) for name, cells in given.items())


def _texts(given: Any, key: str, example: str) -> tuple[str, ...]:
    items = given if isinstance(given, list) else [given]
    if not all(isinstance(item, str) for item in items):
        raise ValueError(f"`{key}` must hold plain values, such as {example}.")
    return tuple(map(str, items))


def since_origin(date: datetime, context: Context) -> float:
    if context.origin is None:
        raise ValueError("a profile in an event that repeats or waits counts from each start, so it cannot hold dates.")
    return (date - context.start).total_seconds() - context.origin


def _shift(log: Log, zero: str | None, request: Request, context: Context, own_clock: bool) -> float:
    """What turns the log's times into the mission's."""
    origin = log.clock.origin
    if zero is not None:
        if zero.lower() == "first":
            return -log.begins
        if origin is None or (log.clock.implied and not is_date(zero)):
            return -read_duration(zero)
        return (origin - parse_date(zero, request.time_keys.date_order, log.clock.zone)).total_seconds()
    if origin is None or (log.clock.implied and not _misses(log, 0.0, context)):
        return -log.begins if own_clock and _misses(log, 0.0, context) else 0.0
    if context.has_start:
        return _by_date(log, origin, context) if own_clock else since_origin(origin, context)
    earliest = origin.timestamp() + log.begins
    if not own_clock:
        if context.tally.first_date not in (None, earliest):
            raise ValueError("it begins at another date than the mission's other log. Give the mission a `start`.")
        context.tally.first_date = earliest
    elif context.tally.first_date is not None and not _misses(
        log, origin.timestamp() - context.tally.first_date, context
    ):
        return origin.timestamp() - context.tally.first_date  # in step with the log that drives the mission
    return -log.begins


def _by_date(log: Log, origin: datetime, context: Context) -> float:
    """For a log with its own clock, which begins with the mission if its dates would miss that."""
    shift = since_origin(origin, context)
    if not _misses(log, shift, context):
        return shift
    if not log.clock.implied:
        context.warn(
            f"a log of {origin:%Y-%m-%d} misses the mission of {context.start:%Y-%m-%d %H:%M} UTC, and was made to"
            " begin with it. Check `start` and the log's `zone`, or confirm it with `time_zero: first`."
        )
    return -log.begins


def _misses(log: Log, shift: float, context: Context) -> bool:
    begins_after = context.duration is not None and log.times[0] + shift >= context.duration
    return begins_after or (log.times[-1] + shift <= 0 and log.times[0] + shift < 0)


def _check_cover(times: tuple[float, ...], context: Context, own_clock: bool) -> list[str]:
    """A log that misses the mission would be read as a constant."""
    fix = "Check the mission's `start`, or add `time_zero: first` to begin at its first row."
    if times[-1] <= 0 and times[0] < 0:
        raise ValueError(f"it ends before the mission begins. {fix}")
    if context.duration is not None and times[0] >= context.duration:
        raise ValueError(f"it begins at {times[0]:g} s, after the mission's end. {fix}")
    if not own_clock and times[0] > 2 * (times[-1] - times[0]) / max(len(times) - 1, 1):
        return [f"it begins at {times[0]:g} s, and its first value holds until then. {fix}"]
    return []


def _understood(log: Log, request: Request, times: tuple[float, ...]) -> str:
    unit, clock = log.unit, log.clock
    low, high = (unit.unit.from_si(value, request.difference) for value in (min(log.values), max(log.values)))
    picked = "".join(f", {name} = {' or '.join(cells)}" for name, cells in request.rows or ())
    dated = ""
    if clock.origin and not (clock.implied and times == log.times):
        dated = f", from {clock.origin + timedelta(seconds=log.times[0]):%Y-%m-%d %H:%M:%S} UTC"
    scale, time_unit = next((span for span in _SPANS if times[-1] >= 2 * span[0]), (1.0, "s"))
    return (
        f"{shorten(log.heading)} in {unit.spelt or 'plain numbers'}{picked};"
        f" time {' + '.join(map(shorten, log.time_headings))} ({clock.form}{dated});"
        f" {len(times):,} rows{f' and {log.left_out:,} left out' if log.left_out else ''};"
        f" {times[0] / scale:.4g} to {times[-1] / scale:.4g} {time_unit};"
        f" {low:.5g} to {high:.5g} {unit.name}".rstrip()
    )
