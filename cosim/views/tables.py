"""Tables of plain text, which every view can show."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sheet:
    """The first `left` columns hold words, and the rest numbers. If it is `marked`, the very first is a verdict."""

    title: str
    headings: list[str]
    rows: list[list[str]]
    left: int = 1
    marked: bool = False
    note: str = ""
