"""One HTML file that needs no network. Anything that is not `Html` is text, and is escaped."""

import html
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from importlib import resources
from importlib.util import find_spec
from pathlib import Path

from cosim.version import __version__
from cosim.views.terminal.console import inert

# The browser itself then refuses any request that the page might make.
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"


class Html(str):
    """Markup that is safe as it stands."""


def escape(content: object) -> Html:
    """None is nothing, and a list, tuple or generator is its items in turn."""
    if isinstance(content, Html):
        return content
    if isinstance(content, list | tuple | Iterator):
        return Html("".join(map(escape, content)))
    return Html("" if content is None else html.escape(inert(content)))


def tag(name: str, /, *content: object, **attributes: object) -> Html:
    """`class_` is the attribute class, and `data_x` is data-x. One that is None is left out."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{html.escape(inert(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Html(f"<{name}{written}>{escape(content)}</{name}>")


def table(headings: Sequence[object], rows: Iterable[Sequence[object]], numbers: Collection[int] = ()) -> Html:
    """The columns whose positions are in `numbers` are set flush right."""

    def line(kind: str, cells: Sequence[object]) -> Html:
        return tag("tr", (tag(kind, cell, class_="number" if at in numbers else None) for at, cell in enumerate(cells)))

    body = tag("tbody", (line("td", row) for row in rows))
    return tag("div", tag("table", tag("thead", line("th", headings)), body), class_="table")


def badge(word: str, kind: str) -> Html:
    """`kind` is pass, fail, warn or idle. The word carries the meaning, so colour need not."""
    return tag("span", word, class_=f"badge {kind}")


def note(*content: object) -> Html:
    return tag("p", content, class_="note")


def folded(summary: object, *content: object) -> Html:
    """Shown on a click, and in print."""
    return tag("details", tag("summary", summary), content)


def banner(verdict: Html, title: str, lead: object, facts: Mapping[str, object]) -> Html:
    """The top of a page: a badge, the title, a sentence, and a row of labelled facts."""
    listed = (tag("div", tag("dt", label), tag("dd", value)) for label, value in facts.items())
    return tag("header", tag("h1", verdict, tag("span", title)), tag("p", lead, class_="lead"), tag("dl", listed))


def page(title: str, header: Html, sections: Mapping[str, object]) -> str:
    """The whole document. Each section's key is its heading; one with no content is left out."""
    filled = {heading: markup for heading, content in sections.items() if (markup := escape(content))}
    anchors = {heading: "-".join(heading.lower().split()) for heading in filled}
    links = tag("nav", (tag("a", heading, href=f"#{anchor}") for heading, anchor in anchors.items()))
    body = tag("main", (tag("section", tag("h2", heading), filled[heading], id=anchors[heading]) for heading in filled))
    head = [
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'),
        Html(f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}"><link rel="icon" href="data:,">'),
        tag("title", title),
        tag("style", _asset("page.css")),
    ]
    opening = f'<!DOCTYPE html>\n<html lang="en">{tag("head", head)}<body>'
    footer = tag("footer", f"Made by cosim {__version__}")
    # Scripts come last, so that the verdict shows while they are still being read. Plotly's is large, and is
    # joined in only once: each `tag` around it would hold further copies.
    scripts = ["<script>", _plotly(), "</script>", tag("script", _asset("page.js"))]
    return "".join([opening, header, links, body, footer, *scripts, "</body></html>\n"])


def _asset(name: str) -> Html:
    return Html((resources.files("cosim.views.report") / "assets" / name).read_text(encoding="utf-8"))


def _plotly() -> Html:
    """The library that the plotly package ships, found without the cost of importing it."""
    spec = find_spec("plotly")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("the report needs plotly: pip install plotly")
    return Html((Path(spec.origin).parent / "package_data" / "plotly.min.js").read_text(encoding="utf-8"))
