"""A study in the terminal, and as Markdown for the page of a CI job."""

import re

from rich.console import Group, RenderableType
from rich.text import Text

from cosim.views.study_words import FAIL, OK, UNSURE, Sheet, StudyWords
from cosim.views.summary import table
from cosim.views.terminal import inert

_COLOURS = {OK: "green", "PASS": "green", FAIL: "red", UNSURE: "yellow", "NOT SHOWN": "yellow"}
_MARKUP = re.compile(r"[\\`*\[\]<>|&~#$@:!]|(?<![^\W_])_|_(?![^\W_])|(?<=www)\.", re.IGNORECASE)


def heading(word: str, title: str) -> Text:
    return Text.assemble((f" {word} ", f"bold reverse {_COLOURS[word]}"), " ", (inert(title), "bold"))


def study_summary(words: StudyWords) -> RenderableType:
    result = words.result
    parts: list[RenderableType] = [heading(words.word, result.mission.name)]
    parts += [*(Text(inert(sentence)) for sentence in words.sentences()), Text()]
    for sheet in words.sheets():
        made = table(*sheet.headings, left=sheet.left)
        for first, *rest in sheet.rows:
            made.add_row(Text(inert(first), _COLOURS[first] if sheet.marked else ""), *map(inert, rest))
        parts += [made, *([Text(f"{sheet.note}\n", "dim")] if sheet.note else [])]
    parts += [Text(f"warning: {inert(warning)}", "yellow") for warning in result.warnings]
    return Group(*parts)


def replay_lines(words: StudyWords) -> list[str]:
    """Kept apart from the summary, so that no line break is put into the command."""
    worst = words.result.worst_sample
    return [] if worst is None else [f"The worst is sample {worst}. To replay it:", f"  {inert(words.replay(worst))}"]


def study_markdown(words: StudyWords) -> str:
    result = words.result
    blocks = [f"## {words.word}: {_plain(result.mission.name)}", " ".join(map(_plain, words.sentences()))]
    for sheet in words.sheets():
        blocks += [f"### {sheet.title}", _markdown_table(sheet), _plain(sheet.note)]
    if result.warnings:
        blocks += ["### Warnings", "\n".join(f"- {_plain(warning)}" for warning in result.warnings)]
    if lines := replay_lines(words):
        blocks += [lines[0], "    " + " ".join(lines[1].splitlines()).strip()]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _markdown_table(sheet: Sheet) -> str:
    rule = ["---" if column < sheet.left else "--:" for column in range(len(sheet.headings))]
    rows = [[f"**{FAIL}**" if sheet.marked and cell == FAIL else _plain(cell) for cell in row] for row in sheet.rows]
    return "\n".join(f"| {' | '.join(row)} |" for row in [sheet.headings, rule, *rows])


def _plain(text: str) -> str:
    """On one line, and with nothing in it that Markdown would make a link, an image, a tag or a cell of."""
    return _MARKUP.sub(lambda found: f"\\{found[0]}", " ".join(inert(text).split()))
