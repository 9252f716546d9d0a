"""Running a fit."""

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol, cast

import numpy as np

from cosim.errors import Fault, InputError, Place, SimulationError
from cosim.mission.mission import Mission
from cosim.network.tables import Floats
from cosim.presenters import presenter
from cosim.reading.input_files import Files
from cosim.simulation.loading import Source
from cosim.simulation.simulation import read_tolerance
from cosim.studies.chosen_case import in_case
from cosim.studies.fit.descent import Descent, Minimum
from cosim.studies.fit.doubts import doubts
from cosim.studies.fit.fit_result import COMPARED, FITTED, NOT_CONVERGED, ComparedSet, FitResult, FittedParameter
from cosim.studies.fit.measured import EXAMPLE, MEASURED, Measurements, read_measured
from cosim.studies.fit.misfit import Misfit, series_for
from cosim.studies.fit.precision import precision
from cosim.studies.fit.search import search
from cosim.studies.fit.unknowns import read_unknowns
from cosim.studies.workers.checkpoint import Saved, fingerprint
from cosim.studies.workers.digests import digest
from cosim.studies.workers.executors import open_executor
from cosim.studies.workers.flights import Flights
from cosim.studies.workers.jobs import Job
from cosim.studies.workers.progress import Listener, Progress

FIT_TOLERANCE = "0.001 K"  # a fit takes differences between runs, so it asks more of the solver
_MOST_SAVED = 100_000  # predicted values of all sets together; a megabyte for each run
_ON_THE_BOUND = 2e-3  # of a position


class FitPresenter(Protocol):
    def check_fit_folder(self, folder: Path, files: Files) -> None: ...
    def write_fit_files(self, result: FitResult, folder: Path) -> None: ...


class FitError(SimulationError):
    """There is nothing to start from."""

    def __str__(self) -> str:
        return f"the model cannot be flown for {MEASURED}.{self.subsystem}: {self.reason}"


def fit(
    mission: Mission | Source,
    vary: Mapping[str, Any] | Sequence[str] | str | None = None,
    *,
    jobs: int | None = None,
    cluster: Any = None,
    out: str | os.PathLike[str] | None = None,
    tolerance: str | float = FIT_TOLERANCE,
    progress: Listener | None = None,
) -> FitResult:
    """Find the values of the parameters in `vary` that best fit the mission's `measured` sets. With none, compare.

    `vary` is one or more addresses, each of which may have bounds as KEY=LOW:HIGH. It may also map addresses to
    None or to two bounds, which are text with units or SI numbers. The other arguments are as for `study`.

    Raises InputError, or SimulationError if the model cannot be flown at the start or the cluster is lost.
    """
    loaded, kelvin, tell = in_case(mission, None), read_tolerance(tolerance), progress or (lambda _: None)
    measurements = read_measured(loaded)
    if not (sets := measurements.sets):
        message = f"is missing or empty, so there is nothing to compare with. Add a set, as {EXAMPLE}."
        raise InputError(Fault(Place(loaded.document.place.file), MEASURED, message))
    unknowns = read_unknowns(loaded, sets, _read_keys(vary or {}))
    views, folder = cast(FitPresenter, presenter("fit")), None if out is None else Path(out)
    if folder:
        views.check_fit_folder(folder, measurements.context.files)
    job = Job({each.name: series_for(each, unknowns, kelvin) for each in sets}, loaded.context.files)
    with open_executor(sets[0].mission, jobs, cluster) as executor:
        saved = _open_saved(folder, [loaded, *(each.mission for each in sets)], job, kelvin, tell)
        flights = Flights(executor, job, saved)
        for notice in (saved.notice(flights.count_saved()) if saved else "", executor.advice):
            tell(Progress(0, 0, notice=notice))
        misfit = Misfit(flights, sets, unknowns, lambda so_far: tell(_progress(so_far)))
        result = replace(_correlate(loaded, measurements, misfit, kelvin), resumed=flights.resumed)
    if folder:
        views.write_fit_files(result, folder)
    return result


