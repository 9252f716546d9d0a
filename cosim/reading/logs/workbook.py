"""The sheets of an .xlsx workbook as tab-separated text, with a line for each row."""

import csv
import io
import re
import warnings
import zipfile
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from itertools import repeat
from typing import Any

from cosim.reading.logs.columns import MOST_ROWS
from cosim.reading.logs.numerals import UNSAVED

SUFFIXES = (".xlsx", ".xlsm")
LARGEST_UNPACKED = 512 * 2**20  # bytes
MOST_CELLS = 20_000_000
_NO_VALUE = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_DAY_ZERO, _LEAP_DAY = datetime(1899, 12, 31), datetime(1900, 3, 1)  # spreadsheets count a 29 February 1900


class _TooLargeError(ValueError):
    pass


@lru_cache(maxsize=4)
def read_workbook(data: bytes) -> dict[str, str]:
    """By each sheet's name. A formula gives the value that was saved with it. Raises ValueError."""
    import openpyxl  # puts off a library that few missions need

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                raise _TooLargeError(
                    f"it unpacks to over {LARGEST_UNPACKED // 2**20} MB, the limit. Save one sheet as CSV."
                )
            sheets = (name for name in archive.namelist() if "worksheets/" in name)
            may_lack_values = any(_NO_VALUE.search(archive.read(name)) for name in sheets)
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it drops
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if may_lack_values else None
            return {
                sheet.title: _as_text(_rows(sheet, formulas and formulas[sheet.title])) for sheet in book.worksheets
            }
    except _TooLargeError:
        raise
    except Exception:  # its zip and XML readers fail in many ways
        raise ValueError(
            "this is not a whole .xlsx workbook, or it has a password. Save it again, or as CSV."
        ) from None


def _rows(sheet: Any, formulas: Any) -> list[list[str]]:
    """`formulas` is the same sheet as it was typed, or None."""
    rows, cells = list[list[str]](), 0
    for each in filter(None, (sheet, formulas)):
        each.reset_dimensions()  # some programs state a size that is too small
    for row, typed in zip(sheet.iter_rows(), formulas.iter_rows() if formulas else repeat(()), strict=False):
        cells += len(row)
        if cells > MOST_CELLS or len(rows) > 2 * MOST_ROWS:
            raise _TooLargeError(
                f"a sheet has over {MOST_CELLS:,} cells or {MOST_ROWS:,} rows, the limit. Thin it out."
            )
        rows.append(list(map(_as_shown, row)))
        for at, cell in enumerate(typed):
            if cell.data_type == "f" and row[at].value is None and row[at].data_type == "n":
                rows[-1][at] = UNSAVED
    return rows


def _as_text(rows: list[list[str]]) -> str:
    """Without the empty columns on the left of a table."""
    margin = min((next(at for at, cell in enumerate(row) if cell) for row in rows if any(row)), default=0)
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(row[margin:] for row in rows)
    return text.getvalue().rstrip()


def _as_shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime) and value < _LEAP_DAY:  # an elapsed time of a day or more, shown as a clock
        value -= _DAY_ZERO
    if isinstance(value, datetime):
        return value.isoformat(" ")
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, int | float):
        shown = cell.number_format or ""
        is_percentage = "%" in shown and '"%"' not in shown and "\\%" not in shown and '%"' not in shown
        return f"{value * 100!r} %" if is_percentage else repr(value)
    return "" if value is None else " ".join(str(value).split())
