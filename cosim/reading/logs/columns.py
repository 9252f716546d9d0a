"""Finding named columns in a log, whatever stands above its header and below its last row."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from cosim.errors import shorten, suggest
from cosim.reading.logs.headings import key_of, split_heading
from cosim.reading.logs.rows import DELIMITERS, FIGURES, GAP, SPACE, LineError, read_rows
from cosim.reading.units import plain

MOST_ROWS = 1_000_000
MOST_TAGS = 1000  # different cells in a column that could name each row's series
_LATEST_HEADER = 200  # rows
_SAMPLED_CELLS = 5000
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")  # but not a spreadsheet's error
_PART_OF_A_TIME = re.compile(r"\d\d?:\d\d|\d+[-/.]\w+[-/.]\d\d|\d\d? ?[A-Za-z]{3}|[A-Za-z]{3,9}\.? \d")
_ABOUT_TIME = re.compile(r"date|datum|time|zeit|hour|heure|zone|^(?:ms|msec|millis\w*|tz|ss|sec\w*)$", re.I)
_SUMMARY = re.compile(
    r"\b(?:(?:sub|grand )?totals?|sum|summe|gesamt\w*|mean|average|avg|mittelwert|median|min|max|minimum|maximum"
    r"|count|std\.? ?dev\w*|stdev|statistics)\b",
    re.I,
)


class NoColumnError(ValueError):
    """No row of the file holds the headings that were asked for."""


@dataclass
class Column:
    heading: str
    label: str  # what stands in brackets after its name, or under it: most often a unit
    cells: list[str] = field(default_factory=list)


@dataclass
class Sheet:
    """The rows that are not empty. `others` are the columns that could be part of the time, or name a series."""

    delimiter: str
    header: list[str]
    title: str  # what stands above the header
    columns: list[Column]
    others: list[Column] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    sample: list[str] = field(default_factory=list)  # of the cells of all columns
    summaries: list[int] = field(default_factory=list)  # the lines of totals and the like, which are left out


def read_columns(
    text: str, names: Sequence[str | None], wanted_rows: Mapping[str, Sequence[str]], is_a_grid: bool = False
) -> Sheet:
    """None stands for the first column. `wanted_rows` keeps rows by what their cells say. Raises ValueError.

    In a grid no cell can have slipped, so what stands to the right of the headings is a note.
    """
    if text.count("\n") > MOST_ROWS + _LATEST_HEADER:
        raise ValueError(f"it has more than {MOST_ROWS:,} rows, which is the limit. Thin it out.")
    lines = text.split("\n")
    delimiter, header_line, header = _find_header(lines, names)
    positions = [_position(header, name, header_line) for name in names]
    if len(set(positions)) < len(positions):
        raise LineError(header_line, f"{shorten(header[positions[-1]])} cannot be both time and value. Check `time`.")
    columns = [
        Column(header[at], split_heading(header[at])[1] or split_heading(name or "")[1])
        for at, name in zip(positions, names, strict=True)
    ]
    sheet = Sheet(delimiter, header, "\n".join(lines[: header_line - 1]), columns)
    choices = [_Choice(header, name, cells, header_line) for name, cells in wanted_rows.items()]
    others = _Others(header, [*positions, *(choice.at for choice in choices)])
    for line, row in read_rows(lines, delimiter, header_line, len(header)):
        del row[len(header) if is_a_grid else len(row) :]
        if (cells := _cells_of(sheet, line, row, positions)) and all([choice.keeps(row) for choice in choices]):  # noqa: C419 (each must see every row)
            sheet.lines.append(line)
            for column, cell in zip(columns, cells, strict=True):
                column.cells.append(cell)
            others.add(row)
            if len(sheet.sample) < _SAMPLED_CELLS:
                sheet.sample += row
    for choice in choices:
        choice.check()
    sheet.others = others.columns()
    return sheet


def _cells_of(sheet: Sheet, line: int, row: list[str], positions: list[int]) -> list[str] | None:
    """The wanted cells of a row of data."""
    if _COMMENT.match(row[0]) or row == sheet.header:
        return None
    cells = [row[at] if at < len(row) else "" for at in positions]
    width, is_spaced = len(sheet.header), sheet.delimiter in (GAP, SPACE)
    is_misshapen = len(row) > width or (is_spaced and len(row) < width)
    is_misshapen |= is_spaced and bool(sheet.lines) and not any(map(FIGURES.match, row))  # a line of prose
    if sheet.lines and (is_misshapen or not cells[0][-1:].isdigit()) and _is_summary(row, cells[0], is_misshapen):
        sheet.summaries.append(line)
        return None
    if is_misshapen:
        hint = " Decimal commas need semicolons between the cells." if sheet.delimiter == "," else ""
        hint = " If another table begins here, give it a file of its own." if len(row) == 1 else hint
        raise LineError(line, f"there are {len(row)} cells under {width} headings.{hint}")
    if not sheet.lines and any(cells) and not any(map(FIGURES.match, cells)):  # a row of units
        for column, cell in zip(sheet.columns, cells, strict=True):
            column.label = column.label or (cell[1:-1] if cell[:1] in ("(", "[") else cell)
        return None
    return cells


def _is_summary(row: list[str], time: str, is_misshapen: bool) -> bool:
    if is_misshapen:
        return not FIGURES.match(row[0][:1]) and any(_SUMMARY.search(cell) for cell in row[:2])
    if time[:1].isdigit():
        return time.lower().endswith(" total")
    return any(_SUMMARY.search(cell) for cell in ([time] if time else row))


class _Choice:
    """One entry of `rows`."""

    def __init__(self, header: list[str], name: str, wanted: Sequence[str], line: int) -> None:
        if not _matches(header, name):
            raise ValueError(f"`rows`: there is no column {shorten(name)}. {suggest(name, filter(None, header))}")
        self._name, self._wanted, self.at = name, wanted, _position(header, name, line)
        self._keys, self._seen = set(map(_loosely, wanted)), dict[str, str]()

    def keeps(self, row: list[str]) -> bool:
        cell = row[self.at] if self.at < len(row) else ""
        is_wanted = _loosely(cell) in self._keys
        if len(self._seen) < MOST_TAGS or is_wanted:
            self._seen[_loosely(cell)] = cell
        return is_wanted

    def check(self) -> None:
        for cell in self._wanted:
            if _loosely(cell) not in self._seen:
                hint = suggest(cell, filter(None, self._seen.values()))
                raise ValueError(f"`rows`: no row has {shorten(cell)} under {shorten(self._name)}. {hint}")


@lru_cache(maxsize=MOST_TAGS)
def _loosely(cell: str) -> str:
    return plain(cell).casefold().rstrip(".\0")


class _Others:
    """Keeps a column that was not asked for while it may matter, so that a wide file costs little memory."""

    def __init__(self, header: list[str], taken: list[int]) -> None:
        places = (at for at in range(min(len(header), 1000)) if at not in taken)
        self._kept = {at: Column(header[at], split_heading(header[at])[1]) for at in places}
        self._tags = {at: dict[str, str]() for at in self._kept}

    def add(self, row: list[str]) -> None:
        for at, column in list(self._kept.items()):
            cell, tags = row[at] if at < len(row) else "", self._tags.get(at)
            column.cells.append(cell if tags is None else tags.setdefault(cell, cell))
            if tags is not None and len(tags) > MOST_TAGS:
                del self._tags[at]
                if not (_PART_OF_A_TIME.match(cell) or _ABOUT_TIME.search(column.heading)):
                    del self._kept[at]

    def columns(self) -> list[Column]:
        return list(self._kept.values())


def _find_header(lines: list[str], names: Sequence[str | None]) -> tuple[str, int, list[str]]:
    """The first row that holds every name. Raises NoColumnError with the nearest names otherwise."""
    wanted = [name for name in names if name is not None]
    likeliest: list[str] = []
    for delimiter in DELIMITERS:
        found = None
        for line, row in read_rows(lines[:_LATEST_HEADER], delimiter):
            row[0] = row[0].lstrip("#% ")  # a header may be written as a comment
            if delimiter in (GAP, SPACE) and not row[0]:
                del row[0]
            numbers = sum(bool(FIGURES.match(cell)) for cell in row)
            if len(row) > 1 and all(_matches(row, name) for name in wanted):
                found = delimiter, line, row  # a title may hold the names too, so the last before the data counts
            elif found and numbers > 1:
                if delimiter == GAP and len(row) != len(found[2]):
                    found = None
                break
            elif delimiter != SPACE and len(row) > max(len(likeliest), delimiter == GAP) and numbers * 2 < len(row):
                likeliest = row
        if found:
            return found
    missing = next((name for name in wanted if not _matches(likeliest, name)), wanted[-1])
    hint = suggest(missing, filter(None, likeliest)) if likeliest else "It needs a header row that names its columns."
    raise NoColumnError(f"there is no column {shorten(missing)}. {hint}")


def _matches(header: list[str], name: str) -> list[int]:
    """The best of: spelt alike, alike but for case and spaces, alike but for the heading's label."""
    key, headings = key_of(name), list(enumerate(header[:1000]))
    return (
        [at for at, heading in enumerate(header) if heading == name]
        or [at for at, heading in headings if key_of(heading) == key]
        or [at for at, heading in headings if split_heading(heading)[0] == name]  # T (K) beside t (s)
        or [at for at, heading in headings if key_of(split_heading(heading)[0]) == key]
        or [at for at, heading in headings if key_of(heading) == key_of(split_heading(name)[0])]
        or [at for at, heading in headings if re.match(rf"{re.escape(key)}[(\[,°#]", key_of(heading))]
    )


def _position(header: list[str], name: str | None, line: int) -> int:
    found = [0] if name is None else _matches(header, name)
    if len(found) > 1:
        twins = " and ".join(f"{shorten(header[at])} (column {at + 1})" for at in found[:2])
        raise LineError(line, f"{shorten(name)} could be {twins}. Give its whole heading, or rename one.")
    return found[0]
