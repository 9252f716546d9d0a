"""Running a sweep."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol, cast

from cosim.errors import Fault, InputError, Place
from cosim.mission.mission import Mission
from cosim.parameters.channels import Channel
from cosim.presenters import presenter
from cosim.simulation.loading import Source
from cosim.simulation.simulation import DEFAULT_TOLERANCE, read_tolerance
from cosim.studies.chosen_case import in_case
from cosim.studies.sweep.grid import Grid, make_grid
from cosim.studies.sweep.sweep_result import SweepResult, SweepRun, run_record, swept_capacities, swept_limits
from cosim.studies.workers.checkpoint import Saved, fingerprint
from cosim.studies.workers.executors import open_executor
from cosim.studies.workers.flights import Flights
from cosim.studies.workers.jobs import Job, Outcome, Series
from cosim.studies.workers.progress import Listener, Progress
from cosim.studies.workers.warning_tally import WarningTally


class SweepPresenter(Protocol):
    def check_sweep_folder(self, folder: Path, mission: Mission) -> None: ...
    def write_sweep_files(self, result: SweepResult, folder: Path, run_command: str) -> None: ...


def sweep(
    mission: Mission | Source,
    vary: Mapping[str, Any] | Sequence[str] | str | None = None,
    *,
    case: str | Sequence[str] | None = None,
    jobs: int | None = None,
    cluster: Any = None,
    out: str | os.PathLike[str] | None = None,
    tolerance: str | float = DEFAULT_TOLERANCE,
    strict: bool = False,
    progress: Listener | None = None,
    run_command: str = "cosim run MISSION",
) -> SweepResult:
    """Fly each of a mission's `cases`, or those named by `case`, at every combination of the values in `vary`.

    `vary` maps addresses to lists of values, which are text with units or SI numbers, or to text such as
    "10W:40W:10W". It may also be one or more texts KEY=VALUES. The other arguments are as for `study`.

    Raises InputError, or SimulationError if the cluster is lost. A run that cannot be flown is no error.
    """
    loaded, kelvin = in_case(mission, None), read_tolerance(tolerance)
    grid = make_grid(loaded, _read_keys(vary or {}), [case] if isinstance(case, str) else case or ())
    views, folder = cast(SweepPresenter, presenter("sweep")), None if out is None else Path(out)
    if folder:
        views.check_sweep_folder(folder, loaded)
    series = {name: Series(document, kelvin, run_record) for name, document in grid.documents.items()}
    with open_executor(grid.missions[0], jobs, cluster) as executor:
        heading = fingerprint([loaded, *grid.missions], command="sweep", tolerance=kelvin)
        saved = None if folder is None else Saved(folder, heading)
        flights = Flights(executor, Job(series, loaded.context.files), saved)
        outcomes = _fly_all(flights, grid, saved, executor.advice, progress or (lambda _: None))
    result = replace(_gather(loaded, grid, outcomes, kelvin), strict=strict, resumed=flights.resumed)
    if folder:
        views.write_sweep_files(result, folder, run_command)
    return result


def _read_keys(vary: Mapping[str, Any] | Sequence[str] | str) -> Mapping[str, Any]:
    if isinstance(vary, Mapping):
        return vary
    keys: dict[str, str] = {}
    for text in [vary] if isinstance(vary, str) else vary:
        address, equals, values = (part.strip() for part in text.partition("="))
        if not equals:
            raise InputError(Fault(Place("--vary"), text, "has no values. Write KEY=A,B,C or KEY=FROM:TO:STEP."))
        keys[address] = f"{keys[address]},{values}" if address in keys else values
    return keys


def _fly_all(flights: Flights, grid: Grid, saved: Saved | None, advice: str, tell: Listener) -> list[Outcome]:
    runs = [(point.series, point.changes) for point in grid.points]
    so_far = Progress(0, len(runs))

    def landed(outcomes: list[Outcome]) -> None:
        nonlocal so_far
        done = so_far.runs + len(outcomes)
        held = sum(not o.error and all(limit["held"] for limit in o.found["limits"]) for o in outcomes)
        so_far = Progress(done, len(runs), done, so_far.held + held)
        tell(so_far)

    for notice in (saved.notice(flights.count_saved(runs), len(runs)) if saved else "", advice):
        tell(replace(so_far, notice=notice))
    return flights.fly(runs, landed)


def _gather(mission: Mission, grid: Grid, outcomes: list[Outcome], tolerance: float) -> SweepResult:
    runs = [SweepRun.of(point, outcome) for point, outcome in zip(grid.points, outcomes, strict=True)]
    described = {name: keys for outcome in outcomes for name, keys in outcome.found.get("channels", {}).items()}
    channels = {name: Channel(**keys | {"states": tuple(keys["states"])}) for name, keys in described.items()}
    return SweepResult(
        mission=mission,
        tolerance=tolerance,
        runs=runs,
        limits=swept_limits(runs, channels),
        capacities=swept_capacities(runs),
        warnings=[*mission.recipe.warnings, *_warnings(runs)],
        crashes=[outcome.crash for outcome in outcomes if outcome.crash],
    )


def _warnings(runs: list[SweepRun]) -> Iterator[str]:
    if not any(run.limits or run.error for run in runs):
        yield "the mission has no limits, so every run that finishes holds"
    tally = WarningTally()
    for number, run in enumerate(runs):
        tally.add(number, run.warnings)
    for count in tally.counts():
        case = "" if runs[count.first].case is None else f" ({runs[count.first].case})"
        yield f"in {count.runs:,} of {len(runs):,} runs, first in run {count.first}{case}: {count.words}"
