"""Channels over time as plotly figures, with their limits, the eclipses and the rarer events."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from cosim.mission.orbit.flight_plan import AMBIENT
from cosim.network.tables import Floats
from cosim.results.clock import time_unit
from cosim.results.history import outline
from cosim.results.ledgers import Gauge
from cosim.results.limits import LimitResult
from cosim.results.result import Result
from cosim.views.display import Display
from cosim.views.report.figures import AMBER, COLOURS, INK, MUTED, RED, Figure, figure, label
from cosim.views.run import wording

LEFT, RIGHT = 140, 96  # px; the same for every chart, so that their time axes line up
MOST_POINTS = 6_000  # of one curve: enough for every orbit's peak in three months
_MOST_ECLIPSES, _MOST_MARKED = 1_500, 12
_RARE = 3  # an event that happens no more often is marked on every chart


def spans(time: Floats, holds: Any) -> Floats:
    """The start and end of each stretch in which a condition on the history holds."""
    flips = np.flatnonzero(np.diff(holds.astype(int), prepend=0, append=0))
    return time[np.minimum(flips, len(time) - 1)].reshape(-1, 2)


def joined(stretches: Floats, most: int) -> Floats:
    """At most that many stretches, by closing the shortest gaps."""
    if len(stretches) <= most:
        return stretches
    gaps = np.sort(np.argsort(stretches[1:, 0] - stretches[:-1, 1])[1 - most :])
    return np.column_stack([stretches[np.append(0, gaps + 1), 0], stretches[np.append(gaps, -1), 1]])


class Charts:
    """Makes figures that share one time axis."""

    def __init__(self, result: Result, units: str) -> None:
        self.result, self.units = result, units
        self.time_unit, self._seconds = time_unit(result.flown)
        sunlit = result.series.get("orbit.sunlit")
        self.eclipses = np.zeros((0, 2)) if sunlit is None else spans(result.time, (sunlit < 0.5) & ~self._in(AMBIENT))
        counts = Counter((event.source, event.event) for event in result.events)
        rare = [event for event in result.events if counts[event.source, event.event] <= _RARE and event.time > 0]
        self._marked = sorted({event.time for event in rare}) if len(rare) <= 4 * _MOST_MARKED else []
        if len(self._marked) > _MOST_MARKED:
            self._marked = sorted({event.time for event in rare if event.event == "fail"})[:_MOST_MARKED]
        self._phase_starts = [phase.start for phase in result.phases[1 : 4 * _MOST_MARKED]]

    def _in(self, kind: str) -> Any:
        """Which rows of the history lie in that kind of place."""
        time, flight = self.result.time, self.result.mission.flight
        inside = np.zeros(len(time), dtype=bool)
        for phase in flight.itinerary if flight else ():
            if phase.kind == kind:
                inside |= (phase.start <= time) & (time <= phase.stop * (1 + 1e-12))  # with both sides of its jump
        return inside

    def _reach(self, name: str) -> tuple[float, float]:
        """A distance from the Sun would flatten the altitudes of every other phase."""
        channel = self.result.channels[name]
        near = self.result.series[name][~self._in("deep_space")] if name == "orbit.altitude" else ()
        return channel.min, float(np.max(near)) if len(near) else channel.max

    def x(self, time: Any) -> Any:
        return time / self._seconds

    def frame(self, data: list[dict[str, Any]], height: int, **layout: Any) -> Figure:
        """A figure on the time axis."""
        suffix = f" {self.time_unit}"
        xaxis = {"range": [0, self.x(self.result.flown)], "ticksuffix": suffix, "hoverformat": ".5~r", "showline": True}
        legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"}
        margin = {"l": LEFT, "r": RIGHT, "t": 30 if layout.get("showlegend") else 8, "b": 26}
        return figure(data, height, xaxis=xaxis | {"automargin": False}, legend=legend, margin=margin, **layout)

    def channels(self, names: Sequence[str], points: int = MOST_POINTS, shaded: bool = True) -> Figure:
        """Channels that share a unit. One alone is drawn with its limits."""
        channels = self.result.channels
        shown = Display.of_channel(channels[names[0]].channel, self.units)
        limits = [limit for limit in self.result.limits if [limit.channel] == list(names)]
        limits = [limit for limit in limits if not (limit.meaning and limit.held)]
        reach = [value for name in names for value in self._reach(name)]
        low, high = _padded([shown.number(value) for value in (*reach, *(limit.limit for limit in limits))])
        curves = [self._curve(name, name, shown.number, shown.unit, at, points) for at, name in enumerate(names)]
        drawn = self._with_context(curves, low, high, shown.unit, legend=len(names) > 1)
        drawn["data"][:0] = self._shade(low, high) if shaded else []
        for limit in limits:
            self._add_limit(drawn, limit, shown, high if limit.bound == "max" else low)
        if states := channels[names[0]].channel.states:
            drawn["layout"]["yaxis"] |= {"tickvals": list(range(len(states))), "ticktext": list(map(label, states))}
        return drawn

    def stores(self, gauges: Sequence[Gauge], points: int = MOST_POINTS) -> Figure:
        """What is left in stores that share a unit."""
        channel = self.result.channels[gauges[0].channel].channel
        shown = Display.of_channel(channel, self.units, difference=True) if channel.unit else Display("%")
        curves = []
        for at, gauge in enumerate(gauges):
            scale = 1.0 if channel.unit else abs(gauge.full - gauge.empty) or 1.0

            def left(level: Floats, gauge: Gauge = gauge, scale: float = scale) -> Any:
                return shown.number(np.abs(level - gauge.empty) / scale)

            name = f"{wording.store_name(gauge)}: {gauge.substance}"
            curves.append(self._curve(gauge.channel, name, left, shown.unit, at, points))
        low, high = _padded([0.0, *(float(curve["y"].max()) for curve in curves)])
        return self._with_context(curves, low, high, f"{shown.unit} left", legend=True)

    def _curve(self, channel: str, name: str, convert: Any, unit: str, number: int, points: int) -> dict[str, Any]:
        time, values = outline(self.result.time, self.result.series[channel], points)
        dash = ("solid", "dot", "dash")[number // len(COLOURS) % 3]
        shape = "hv" if self.result.channels[channel].channel.states else "linear"
        return {
            "x": self.x(time).astype(np.float32),
            "y": convert(values).astype(np.float32),
            "name": label(name),
            "mode": "lines",
            "line": {"width": 1.4, "color": COLOURS[number % len(COLOURS)], "dash": dash, "shape": shape},
            "hovertemplate": f"%{{y:.5~r}} {label(unit)}",
        }

    def _with_context(self, curves: list[dict[str, Any]], low: float, high: float, unit: str, legend: bool) -> Figure:
        lines = {time: {"color": MUTED, "width": 1, "dash": "dot"} for time in self._marked}
        lines |= {time: {"color": MUTED, "width": 0.7} for time in self._phase_starts}
        shapes = [
            {"type": "line", "x0": self.x(time), "x1": self.x(time), "yref": "paper", "y0": 0, "y1": 1, "line": line}
            for time, line in lines.items()
        ]
        return self.frame(
            curves,
            230 if legend else 180,
            yaxis={"range": [low, high], "title": {"text": label(unit)}, "automargin": False},
            shapes=shapes,
            annotations=[],
            showlegend=legend,
            hovermode="x unified",
        )

    def _shade(self, low: float, high: float) -> list[dict[str, Any]]:
        """The eclipses as one filled outline, which draws far faster than a shape for each."""
        if not 0 < len(self.eclipses) <= _MOST_ECLIPSES:
            return []
        shade = {
            "x": self.x(np.repeat(self.eclipses.ravel(), 2)).astype(np.float32),
            "y": np.tile([low, high, high, low], len(self.eclipses)).astype(np.float32),
            "fillcolor": f"rgba(40,60,110,{0.09 if len(self.eclipses) < 60 else 0.05})",
        }
        return [shade | {"name": "eclipse", "mode": "none", "fill": "toself", "hoverinfo": "skip", "showlegend": False}]

    def _add_limit(self, drawn: Figure, limit: LimitResult, shown: Display, beyond: float) -> None:
        """Red beyond the bound and amber in the margin to be kept, for as long as the limit applies.

        One with a `while` is a dotted line alone, since the channel may pass it while the condition is false.
        """
        layout, bound = drawn["layout"], shown.number(limit.limit)
        kept = shown.number(limit.limit + (limit.required_margin if limit.bound == "min" else -limit.required_margin))
        stroke = {"color": RED, "width": 1.2, "dash": "dot" if limit.condition else "dash"}
        for start, end in limit.windows:
            during = {"x0": self.x(start), "x1": self.x(min(end, self.result.mission.duration)), "y0": bound}
            zone = during | {"type": "rect", "layer": "below", "line": {"width": 0}, "opacity": 0.11}
            zones = [zone | {"y1": beyond, "fillcolor": RED}]
            zones += [zone | {"y1": kept, "fillcolor": COLOURS[1], "opacity": 0.16}] if limit.required_margin else []
            layout["shapes"] += [
                *([] if limit.condition else zones),
                during | {"type": "line", "y1": bound, "line": stroke},
            ]
        place = {"xref": "paper", "x": 1, "xanchor": "left", "y": bound, "showarrow": False}
        text = label(f"{limit.bound} {bound:z.4g} {shown.unit}")
        layout["annotations"].append(place | {"text": text, "font": {"color": RED, "size": 11}})
        if limit.worst is not None and limit.time is not None:
            colour = RED if not limit.held else INK if limit.first_violation is None else AMBER
            point = {
                "x": [self.x(limit.time)],
                "y": [shown.number(limit.worst)],
                "mode": "markers",
                "hoverinfo": "skip",
            }
            marker = {"symbol": "circle-open", "size": 10, "color": colour, "line": {"width": 2}}
            drawn["data"].append(point | {"name": "worst", "marker": marker, "showlegend": False, "cliponaxis": False})


def _padded(values: Sequence[float]) -> tuple[float, float]:
    low, high = min(values), max(values)
    room = 0.1 * (high - low) if high - low > 1e-5 * max(abs(low), abs(high)) else 0.05 * abs(high) or 1.0
    return low - room, high + room
