"""What the CCSDS orbit messages share: keyword lines, XML, numbers and epochs."""

import math
import re
from datetime import date, timedelta
from xml.etree import ElementTree

_EPOCH = re.compile(
    r"(\d{4})[-/](?:(\d\d)[-/](\d\d)|(\d{3}))(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d*)?))?)? ?(?:Z|UTC|\+00:?00)?",
    re.ASCII,
)


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:37] + "...")


def keyword(line: str) -> tuple[str, str] | None:
    """The two sides of `KEY = value`."""
    key, equals, value = line.partition("=")
    return (key.strip().upper(), value.strip()) if equals and not line.startswith("COMMENT") else None


def number(text: str, what: str) -> float:
    """A unit in square brackets may follow it; the standard fixes the units."""
    try:
        value = float(text.partition("[")[0].upper().replace("D", "E"))
    except ValueError:
        value = math.nan
    if not abs(value) < 1e15:
        raise ValueError(f"{what} is {quoted(text)}, which is not a usable number.")
    return value


def epoch(text: str, what: str) -> tuple[date, float]:
    """The day and the seconds into it, from a calendar or day-of-year form. A leap second may be the 86,401st."""
    if found := _EPOCH.fullmatch(text.strip()):
        year, month, day, day_of_year, hours, minutes = (int(part or 0) for part in found.groups()[:6])
        seconds = float(found[7] or 0)
        try:
            start = date(year, month, day) if found[2] else date(year, 1, 1) + timedelta(day_of_year - 1)
            if start.year == year < 9999 and hours < 24 and minutes < 60 and seconds < 61:
                return start, 3600 * hours + 60 * minutes + seconds
        except (ValueError, OverflowError):
            pass
    raise ValueError(f"{what} is {quoted(text)}, which is not a date such as 2026-03-01T12:00:00 or 2026-060T12:00:00.")


def read_xml(text: str) -> ElementTree.Element:
    """Tags lose their namespaces. A DTD is refused, so no entity can expand or reach for a file."""
    if re.search(r"<!(DOCTYPE|ENTITY)", text, re.IGNORECASE):
        raise ValueError("it has a DOCTYPE or an entity, which no orbit message has. Is it a saved web page?")
    try:
        root = ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        raise ValueError(f"it is not well-formed XML ({error}). Is it cut short?") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def leaves(element: ElementTree.Element) -> dict[str, str]:
    """The text of every tag within it that holds no other."""
    return {leaf.tag.upper(): (leaf.text or "").strip() for leaf in element.iter() if not len(leaf)}
