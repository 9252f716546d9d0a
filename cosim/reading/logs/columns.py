"""Finding named columns in a CSV file, whatever stands between its cells and above its header."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from cosim.errors import shorten, suggest
from cosim.reading.units import plain

MOST_ROWS = 1_000_000
_LATEST_HEADER = 200  # rows
_DELIMITERS = ("\t", ";", ",", "|", " ")
_SAMPLED_CELLS = 5000
FIGURES = re.compile(r"[-+−.,]?\d|.{0,20}\d[:,/ -]{1,2}\d")  # how a number or a date begins
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")  # but not a spreadsheet's error
_LABELLED = re.compile(r"(.*?) ?(?:\((.*)\)|\[(.*)\]|(?:,| /| in) (.+))")


class LineError(ValueError):
    """A fault on one line of the file."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(f"line {line}: {message}")


@dataclass
class Column:
    heading: str
    label: str  # what stands in brackets after its name, or under it: most often a unit
    cells: list[str] = field(default_factory=list)


@dataclass
class Sheet:
    """The wanted columns of each row that is not empty."""

    delimiter: str
    columns: list[Column]
    lines: list[int] = field(default_factory=list)
    sample: list[str] = field(default_factory=list)  # of the cells of all columns


def read_columns(text: str, names: Sequence[str | None]) -> Sheet:
    """None stands for the first column. Raises ValueError."""
    if text.count("\n") > MOST_ROWS + _LATEST_HEADER:
        raise ValueError(f"it has more than {MOST_ROWS:,} rows, which is the limit. Thin it out.")
    lines = text.split("\n")
    delimiter, header_line, header = _find_header(lines, names)
    positions = [_position(header, name, header_line) for name in names]
    if len(set(positions)) < len(positions):
        raise LineError(header_line, f"{shorten(header[positions[-1]])} cannot be both time and value. Check `time`.")
    columns = [
        Column(header[at], _split(header[at])[1] or _split(n or "")[1]) for at, n in zip(positions, names, strict=True)
    ]
    sheet = Sheet(delimiter, columns)
    for line, row in _rows(lines, delimiter, header_line):
        if _COMMENT.match(row[0]) or row == header:
            continue
        if len(row) > len(header) or (delimiter == " " and len(row) < len(header)):
            hint = " Decimal commas need semicolons between the cells." if delimiter == "," else ""
            raise LineError(line, f"there are {len(row)} cells under {len(header)} headings.{hint}")
        cells = [row[at] if at < len(row) else "" for at in positions]
        if not sheet.lines and _are_labels(cells):
            for column, cell in zip(columns, cells, strict=True):
                column.label = column.label or (cell[1:-1] if cell[:1] in ("(", "[") else cell)
            continue
        sheet.lines.append(line)
        for column, cell in zip(columns, cells, strict=True):
            column.cells.append(cell)
        if len(sheet.sample) < _SAMPLED_CELLS:
            sheet.sample += row
    return sheet


def _rows(lines: list[str], delimiter: str, skipped: int) -> Iterator[tuple[int, list[str]]]:
    """Each row that holds anything, without its empty last cells, and the line on which it ends."""
    reader = csv.reader(
        (line.strip(" ") + "\n" for line in islice(lines, skipped, None)), delimiter=delimiter, skipinitialspace=True
    )
    last = skipped
    try:
        for cells in reader:
            spans_lines = skipped and reader.line_num + skipped > last + 1
            if spans_lines and any(_holds_a_row(cell, delimiter) for cell in cells):
                raise LineError(last + 1, "a quote opens here and takes in the rows below. Close or remove it.")
            last, row = reader.line_num + skipped, [cell.strip() for cell in cells]
            while row and not row[-1]:
                row.pop()
            if row:
                yield last, row
    except csv.Error as error:
        raise LineError(last + 1, f"this is not CSV ({error}). Check its quotes.") from None


def _holds_a_row(cell: str, delimiter: str) -> bool:
    """A note may run over several lines, but those do not look like rows of figures."""
    return any(delimiter in line and any(map(FIGURES.match, line.split(delimiter))) for line in cell.split("\n")[1:])


def _find_header(lines: list[str], names: Sequence[str | None]) -> tuple[str, int, list[str]]:
    """The first row that holds every name. Raises ValueError with the nearest names otherwise."""
    wanted = [name for name in names if name is not None]
    likeliest: list[str] = []
    for delimiter in _DELIMITERS:
        found = None
        for line, row in _rows(lines[:_LATEST_HEADER], delimiter, 0):
            row[0] = row[0].lstrip("#% ")  # a header may be written as a comment
            if delimiter == " " and not row[0]:
                del row[0]
            numbers = sum(bool(FIGURES.match(cell)) for cell in row)
            if len(row) > 1 and all(_matches(row, name) for name in wanted):
                found = delimiter, line, row  # a title may hold the names too, so the last before the data counts
            elif found and numbers > 1:
                break
            elif delimiter != " " and len(row) > len(likeliest) and numbers * 2 < len(row):
                likeliest = row
        if found:
            return found
    missing = next((name for name in wanted if not _matches(likeliest, name)), wanted[-1])
    hint = suggest(missing, filter(None, likeliest)) if likeliest else "It needs a header row that names its columns."
    raise ValueError(f"there is no column {shorten(missing)}. {hint}")


def _split(heading: str) -> tuple[str, str]:
    """`Power (W)` is the name Power with the label W."""
    spelt = plain(heading[:200])
    found = _LABELLED.fullmatch(spelt)
    return (found[1], (found[2] or found[3] or found[4] or "").strip()) if found else (spelt, "")


def _key(name: str) -> str:
    return re.sub(r"[\s_]", "", plain(name[:200]).casefold())


def _matches(header: list[str], name: str) -> list[int]:
    """The best of: spelt alike, alike but for case and spaces, alike but for the heading's label."""
    key, headings = _key(name), list(enumerate(header[:1000]))
    return (
        [at for at, heading in enumerate(header) if heading == name]
        or [at for at, heading in headings if _key(heading) == key]
        or [at for at, heading in headings if _key(_split(heading)[0]) == key]
        or [at for at, heading in headings if _key(heading) == _key(_split(name)[0])]
    )


def _position(header: list[str], name: str | None, line: int) -> int:
    found = [0] if name is None else _matches(header, name)
    if len(found) > 1:
        twins = " and ".join(f"{shorten(header[at])} (column {at + 1})" for at in found[:2])
        raise LineError(line, f"{shorten(name)} could be {twins}. Give its whole heading, or rename one.")
    return found[0]


def _are_labels(cells: list[str]) -> bool:
    """A row of units under the header: no cell of it starts as a number or a date does."""
    return any(cells) and not any(FIGURES.match(cell) for cell in cells)
