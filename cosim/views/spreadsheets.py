"""CSV files in which a spreadsheet finds nothing to run."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from cosim.writing import write_atomically

_STARTS_A_FORMULA = ("=", "+", "-", "@")


def cell(value: object) -> object:
    """Text that would be read as a formula gets the apostrophe that marks text. Numbers stay numbers."""
    if isinstance(value, str) and (value.lstrip().startswith(_STARTS_A_FORMULA) or value.startswith(("\t", "\r"))):
        return f"'{value}"
    return value


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]] = ()) -> str:
    """Text beyond ASCII gets a byte-order mark, without which Excel misreads it."""
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(map(cell, header))
    writer.writerows(map(cell, row) for row in rows)
    text = buffer.getvalue().encode(errors="replace").decode()
    return text if text.isascii() else codecs.BOM_UTF8.decode() + text


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """None is an empty cell."""
    write_atomically(path, csv_text(header, rows))
