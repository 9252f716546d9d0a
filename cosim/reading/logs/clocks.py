"""A log's times: numbers, clock readings or dates, in one column or several."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta, tzinfo

from cosim.errors import shorten
from cosim.reading.dates import OpenOrderError, find_order, is_date, is_spelt_as_date, parse_date
from cosim.reading.durations import read_duration
from cosim.reading.logs import date_parts
from cosim.reading.logs.column_units import NoUnitError, find_unit
from cosim.reading.logs.columns import Column
from cosim.reading.logs.numerals import UNSAVED, each, read_numeral
from cosim.reading.logs.rows import FIGURES, LineError
from cosim.reading.zones import find_zone, hints_at_a_zone, read_zone, split_zone

_DAY = 86400.0
_UNIX = datetime(1970, 1, 1, tzinfo=UTC)
_MODIFIED_JULIAN = datetime(1858, 11, 17, tzinfo=UTC)
# Dates that are written as numbers: a date, its number, and the seconds in one count.
NUMBERED = {
    "unix": (_UNIX, 0.0, 1.0),
    "serial": (datetime(1899, 12, 30, tzinfo=UTC), 0.0, _DAY),
    "mjd": (_MODIFIED_JULIAN, 0.0, _DAY),
    "jd": (_MODIFIED_JULIAN, 2_400_000.5, _DAY),
    "gmat": (_MODIFIED_JULIAN, 2_400_000.5 - 2_430_000, _DAY),
}
_HEADED = {"gmat": r"ModJulian", "mjd": r"(?i)(?<![a-z])mjd", "jd": r"(?i)(?<![a-z])jd(?![a-z])|^julian"}
_UNIX_TIMES, _SERIALS = (6e8, 4.2e9), (25569, 73051)  # from 1989 and from 1970, to about 2100
_TIME_OF_DAY = re.compile(
    r"\d\d?:\d\d(?::\d\d(?:[.,:]\d+)?)?(?: ?[ap]\.?m\.?)?(?: ?[-+]\d\d:?\d\d| ?[a-z]{1,4})?", re.I
)
_DOTTED = re.compile(r"^(\d\d?)\.(\d\d)\.(?=\d\d\b)")  # 08.30.00
_MIDNIGHT = re.compile(r"[ T]00?:00(?::00(?:\.0+)?)?$")
_TITLED_ZONE = re.compile(r"time ?zone\W{0,4}?[:=,;\t ].*", re.I)
_WITH_DAYS = re.compile(r"^(\d+)[/:.](?=\d\d:\d\d:\d\d(?:\.\d+)?$)")  # as in 002/13:05:00


@dataclass(frozen=True)
class TimeKeys:
    """What a mission says about a file's times."""

    unit: str | None = None
    date_order: str | None = None
    zone: str | None = None


@dataclass(frozen=True)
class Times:
    """Seconds from `origin`, for dates. Plain numbers and clock readings may have one that is only `implied`."""

    seconds: list[float]
    form: str  # in a few words
    origin: datetime | None = None
    implied: bool = False
    zone: tzinfo = UTC
    is_clock: bool = False


