"""Time zones as loggers name them: an offset, an abbreviation, or a place such as Europe/Berlin."""

import re
from datetime import UTC, timedelta, timezone, tzinfo
from functools import lru_cache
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
_PLACE = re.compile(
    r"\b(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Canada)(?:/[\w-]+){1,2}"
)
_POSIX = re.compile(r"\bEtc/GMT([-+])(?=\d)", re.I)  # whose sign is the other way round
_WORD = re.compile(r"[A-Za-z]+")
_SPELT_OUT = re.compile(
    r"(?<!\w )(?<![a-z])(?:(?:eastern|mountain|pacific) (?:standard|daylight)|central daylight|japan standard"
    r"|greenwich mean|(?:central|eastern) european(?: summer)?) time",
    re.I,
)
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ANOTHER_CLOCK = re.compile(
    r"(?<![a-z])(?:local|lt|cst|ist|bst|[ecmp]t|gps|tai|tt|tdb|a1|eastern|central|mountain|pacific|standard|daylight"
    r"|summer|ortszeit|lokal)(?![a-z])",
    re.I,
)


def find_zone(text: str) -> tzinfo | None:
    """The zone that a heading or a title names. Raises ValueError for one that cannot be."""
    spelt = _POSIX.sub(lambda found: "GMT-" if found[1] == "+" else "GMT+", plain(text[:300]))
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
    words = _WORD.findall(f"{spelt} {_HUMP.sub(' ', spelt)}".upper())
    if in_full := _SPELT_OUT.search(re.sub(r"(?i)^\W*(?:date|time)\w*", "", spelt).strip()):
        words.append("".join(word[0] for word in in_full[0].upper().split()))
    named = {_ABBREVIATIONS[word] for word in words if word in _ABBREVIATIONS}
    if len(named) == 1:
        return timezone(timedelta(hours=named.pop()))
    return UTC if re.search("UTC[A-Z]", spelt) else None  # as in GMAT's UTCGregorian


def hints_at_a_zone(heading: str) -> bool:
    """It names a zone or a time scale that `find_zone` cannot place."""
    spelt = _HUMP.sub(" ", heading[:300].replace("Gregorian", " ").replace("ModJulian", " "))
    is_abbreviated = not spelt.isupper() and re.search(r"(?<![A-Za-z])(?:[A-Z]{2,4}T|WI[BT]A?)(?![A-Za-z])", spelt)
    return bool(is_abbreviated or _ANOTHER_CLOCK.search(spelt))


@lru_cache(maxsize=64)  # a log may name its zone on every row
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
