"""A strip of fin on a heat pipe, as cells that widen away from the pipe. Its two sides are alike, and share them."""

import math
from typing import NamedTuple

from subsystems.heat_pipes.report import INCH
from subsystems.materials import SOLIDS

_CONDUCTIVITY = SOLIDS["aluminium"].conductivity
# The report's fin of 0.020 in reaches 3.75 in from its pipe, and is one cell. Its heat fades over about 6 in.
_FIRST_CELL, _ITS_THICKNESS = 3.75 * INCH, 0.020 * INCH
_GROWTH = 1.25
_SLIVER = 0.05  # of a cell; less than this joins the cell before
_FEEDS = 2.1  # the first cell takes about one part in this of a very wide fin's heat


class Cell(NamedTuple):
    width: float  # m, of both sides together
    resistance: float  # K/W from the cell before, or from the root


def fin_cells(pitch: float, length: float, thickness: float, root: float) -> list[Cell]:
    """The cells of a strip whose middle `root` m lie on the pipe, at its temperature.

    Their edges do not depend on the pitch, so a wider strip only adds to a narrower one. A cell that loses
    heat evenly has its mean a third of its width from its root, and one that only passes heat on, a half.
    """
    span, first = (pitch - root) / 2, _FIRST_CELL * math.sqrt(thickness / _ITS_THICKNESS)
    per_metre = 1 / (2 * _CONDUCTIVITY * thickness * length)
    inner = min(span, first)
    to_mean = inner / 2 - inner**2 / (6 * min(span, _FEEDS * first))
    cells = [Cell(2 * inner + root, to_mean * per_metre * (2 * inner / (2 * inner + root)) ** 2)]
    left, before, full = span - inner, inner, first
    while left > _SLIVER * full:
        width = min(left, full)
        cells.append(Cell(2 * width, (before + width) / 2 * per_metre))
        left, before, full = left - width, width, full * _GROWTH
    cells[-1] = cells[-1]._replace(width=cells[-1].width + 2 * left)
    return cells
