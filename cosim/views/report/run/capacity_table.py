"""The capacity margins: each part's peak as a bar, and the thinnest over time."""

from collections.abc import Iterator

from cosim.results.capacities import CapacityResult
from cosim.results.clock import clock
from cosim.results.result import Result
from cosim.views.report.figures import embed, label
from cosim.views.report.page import Html, badge, folded, note, table, tag
from cosim.views.report.run.charts import Charts
from cosim.views.run import capacity_words as words
from cosim.views.run.wording import counted

_HEADINGS = ("", "part", "peak used", "mean", "margin", "at", "time over", "")
_OPEN, _MOST_ROWS, _MOST_CURVES, _POINTS = 10, 200, 4, 2_000
_WIDTH, _FULL = 170, 136  # px; the bar of a part at its capacity
_HIGHEST = 210.0  # %, so that a brief peak does not flatten the rest; a dead part still shows


def capacities(charts: Charts) -> Iterator[Html]:
    result = charts.result
    parts = words.listed(result.capacities)[:_MOST_ROWS]
    if not parts:
        return
    shown = max(_OPEN, sum(capacity.first_over is not None for capacity in parts))
    yield _listing(parts[:shown], result)
    if rest := parts[shown:]:
        yield folded(f"{counted(len(rest), 'part')} with more to spare", _listing(rest, result))
    chart = charts.channels([capacity.channel for capacity in parts[:_MOST_CURVES]], _POINTS, shaded=False)
    low, high = chart["layout"]["yaxis"]["range"]
    chart["layout"]["yaxis"]["range"] = [max(low, -5.0), min(max(high, 105.0), _HIGHEST)]
    chart["layout"]["shapes"].append(
        {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 100, "y1": 100, "line": {"width": 1, "dash": "dash"}}
    )
    for curve, capacity in zip(chart["data"], parts, strict=False):
        curve["name"] = label(words.name(capacity))
    yield embed(chart, "The share of capacity that is used", linked=True)
    yield note("A part uses what is asked of it over what it can do; a store, the share spent. Neither is a limit.")


def _listing(parts: list[CapacityResult], result: Result) -> Html:
    return table(_HEADINGS, (_row(capacity, result) for capacity in parts), range(2, 7))


def _row(capacity: CapacityResult, result: Result) -> list[object]:
    channel, is_over = result.channels[capacity.channel], capacity.first_over is not None
    word = ("SPENT" if capacity.store else "OVER") if is_over else "TIGHT" if capacity.margin < words.TIGHT else ""
    meaning = "the share spent" if capacity.store else channel.channel.meaning
    return [
        badge(word, "fail" if is_over else "warn") if word else badge("OK", "pass"),
        [tag("b", words.name(capacity)), tag("small", words.overrun(capacity) or meaning)],
        words.percent(1 - capacity.margin),
        words.percent(channel.mean),
        tag("b", words.percent(capacity.margin, signed=True), class_="broken" if is_over else None),
        [clock(capacity.time), tag("small", capacity.phase) if capacity.phase else None],
        words.lasted(capacity) if is_over else "",
        _bar(1 - capacity.margin),
    ]


def _bar(peak: float) -> Html:
    lengths = {"band": _FULL, "flown": round(min(max(peak, 0.0) * _FULL, _WIDTH), 1)}
    parts = [tag("line", x1=0, x2=length, y1=8, y2=8, class_=kind) for kind, length in lengths.items()]
    parts.append(tag("line", x1=_FULL, x2=_FULL, y1=1, y2=15, class_="bound"))
    return tag("svg", parts, width=_WIDTH, height=16, class_="reach", aria_hidden="true")
