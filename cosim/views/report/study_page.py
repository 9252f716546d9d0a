"""A study as one HTML page: each margin's histogram, and what drives it."""

import math
from collections.abc import Iterator

import numpy as np

from cosim.network.tables import Floats
from cosim.studies.monte_carlo.study_result import LimitStudy
from cosim.studies.monte_carlo.uncertain_inputs import Choice, Failure, Input
from cosim.studies.varied_parameter import DATE
from cosim.views.display import Display
from cosim.views.report.figures import AMBER, COLOURS, RED, Figure, embed, figure, label
from cosim.views.report.page import Html, badge, banner, note, page, table, tag
from cosim.views.study.wording import FAIL, OK, UNSURE, StudyWords, option_text, percent
from cosim.views.tables import Sheet

_KINDS = {OK: "pass", "PASS": "pass", FAIL: "fail", UNSURE: "warn", "NOT SHOWN": "warn"}
_BINS, _MOST_BARS, _MOST_POINTS, _MOST_DRAWN = 40, 8, 1000, 30
_LEAST_SHARE = 0.005
_HEIGHT = 260
_SIDE_BY_SIDE = "display:grid;grid-template-columns:repeat(auto-fit,minmax(300px,1fr));gap:8px"


def study_report(words: StudyWords) -> str:
    result, probability = words.result, words.result.pass_probability
    facts = {
        "held": percent(probability.estimate),
        "lower bound": percent(probability.low, math.floor),
        "required": f"{100 * result.requirement.probability:.10g} %" if result.requirement else "every sample",
        "samples": f"{result.samples:,}",
        "seed": result.seed,
        "uncertain inputs": len(result.inputs),
    }
    header = banner(badge(words.word, _KINDS[words.word]), result.mission.name, " ".join(words.sentences()), facts)
    sections = {
        "Limits": _sheet(words.limits()),
        "Baseline": _sheet(words.baseline()),
        "Samples not finished": _sheet(words.failures()),
        "Warnings": [tag("p", warning) for warning in result.warnings],
        "Margins": _margins(words),
        "Drivers": _sheet(words.drivers()),
        "Sobol indices": _sheet(words.sobol()),
        "Stores": [_sheet(words.stores()), _stores(words)],
        "Inputs": _inputs(words),
    }
    return page(f"{words.word}: {result.mission.name}", header, sections)


def _sheet(sheet: Sheet) -> list[Html]:
    if not sheet.rows:
        return []
    rows = [[badge(first, _KINDS[first]) if sheet.marked else first, *rest] for first, *rest in sheet.rows]
    return [
        table(sheet.headings, rows, range(sheet.left, len(sheet.headings))),
        *([note(sheet.note)] if sheet.note else []),
    ]


def _margins(words: StudyWords) -> Iterator[Html]:
    """The least safe limits come first."""
    varied = sorted((limit for limit in words.result.limits if limit.margin and limit.margin.sd), key=LimitStudy.safety)
    for limit in varied[:_MOST_DRAWN]:
        yield tag("h3", words.limit_name(limit))
        figures = [embed(_margin_histogram(words, limit), f"Histogram of the margin of {limit.key}")]
        if limit.drivers:
            yield note(f"The drivers explain {100 * (limit.explained or 0):.0f} % of this margin's variance.")
            figures.append(embed(_shares(limit), f"What drives the margin of {limit.key}"))
            figures.append(embed(_against_driver(words, limit), f"The margin of {limit.key} against its chief driver"))
        yield tag("div", figures, style=_SIDE_BY_SIDE)
    if varied[_MOST_DRAWN:]:
        yield note(f"{len(varied) - _MOST_DRAWN} more are in samples.csv.")


def _histogram(values: Floats, broken: Floats, title: str) -> Figure:
    edges = np.histogram_bin_edges(values, _BINS)
    bars = [
        {"type": "bar", "name": name, "marker": {"color": colour}, "width": 0.94 * float(edges[1] - edges[0])}
        | {"x": (edges[:-1] + edges[1:]) / 2, "y": np.histogram(values[broken == state], edges)[0]}
        for name, colour, state in (("held", COLOURS[0], False), ("broken", RED, True))
    ]
    return figure(bars, _HEIGHT, barmode="stack", showlegend=False, xaxis=_axis(title), yaxis=_axis("samples"))