@dataclass
class ClockReader:
    """Reads the times of the rows on `lines`. `others` are the file's other columns, for the same rows."""

    keys: TimeKeys
    lines: list[int]
    others: list[Column]
    title: str
    mark: str | None
    doubts: list[str]
    used: list[Column] = field(default_factory=list)

    def read(self, stamps: Sequence[Column]) -> Times:
        """Raises ValueError."""
        stamps, self.others = (date_parts.with_halves(columns, self.others) for columns in (stamps, self.others))
        self.used, first = list(stamps), stamps[0]
        if len(stamps) == 1 and "" in first.cells:
            raise LineError(
                self.lines[first.cells.index("")], f"this row has a value and no {shorten(first.heading)}. Give it one."
            )
        if len(stamps) == 2:
            return self._joined(*(stamps[::-1] if _TIME_OF_DAY.fullmatch(first.cells[0]) else stamps))
        if not self.keys.unit and (in_parts := date_parts.from_columns(first, self.others)):
            dates, self.used = in_parts
            return self._dates(dates)
        if is_date(first.cells[0]):
            clock = self._clock_beside(first)
            return self._joined(first, clock) if clock else self._dates(first.cells)
        if ":" in first.cells[0]:
            return self._clock_readings(first)
        times = self._numbers(first)
        clock = self._clock_beside(first) if times.origin and all(cell.isdecimal() for cell in first.cells) else None
        return self._joined(first, clock) if clock and times.form.startswith("serial") else times

    def _clock_beside(self, dates: Column) -> Column | None:
        """The times of day for dates that have none."""
        if any(":" in _MIDNIGHT.sub("", cell) or re.search(r"\dT\d{4}", cell) for cell in dates.cells):
            return None
        clocks = [column for column in self.others if _TIME_OF_DAY.fullmatch(column.cells[0])]
        timely = [
            column for column in self.others if re.match(r"(?i)time|hour|zeit|uhrzeit|heure|hora|utc", column.heading)
        ]
        found = [column for column in clocks if column in timely] or clocks
        is_daily = len(set(dates.cells)) == len(dates.cells)
        if len(found) == 1 and (found[0] in timely or not is_daily):
            return found[0]
        if (found or timely) and not is_daily:
            example = f"`time: [{dates.heading[:60]}, {(found or timely)[0].heading[:60]}]`"
            raise ValueError(f"the dates under {shorten(dates.heading)} have no time of day. Name both, as {example}.")
        return None

    def _joined(self, dates: Column, clock: Column) -> Times:
        self.used = [dates, clock]
        days, latest = [], ""
        for cell in dates.cells:  # a sheet may give the date only where it changes
            latest = _MIDNIGHT.sub("", cell) or latest
            days.append(latest)
        if days[0].isdecimal() and _SERIALS[0] < int(days[0]) < _SERIALS[1]:
            days = each(
                lambda cell: _date_at(NUMBERED["serial"][0], int(cell) * _DAY).date().isoformat(), days, self.lines
            )
        elif days[0].isdecimal() and len(days[0]) == 8:
            days = [f"{day[:4]}-{day[4:6]}-{day[6:]}" for day in days]
        if "" in clock.cells and any(clock.cells):
            raise LineError(
                self.lines[clock.cells.index("")], f"this row has a value and no {shorten(clock.heading)}. Give it one."
            )
        times = [_DOTTED.sub(r"\1:\2:", cell) for cell in clock.cells]
        return self._dates([f"{day} {time}".strip() for day, time in zip(days, times, strict=True)])

    def _dates(self, cells: list[str]) -> Times:
        zone, order = self._zone(), self.keys.date_order or find_order(split_zone(cell)[0] for cell in cells)
        own = next((column for column in self.others if re.fullmatch(r"(?i)(time ?_?)?zone|tz", column.heading)), None)
        zones = iter(each(read_zone, own.cells, self.lines) if own and not self.keys.zone else [zone] * len(cells))
        latest = datetime.min.replace(tzinfo=UTC)

        def read(cell: str) -> datetime:
            nonlocal latest
            (text, named), local = split_zone(cell), next(zones)
            try:
                date = parse_date(text, order, named or local)
            except OpenOrderError as error:
                raise ValueError(f"{error} Add `date_order: dmy`, `mdy` or `ymd`.") from None
            again = parse_date(text, order, named or local, fold=1) if date < latest else date
            latest = again if again >= latest else date  # the hour that comes twice as summer time ends
            return latest

        dates = each(read, cells, self.lines)
        seconds = [(date - dates[0]).total_seconds() for date in dates]
        return Times(self._with_milliseconds(seconds), f"dates, {own.cells[0] if own else zone}", dates[0], zone=zone)

    def _with_milliseconds(self, seconds: list[float]) -> list[float]:
        for column in self.others:
            is_named = re.fullmatch(r"(?i)ms|msec|millis\w*", column.heading)
            if (
                is_named
                and all(cell.isdecimal() and len(cell) < 4 for cell in column.cells)
                and not any(s % 1 for s in seconds)
            ):
                self.used.append(column)
                return [second + int(cell) / 1000 for second, cell in zip(seconds, column.cells, strict=True)]
        return seconds

    def _zone(self) -> tzinfo:
        """Of the dates that name none themselves."""
        if self.keys.zone:
            return read_zone(self.keys.zone)
        titled = _TITLED_ZONE.search(self.title)
        for text in (*(f"{column.heading} {column.label}" for column in self.used), titled[0] if titled else ""):
            if zone := find_zone(text):
                return zone
        for column in self.used:
            has_label = column.label and not re.search(r"(?i)yy|iso|hh|:mm|^(?:m?s|d|days?|unix|mjd)$", column.label)
            is_zoned = re.search(r"(?i)(?:\dz|:\d\d(?:\.\d+)? ?[-+]\d\d:?\d\d)$", column.cells[0])
            if (has_label or titled or hints_at_a_zone(column.heading)) and not is_zoned:
                self.doubts.append(
                    f"dates under {shorten(column.heading)} were read as UTC. Add `zone`, such as +02:00."
                )
                break
        return UTC

    def _clock_readings(self, clock: Column) -> Times:
        days = [
            column
            for column in self.others
            if is_spelt_as_date(day := _MIDNIGHT.sub("", column.cells[0])) and ":" not in day
        ]
        is_daily = len(days) == 1 and all(map(_TIME_OF_DAY.fullmatch, clock.cells)) and not self.keys.unit
        if is_daily and len(set(filter(None, days[0].cells))) > 1:
            return self._joined(days[0], clock)
        form = (self.keys.unit or clock.label).lower()
        if is_daily and not form.startswith("m"):
            form = "hh:mm"
        seconds = each(lambda cell: _read_clock(cell, form), clock.cells, self.lines)
        times = Times(self._with_milliseconds(seconds), "clock readings", is_clock=True)
        if not is_daily:
            return times
        try:
            zone = replace(self, doubts=[])._zone()
            midnight = parse_date(_MIDNIGHT.sub("", days[0].cells[0]), self.keys.date_order, zone)
        except ValueError:
            return times
        return replace(times, origin=midnight, implied=True, zone=zone)

    def _numerals(self, column: Column) -> list[tuple[float, str]]:
        try:
            return each(lambda cell: read_numeral(cell, self.mark), column.cells, self.lines)
        except LineError:
            if any(FIGURES.match(cell) or cell == UNSAVED for cell in column.cells):
                raise
            message = f"{shorten(column.cells[0])} under {shorten(column.heading)} is no time."
            raise LineError(self.lines[0], f"{message} Name the column of times with `time`.") from None

    def _numbers(self, column: Column) -> Times:
        numerals = self._numerals(column)
        numbers, stated = [number for number, _ in numerals], (self.keys.unit or "").lower()
        headed = (form for form, pattern in _HEADED.items() if re.search(pattern, column.heading))
        if form := (stated if stated in NUMBERED else None if stated else next(headed, None)):
            return self._numbered(numbers, form)
        try:
            unit = find_unit(column, column.cells[0], self.keys.unit, "time_unit", ("s",), ())
        except NoUnitError as error:
            if dates := date_parts.from_digits(column.cells):
                return self.read([replace(column, cells=dates)])
            if _unix_count(numbers):
                return self._numbered(numbers, "unix")
            if _are_serial(column, numbers):
                return self._numbered(numbers, "serial")
            hint = " For a spreadsheet's dates it is `serial`." if _SERIALS[0] < numbers[0] < _SERIALS[1] else ""
            raise ValueError(f"{error}{hint} If the times are in another column, name it with `time`.") from None

        def read(numeral: tuple[float, str]) -> float:
            if (seconds := unit.to_si(*numeral, difference=False)) is None:
                raise ValueError(f"{numeral[0]:g} {shorten(numeral[1])} is not a number in s, or the like.")
            return seconds

        seconds = each(read, numerals, self.lines)
        if _unix_count(seconds) == 1:
            return Times(seconds, f"Unix times in {unit.spelt}", _UNIX, implied=True)
        if unit.unit.factor == _DAY and _SERIALS[0] < numbers[0] < _SERIALS[1]:
            return replace(
                self._numbered(numbers, "serial"), seconds=seconds, origin=NUMBERED["serial"][0], implied=True
            )
        return Times(seconds, f"in {unit.spelt}")

    def _numbered(self, numbers: list[float], form: str) -> Times:
        epoch, zero, count = NUMBERED[form]
        count = (_unix_count(numbers) or 1.0) if form == "unix" else count
        if form == "serial":  # these are local, and their last digit is rounded
            dates = each(
                lambda number: f"{_date_at(epoch, round(number * count, 2)):%Y-%m-%d %H:%M:%S.%f}", numbers, self.lines
            )
            times = self._dates(dates)
            return replace(times, form=f"serial {times.form}")
        origin = each(lambda number: _date_at(epoch, (number - zero) * count), numbers[:1], self.lines)[0]
        seconds = [round((number - numbers[0]) * count, 4) for number in numbers]
        return Times(seconds, "Unix times, UTC" if form == "unix" else f"{form.upper()} days, UTC", origin)


