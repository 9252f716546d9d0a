"""A study as one HTML page: each margin's histogram, and what drives it."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from cosim.network.tables import Floats
from cosim.studies.monte_carlo.study_result import LimitStudy, MarginStudy
from cosim.studies.monte_carlo.uncertain_inputs import Choice, Failure, Input
from cosim.studies.varied_parameter import DATE
from cosim.views.report.figures import AMBER, COLOURS, RED, Figure, embed, figure, label
from cosim.views.report.page import Html, note, table, tag
from cosim.views.report.study_parts import (
    account_page,
    axis,
    next_step,
    sheet_table,
    side_by_side,
    titled,
    warning_lines,
)
from cosim.views.study.wording import StudyWords, option_text, percent

_BINS, _MOST_BARS, _MOST_POINTS, _MOST_DRAWN, _MOST_CAPACITIES = 40, 8, 1000, 30, 8
_LEAST_SHARE = 0.005
_HEIGHT = 260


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
    limits = sorted(result.limits, key=LimitStudy.safety)
    sections = {
        "Limits": sheet_table(words.limits()),
        "Capacities": sheet_table(words.capacities()),
        "Baseline": sheet_table(words.baseline()),
        "Samples not finished": sheet_table(words.failures()),
        "Warnings": warning_lines(words),
        "Margins": _margins(words, [(words.limit_name(limit), limit) for limit in limits], _MOST_DRAWN),
        "Capacity margins": _margins(words, [(each.part, each) for each in words.listed_capacities], _MOST_CAPACITIES),
        "Drivers": sheet_table(words.drivers()),
        "Sobol indices": sheet_table(words.sobol()),
        "Stores": [sheet_table(words.stores()), _stores(words)],
        "Inputs": [_inputs(words), next_step(words)],
    }
    return account_page(words, facts, sections)


def _margins(words: StudyWords, named: Sequence[tuple[str, MarginStudy]], most: int) -> Iterator[Html | None]:
    varied = [(name, studied) for name, studied in named if studied.varies]
    for name, studied in varied[:most]:
        yield tag("h3", name)
        figures = [embed(_margin_histogram(words, studied), f"Histogram of the margin of {studied.key}")]
        if studied.explained:
            yield note(f"The drivers explain {100 * studied.explained:.0f} % of this margin's variance.")
            figures.append(embed(_shares(studied), f"What drives the margin of {studied.key}"))
            figures.append(embed(_against_driver(words, studied), f"{studied.key} against its chief driver"))
        yield side_by_side(figures)
    if varied[most:]:
        yield note(f"{len(varied) - most} more are in samples.csv.")


def _histogram(values: Floats, broken: NDArray[np.bool_], title: str) -> Figure:
    edges = np.histogram_bin_edges(values, _BINS)
    bars = [
        {"type": "bar", "name": name, "marker": {"color": colour}, "width": 0.94 * float(edges[1] - edges[0])}
        | {"x": (edges[:-1] + edges[1:]) / 2, "y": np.histogram(values[broken == state], edges)[0]}
        for name, colour, state in (("held", COLOURS[0], False), ("broken", RED, True))
    ]
    return figure(bars, _HEIGHT, barmode="stack", showlegend=False, xaxis=axis(title), yaxis=axis("samples"))


def _margin_histogram(words: StudyWords, limit: MarginStudy) -> Figure:
    margins, shown = limit.values, words.margin_display(limit)
    known = np.isfinite(margins)
    drawn = _histogram(shown.number(margins[known]), limit.beyond[known], titled("margin", shown))
    low, high = margins[known].min(), margins[known].max()
    required = limit.limit.margin if isinstance(limit, LimitStudy) else 0.0
    lines = [(at, colour) for at, colour in {required: AMBER, 0.0: RED}.items() if at > low - 2 * (high - low)]
    drawn["layout"]["shapes"] = [
        {"type": "line", "x0": shown.number(at), "x1": shown.number(at), "yref": "paper", "y0": 0, "y1": 1}
        | {"line": {"color": colour, "dash": "dash", "width": 1.5}}
        for at, colour in lines
    ]
    return drawn


def _shares(limit: MarginStudy) -> Figure:
    chief = [driver for driver in limit.drivers[:_MOST_BARS] if driver.share >= _LEAST_SHARE][::-1]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": [100 * d.share for d in chief],
        "y": [label(d.parameter) for d in chief],
    }
    return figure([bars], _HEIGHT, xaxis=axis("share, %") | {"range": [0, 100]}, yaxis={"type": "category"})


def _against_driver(words: StudyWords, limit: MarginStudy) -> Figure:
    result, shown = words.result, words.margin_display(limit)
    entry = next(entry for entry in result.inputs if entry.name == limit.drivers[0].parameter)
    samples = np.flatnonzero(np.isfinite(limit.values))[:_MOST_POINTS]
    positions, title = _positions(words, entry, result.values[entry.name][samples])
    colours = np.where(limit.beyond[samples], RED, COLOURS[0])
    points = {
        "type": "scatter",
        "mode": "markers",
        "x": positions,
        "y": shown.number(limit.values[samples]).astype(np.float32),
        "customdata": samples,
        "hovertemplate": "sample %{customdata}: %{y:.3g}<extra></extra>",
        "marker": {"size": 4, "opacity": 0.6, "color": colours},
    }
    return figure([points], _HEIGHT, xaxis=axis(title), yaxis=axis(titled("margin", shown)))


def _positions(words: StudyWords, entry: Input, values: Floats) -> tuple[object, str]:
    if isinstance(entry, Failure):
        return ["fails" if math.isfinite(value) else "works" for value in values], entry.name
    if isinstance(entry, Choice) or entry.unit == DATE:
        return [label(words.value_text(entry, value)) for value in values], entry.name
    return words.input_display(entry).number(values), titled(entry.name, words.input_display(entry))


def _stores(words: StudyWords) -> Html | None:
    figures = []
    for store in [store for store in words.result.stores if store.least.sd][:_MOST_DRAWN]:
        least, shown = words.result.rows.least[store.name], words.store_display(store)
        least = shown.number(least[np.isfinite(least)])
        title = titled(f"{store.name.rpartition('.')[0]}: least {store.substance} left", shown)
        figures.append(embed(_histogram(least, np.zeros(len(least), bool), title), f"Histogram of {title}"))
    return side_by_side(figures)


def _inputs(words: StudyWords) -> Html:
    result, worst = words.result, words.result.worst_sample
    rows = [
        [entry.name, entry.kind.replace("_", " "), _drawn(words, entry, values)]
        + ([] if worst is None else [words.value_text(entry, values[worst])])
        for entry, values in zip(result.inputs, result.values.values(), strict=True)
    ]
    return table(["input", "distribution", "as drawn", *([] if worst is None else [f"in sample {worst}"])], rows)


def _drawn(words: StudyWords, entry: Input, values: Floats) -> str:
    if isinstance(entry, Failure):
        return f"fails in {percent(float(np.isfinite(values).mean()))}"
    if isinstance(entry, Choice):
        shares = np.bincount(values.astype(int), minlength=len(entry.options)) / len(values)
        return ", ".join(f"{option_text(o)}: {percent(share)}" for o, share in zip(entry.options, shares, strict=True))
    return f"{words.value_text(entry, values.min())} to {words.value_text(entry, values.max())}"
