"""`cosim run`."""

import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from cosim.cli import common
from cosim.errors import Fault, InputError, Place, SimulationError, shorten

if TYPE_CHECKING:
    from rich.console import Console

    from cosim.mission.model import Mission
    from cosim.results.result import Result
    from cosim.timeline.simulation import Simulation


def run(
    mission: common.MissionArgument,
    set_: common.SetOption = None,
    as_json: common.JsonOption = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the report, the data and the mission as flown there.")
    ] = None,
    interval: Annotated[
        str | None, typer.Option(metavar="TIME", help="The time between the rows of channels.csv, as 10min.")
    ] = None,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a JUnit test case for each limit.")] = None,
    units: common.UnitsOption = None,
    live: Annotated[
        bool | None, typer.Option("--live/--no-live", help="Show the dashboard; the default on a terminal.")
    ] = None,
    pace: Annotated[
        str | None, typer.Option(metavar="TIME", help="Mission time for each second on the dashboard, as 2h.")
    ] = None,
    tolerance: common.ToleranceOption = "0.01 K",
    sample: Annotated[
        int | None, typer.Option(metavar="K", min=0, help="Fly that sample of the mission's study.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="S", min=0, help="The seed of that study; by default 1.")] = None,
) -> None:
    """Fly a mission and give its verdict."""
    from cosim.timeline.simulation import Simulation, read_tolerance
    from cosim.views.interrupts import noting

    with common.reporting(as_json):
        _needs("--interval", interval, "--out DIR", out)
        _needs("--seed", seed, "--sample K", sample)
        flown = common.load_mission(mission, set_)
        if sample is not None:
            from cosim.studies.sampling import sample_mission

            flown = sample_mission(flown, sample, 1 if seed is None else seed)
        system, speed = units or flown.units, _read_pace(pace, flown)
        kelvin, outputs = read_tolerance(tolerance), _Outputs(flown, system, out, interval, junit)
        simulation = Simulation(flown, kelvin, history=out is not None)
        with noting(signal.SIGINT, signal.SIGTERM) as interrupted:
            try:
                _fly(simulation, _screen(live, as_json, speed), system, speed, interrupted)
            except SimulationError as error:
                # What led up to it may explain it, and the files of an earlier run would mislead.
                outputs.write(simulation.result().after_failure(str(error)), str(error))
                raise
            result = simulation.result()
            outputs.write(result)
    _show(result, system, as_json, outputs.written)
    raise typer.Exit(common.INTERRUPTED if result.partial else common.HELD if result.held else common.BROKEN)


def _needs(option: str, value: object, partner: str, partner_value: object) -> None:
    if value is not None and partner_value is None:
        raise InputError(Fault(Place(option), "", f"does nothing alone. Give {partner} too."))


def _read_pace(text: str | None, mission: "Mission") -> float | None:
    from cosim.mission.times import read_duration
    from cosim.mission.validation import blaming

    if text is None:
        return None
    with blaming(Place("--pace"), ""):
        pace = read_duration(text.strip().removesuffix("/s"), mission.context.orbit_period)
        if pace <= 0:
            raise ValueError(f"{shorten(text)} must be above zero, as 2h.")
    return pace


def _screen(live: bool | None, as_json: bool, pace: float | None) -> "Console | None":
    """Where the dashboard goes, if anywhere. When it is asked for, standard error will do."""
    from cosim.views.terminal import console, in_ci

    is_asked = live or pace is not None
    if live is not False and (is_asked or not (as_json or in_ci())):
        on_stderr = as_json or not sys.stdout.isatty()
        screen = console(stderr=on_stderr)
        if screen.file.isatty() and not screen.is_dumb_terminal and (is_asked or not on_stderr):
            return screen
    if pace is not None:
        print("note: there is no dashboard here, so --pace is not kept.", file=sys.stderr)
    return None


def _fly(
    simulation: "Simulation", screen: "Console | None", units: str, pace: float | None, stop: Callable[[], bool]
) -> None:
    if screen is not None:
        from cosim.views.dashboard.watching import watch

        watch(simulation, screen, units, pace, stop)
        return
    while not (simulation.finished or stop()):
        simulation.advance()


class _Outputs:
    """The files that were asked for. Making this refuses any that could not be written."""

    def __init__(
        self, mission: "Mission", units: str, out: Path | None, interval: str | None, junit: Path | None
    ) -> None:
        self._units, self._junit, self._folder = units, junit and junit.expanduser(), None
        self.written: list[Path] = []
        if self._junit is not None:
            from cosim.results.destinations import check_file, refuse_to_replace

            refuse_to_replace(self._junit, mission.context.files.texts, "--junit")
            check_file(self._junit, "--junit")
        if out is not None:
            from cosim.views.folder import Folder

            self._folder = Folder(out.expanduser(), mission, interval)

    def write(self, result: "Result", stopped_by: str = "") -> None:
        if self._junit is not None:
            from cosim.views.cases import write_cases

            write_cases(self._junit, result, self._units, stopped_by)
            self.written.append(self._junit)
        if self._folder is not None:
            self.written.append(self._folder.write(result, self._units))


def _show(result: "Result", units: str, as_json: bool, written: list[Path]) -> None:
    if as_json:
        common.print_json(result.to_dict())
        return
    from cosim.views.summary import summary
    from cosim.views.terminal import console, inert

    screen = console()
    screen.print(summary(result, units))
    for path in written:
        screen.print(f"wrote {inert(path)}", soft_wrap=True)
