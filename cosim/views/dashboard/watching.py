"""Flying a mission while the dashboard shows it."""

import signal
import sys
from collections.abc import Callable
from contextlib import ExitStack
from time import perf_counter

from rich.console import Console
from rich.live import Live

from cosim.simulation.simulation import Simulation
from cosim.views.dashboard.board import Board
from cosim.views.dashboard.keyboard import Keyboard, in_foreground
from cosim.views.dashboard.lines import ASCII, UNICODE
from cosim.views.dashboard.pacing import Pacer
from cosim.views.dashboard.readings import Reading
from cosim.views.terminal.interrupts import noting

_FRAME = 1 / 15  # s
_DRAWING_SHARE, _SAMPLING_SHARE = 0.04, 0.015  # of the run's own time, at full speed
_SAMPLES_PER_FRAME, _SAMPLES_PER_MISSION = 8, 600
_SUSPEND: tuple[signal.Signals, ...] = () if sys.platform == "win32" else (signal.SIGTSTP,)


def watch(simulation: Simulation, console: Console, units: str, pace: float | None, stop: Callable[[], bool]) -> None:
    """Returns when the mission ends, the watcher quits or `stop` is true, with the terminal as it was."""
    simulation.advance(-1.0)  # takes no step, but lets the events at the very start happen
    session = _Session(simulation, console, units, pace)
    while not (session.over or stop()) and in_foreground(console.file.fileno()):
        with noting(*_SUSPEND) as suspended:
            session.show(lambda: stop() or suspended())
        if suspended():  # Ctrl-Z: the terminal is restored, so now do as it asks
            signal.raise_signal(_SUSPEND[0])
    while not (simulation.finished or session.pacer.quit or stop()):
        simulation.advance()


class _Session:
    def __init__(self, simulation: Simulation, console: Console, units: str, pace: float | None) -> None:
        self._simulation, self._console = simulation, console
        self.pacer = Pacer(simulation.mission.duration, pace)
        self._reading = Reading.of(simulation)
        glyphs = ASCII if console.options.ascii_only or console.legacy_windows else UNICODE
        self._board = Board(simulation, self._reading, units, glyphs)
        self._board.trails.add(self._reading.time, self._reading.values)
        self._drawing_took = 0.0

    @property
    def over(self) -> bool:
        return self.pacer.quit or self.pacer.time >= self.pacer.duration

    def show(self, stop: Callable[[], bool]) -> None:
        pacer, shown = self.pacer, None
        with ExitStack() as stack:
            keyboard = stack.enter_context(Keyboard(spare_typing=pacer.pace is None))
            live = stack.enter_context(Live(console=self._console, screen=True, auto_refresh=False))
            while not (self.over or stop()):
                began = perf_counter()
                frame = self._board.frame(self._reading, pacer, *self._console.size, keyboard.listening)
                if frame != shown:
                    live.update(frame, refresh=True)
                    shown = frame
                self._drawing_took = perf_counter() - began
                if pacer.pace is None and not pacer.paused:
                    self._race(stop)
                    keys = keyboard.read(0.0)
                else:
                    keys = keyboard.read(max(_FRAME - self._drawing_took, self._drawing_took))
                    self._keep_pace(began)
                for key in keys:
                    pacer.press(key)

    def _race(self, stop: Callable[[], bool]) -> None:
        """Run for long enough that the last frame cost a small share, with as many samples as another share buys."""
        simulation, began, sampling = self._simulation, perf_counter(), 0.0
        length = max(_FRAME, self._drawing_took / _DRAWING_SHARE)
        spacing = self.pacer.duration / _SAMPLES_PER_MISSION
        while not (simulation.finished or stop()) and perf_counter() - began < length:
            simulation.advance(simulation.time + spacing)
            paused_at = perf_counter()
            self._board.trails.add(simulation.time, simulation.values())
            sampling += perf_counter() - paused_at
            is_dear = sampling > _SAMPLING_SHARE * (perf_counter() - began)
            spacing = min(
                max(spacing * (1.5 if is_dear else 0.8), self.pacer.duration / _SAMPLES_PER_MISSION),
                self.pacer.duration / 40,
            )
        self._reading = Reading.of(simulation)
        self.pacer.time = simulation.time

    def _keep_pace(self, since: float) -> None:
        """The solver's last step passes the clock, so what is shown is the reading before that step."""
        simulation, pacer, before = self._simulation, self.pacer, self.pacer.time
        pacer.tick(perf_counter() - since)
        spacing, deadline = (pacer.time - before) / _SAMPLES_PER_FRAME, perf_counter() + 2 * _FRAME
        while simulation.time <= pacer.time and not (simulation.finished or pacer.paused):
            self._reading = Reading.of(simulation)
            self._board.trails.add(simulation.time, self._reading.values)
            if perf_counter() > deadline and simulation.time > before:  # the machine cannot keep this pace
                pacer.time = simulation.time
                return
            simulation.advance(min(simulation.time + spacing, pacer.time))
