"""`cosim run`."""

import signal
import sys
from collections.abc import Callable
from pathlib import Path

import typer
from rich.console import Console

from cosim.cli import common, exit_status
from cosim.errors import Fault, InputError, Place, SimulationError, shorten
from cosim.faults import blaming
from cosim.mission.mission import Mission
from cosim.reading.durations import read_duration
from cosim.results.result import Result
from cosim.simulation.simulation import Simulation, read_tolerance
from cosim.views.run.junit_cases import write_cases
from cosim.views.terminal.console import console, in_ci, inert, is_terminal
from cosim.views.terminal.interrupts import noting
from cosim.views.terminal.run_summary import summary
from cosim.writing import check_file


def run(
    mission: str,
    set_: list[str] | None,
    as_json: bool,
    out: Path | None,
    interval: str | None,
    junit: Path | None,
    units: str | None,
    live: bool | None,
    pace: str | None,
    tolerance: str,
    sample: int | None,
    seed: int | None,
    strict: bool = False,
    case: str | None = None,
) -> None:
    with common.reporting(as_json):
        _needs("--interval", interval, "--out DIR", out)
        _needs("--seed", seed, "--sample K", sample)
        assembly = common.assemble_mission(mission, set_, case)
        if sample is not None:
            from cosim.studies.monte_carlo.uncertainty import assemble_sample  # puts off pydantic's work on the keys

            assembly = assemble_sample(assembly.mission, sample, 1 if seed is None else seed)
        flown = assembly.mission
        system, speed = units or flown.units, _read_pace(pace, flown)
        kelvin, outputs = read_tolerance(tolerance), _Outputs(flown, system, out, interval, junit, strict)
        simulation = Simulation(assembly, kelvin, history=out is not None, budgets=out is not None)
        with noting(signal.SIGINT, signal.SIGTERM) as interrupted:
            try:
                _fly(simulation, _screen(live, as_json, speed), system, speed, interrupted)
            except SimulationError as error:
                # What led up to it may explain it, and the files of an earlier run would mislead.
                outputs.write(simulation.result().after_failure(str(error)), str(error))
                raise
            result = simulation.result()
            outputs.write(result)
    _show(result, system, as_json, outputs.written, strict)
    raise typer.Exit(_status(result, strict))


def _status(result: Result, strict: bool) -> int:
    if result.partial:
        return exit_status.INTERRUPTED
    return exit_status.HELD if result.held and not (strict and result.warnings) else exit_status.BROKEN


def _needs(option: str, value: object, partner: str, partner_value: object) -> None:
    if value is not None and partner_value is None:
        raise InputError(Fault(Place(option), "", f"does nothing alone. Give {partner} too."))


def _read_pace(text: str | None, mission: Mission) -> float | None:
    if text is None:
        return None
    with blaming(Place("--pace"), ""):
        pace = read_duration(text.strip().removesuffix("/s"), mission.context.orbit_period)
        if pace <= 0:
            raise ValueError(f"{shorten(text)} must be above zero, as 2h.")
    return pace


def _screen(live: bool | None, as_json: bool, pace: float | None) -> Console | None:
    """Where the dashboard goes, if anywhere. When it is asked for, standard error will do."""
    is_asked = live or pace is not None
    if live is not False and (is_asked or not (as_json or in_ci())):
        on_stderr = as_json or not is_terminal(sys.stdout)
        screen = console(stderr=on_stderr)
        if is_terminal(screen.file) and not screen.is_dumb_terminal and (is_asked or not on_stderr):
            return screen
    if pace is not None:
        print("note: there is no dashboard here, so --pace is not kept.", file=sys.stderr)
    return None


def _fly(
    simulation: Simulation, screen: Console | None, units: str, pace: float | None, stop: Callable[[], bool]
) -> None:
    if screen is not None:
        from cosim.views.dashboard.watching import watch  # puts off Rich's live display

        watch(simulation, screen, units, pace, stop)
        return
    while not (simulation.finished or stop()):
        simulation.advance()


class _Outputs:
    """The files that were asked for. Making this refuses any that could not be written."""

    def __init__(
        self, mission: Mission, units: str, out: Path | None, interval: str | None, junit: Path | None, strict: bool
    ) -> None:
        self._strict = strict
        self._units, self._junit, self._folder = units, junit and junit.expanduser(), None
        self.written: list[Path] = []
        if self._junit is not None:
            check_file(self._junit, "--junit", mission.context.files.contents)
        if out is not None:
            from cosim.views.run.output_folder import Folder  # puts off the report's libraries

            self._folder = Folder(out.expanduser(), mission, interval)

    def write(self, result: Result, stopped_by: str = "") -> None:
        if self._junit is not None:
            write_cases(self._junit, result, self._units, stopped_by, self._strict)
            self.written.append(self._junit)
        if self._folder is not None:
            self.written.append(self._folder.write(result, self._units))


def _show(result: Result, units: str, as_json: bool, written: list[Path], strict: bool) -> None:
    if as_json:
        common.print_json(result.to_dict())
        return
    screen = console()
    screen.print(summary(result, units, strict))
    for path in written:
        screen.print(f"wrote {inert(path)}", soft_wrap=True)
