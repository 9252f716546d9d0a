"""The sheets of an .xlsx workbook as tab-separated text, with a line for each row."""

import csv
import io
import warnings
import zipfile
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import Any

from cosim.reading.logs.columns import MOST_ROWS

SUFFIXES = (".xlsx", ".xlsm")
LARGEST_UNPACKED = 512 * 2**20  # bytes
MOST_CELLS = 20_000_000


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
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that it drops
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return {sheet.title: _as_text(sheet) for sheet in book.worksheets}
    except _TooLargeError:
        raise
    except Exception:  # its zip and XML readers fail in many ways
        raise ValueError(
            "this is not a whole .xlsx workbook, or it has a password. Save it again, or as CSV."
        ) from None


def _as_text(sheet: Any) -> str:
    text, cells = io.StringIO(), 0
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    sheet.reset_dimensions()  # some programs state a size that is too small
    for number, row in enumerate(sheet.iter_rows()):
        cells += len(row)
        if cells > MOST_CELLS or number > 2 * MOST_ROWS:
            raise _TooLargeError(
                f"a sheet has over {MOST_CELLS:,} cells or {MOST_ROWS:,} rows, the limit. Thin it out."
            )
        writer.writerow(map(_as_shown, row))
    return text.getvalue().rstrip()


def _as_shown(cell: Any) -> str:
    value = cell.value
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
