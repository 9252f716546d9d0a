"""The dashboard's limits: for each channel a sparkline within its band, the margin now, and the worst so far."""

import math
from collections.abc import Mapping

from rich.cells import cell_len

from cosim.parameters.channels import Channel
from cosim.results.clock import span
from cosim.views.dashboard.lines import Glyphs, Line, Piece, fit, width_of
from cosim.views.dashboard.readings import Reading, Trails
from cosim.views.dashboard.sparklines import Window, sparkline
from cosim.views.display import Display
from cosim.views.run.bands import Band, bands
from cosim.views.run.wording import main_temperatures
from cosim.views.terminal.console import one_line

_MOST_UNLIMITED, _MOST_QUIET = 8, 3  # rows with no limit, and with only built-in ones that hold
_MARK, _NUMBER = 5, 7  # cells
_NARROWEST_SPARKLINE, _TALLEST = 12, 5
_NARROW = 74  # columns; below this the bounds are not written
_SECONDS_PER_COLUMN = 0.15  # of the watcher's time


class LimitPanel:
    def __init__(self, channels: Mapping[str, Channel], first: Reading, units: str, glyphs: Glyphs) -> None:
        self._glyphs, limited = glyphs, bands(first.limits)
        names = [band.channel for band in limited]
        # A mission that states no limits still has temperatures to watch.
        others = [name for name in main_temperatures(channels) if name not in names]
        self._unlimited = [Band(name) for name in others[:_MOST_UNLIMITED]] if all(b.built_in for b in limited) else []
        names += [band.channel for band in self._unlimited]
        self.trails = Trails(names)
        self.count = len(names) - max(sum(band.built_in for band in limited) - _MOST_QUIET, 0)
        self._values = {name: Display.of_channel(channels[name], units) for name in names}
        self._margins = {name: Display.of_channel(channels[name], units, difference=True) for name in names}
        self._name_width = max((cell_len(one_line(name)) for name in names), default=0)
        self._unit_width = max((len(display.unit) for display in self._values.values()), default=0)
        self._edge_width = max((len(text) for band in limited for text in self._edge_labels(band)), default=0)

    def lines(self, reading: Reading, width: int, height: int, duration: float, pace: float | None) -> list[Line]:
        """At most `height` lines, with the heading. Sparklines grow taller where there is room."""
        every = [*self._unlimited, *bands(reading.limits)]
        if not every or height < 2:
            return []
        quiet = sum(bool(band.limits) and band.built_in and band.held for band in every)
        shown = self._most_urgent(every, min(height - 1, len(every) - max(quiet - _MOST_QUIET, 0)))
        low = [band for band in shown if band.limits and band.built_in]  # these keep to one line
        tall = min((height - 1 - len(low)) // max(len(shown) - len(low), 1), _TALLEST) if self._glyphs.has_curves else 1
        edge = self._edge_width if width >= _NARROW else 0
        fixed = _MARK + 3 * _NUMBER + self._unit_width + 2 * edge + 6
        name_width = max(min(self._name_width, width - fixed - _NARROWEST_SPARKLINE), 8)
        columns = max(width - fixed - name_width, 4)
        window = Window(reading.time, min(duration / columns, (pace or math.inf) * _SECONDS_PER_COLUMN), columns)
        title = "Channels " if self._unlimited else "Limits "
        title += f"({len(every) - len(shown)} hidden) " if len(shown) < len(every) else ""
        lines = [self._heading(title, width, name_width, window, duration)]
        for band in shown:
            lines += self._rows(band, reading, name_width, edge, window, 1 if band in low else tall, tall > 1)
        return lines

    @staticmethod
    def _most_urgent(every: list[Band], room: int) -> list[Band]:
        """Broken ones always show, but in their usual order, so that rows stay put."""
        ranked = sorted(
            range(len(every)), key=lambda at: (every[at].held, bool(every[at].limits) and every[at].built_in)
        )
        return [every[at] for at in sorted(ranked[:room])]

    def _heading(self, title: str, width: int, name_width: int, window: Window, duration: float) -> Line:
        covered, rule = window.step * window.columns, self._glyphs.rule
        now = " now ".rjust(_MARK + name_width + _NUMBER + 1 - len(title), rule)
        past = " whole mission " if covered >= 0.999 * duration else f" last {span(covered)} "
        middle = past.center(width - len(title + now) - 2 * _NUMBER, rule)
        return [(title, "bold"), (f"{now}{middle}{'margin':>{_NUMBER}}{'worst':>{_NUMBER}}", "dim")]

    def _rows(
        self, band: Band, reading: Reading, name_width: int, edge: int, window: Window, tall: int, curved: bool
    ) -> list[Line]:
        name, glyphs = band.channel, self._glyphs
        value, display = reading.values[name], self._values[name]
        low, high = self._edge_labels(band.shown_at(reading.time)) if edge else ("", "")
        judged = Band(name) if name in reading.suspended else band.at(reading.time, reading.unmet)
        left: Line = [
            self._mark(band, judged, value),
            (fit(one_line(name), name_width, glyphs), ""),
            (_number(display, value), "bold"),
            (f" {display.unit:{self._unit_width}}", "dim"),
        ]
        frames = [(f"{low:>{edge}} {glyphs.edge}", f"{glyphs.edge} {high:{edge}}")]
        if tall > 1:  # both bounds on the left, as an axis
            frames = [
                (f"{high:>{edge}} ┌", "┐".ljust(edge + 2)),
                *[(f"{'':{edge}} │", "│")] * (tall - 2),
                (f"{low:>{edge}} └", "┘"),
            ]
        drawn = sparkline(*self.trails.of(name), band, window, tall if curved else None, glyphs)
        rows = [
            [(f" {before}", "dim"), *cells, (after, "dim")]
            for (before, after), cells in zip(frames, drawn, strict=True)
        ]
        indent = (" " * width_of(left), "")
        return [[*left, *rows[0], *self._margin_cells(band, judged, value)], *([indent, *row] for row in rows[1:])]

    @staticmethod
    def _mark(band: Band, judged: Band, value: float) -> Piece:
        low, high = judged.edges(with_margins=True)
        if not band.held:
            return "FAIL ", "bold red"
        if not low <= value <= high and any(limit.first_violation is not None for limit in judged.limits):
            return "OUT  ", "bold yellow"  # within its allowance so far
        return ("ok   ", "green") if judged.limits else ("idle " if band.limits else " " * _MARK, "dim")

    def _margin_cells(self, band: Band, judged: Band, value: float) -> Line:
        display, (low, high), nearest = self._margins[band.channel], judged.edges(), band.nearest
        kept_low, kept_high = judged.edges(with_margins=True)
        now = min(value - low, high - value) if judged.limits else None
        return [
            (_number(display, now, signed=True), "" if kept_low <= value <= kept_high else "bold red"),
            (_number(display, nearest.margin if nearest else None, signed=True), "" if band.held else "bold red"),
        ]

    def _edge_labels(self, band: Band) -> list[str]:
        numbers = (self._values[band.channel].number(edge) for edge in band.edges())
        return [f"{round(n, 9):z.{3 if abs(n) < 999 else 5}g}" if math.isfinite(n) else "" for n in numbers]


def _number(display: Display, value: float | None, signed: bool = False) -> str:
    text = "-" if value is None else display.digits(value, signed)
    if value is not None and len(text) >= _NUMBER:
        number, sign = display.number(value), "+" if signed else "-"
        forms = (f"{sign}z.3f" if abs(number) < 1 else f"{sign}.0f", f"{sign}.1e", f"{sign}.0e")
        text = next((short for form in forms if len(short := format(number, form).replace("e+0", "e")) < _NUMBER), text)
    return text.rjust(_NUMBER)
