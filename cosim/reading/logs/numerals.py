"""Numbers in a CSV file, whose decimal mark may be a point or a comma."""

import math
import re
from collections.abc import Callable, Iterable
from typing import TypeVar

from cosim.errors import shorten
from cosim.reading.logs.rows import LineError
from cosim.reading.units import plain

C = TypeVar("C")
V = TypeVar("V")

UNSAVED = "=formula"  # stands for the value of a workbook's formula that was never worked out
MARKS = {"point": ".", "comma": ","}
_SWITCHED = {"on": "1", "off": "0", "true": "1", "false": "0"}
_NUMERAL = {
    mark: re.compile(
        rf"([-+]?(?:(?:[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?)"  # noqa: RUF001
        r" ?([^-+\d.,:/' ].*)?"
    )
    for mark, other in (".,", ",.")
}
_TO_PYTHON = {mark: str.maketrans(mark, ".", f"{other} '’") for mark, other in (".,", ",.")}  # noqa: RUF001


def find_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark, from the first number that can be read only one way."""
    for cell in cells:
        if "," in cell or "." in cell:
            fitting = [mark for mark, numeral in _NUMERAL.items() if numeral.fullmatch(plain(cell))]
            if len(fitting) == 1:
                return fitting[0]
    return None


def read_numeral(cell: str, mark: str | None) -> tuple[float, str]:
    """The number, and any unit after it. With no `mark`, the number must not need one."""
    found = _NUMERAL[mark or "."].fullmatch(plain(cell))
    if found is None:
        if cell == UNSAVED:
            raise ValueError("this formula was saved with no value. Open the workbook in a spreadsheet, and save it.")
        other = mark is not None and find_mark([cell])
        cause = "has another decimal mark than the rest of the file" if other else "is not a number"
        raise ValueError(f"{shorten(cell)} {cause}. Mend it, or remove the row.")
    if mark is None and ("," in found[1] or "." in found[1]):
        raise ValueError(f"{shorten(cell)} could mark decimals or thousands. Add `decimal: point` or `decimal: comma`.")
    return float(found[1].translate(_TO_PYTHON[mark or "."])), found[2] or ""


def as_numbers(cells: dict[int, str]) -> dict[int, str]:
    """A switch's on and off are one count and none."""
    is_a_switch = all(cell.lower() in _SWITCHED for cell in cells.values())
    return {at: _SWITCHED[cell.lower()] for at, cell in cells.items()} if is_a_switch else cells


def each(read: Callable[[C], V], cells: Iterable[C], lines: Iterable[int]) -> list[V]:
    """Read every cell. A fault names its line."""
    values = []
    for cell, line in zip(cells, lines, strict=False):
        try:
            values.append(value := read(cell))
        except ValueError as error:
            raise LineError(line, str(error)) from None
        if isinstance(value, float) and not math.isfinite(value):
            raise LineError(line, "this number is too large.")
    return values
