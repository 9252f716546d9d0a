"""Time zones as loggers name them: an offset, an abbreviation, or a place such as Europe/Berlin."""

import re
from datetime import UTC, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from cosim.errors import shorten
from cosim.reading.units import plain

# Hours east of Greenwich. CST, IST and BST are left out: each names several zones.
_ABBREVIATIONS = {
    "UTC": 0, "UTCG": 0, "GMT": 0, "UT": 0, "Z": 0, "ZULU": 0, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2,
    "EET": 2, "EEST": 3, "MSK": 3, "SGT": 8, "HKT": 8, "AWST": 8, "JST": 9, "KST": 9, "ACST": 9.5, "AEST": 10,
    "AEDT": 11, "NZST": 12, "NZDT": 13, "BRT": -3, "EDT": -4, "EST": -5, "CDT": -5, "MDT": -6, "MST": -7,
    "PDT": -7, "PST": -8, "AKDT": -8, "AKST": -9, "HST": -10,
}  # fmt: skip
_OFFSET = re.compile(
    r"(?:(?:utc|gmt) ?|(?<![\w:])(?=.\d\d:?\d\d\b))([-+]) ?(\d\d?)(?::?([0-5]\d)|(\.\d+))?(?!\d)", re.I
)
_PLACE = re.compile(r"\b(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific|US)(?:/[\w-]+){1,2}")
_WORD = re.compile(r"[A-Za-z]+")


def find_zone(text: str) -> tzinfo | None:
    """The zone that a heading or a title names. Raises ValueError for one that cannot be."""
    spelt = plain(text[:300])
    if place := _PLACE.search(spelt):
        try:
            return ZoneInfo(place[0])
        except (KeyError, OSError, ValueError):
            raise ValueError(f"{shorten(place[0])} is not a known zone. Give one such as +02:00.") from None
    if offset := _OFFSET.search(spelt):
        hours = int(offset[2]) + int(offset[3] or 0) / 60 + float(offset[4] or 0)
        if hours > 14:
            raise ValueError(f"{shorten(offset[0])} is not a zone. Give one such as +02:00.")
        return timezone(timedelta(hours=-hours if offset[1] == "-" else hours))
    named = {_ABBREVIATIONS[word] for word in _WORD.findall(spelt.upper()) if word in _ABBREVIATIONS}
    if len(named) == 1:
        return timezone(timedelta(hours=named.pop()))
    return UTC if re.search("UTC[A-Z]", spelt) else None  # as in GMAT's UTCGregorian


def read_zone(text: str) -> tzinfo:
    """Raises ValueError."""
    zone = find_zone(f"UTC{text}" if text[:1] in ("+", "-") else text)
    if zone is None:
        raise ValueError(
            f"{shorten(text)} does not name one zone. Give UTC, an offset such as +02:00, or Europe/Berlin."
        )
    return zone


def split_zone(date: str) -> tuple[str, tzinfo | None]:
    """A date without the abbreviation that ends it, and that zone."""
    rest, _, word = date.rpartition(" ")
    return (rest, timezone(timedelta(hours=hours))) if rest and (hours := _ABBREVIATIONS.get(word)) else (date, None)
