"""A fit as one HTML page: the parameters, and each sensor's readings against the model."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from cosim.network.tables import Floats
from cosim.results.history import outline
from cosim.studies.fit.fit_result import ComparedSet
from cosim.studies.fit.keys import CHECK, FIT
from cosim.studies.fit.measured import Sensor
from cosim.views.display import Display
from cosim.views.fit.wording import FitWords
from cosim.views.report.figures import COLOURS, INK, MUTED, RED, Figure, embed, figure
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

_MOST_SENSORS, _MOST_POINTS = 60, 1500  # of a set, and of a trace
_HEIGHT = 270
_TIME_UNITS = ((3 * 86400.0, "d"), (4 * 3600.0, "h"), (300.0, "min"), (0.0, "s"))  # for a log at least that long


def fit_report(words: FitWords) -> str:
    result = words.result
    facts = {"parameters": len(result.parameters), "sets": len(result.measured), "runs": f"{result.runs:,}"}
    sections: dict[str, object] = {
        "Warnings": warning_lines(words),
        "Parameters": [sheet_table(words.parameters()), sheet_table(words.correlations()), next_step(words)],
    }
    for use in (FIT, CHECK):
        sheet = words.sensors(use)
        charts = [list(_charts(words, compared)) for compared in result.measured if compared.use == use]
        sections[sheet.title] = [sheet_table(sheet), note("An error is predicted less measured."), charts] * bool(
            charts
        )
    return account_page(words, facts, sections)


def _charts(words: FitWords, compared: ComparedSet) -> Iterator[Html | None]:
    sensors = [] if compared.after.error else compared.measured.sensors
    for sensor in sensors[:_MOST_SENSORS]:
        name, chart = f"{compared.name}: {sensor.name}", _Chart(words, compared, sensor)
        yield tag("h3", name)
        figures = [
            embed(chart.courses(), f"{name}, measured and predicted"),
            embed(chart.errors(), f"{name}, its error"),
        ]
        yield side_by_side(figures, 420)
    if sensors[_MOST_SENSORS:]:
        yield note(f"{len(sensors) - _MOST_SENSORS} more are in readings.csv.")


class _Chart:
    def __init__(self, words: FitWords, compared: ComparedSet, sensor: Sensor) -> None:
        self._words, self._compared, self._sensor = words, compared, sensor
        self._times = sensor.times + compared.after.shift
        self._clock = Display(next(unit for least, unit in _TIME_UNITS if sensor.times[-1] >= least))

    def courses(self) -> Figure:
        compared, sensor, result = self._compared, self._sensor, self._words.result
        shown = Display.of_channel(sensor.channel, result.mission.units)
        values = sensor.values[sensor.used]
        traces = [self._trace("measured", self._times[sensor.used], values, shown, marker={"color": INK, "size": 3.5})]
        sides = [("before", compared.before, {"color": MUTED, "dash": "dot", "width": 1.5})] * bool(result.parameters)
        sides += [("fitted" if result.parameters else "predicted", compared.after, {"color": COLOURS[1], "width": 2})]
        for name, prediction, line in (side for side in sides if not side[1].error):
            traces.append(self._trace(name, prediction.times, prediction.series[sensor.name], shown, line=line))
        if not sensor.used.all():  # drawn at the edge, as one wild reading would flatten all the rest
            room = 0.1 * np.ptp(values)
            spikes = np.clip(sensor.values[~sensor.used], values.min() - room, values.max() + room)
            marker = {"color": RED, "symbol": "x", "size": 6}
            traces.append(
                self._trace("spike", self._times[~sensor.used], spikes, shown, marker=marker) | {"hoverinfo": "x+name"}
            )
        legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"}
        return self._figure(traces, shown.unit, legend=legend)

    def errors(self) -> Figure:
        sensor, shown = self._sensor, self._words.error_display(self._sensor)
        errors, marker = self._compared.after.errors(sensor), {"color": COLOURS[0], "size": 3.5}
        band = shown.number(sensor.stated_uncertainty or 0.0)
        shapes = [
            {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "y0": -band, "y1": band, "layer": "below"}
            | {"fillcolor": "#e4e9ef", "line": {"color": MUTED, "width": 0 if band else 1}}
        ]
        trace = self._trace("error", self._times[sensor.used], errors, shown, marker=marker)
        return self._figure([trace], titled("error", shown), shapes=shapes)

    def _trace(self, name: str, times: Floats, values: Floats, shown: Display, **style: Any) -> dict[str, Any]:
        times, values = (
            outline(times, values, _MOST_POINTS) if len(times) > _MOST_POINTS and np.ptp(times) else (times, values)
        )
        points = {"x": self._clock.number(times), "y": shown.number(values).astype(np.float32)}
        return {"type": "scatter", "mode": "lines" if "line" in style else "markers", "name": name, **points, **style}

    def _figure(self, traces: list[dict[str, Any]], title: str, **layout: Any) -> Figure:
        yaxis = axis(title) | ({"rangemode": "tozero"} if "shapes" in layout else {})
        return figure(traces, _HEIGHT, xaxis=axis(titled("time", self._clock)), yaxis=yaxis, **layout)
