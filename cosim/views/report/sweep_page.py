"""A sweep as one HTML page: the worst run of each limit, and each margin against the swept values."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from cosim.studies.sweep.axes import Setting
from cosim.studies.sweep.sweep_result import SweptLimit, spare
from cosim.studies.varied_parameter import DATE
from cosim.views.display import Display
from cosim.views.report.figures import AMBER, COLOURS, RED, Figure, embed, figure, label
from cosim.views.report.page import Html, note, tag
from cosim.views.report.study_parts import (
    account_page,
    axis,
    next_step,
    sheet_table,
    side_by_side,
    titled,
    warning_lines,
)
from cosim.views.sweep.wording import SweepWords
from cosim.views.varied_values import display_of

_MOST_LIMITS, _MOST_CAPACITIES, _MOST_RUNS, _MOST_MARKED = 30, 8, 500, 60
_HEIGHT = 290


@dataclass(frozen=True)
class _Margin:
    name: str
    shown: Display
    by_run: Mapping[int, tuple[float, bool]]  # the margin, and whether it held
    required: float = 0.0


def sweep_report(words: SweepWords) -> str:
    result = words.result
    facts = {"runs": f"{len(result.runs):,}", "cases": ", ".join(result.cases), "varied": ", ".join(result.varied)}
    applied = [limit for limit in result.limits if limit.worst.margin is not None]
    applied.sort(key=lambda limit: (-limit.broken_runs, limit.channel.unit != "K", spare(limit.worst)))
    capacities = [
        _Margin(each.part, words.capacity_display, {n: (c.margin, not c.time_over) for n, c in each.by_run.items()})
        for each in words.listed_capacities
    ]
    sections = {
        "Limits": [sheet_table(words.limits()), next_step(words)],
        "Capacities": sheet_table(words.capacities()),
        "Runs not finished": sheet_table(words.failures()),
        "Warnings": warning_lines(words),
        "Margins": _charts(words, [_margin_of(words, limit) for limit in applied], _MOST_LIMITS),
        "Capacity margins": _charts(words, capacities, _MOST_CAPACITIES),
        "Runs": sheet_table(words.runs(_MOST_RUNS)),
    }
    return account_page(words, {name: fact for name, fact in facts.items() if fact}, sections)


def _margin_of(words: SweepWords, limit: SweptLimit) -> _Margin:
    by_run = {number: (seen.margin, seen.held) for number, seen in limit.by_run.items() if seen.margin is not None}
    return _Margin(words.limit_name(limit), words.margin_display(limit), by_run, limit.worst.required_margin)


def _charts(words: SweepWords, margins: list[_Margin], most: int) -> Iterator[Html | None]:
    varied = words.result.varied
    if margins:
        others = " Each point is the least margin over all values of the other keys." * (len(varied) > 1)
        yield note(f"The red line is the bound, and an amber one the margin to keep. Red marks a broken run.{others}")
    blocks = [tag("div", tag("h3", each.name), side_by_side(_figures(words, each))) for each in margins[:most]]
    yield side_by_side(blocks, 460 * max(len(varied), 1))
    if margins[most:]:
        yield note(f"{len(margins) - most} more are in runs.csv.")


def _figures(words: SweepWords, margin: _Margin) -> Iterator[Html]:
    for address in words.result.varied:
        yield embed(_against(words, margin, address), f"The margin of {margin.name} against {address}")
    if not words.result.varied:
        yield embed(_by_case(words, margin), f"The margin of {margin.name} in each case")


def _by_case(words: SweepWords, margin: _Margin) -> Figure:
    bars = {
        "type": "bar",
        "x": [label(words.result.runs[number].case) for number in margin.by_run],
        "y": [margin.shown.number(value) for value, _ in margin.by_run.values()],
        "marker": {"color": [COLOURS[0] if held else RED for _, held in margin.by_run.values()]},
    }
    return _framed([bars], margin, axis("case") | {"type": "category"})


def _against(words: SweepWords, margin: _Margin, address: str) -> Figure:
    """A line for each case. A cold one is blue, and a hot one orange."""
    runs = words.result.runs
    positions, xaxis = _positions(words, [run.point.settings[address] for run in runs], address)
    least: dict[str | None, dict[float | str, tuple[float, bool]]] = {run.case: {} for run in runs}
    for number, (value, held) in margin.by_run.items():
        line = least[runs[number].case]
        earlier = line.get(positions[number], (value, held))
        line[positions[number]] = min(value, earlier[0]), held and earlier[1]
    traces, by_colour = [], sorted(least, key=lambda case: ("cold" not in str(case), "hot" not in str(case)))
    for case, line in least.items():
        # A run that gave no margin leaves a gap.
        xs = list(dict.fromkeys(x for x, run in zip(positions, runs, strict=True) if run.case == case))
        is_ordered, colour = xaxis["type"] != "category", COLOURS[by_colour.index(case) % len(COLOURS)]
        xs = sorted(xs) if is_ordered else xs
        rims = [RED if x in line and not line[x][1] else colour for x in xs]
        traces.append(
            {"type": "scatter", "mode": "lines+markers" if is_ordered else "markers", "name": label(case or "")}
            | {"x": xs, "y": [margin.shown.number(line[x][0]) if x in line else None for x in xs]}
            | {"line": {"color": colour, "width": 2}}
            | {
                "marker": {
                    "color": colour,
                    "size": 8 if len(xs) < _MOST_MARKED else 3,
                    "line": {"color": rims, "width": 2},
                }
            }
        )
    return _framed(traces, margin, xaxis, bool(words.result.cases))


def _positions(words: SweepWords, settings: list[Setting], address: str) -> tuple[list[float | str], dict[str, object]]:
    target = settings[0].target
    if target is None or any(each.target is None or each.target.unit != target.unit for each in settings):
        return [label(words.setting_text(each)) for each in settings], axis(address) | {"type": "category"}
    if target.unit == DATE:
        return [each.value for each in settings], axis(address) | {"type": "date"}
    shown = display_of(target, words.result.mission.units, settings[0].typed)
    return [shown.number(each.number) for each in settings], axis(titled(address, shown)) | {"type": "linear"}


def _framed(traces: list[dict[str, Any]], margin: _Margin, xaxis: dict[str, object], legend: bool = False) -> Figure:
    lines = [
        {
            "type": "line",
            "xref": "paper",
            "x0": 0,
            "x1": 1,
            "y0": margin.shown.number(at),
            "y1": margin.shown.number(at),
        }
        | {"line": {"color": colour, "dash": "dash", "width": 1.5}}
        for at, colour in {margin.required: AMBER, 0.0: RED}.items()
    ]
    yaxis = axis(titled("margin", margin.shown)) | {"rangemode": "tozero"}
    placed = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"}
    return figure(traces, _HEIGHT, xaxis=xaxis, yaxis=yaxis, shapes=lines, showlegend=legend, legend=placed)
