"""The timeline as lanes: eclipses, what each crew member does, the hardware's modes, and the events."""

from typing import Any

import numpy as np

from cosim.network.tables import Floats
from cosim.results.clock import clock
from cosim.results.journal import LoggedEvent
from cosim.views.report.figures import COLOURS, INK, MUTED, RED, Figure, label
from cosim.views.report.run.charts import Charts, joined, spans
from cosim.views.run import wording

_MOST_MODES, _MOST_SOURCES = 12, 14  # lanes
_MOST_BARS, _MOST_MARKS = 1_500, 500  # of one state or one kind of event
_MOST_KINDS = 60
_LANE, _LONGEST_NAME = 19, 20  # px; characters
_NIGHT = "#34466e"
_STATE_COLOURS = (*COLOURS[:-1], "#b5b52a", "#00626b", "#f0a58c", "#7a1f5c", "#9ad0b0")
_PHASE_COLOURS = ("#c5d9ec", "#e3d7b8")
_LETTER = 0.007  # of the run: the room for one character
_VISIBLE = 1e-3  # of the run; a shorter bar would be under a pixel wide, so it gets a tick


def timeline(charts: Charts) -> Figure | None:
    lanes = _Lanes(charts)
    annotations = lanes.phases()
    if len(charts.eclipses):
        lanes.bars(lanes.add("eclipse"), charts.eclipses, "eclipse", _NIGHT)
    modes = [name for name, c in charts.result.channels.items() if c.channel.states and c.max > 0]
    modes = [name for name in modes if not (annotations and name == wording.CURRENT_PHASE)]
    for name in sorted(modes, key=lambda name: not wording.is_activity(name))[:_MOST_MODES]:
        lanes.mode(name)
    lanes.events()
    if not lanes.names:
        return None
    count, has_legend = len(lanes.names), any(trace["showlegend"] for trace in lanes.data)
    yaxis = {"tickvals": list(range(count)), "ticktext": lanes.names, "range": [count - 0.4, -0.6], "fixedrange": True}
    return charts.frame(
        sorted(lanes.data, key=lambda trace: trace.get("marker", {}).get("color") == RED),  # failures on top
        _LANE * count + (64 if has_legend else 42),
        yaxis=yaxis | {"automargin": False, "ticklabelstandoff": 6, "tickfont": {"size": 11}},
        annotations=annotations,
        showlegend=has_legend,
        hovermode="closest",
    )


class _Lanes:
    def __init__(self, charts: Charts) -> None:
        self._charts = charts
        self.names: list[str] = []
        self.data: list[dict[str, Any]] = []
        self._colours: dict[str, str] = {}

    def add(self, name: str) -> int:
        self.names.append(label(name if len(name) <= _LONGEST_NAME else f"…{name[1 - _LONGEST_NAME :]}"))
        return len(self.names) - 1

    def phases(self) -> list[dict[str, Any]]:
        """Returns their names, to be written on those that have the room."""
        charts, flown = self._charts, self._charts.result.flown
        begun = [phase._replace(stop=min(phase.stop, flown)) for phase in charts.result.phases if phase.start < flown]
        lane = self.add("phase") if begun else 0
        for at, phase in enumerate(begun):
            self.bars(lane, np.array([[phase.start, phase.stop]]), phase.name, _PHASE_COLOURS[at % 2], width=15)
        return [
            {
                "x": charts.x((phase.start + phase.stop) / 2),
                "y": lane,
                "text": label(phase.name) if phase.stop - phase.start > _LETTER * len(phase.name) * flown else "",
                "font": {"size": 11},
                "showarrow": False,
            }
            for phase in begun
        ]

    def mode(self, name: str) -> None:
        """A channel's first state is its resting one, and is left blank."""
        result, lane = self._charts.result, self.add(wording.mode_name(name))
        values = np.round(result.series[name])
        states = result.channels[name].channel.states
        for state, word in list(enumerate(states))[1:]:
            if not len(stretches := spans(result.time, values == state)):
                continue
            if len(states) == 2:  # on or off, which needs no legend
                self.bars(lane, stretches, word, MUTED)
                continue
            is_new = word not in self._colours
            colour = self._colours.setdefault(word, _STATE_COLOURS[len(self._colours) % len(_STATE_COLOURS)])
            self.bars(lane, stretches, word, colour, in_legend=is_new)

    def bars(
        self, lane: int, stretches: Floats, name: str, colour: str, in_legend: bool = False, width: int = 11
    ) -> None:
        ends = self._charts.x(joined(stretches, _MOST_BARS))
        x = np.column_stack([ends, np.full(len(ends), np.nan)]).ravel().astype(np.float32)
        self.data.append(
            {
                "x": x,
                "y": np.full(len(x), lane, np.float32),
                "name": label(name),
                "legendgroup": label(name),
                "showlegend": in_legend,
                "mode": "lines",
                "line": {"color": colour, "width": width},
                "hoverinfo": "x+name",
            }
        )
        brief = stretches[stretches[:, 1] - stretches[:, 0] < _VISIBLE * self._charts.result.flown, 0]
        if 0 < len(brief) <= _MOST_MARKS and colour != _NIGHT:
            ticks = {"x": self._charts.x(brief), "y": np.full(len(brief), lane, np.float32), "showlegend": False}
            marker = {"symbol": "line-ns-open", "size": 8, "color": colour, "line": {"width": 1}}
            self.data.append(self.data[-1] | ticks | {"mode": "markers", "marker": marker})

    def events(self) -> None:
        """A lane for each source. The rarest kinds come first if there is no room for all."""
        kinds: dict[tuple[str, str], list[LoggedEvent]] = {}
        for event in self._charts.result.events:
            if self._charts.result.phases and (event.source, event.event) == ("phases", "begin"):
                continue  # they have a lane of their own
            kinds.setdefault((event.source.partition(".")[0], event.event), []).append(event)
        lanes: dict[str, int] = {}
        for (source, _), events in sorted(kinds.items(), key=lambda kind: len(kind[1]))[:_MOST_KINDS]:
            source_or_rest = source if source in lanes or len(lanes) < _MOST_SOURCES else "others"
            if source_or_rest not in lanes:
                lanes[source_or_rest] = self.add(source_or_rest)
            self._marks(lanes[source_or_rest], events[:: -(-len(events) // _MOST_MARKS)])

    def _marks(self, lane: int, events: list[LoggedEvent]) -> None:
        marker: dict[str, Any] = {"symbol": "line-ns-open", "size": 9, "color": INK, "line": {"width": 1}}
        if events[0].event == "fail":
            marker = {"symbol": "x", "size": 11, "color": RED}
        elif len(events) <= 8:
            marker = {"symbol": "diamond", "size": 8, "color": INK, "line": {"width": 1, "color": "white"}}
        self.data.append(
            {
                "x": self._charts.x(np.array([event.time for event in events])),
                "y": np.full(len(events), lane, np.float32),
                "text": [label(f"{clock(e.time)} {e.source}: {e.event} {e.detail}"[:120]) for e in events],
                "showlegend": False,
                "mode": "markers",
                "marker": marker,
                "hoverinfo": "text",
                "cliponaxis": False,
            }
        )
