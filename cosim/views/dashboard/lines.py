"""Lines of styled text of an exact width. Laying them out by hand makes a frame several times cheaper than tables."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias

from rich.cells import cell_len, set_cell_size
from rich.console import Console, ConsoleOptions
from rich.segment import Segment
from rich.style import Style

Piece: TypeAlias = tuple[str, str]  # text and style
Line: TypeAlias = list[Piece]


@dataclass(frozen=True)
class Glyphs:
    levels: str  # bars from low to high; the highest leaves a gap to the line above
    above: str
    below: str
    done: str
    to_do: str
    full: str
    empty: str
    rule: str
    edge: str
    cut: str
    sun: str
    shade: str
    has_curves: bool


UNICODE = Glyphs("▁▂▃▄▅▆▇", "▲", "▼", "━", "─", "■", "·", "─", "│", "…", "●", "○", has_curves=True)
ASCII = Glyphs('_.-="', "^", "v", "=", ".", "#", ".", "-", "|", "~", "*", "o", has_curves=False)


def width_of(line: Line) -> int:
    return sum(cell_len(text) for text, _ in line)


def fit(text: str, width: int, glyphs: Glyphs) -> str:
    """Padded, or cut with a mark."""
    if cell_len(text) > width > 0:
        return set_cell_size(text, width - 1) + glyphs.cut
    return set_cell_size(text, max(width, 0))


def fit_line(line: Line, width: int, glyphs: Glyphs) -> Line:
    fitted: Line = []
    room = width
    for text, style in line:
        if cell_len(text) > room:
            return [*fitted, (fit(text, room, glyphs), style)]
        fitted.append((text, style))
        room -= cell_len(text)
    return [*fitted, (" " * room, "")]


def spread(left: Line, right: Line, width: int, glyphs: Glyphs) -> Line:
    """`right` is flush right, and `left` gives way."""
    return [*fit_line(left, width - width_of(right) - 1, glyphs), (" ", ""), *right]


def heading(title: str, width: int, glyphs: Glyphs, aside: str = "") -> Line:
    aside = f" {aside}" if aside else ""
    rule = glyphs.rule * (width - cell_len(title + aside) - 1)
    return [(title, "bold"), (f" {rule}{aside}", "dim")]


def meter(share: float, width: int, filled: Piece, rest: str) -> Line:
    """Anything above nothing shows."""
    cells = min(max(round(share * width), int(share > 1e-6)), width)
    return [(filled[0] * cells, filled[1]), (rest * (width - cells), "dim")]


def merged(pieces: Iterable[Piece]) -> Line:
    return [("".join(text for text, _ in run), style) for style, run in groupby(pieces, key=lambda piece: piece[1])]


@dataclass(frozen=True)
class Frame:
    """Lines as rich can print them."""

    lines: list[Line]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Segment]:
        for line in self.lines:
            yield from (Segment(text, Style.parse(style) if style else None) for text, style in line)
            yield Segment.line()
