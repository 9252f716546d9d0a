"""A study, a sweep or a fit in the terminal, and as Markdown for the page of a CI job."""

import re
from dataclasses import replace

from rich.console import Group, RenderableType
from rich.text import Text

from cosim.views.account import FAIL, TONES, Account
from cosim.views.tables import Sheet
from cosim.views.terminal.console import inert, table

_COLOURS = {"pass": "green", "fail": "red", "warn": "yellow", "idle": "blue"}
_SPARE_COLUMNS = (
    "at",
    "p1",
    "worst sample",
    "p95",
    "p5",
    "median",
    "effect on the margin",
    "broken in",
    "worst before",
    "bias before",
)  # the first to go first
_LONGEST_NAME = 36
_MARKUP = re.compile(r"[\\`*\[\]<>|&~#$@:!]|(?<![^\W_])_|_(?![^\W_])|(?<=www)\.", re.IGNORECASE)


def heading(word: str, title: str) -> Text:
    return Text.assemble((f" {word} ", f"bold reverse {_COLOURS[TONES[word]]}"), " ", (inert(title), "bold"))


def study_summary(words: Account, width: int) -> RenderableType:
    parts: list[RenderableType] = [heading(words.word, words.title)]
    parts += [*(Text(inert(sentence)) for sentence in words.sentences()), Text()]
    for sheet in (_fitted(sheet, width) for sheet in words.sheets()):
        made = table(*map(inert, sheet.headings), left=sheet.left)
        for column, most in zip(made.columns, _widths(sheet, width), strict=True):
            column.max_width = most
        for first, *rest in sheet.rows:
            made.add_row(Text(inert(first), _COLOURS[TONES[first]] if sheet.marked else ""), *map(inert, rest))
        parts += [made, *([Text(f"{sheet.note}\n", "dim")] if sheet.note else [])]
    parts += [Text(f"warning: {inert(warning)}", "yellow") for warning in words.warnings]
    return Group(*parts)


def _least_widths(sheet: Sheet) -> list[int]:
    """Of each column, with no number or name split over two lines."""
    widths = []
    for at, (title, *cells) in enumerate(zip(sheet.headings, *sheet.rows, strict=True)):
        pieces = " ".join(cells).split() if sheet.marked <= at < sheet.left else cells
        widths.append(min(max(map(len, [title, *pieces])), _LONGEST_NAME))
    return widths


def _room(sheet: Sheet, width: int) -> int:
    return width - sum(_least_widths(sheet)) - 3 * len(sheet.headings) + 1


def _widths(sheet: Sheet, width: int) -> list[int]:
    """What room is left over goes to the columns in turn, until each fits on a line."""
    widths, room = _least_widths(sheet), max(_room(sheet, width), 0)
    for at, cells in enumerate(zip(sheet.headings, *sheet.rows, strict=True)):
        more = min(max(map(len, cells)) - widths[at], room)
        widths[at], room = widths[at] + more, room - more
    return widths


def _fitted(sheet: Sheet, width: int) -> Sheet:
    """Without the columns that a narrow terminal has no room for."""
    for spare in (title for title in _SPARE_COLUMNS if title in sheet.headings):
        if _room(sheet, width) < 0:
            at = sheet.headings.index(spare)
            headings, *rows = ([*row[:at], *row[at + 1 :]] for row in (sheet.headings, *sheet.rows))
            sheet = replace(sheet, headings=headings, rows=rows, left=sheet.left - (at < sheet.left))
    return sheet


def study_markdown(words: Account) -> str:
    blocks = [f"## {words.word}: {_plain(words.title)}", " ".join(map(_plain, words.sentences()))]
    for sheet in words.sheets():
        blocks += [f"### {sheet.title}", _markdown_table(sheet), _plain(sheet.note)]
    if words.warnings:
        blocks += ["### Warnings", "\n".join(f"- {_plain(warning)}" for warning in words.warnings)]
    if step := words.next_step():
        blocks += [_plain(step[0]), "    " + " ".join(inert(step[1]).splitlines()).strip()]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _markdown_table(sheet: Sheet) -> str:
    rule = ["---" if column < sheet.left else "--:" for column in range(len(sheet.headings))]
    rows = [[f"**{FAIL}**" if sheet.marked and cell == FAIL else _plain(cell) for cell in row] for row in sheet.rows]
    return "\n".join(f"| {' | '.join(row)} |" for row in [list(map(_plain, sheet.headings)), rule, *rows])


def _plain(text: str) -> str:
    """On one line, and with nothing in it that Markdown would make a link, an image, a tag or a cell of."""
    return _MARKUP.sub(lambda found: f"\\{found[0]}", " ".join(inert(text).split()))
