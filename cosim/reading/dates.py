"""Dates in their common spellings. With no zone, a date is UTC."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, tzinfo

from cosim.errors import shorten
from cosim.reading.units import plain

_DATE = re.compile(r"\d{4}-\d\d?-\d")

ORDERS = ("dmy", "mdy", "ymd")
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_MONTH = r"(?P<name>(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6})\.?"
_DAY = r"(?P<d>\d\d?)(?:st|nd|rd|th)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
_CLOCK = (
    r"(?:(?:t|_|,? |, | at | @ )(?P<H>\d\d?)(?::?(?P<M>\d\d)(?::?(?P<S>\d\d(?:[.,]\d+)?)(?::(?P<ms>\d{1,3}|\d{6}))?)?)?"
    r"(?: ?(?P<half>[ap])\.?m\.?)?"
    r"(?: ?(?:utc|gmt)? ?(?P<sign>[-+])(?P<zone_h>\d\d?)(?::?(?P<zone_m>[0-5]\d))?)?)?(?: ?(?P<utc>z|utc|gmt))?"
)
_SPELLINGS = [
    re.compile(_WEEKDAY + day + _CLOCK)
    for day in (
        r"(?P<y>\d{4})(?P<mark>[-/.])(?P<m>\d\d?)(?P=mark)(?P<d>\d\d?)",
        r"(?P<first>\d\d?)(?P<mark>[-/.])(?P<second>\d\d?)(?P=mark)(?P<third>\d{4}|\d\d)",
        rf"{_DAY}\.?[- /]?{_MONTH},?[- /]?(?P<y>\d{{4}}|\d\d)",
        rf"{_MONTH}[- ]{_DAY},?[- ](?P<y>\d{{4}})",
        rf"(?P<y>\d{{4}})[- ]{_MONTH}[- ]{_DAY}",
        r"(?P<y>\d{4})[-/:](?P<day_of_year>\d{3})",
        r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)(?=t\d|[_ ]\d\d:?\d\d)",
    )
]
_YEAR_LAST = re.compile(r"( \d\d?:\d\d:\d\d(?:\.\d+)?(?: utc| gmt)?)( \d{4})$")  # as C and the shell write it
_ZONE_NAME = re.compile(r"(?<=[-+]\d{4}) \([a-z ]+\)$")  # as a browser adds it to the offset
_LONGEST = 80  # characters


class OpenOrderError(ValueError):
    """Nothing says which number of a date is its day."""


def _parts(text: str) -> dict[str, str]:
    spelt = plain(text).lower() if len(text) <= _LONGEST else ""
    spelt = _YEAR_LAST.sub(r"\2\1", _ZONE_NAME.sub("", spelt)) if spelt[:1].isalpha() else spelt
    for spelling in _SPELLINGS:
        if found := spelling.fullmatch(spelt):
            return {key: value for key, value in found.groupdict().items() if value}
    return {}


def is_spelt_as_date(text: str) -> bool:
    return bool(_parts(text))


def find_order(texts: Iterable[str]) -> str | None:
    """The order of day and month, from the first date that can be read only one way."""
    for parts in map(_parts, texts):
        if "first" not in parts or len(parts["third"]) < 4:
            return None
        if int(parts["first"]) > 12 or int(parts["second"]) > 12 or parts["mark"] == ".":
            return "mdy" if int(parts["second"]) > 12 else "dmy"
    return None


def parse_date(text: str, order: str | None = None, zone: tzinfo = UTC, fold: int = 0) -> datetime:
    """In UTC. `order`, one of ORDERS, settles a date such as 01/02/2026; `zone`, one that names none.

    Raises ValueError.
    """
    parts = _parts(text)
    if "first" in parts:
        is_symmetric = int(parts["first"]) == int(parts["second"]) and len(parts["third"]) == 4
        order = order or find_order([text]) or ("dmy" if is_symmetric else None)
        if order is None:
            raise OpenOrderError(f"{shorten(text)} does not show which number is the day and which the month.")
        parts |= dict(zip(order, (parts["first"], parts["second"], parts["third"]), strict=True))
    try:
        date = _midnight(parts) + _time_of_day(parts)
        is_local = zone is not UTC and "sign" not in parts and "utc" not in parts
        return date.replace(tzinfo=zone, fold=fold).astimezone(UTC) if is_local else date
    except (KeyError, ValueError, OverflowError, StopIteration):
        raise ValueError(f"{shorten(text)} is not a date. Write it as 2026-03-01T12:00:00Z.") from None


def _midnight(parts: dict[str, str]) -> datetime:
    year = int(parts["y"])
    if len(parts["y"]) <= 2:
        year += 1900 if year >= 57 else 2000  # as element sets have it
    if "day_of_year" in parts:
        date = datetime(year, 1, 1, tzinfo=UTC) + timedelta(days=int(parts["day_of_year"]) - 1)
        if date.year != year:
            raise ValueError
        return date
    if "name" in parts:
        month = next(number for number, name in enumerate(_MONTHS, 1) if name.startswith(parts["name"]))
    else:
        month = int(parts["m"])
    return datetime(year, month, int(parts["d"]), tzinfo=UTC)


def _time_of_day(parts: dict[str, str]) -> timedelta:
    hour, minute, second = (float(parts.get(key, "0").replace(",", ".")) for key in "HMS")
    second += int(fraction := parts.get("ms", "0")) / 10 ** max(len(fraction), 3)
    if "half" in parts:
        if not 1 <= hour <= 12:
            raise ValueError
        hour = hour % 12 + 12 * (parts["half"] == "p")
    zone = int(parts.get("zone_h", 0)) + int(parts.get("zone_m", 0)) / 60
    if (hour, minute, second) > (24, 0, 0) or minute > 59 or second >= 61 or zone > 14:
        raise ValueError
    return timedelta(hours=hour + (zone if parts.get("sign") == "-" else -zone), minutes=minute, seconds=second)


def is_date(text: str) -> bool:
    """True also for one that is mistyped, so that its message speaks of dates."""
    return bool(_DATE.match(plain(text))) or is_spelt_as_date(text)


def read_date(text: str) -> datetime:
    """In UTC, which a date with no zone is in already."""
    try:
        return parse_date(text)
    except OpenOrderError as error:
        raise ValueError(f"{error} Write it as 2026-03-01T12:00:00Z.") from None
