"""A result in a notebook: its summary, its channels as a plotly figure, and saving it."""

import io
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from rich.color import parse_rgb_hex
from rich.console import Console
from rich.terminal_theme import TerminalTheme

from cosim.errors import shorten, suggest
from cosim.results.result import Result
from cosim.simulation.simulation import Simulation
from cosim.views.report.figures import Figure, figure, label
from cosim.views.report.run.channel_charts import by_kind
from cosim.views.report.run.charts import RIGHT, Charts
from cosim.views.run.bands import bands
from cosim.views.run.output_folder import Folder
from cosim.views.run.wording import is_temperature
from cosim.views.terminal.run_summary import summary

_MOST_PANELS = 12
_PANEL, _GAP = 190, 44  # px
_INKS = ("000000", "f0564d", "2ea043", "bf8700", "4089e0", "a371f7", "1b9aaa", "c0c0c0")  # legible on light and dark
_THEME = TerminalTheme((255, 255, 255), (0, 0, 0), [parse_rgb_hex(ink) for ink in _INKS])
_FRAGMENT = '<pre style="line-height:1.3;white-space:pre;overflow-x:auto">{code}</pre>'


def _recorded(result: Result, units: str) -> Console:
    console = Console(
        file=io.StringIO(), record=True, width=100, force_jupyter=False, markup=False, emoji=False, highlight=False
    )
    console.print(summary(result, units))
    return console


def as_text(result: Result, units: str) -> str:
    return "\n".join(line.rstrip() for line in _recorded(result, units).export_text().splitlines())


def as_html(result: Result, units: str) -> str:
    return _recorded(result, units).export_html(theme=_THEME, inline_styles=True, code_format=_FRAGMENT)


def save(result: Result, folder: Path, units: str, interval: str | None) -> None:
    files = Folder(folder, result.mission, interval)
    if result.budgets is None and not result.partial:  # a run does not pay for them in advance
        again = Simulation(result.mission, result.tolerance, history=False, budgets=True)
        result = replace(result, budgets=again.finish().budgets)
    files.write(result, units)


def plot(result: Result, names: Sequence[str], units: str) -> Any:
    """A panel for each channel that has limits, and one for each kind of the others."""
    from plotly import graph_objects  # slow to import

    charts, limited = Charts(result, units), [band.channel for band in bands(result.limits) if not band.built_in]
    for name in names:
        if name not in result.channels:
            raise ValueError(f"there is no channel {shorten(name)}. {suggest(name, result.channels)}")
    temperatures = [name for name, c in result.channels.items() if is_temperature(c.channel)]
    chosen = list(names) or (limited or temperatures or list(result.channels))[:_MOST_PANELS]
    if not chosen:
        raise ValueError("there is nothing to plot: the run has not begun.")
    groups = [[name] for name in chosen if name in limited]
    groups += by_kind(charts, [name for name in chosen if name not in limited])
    return graph_objects.Figure(_stacked([(group, charts.channels(group)) for group in groups]))


def _stacked(panels: list[tuple[list[str], Figure]]) -> Figure:
    """The report's charts, one above another on a single time axis."""
    height = len(panels) * (_PANEL + _GAP) - _GAP
    data, layout = list[Any](), dict[str, Any](shapes=[], annotations=[])
    for at, (names, panel) in enumerate(panels):
        number, own = str(at + 1) if at else "", panel["layout"]
        axis, top = f"y{number}", 1 - at * (_PANEL + _GAP) / height
        layout[f"yaxis{number}"] = own["yaxis"] | {"domain": [max(top - _PANEL / height, 0), top]}
        layout["xaxis"] = own["xaxis"] | {"anchor": axis}
        data += [{"showlegend": len(names) > 1} | trace | {"yaxis": axis} for trace in panel["data"]]
        layout["shapes"] += [shape | {"yref": f"{axis} domain" if "yref" in shape else axis} for shape in own["shapes"]]
        title = {"text": label(", ".join(names)), "xref": "paper", "x": 0, "yref": "paper", "y": top}
        layout["annotations"] += [annotation | {"yref": axis} for annotation in own["annotations"]]
        layout["annotations"] += [title | {"xanchor": "left", "yanchor": "bottom", "showarrow": False}]
    margin = {"l": 70, "r": RIGHT, "t": 40, "b": 40}
    return figure(data, height + 80, hovermode="x unified", margin=margin, legend={"x": 1.1}, **layout)