def _read_keys(vary: Mapping[str, Any] | Sequence[str] | str) -> Mapping[str, Any]:
    if isinstance(vary, Mapping):
        return vary
    parts = (text.partition("=") for text in ([vary] if isinstance(vary, str) else vary))
    return {address.strip(): bounds if equals else None for address, equals, bounds in parts}


def _open_saved(folder: Path | None, missions: list[Mission], job: Job, kelvin: float, tell: Listener) -> Saved | None:
    if folder is None:
        return None
    wanted = [(name, series.channels or (), np.asarray(series.times)) for name, series in job.series.items()]
    if sum(len(channels) * len(times) for _, channels, times in wanted) > _MOST_SAVED:
        tell(Progress(0, 0, notice="the logs are too long for each run to be saved, so this fit cannot be resumed"))
        return None
    readings = digest(repr([(name, channels, times.tolist()) for name, channels, times in wanted]))
    return Saved(folder, fingerprint(missions, command="fit", readings=readings, tolerance=kelvin))


def _progress(misfit: Misfit) -> Progress:
    state = f"the best so far misses by {misfit.least:.3g} uncertainties" if math.isfinite(misfit.least) else ""
    return Progress(misfit.runs, 0, state=state)


def _correlate(mission: Mission, measurements: Measurements, misfit: Misfit, tolerance: float) -> FitResult:
    sets = measurements.sets
    (before,) = (after,) = misfit.predict([None], sets)
    fitted: dict[str, Any] = {"parameters": {}, "correlations": {}, "undetermined": []}
    optimum = None
    if misfit.unknowns:
        descent = Descent(misfit, tolerance)
        if (optimum := search(descent, misfit)) is None:
            raise _stopped(misfit)
        fitted = _fitted(optimum, descent.jacobian(optimum.point, central=True), misfit)
        (after,) = misfit.predict([optimum.point], sets)
    elif all(prediction.error for prediction in before):
        raise _stopped(misfit)
    result = FitResult(
        mission=mission,
        files=measurements.context.files,
        tolerance=tolerance,
        outcome=COMPARED if optimum is None else FITTED if optimum.converged else NOT_CONVERGED,
        **fitted,
        measured=[ComparedSet(*sides) for sides in zip(sets, before, after, strict=True)],
        runs=misfit.runs,
        warnings=[],
        crashes=[outcome.crash for outcome in misfit.failures if outcome.crash],
    )
    warnings = [*doubts(result, misfit.failures), *mission.recipe.warnings, *measurements.context.warnings]
    return replace(result, warnings=warnings)


def _stopped(misfit: Misfit) -> Exception:
    last = misfit.failures[-1]
    return RuntimeError(f"{last.error}\n{last.crash}") if last.crash else FitError(0.0, last.series, last.error)


def _fitted(optimum: Minimum, jacobian: Floats, misfit: Misfit) -> dict[str, Any]:
    known = precision(optimum, jacobian, misfit.unknowns, misfit.sensors)
    names, parameters = [unknown.name for unknown in misfit.unknowns], {}
    for at, (unknown, position) in enumerate(zip(misfit.unknowns, optimum.point.tolist(), strict=True)):
        sd = float(known.sd[at]) * unknown.rate(position)
        at_bound = at not in known.unseen and min(abs(position - end) for end in unknown.ends) < _ON_THE_BOUND
        parameters[unknown.name] = FittedParameter(
            unknown, unknown.value(position), None if math.isnan(sd) else sd, at_bound
        )
    told = np.flatnonzero(np.isfinite(known.sd)).tolist()
    return {
        "parameters": parameters,
        "correlations": {names[a]: {names[b]: float(known.correlations[a, b]) for b in told} for a in told},
        "undetermined": [[names[at] for at in group] for group in (*([at] for at in known.unseen), *known.tangled)],
    }
