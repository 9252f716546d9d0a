"""Dates that a log gives in pieces, or as one run of digits, put together as people write them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from cosim.reading.logs.columns import Column
from cosim.reading.logs.headings import split_heading

_PARTS = {
    "year": r"year|yr|yyyy|jahr",
    "month": r"month|mon?|monat",
    "day": r"day|dy|dd|tag",
    "day_of_year": r"doy|day[ _]?of[ _]?year",
    "hour": r"hours?|hr|hh|stunde",
    "minute": r"minutes?|min|mi|mn",
    "second": r"seconds?|secs?|ss|sekunde",
}
_DIGITS = re.compile(
    r"(19[5-9]\d|20\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(?:([01]\d|2[0-4])(?:([0-5]\d)([0-5]\d(?:\.\d+)?)?)?)?"
)
_CLOCK_END = re.compile(r"\d:\d\d(?:[.,]\d+)?$")


def from_columns(named: Column, others: Sequence[Column]) -> tuple[list[str], list[Column]] | None:
    """The dates under Year, Month, Day, Hour and so on, if `named` is one of those; and the columns that gave them."""
    found: dict[str, Column] = {}
    for column in (*others, named):
        name = split_heading(column.heading)[0].lower()
        found |= {part: column for part, pattern in _PARTS.items() if re.fullmatch(pattern, name)}
    names = ["year", *(("month", "day") if "month" in found else ("day_of_year",))]
    count = len(names)
    for part in ("hour", "minute", "second"):
        if part not in found:
            break
        names.append(part)
    if not (found.keys() >= set(names) and any(found[name] is named for name in names)):
        return None
    dates = []
    for row in zip(*(found[name].cells for name in names), strict=True):
        day = "-".join([row[0], *(cell.zfill(2 if count == 3 else 3) for cell in row[1:count])])
        clock = [re.sub(r"^\d(?!\d)", r"0\g<0>", cell) for cell in row[count:]]
        dates.append(f"{day} {':'.join([*clock, '00', '00', '00'][:3])}")
    return dates, [found[name] for name in names]


def from_digits(cells: Sequence[str]) -> list[str] | None:
    """As 20260314, 2026031408 or 20260314083000. Unix times in the 2030s have as many digits, but not all so."""
    dates = []
    for cell in cells:
        if (parts := _DIGITS.fullmatch(cell)) is None:
            return None
        dates.append("{}-{}-{} {}:{}:{}".format(*parts.groups("00")))
    return dates


def with_halves(columns: Sequence[Column], others: Sequence[Column]) -> list[Column]:
    """Each clock among `columns`, with the AM or PM that one of the `others` holds."""
    halves = next((other for other in others if all(cell.upper() in ("AM", "PM") for cell in other.cells)), None)
    return [
        replace(column, cells=[f"{cell} {half}" for cell, half in zip(column.cells, halves.cells, strict=True)])
        if halves and _CLOCK_END.search(column.cells[0])
        else column
        for column in columns
    ]