def _date_at(epoch: datetime, seconds: float) -> datetime:
    try:
        return epoch + timedelta(seconds=seconds)
    except OverflowError:
        raise ValueError("this number is no date. Check `time_unit`.") from None


def _unix_count(numbers: list[float]) -> float | None:
    """The seconds in one count, if these can be Unix times."""
    low, high = min(numbers), max(numbers)
    return next((c for c in (1.0, 1e-3, 1e-6, 1e-9) if _UNIX_TIMES[0] < low * c <= high * c < _UNIX_TIMES[1]), None)


def _are_serial(column: Column, numbers: list[float]) -> bool:
    """Seconds of the day have the same size, so the heading or whole seconds in long fractions must show it."""
    if not _SERIALS[0] < min(numbers) <= max(numbers) < _SERIALS[1]:
        return False
    decimals = max(len(re.split("[.,]", f"{cell}.")[1]) for cell in column.cells)
    rounding = max(_DAY * 10.0**-decimals, 2e-3)
    are_whole_seconds = all(abs(number * _DAY - round(number * _DAY)) < rounding for number in numbers)
    return bool(re.search(r"(?i)date|datum|serial|excel", column.heading)) or (decimals > 5 and are_whole_seconds)


def _read_clock(cell: str, form: str) -> float:
    """`form`, such as hh:mm, settles a reading of two parts."""
    spelt = re.sub(r"(?<=\d),(?=\d)|(?<=:\d\d:\d\d):(?=\d{3}(?:\d{3})?\b)", ".", cell)
    spelt = _WITH_DAYS.sub(r"\1 d ", spelt) if re.match(r"\d{3}:|\d+[/.]", spelt) else spelt
    if re.search(r"[ap]\.?m\.?$", spelt, re.IGNORECASE):
        return parse_date(f"1970-01-01 {spelt}").timestamp()
    if not (parts := re.fullmatch(r"(\d+):([0-5]\d(?:\.\d+)?)", spelt)):
        return read_duration(spelt)
    if not re.fullmatch(r"h+:m+|m+:s+(\.\w+)?", form):
        raise ValueError(f"{shorten(cell)} could be hours or minutes. Add `time_unit: hh:mm` or `time_unit: mm:ss`.")
    return (float(parts[1]) * 60 + float(parts[2])) * (60 if form[0] == "h" else 1)
