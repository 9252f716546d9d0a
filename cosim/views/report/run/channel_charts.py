"""Which channels the report draws, and with how many points, so that its size has a bound."""

from collections.abc import Iterable, Iterator

from cosim.results.ledgers import Gauge
from cosim.views.display import Display
from cosim.views.report.figures import Figure, embed
from cosim.views.report.page import Html, badge, folded, note, table, tag
from cosim.views.report.run.charts import MOST_POINTS, Charts
from cosim.views.report.run.timeline_chart import timeline
from cosim.views.run import wording
from cosim.views.run.bands import Band, bands

_MAIN_POINTS, _OTHER_POINTS = 110_000, 110_000  # over all curves; a point takes 11 bytes
_MOST_BANDS, _MOST_CURVES, _MOST_OTHERS = 16, 12, 240
_FEWEST_POINTS = 400
_MOST_VITAL, _VITAL_POINTS = 6, 2_000


class Histories:
    def __init__(self, charts: Charts) -> None:
        self._charts, self._result = charts, charts.result
        result = self._result
        stated = [band for band in bands(result.limits) if not (band.built_in and band.held)]
        urgent = sorted(stated, key=lambda band: band.held)[:_MOST_BANDS]
        self._bands = [band for band in stated if band in urgent]
        temperatures = wording.main_temperatures({name: c.channel for name, c in result.channels.items()})
        self._bands.sort(key=lambda band: band.channel not in temperatures)
        self._unlimited = [] if self._bands else temperatures[:_MOST_CURVES]
        self._gauges = result.gauges[: 2 * _MOST_CURVES]
        curves = len(self._bands) + len(self._unlimited) + len(self._gauges)
        self._points = min(MOST_POINTS, _MAIN_POINTS // max(curves, 1))

    def limits(self) -> Iterator[Html]:
        if lanes := timeline(self._charts):
            yield _linked(lanes, "The timeline")
        for band in self._bands:
            yield self._heading(band)
            yield _linked(self._charts.channels([band.channel], self._points), band.channel)
        if self._unlimited:
            yield tag("h3", self._unlimited[0] if len(self._unlimited) == 1 else "Temperatures")
            yield _linked(self._charts.channels(self._unlimited, self._points), "Temperatures")
        yield note(*self._key())

    def _key(self) -> Iterator[str]:
        yield "Drag across a chart to zoom them all; double-click to return. "
        if self._bands:
            yield "Red is beyond a bound, amber is a margin to be kept, and a ring is the worst moment judged. "
        if len(self._charts.eclipses):
            yield "Grey stripes are eclipses. "
        if any(limit.condition for limit in self._result.limits):
            yield "A dotted bound applies only while its condition holds. "
        if self._result.phases:
            yield "A plain upright line starts a phase. "
        yield "Upright dotted lines are rare events. Thinning keeps the highest and lowest point of each slice of time."

    def _heading(self, band: Band) -> Html:
        meaning = self._result.channels[band.channel].channel.meaning
        return tag("h3", band.channel, tag("small", meaning), None if band.held else badge("BROKEN", "fail"))

    def stores(self) -> Iterator[Html]:
        by_unit: dict[str, list[Gauge]] = {}
        for gauge in self._gauges:
            channel = self._result.channels[gauge.channel].channel
            by_unit.setdefault(Display.of_channel(channel, self._charts.units).unit, []).append(gauge)
        for gauges in by_unit.values():
            yield _linked(self._charts.stores(gauges, self._points), "What is left in each store")

    def vital_signs(self) -> Iterator[Html]:
        """Those that have no chart among the limits."""
        drawn = {band.channel for band in self._bands}
        for name in [name for name in wording.vital_signs(self._result.channels) if name not in drawn][:_MOST_VITAL]:
            yield self._heading(Band(name))
            yield _linked(self._charts.channels([name], _VITAL_POINTS), name)

    def every_channel(self) -> Iterator[Html]:
        """Folded away by subsystem. Those that never change are in the table alone."""
        channels = self._result.channels
        changing = [name for name, c in channels.items() if c.min < c.max][:_MOST_OTHERS]
        points = min(max(_OTHER_POINTS // max(len(changing), 1), _FEWEST_POINTS), MOST_POINTS)
        listed = list(channels)[: 4 * _MOST_OTHERS]
        for owner, names in _grouped(listed, (name.partition(".")[0] for name in listed)).items():
            drawn = [name for name in names if name in changing]
            figures = (
                [
                    tag("h3", group[0]) if len(group) == 1 else None,
                    _linked(self._charts.channels(group, points, shaded=False), owner),
                ]
                for group in by_kind(self._charts, drawn)
            )
            yield folded([owner, tag("small", wording.counted(len(names), "channel"))], self._table(names), figures)
        if len(listed) < len(channels) or len(changing) == _MOST_OTHERS:
            yield note("There are too many channels to show them all here: see channels.csv and result.json.")

    def _table(self, names: list[str]) -> Html:
        rows = []
        for name in names:
            c = self._result.channels[name]
            shown = Display.of_channel(c.channel, self._charts.units)
            rows.append([name, tag("small", c.channel.meaning), *map(shown.text, (c.min, c.mean, c.max, c.final))])
        return table(("channel", "", "min", "mean", "max", "final"), rows, numbers=range(2, 6))


def by_kind(charts: Charts, names: list[str]) -> list[list[str]]:
    """Groups of channels that can share an axis."""
    declared = [charts.result.channels[name].channel for name in names]
    kinds = ((Display.of_channel(channel, charts.units), channel.states) for channel in declared)
    groups = _grouped(names, kinds).values()
    return [group[at : at + _MOST_CURVES] for group in groups for at in range(0, len(group), _MOST_CURVES)]


def _grouped(names: list[str], keys: Iterable[object]) -> dict[object, list[str]]:
    groups: dict[object, list[str]] = {}
    for name, key in zip(names, keys, strict=True):
        groups.setdefault(key, []).append(name)
    return groups


def _linked(drawn: Figure, description: object) -> Html:
    return embed(drawn, str(description), linked=True)
