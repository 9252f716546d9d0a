"""One frame of the dashboard, for a window of any size."""

from collections.abc import Sequence
from itertools import zip_longest

from rich.cells import cell_len

from cosim.results.clock import clock, span
from cosim.results.ledgers import Gauge
from cosim.simulation.simulation import Simulation
from cosim.views.dashboard.capacity_panel import capacity_lines
from cosim.views.dashboard.limit_panel import LimitPanel
from cosim.views.dashboard.lines import Frame, Glyphs, Line, fit, fit_line, heading, meter, spread, width_of
from cosim.views.dashboard.pacing import Pacer
from cosim.views.dashboard.readings import Reading
from cosim.views.dashboard.status_lines import StatusLines
from cosim.views.run import wording
from cosim.views.terminal.console import one_line

_KEYS = (("space", "pause"), ("+", "faster"), ("-", "slower"), ("f", "full speed"), ("q", "quit"))
_ACTIVITY_COLOURS = ("", "blue", "green", "yellow", "magenta", "cyan")
_LOW = 0.15  # of a store
_FEWEST_EVENTS, _ROOMY = 3, 30  # lines
_WIDE = 100  # columns


class Board:
    def __init__(self, simulation: Simulation, first: Reading, units: str, glyphs: Glyphs) -> None:
        self._mission, self._units, self._glyphs = simulation.mission, units, glyphs
        self._channels = {name: published.channel for name, published in simulation.assembly.channels.items()}
        self._gauges = simulation.assembly.gauges
        self._status = StatusLines(self._mission, self._channels, units, glyphs)
        modes = [name for name, channel in self._channels.items() if channel.states and name not in self._status.modes]
        self._modes = sorted(modes, key=lambda name: not wording.is_activity(name))
        self._limits = LimitPanel(self._channels, first, units, glyphs)
        self.trails = self._limits.trails

    def frame(self, reading: Reading, pacer: Pacer, width: int, height: int, has_keys: bool = True) -> Frame:
        inner = width - 2
        gap: list[Line] = [[]] if height >= _ROOMY else []
        top = [self._title(reading, inner), self._progress(pacer, inner), *self._status.lines(reading), *gap]
        parts = (height - _ROOMY) // 5 + 2 if gap else 0
        capacities = capacity_lines(reading, inner, parts, self._mission.duration, self._glyphs)
        top += [*capacities, *gap] if capacities else []
        bottom = [*self._warning(reading), self._keys(pacer, has_keys)]
        room = height - len(top) - len(bottom)
        # Limits have first call on the room, once stores, crew and a few events have theirs.
        essential = max(len(self._gauges), sum(map(wording.is_activity, self._modes)), bool(self._modes))
        lower = essential + bool(essential) + _FEWEST_EVENTS + 1 + 2 * len(gap)
        for_limits = max(room - lower, min(self._limits.count + 1, room // 2))
        body = self._limits.lines(reading, inner, for_limits, self._mission.duration, pacer.pace)
        body += gap if body else []
        body += self._lower(reading, inner, room - len(body), gap)
        body += [[]] * (room - len(body))
        lines = [*top, *body[: max(room, 0)], *bottom][:height]
        return Frame([[(" ", ""), *fit_line(line, inner, self._glyphs)] for line in lines])

    def _title(self, reading: Reading, width: int) -> Line:
        held = all(limit.held for limit in reading.limits)
        badge = (" HOLDING ", "bold reverse green") if held else (" FAILING ", "bold reverse red")
        state = [(f"{wording.tally(reading.limits)} ", "dim"), *([badge] if reading.limits else [])]
        return spread([(one_line(wording.title(self._mission)), "bold")], state, width, self._glyphs)

    def _progress(self, pacer: Pacer, width: int) -> Line:
        duration, glyphs = self._mission.duration, self._glyphs
        speed = "full speed" if pacer.pace is None else f"{span(pacer.pace)}/s"
        left = [(f"T+ {clock(pacer.time):>{len(clock(duration))}} ", "bold")]
        right = [
            (f" {int(100 * pacer.time / duration):3} % of {span(duration)}  ", ""),
            (f"{'PAUSED':^10}", "bold reverse yellow") if pacer.paused else (f"{speed:>10}", "dim"),
        ]
        room = max(width - width_of(left) - width_of(right), 0)
        return [*left, *meter(pacer.time / duration, room, (glyphs.done, "cyan"), glyphs.to_do), *right]

    def _lower(self, reading: Reading, width: int, height: int, gap: list[Line]) -> list[Line]:
        """Stores, with what the crew and the hardware are doing beside them, and then the events."""
        above = height - len(gap) - 1 - min(_FEWEST_EVENTS, height // 3)
        right = min(width * 2 // 5, 40) if self._modes else 0
        left = width - right - 3 if right else width
        if width >= _WIDE:  # the events fit under the stores, so the modes can have the whole height
            stores = self._stores(reading, left, above)
            stores += gap if stores else []
            column = [*stores, *self._events(reading, left, height - len(stores))]
            return self._beside(column, left, self._doings(reading, right, height))
        middle = self._doings(reading, right if self._gauges else width, above)
        if self._gauges:
            middle = self._beside(self._stores(reading, left, above), left, middle)
        middle += gap if middle else []
        return [*middle, *self._events(reading, width, height - len(middle))]

    def _beside(self, left: list[Line], width: int, right: list[Line]) -> list[Line]:
        if not right:
            return left
        pairs = zip_longest(left, right, fillvalue=Line())
        return [[*fit_line(first, width, self._glyphs), ("   ", ""), *second] for first, second in pairs]

    def _stores(self, reading: Reading, width: int, height: int) -> list[Line]:
        if not (gauges := self._gauges[: max(height - 1, 0)]):
            return []
        names = _widest([wording.store_name(gauge) for gauge in gauges], width // 3)
        substances = _widest([gauge.substance for gauge in gauges], 10)
        lines = [self._store(gauge, reading.values[gauge.channel], names, substances, width) for gauge in gauges]
        return [heading("Stores", width, self._glyphs, _more(self._gauges, gauges)), *lines]

    def _store(self, gauge: Gauge, level: float, names: int, substances: int, width: int) -> Line:
        glyphs, share = self._glyphs, wording.share_left(gauge, level)
        if gauge.full == gauge.empty:  # it started empty, and has no capacity
            share = float(level > gauge.empty)
        amount = wording.amount_left(gauge, self._channels[gauge.channel], level, self._units)
        return [
            (fit(one_line(wording.store_name(gauge)), names, glyphs), ""),
            (f" {fit(one_line(gauge.substance), substances, glyphs)} ", "dim"),
            *meter(
                share,
                max(width - names - substances - 12, 0),
                (glyphs.full, "red" if share < _LOW else "blue"),
                glyphs.empty,
            ),
            (f"{amount:>10}", ""),
        ]

    def _doings(self, reading: Reading, width: int, height: int) -> list[Line]:
        if not (modes := self._modes[: max(height - 1, 0)]):
            return []
        kinds = dict.fromkeys("crew" if wording.is_activity(name) else "modes" for name in modes)
        lines = [heading(" and ".join(kinds).capitalize(), width, self._glyphs, _more(self._modes, modes))]
        names = _widest([wording.mode_name(name) for name in modes], width - 11)
        for name in modes:
            state = round(reading.values[name])
            colour = _ACTIVITY_COLOURS[state % len(_ACTIVITY_COLOURS)]
            word = wording.state_name(self._channels[name], state)
            lines.append(
                [
                    (fit(one_line(wording.mode_name(name)), names, self._glyphs), ""),
                    (f"  {one_line(word)}", f"bold {colour}"),
                ]
            )
        return lines

    def _events(self, reading: Reading, width: int, height: int) -> list[Line]:
        if height < 2:
            return []
        events, clocks = reading.events[1 - height :], len(clock(self._mission.duration))
        sources = _widest([event.source for event in events], 20)
        lines = [
            [
                (f"{clock(event.time):>{clocks}}  ", "dim"),
                (f"{fit(one_line(event.source), sources, self._glyphs)}  ", ""),
                (one_line(event.event), "bold red" if event.event == "fail" else "bold"),
                (f"  {one_line(event.detail)}", "dim"),
            ]
            for event in reversed(events)
        ]
        return [heading("Events", width, self._glyphs), *(lines or [[("none yet", "dim")]])]

    @staticmethod
    def _warning(reading: Reading) -> list[Line]:
        count = len(reading.warnings)
        label = "warning" if count == 1 else f"warning {count}"
        return [[(f"{label}: {one_line(reading.warnings[-1])}", "yellow")]] if count else []

    @staticmethod
    def _keys(pacer: Pacer, has_keys: bool) -> Line:
        line: Line = []
        for key, meaning in _KEYS if has_keys else (("Ctrl-C", "stop"),):
            line += [
                ("   ", ""),
                (key, "bold"),
                (f" {'resume' if pacer.paused and key == 'space' else meaning}", "dim"),
            ]
        return line[1:]


def _widest(texts: Sequence[str], most: int) -> int:
    return min(max((cell_len(one_line(text)) for text in texts), default=0), most)


def _more(every: Sequence[object], shown: Sequence[object]) -> str:
    return f"{len(every) - len(shown)} more" if len(every) > len(shown) else ""
