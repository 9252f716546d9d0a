"""What the pages of a study, a sweep and a fit are all made of."""

from collections.abc import Iterable, Mapping

from cosim.views.account import TONES, Account
from cosim.views.display import Display
from cosim.views.report.figures import label
from cosim.views.report.page import Html, badge, banner, note, page, table, tag
from cosim.views.tables import Sheet


def account_page(words: Account, facts: Mapping[str, object], sections: Mapping[str, object]) -> str:
    header = banner(badge(words.word, TONES[words.word]), words.title, " ".join(words.sentences()), facts)
    return page(f"{words.word}: {words.title}", header, sections)


def sheet_table(sheet: Sheet) -> list[Html]:
    if not sheet.rows:
        return []
    rows = [[badge(first, TONES[first]) if sheet.marked else first, *rest] for first, *rest in sheet.rows]
    return [
        table(sheet.headings, rows, range(sheet.left, len(sheet.headings))),
        *([note(sheet.note)] if sheet.note else []),
    ]


def warning_lines(words: Account) -> list[Html]:
    return [tag("p", warning) for warning in words.warnings]


def next_step(words: Account) -> list[Html]:
    step = words.next_step()
    return [] if step is None else [tag("p", step[0]), tag("pre", step[1])]


def side_by_side(figures: Iterable[Html], least_width: int = 300) -> Html | None:
    columns = f"repeat(auto-fit,minmax(min({least_width}px,100%),1fr))"
    drawn = list(figures)
    return tag("div", drawn, style=f"display:grid;grid-template-columns:{columns};gap:8px") if drawn else None


def titled(name: str, shown: Display) -> str:
    return f"{name}, {shown.unit}" if shown.unit else name


def axis(title: str) -> dict[str, object]:
    return {"title": {"text": label(title)}}
