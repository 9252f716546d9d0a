"""The lines of a log as rows of cells, whatever stands between them."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from cosim.reading.dates import is_spelt_as_date

GAP, SPACE = "  ", " "  # GAP stands for two spaces or more, as between fixed columns
DELIMITERS = ("\t", ";", ",", "|", GAP, SPACE)
FIGURES = re.compile(r"[-+−.,]?\d|.{0,20}\d[:,/ -]{1,2}\d")  # how a number or a date begins
_WIDE_GAP = re.compile(r"\s{2,}")
_RULE = re.compile(r"[-=_+| ]*[-=_]{3}[-=_+| ]*")
_MOST_WORDS_IN_A_DATE = 7


class LineError(ValueError):
    """A fault on one line of the file."""

    def __init__(self, line: int, message: str) -> None:
        super().__init__(f"line {line}: {message}")


def read_rows(lines: list[str], delimiter: str, skipped: int = 0, width: int = 0) -> Iterator[tuple[int, list[str]]]:
    """Each row that holds anything, without its empty last cells, and the line on which it ends.

    `width` is the number of headings, which tells how cells that are parted by spaces belong together.
    """
    if delimiter not in (GAP, SPACE):
        yield from _delimited(lines, delimiter, skipped)
        return
    for line, words in _delimited(lines, SPACE, skipped):
        if _RULE.fullmatch(lines[line - 1][:2000]):
            continue
        fixed = [cell.strip('"') for cell in _WIDE_GAP.split(lines[line - 1].strip())]
        if len(fixed) == width or (delimiter == GAP and not width):
            yield line, fixed
        else:
            yield line, _with_dates_joined(words, width) if width else _with_labels_joined(words)


def _delimited(lines: list[str], delimiter: str, skipped: int) -> Iterator[tuple[int, list[str]]]:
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


def _with_labels_joined(words: list[str]) -> list[str]:
    cells: list[str] = []
    for word in words:
        if cells and word.startswith(("(", "[")):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def _with_dates_joined(words: list[str], width: int) -> list[str]:
    """A date takes the words that are too many, and no more: the hour of a date looks like any number."""
    cells, at = list(words), 0
    while at < min(len(cells), width) < len(cells):
        for count in range(min(_MOST_WORDS_IN_A_DATE, len(cells) - width + 1, len(cells) - at), 1, -1):
            if is_spelt_as_date(date := " ".join(cells[at : at + count])) and (":" in date or count == 3):
                cells[at : at + count] = [date]
                break
        at += 1
    return cells
