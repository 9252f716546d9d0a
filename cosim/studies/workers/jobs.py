"""What a worker does: fly changed copies of a mission, and boil each down to a few numbers."""

import threading
import time
import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from cosim.errors import InputError, SimulationError, shorten
from cosim.mission.documents import override
from cosim.network.tables import Floats
from cosim.reading.input_files import Files
from cosim.reading.tree import Items, Map, located
from cosim.results.result import Result
from cosim.simulation.loading import assemble_document
from cosim.simulation.simulation import Simulation

_one_at_a_time = threading.Lock()  # a Dask worker may have threads, and a plug-in need not expect them


@dataclass
class Changes:
    """How one run differs from the mission: values by address, and events to add."""

    values: dict[str, Any] = field(default_factory=dict)
    events: list[Map] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Series:
    """Runs that start from one document. `boil_down` gives what is kept of each, as JSON can hold it."""

    document: Map
    tolerance: float
    boil_down: Callable[[Result], dict[str, Any]] = Result.to_dict
    channels: tuple[str, ...] | None = ()  # wanted besides those of limits, stores and capacities; None is all
    times: Floats | None = None  # at which their values are kept; the run ends with the last


@dataclass(frozen=True)
class Job:
    """What all runs share. It holds the content of every file, so a worker needs none of them."""

    series: Mapping[str, Series]
    files: Files


@dataclass(frozen=True)
class Task:
    series: str
    index: int
    changes: Changes


@dataclass(frozen=True)
class Outcome:
    """One run. With an `error` it was not finished: it is `lost` if its workers died.

    `crash` is the traceback of an unforeseen error, which says nothing about the design.
    """

    series: str
    index: int
    found: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    error: str = ""
    lost: bool = False
    crash: str = ""


def fly(series: Series, files: Files, changes: Changes) -> Result:
    """Raises InputError or SimulationError."""
    assembly = assemble_document(changed_document(series.document, changes), files)
    has_history = series.times is not None
    simulation = Simulation(assembly, series.tolerance, has_history, channels=series.channels, times=series.times)
    if series.times is None:
        return simulation.finish()
    while not simulation.finished and simulation.time <= series.times[-1]:
        simulation.advance(series.times[-1])
    return simulation.result()


def attempt(job: Job, task: Task) -> Outcome:
    try:
        series = job.series[task.series]
        result = fly(series, job.files, task.changes)
        return Outcome(task.series, task.index, series.boil_down(result), result.warnings)
    except InputError as error:
        reason = "; ".join(f"{fault.key}: {fault.message}" for fault in error.faults[:3])
        return Outcome(task.series, task.index, error=f"its values make no valid mission: {reason}")
    except SimulationError as error:
        return Outcome(task.series, task.index, error=str(error))
    except (Exception, SystemExit) as error:  # whatever one run does, the others go on
        cause = f"cosim met an unforeseen error: {type(error).__name__}: {shorten(error, 200)}"
        return Outcome(task.series, task.index, error=cause, crash=traceback.format_exc())


def fly_batch(job: Job, tasks: Sequence[Task]) -> tuple[list[Outcome], float]:
    """The outcomes, and the seconds that they took."""
    with _one_at_a_time:
        began = time.perf_counter()
        return [attempt(job, task) for task in tasks], time.perf_counter() - began


def lost(task: Task) -> Outcome:
    return Outcome(task.series, task.index, error="every worker that tried it died", lost=True)


def changed_document(document: Map, changes: Changes) -> Map:
    # A whole value goes in before any part of it: a choice of attitude, then the attitude's offset.
    document = override(document, dict(sorted(changes.values.items(), key=lambda item: item[0].count("."))))
    if changes.events:
        timeline = located(Items([*(document.get("timeline") or ()), *changes.events]), document.place)
        document = override(document, {"timeline": timeline})
    return document