def _margin_histogram(words: StudyWords, limit: LimitStudy) -> Figure:
    margins, shown = words.result.rows.margins[limit.key], words.margin_display(limit)
    known = np.isfinite(margins)
    drawn = _histogram(
        shown.number(margins[known]), words.result.rows.broken[limit.key][known], _titled("margin", shown)
    )
    low, high = margins[known].min(), margins[known].max()
    lines = [
        (at, colour) for at, colour in {limit.limit.margin: AMBER, 0.0: RED}.items() if at > low - 2 * (high - low)
    ]
    drawn["layout"]["shapes"] = [
        {"type": "line", "x0": shown.number(at), "x1": shown.number(at), "yref": "paper", "y0": 0, "y1": 1}
        | {"line": {"color": colour, "dash": "dash", "width": 1.5}}
        for at, colour in lines
    ]
    return drawn


def _shares(limit: LimitStudy) -> Figure:
    chief = [driver for driver in limit.drivers[:_MOST_BARS] if driver.share >= _LEAST_SHARE][::-1]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": [100 * d.share for d in chief],
        "y": [label(d.parameter) for d in chief],
    }
    return figure([bars], _HEIGHT, xaxis=_axis("share, %") | {"range": [0, 100]}, yaxis={"type": "category"})


def _against_driver(words: StudyWords, limit: LimitStudy) -> Figure:
    result, shown = words.result, words.margin_display(limit)
    entry = next(entry for entry in result.inputs if entry.name == limit.drivers[0].parameter)
    samples = np.flatnonzero(np.isfinite(result.rows.margins[limit.key]))[:_MOST_POINTS]
    positions, title = _positions(words, entry, result.values[entry.name][samples])
    colours = np.where(result.rows.broken[limit.key][samples], RED, COLOURS[0])
    points = {
        "type": "scatter",
        "mode": "markers",
        "x": positions,
        "y": shown.number(result.rows.margins[limit.key][samples]).astype(np.float32),
        "customdata": samples,
        "hovertemplate": "sample %{customdata}: %{y:.3g}<extra></extra>",
        "marker": {"size": 4, "opacity": 0.6, "color": colours},
    }
    return figure([points], _HEIGHT, xaxis=_axis(title), yaxis=_axis(_titled("margin", shown)))


def _positions(words: StudyWords, entry: Input, values: Floats) -> tuple[object, str]:
    if isinstance(entry, Failure):
        return ["fails" if math.isfinite(value) else "works" for value in values], entry.name
    if isinstance(entry, Choice) or entry.unit == DATE:
        return [label(words.value_text(entry, value)) for value in values], entry.name
    return words.input_display(entry).number(values), _titled(entry.name, words.input_display(entry))


def _stores(words: StudyWords) -> Html | None:
    figures = []
    for store in [store for store in words.result.stores if store.least.sd][:_MOST_DRAWN]:
        least, shown = words.result.rows.least[store.name], words.store_display(store)
        least = shown.number(least[np.isfinite(least)])
        title = _titled(f"{store.name.rpartition('.')[0]}: least {store.substance} left", shown)
        figures.append(embed(_histogram(least, np.zeros(len(least)), title), f"Histogram of {title}"))
    return tag("div", figures, style=_SIDE_BY_SIDE) if figures else None


def _inputs(words: StudyWords) -> Iterator[Html]:
    result, worst = words.result, words.result.worst_sample
    rows = [
        [entry.name, entry.kind.replace("_", " "), _drawn(words, entry, values)]
        + ([] if worst is None else [words.value_text(entry, values[worst])])
        for entry, values in zip(result.inputs, result.values.values(), strict=True)
    ]
    yield table(["input", "distribution", "as drawn", *([] if worst is None else [f"in sample {worst}"])], rows)
    if worst is not None:
        yield tag("p", f"The worst is sample {worst}. To replay it:")
        yield tag("pre", words.replay(worst))


def _drawn(words: StudyWords, entry: Input, values: Floats) -> str:
    if isinstance(entry, Failure):
        return f"fails in {percent(float(np.isfinite(values).mean()))}"
    if isinstance(entry, Choice):
        shares = np.bincount(values.astype(int), minlength=len(entry.options)) / len(values)
        return ", ".join(f"{option_text(o)}: {percent(share)}" for o, share in zip(entry.options, shares, strict=True))
    return f"{words.value_text(entry, values.min())} to {words.value_text(entry, values.max())}"


def _titled(name: str, shown: Display) -> str:
    return f"{name}, {shown.unit}" if shown.unit else name


def _axis(title: str) -> dict[str, object]:
    return {"title": {"text": label(title)}}
