"""What a worker does: fly changed copies of one mission, and boil each down to a few numbers."""

import math
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from cosim.errors import InputError, SimulationError
from cosim.mission.documents import override
from cosim.network.states import ENERGY
from cosim.reading.input_files import Files
from cosim.reading.tree import Items, Map, located
from cosim.results.limits import limit_keys
from cosim.results.result import Result
from cosim.simulation.loading import assemble_document
from cosim.simulation.simulation import Simulation
from cosim.version import __version__

_one_at_a_time = threading.Lock()  # a Dask worker may have threads, and a plug-in need not expect them


@dataclass
class Changes:
    """How one run differs from the mission: values by address, and events to add."""

    values: dict[str, Any] = field(default_factory=dict)
    events: list[Map] = field(default_factory=list)


@dataclass(frozen=True)
class Job:
    """What all runs share. It holds the text of every file, so a worker needs none of them."""

    document: Map
    files: Files
    tolerance: float
    version: str = __version__


@dataclass(frozen=True)
class Task:
    series: str  # "sample", or "sobol" for the extra runs of a sensitivity analysis
    index: int
    changes: Changes


@dataclass(frozen=True)
class Outcome:
    """One run. With an `error` it was not finished; if it is `lost`, that is because its workers died."""

    series: str
    index: int
    margins: dict[str, float | None] = field(default_factory=dict)  # by the limit's key
    broken: list[str] = field(default_factory=list)
    least: dict[str, float] = field(default_factory=dict)  # left in each store, by its channel
    final: dict[str, float] = field(default_factory=dict)
    flows: dict[str, float] = field(default_factory=dict)  # kg into the mission, by "substance: subsystem: label"
    warnings: list[str] = field(default_factory=list)
    error: str = ""
    lost: bool = False


def fly(job: Job, changes: Changes) -> Result:
    """Raises InputError or SimulationError."""
    assembly = assemble_document(changed_document(job.document, changes), job.files)
    return Simulation(assembly, job.tolerance, history=False).finish()


def attempt(job: Job, task: Task) -> Outcome:
    try:
        return _boil_down(task, fly(job, task.changes))
    except InputError as error:
        reason = "; ".join(f"{fault.key}: {fault.message}" for fault in error.faults[:3])
        return Outcome(task.series, task.index, error=f"its values make no valid mission: {reason}")
    except SimulationError as error:
        return Outcome(task.series, task.index, error=str(error))
    except Exception as error:  # whatever one sample does, the others go on
        return Outcome(task.series, task.index, error=f"the run raised {error!r}")


def fly_batch(job: Job, tasks: Sequence[Task]) -> tuple[list[Outcome], float]:
    """The outcomes, and the seconds that they took."""
    with _one_at_a_time:
        began = time.perf_counter()
        return [attempt(job, task) for task in tasks], time.perf_counter() - began


def lost(task: Task) -> Outcome:
    return Outcome(task.series, task.index, error="every worker that tried it died", lost=True)


def _boil_down(task: Task, result: Result) -> Outcome:
    limits = dict(zip(limit_keys(result.limits), result.limits, strict=True))
    least, final = {}, {}
    for gauge in result.gauges:
        seen = result.channels[gauge.channel]
        # A store without a unit, such as wax, is told as a share of the whole.
        whole = 1.0 if seen.channel.unit else abs(gauge.full - gauge.empty) or 1.0
        least[gauge.channel] = abs((seen.min if gauge.full >= gauge.empty else seen.max) - gauge.empty) / whole
        final[gauge.channel] = abs(seen.final - gauge.empty) / whole
    flows = {
        f"{substance}: {flow.subsystem}: {flow.label}": flow.amount
        for substance, ledger in result.ledgers.items()
        for flow in (ledger.flows if substance != ENERGY else ())
    }
    if not all(map(math.isfinite, [*least.values(), *final.values(), *flows.values()])):
        return Outcome(task.series, task.index, error="the run gave an amount that is not a number")
    return Outcome(
        task.series,
        task.index,
        margins={key: limit.margin for key, limit in limits.items()},
        broken=[key for key, limit in limits.items() if not limit.held],
        least=least,
        final=final,
        flows=flows,
        warnings=result.warnings,
    )


def changed_document(document: Map, changes: Changes) -> Map:
    # A whole value goes in before any part of it: a choice of attitude, then the attitude's offset.
    document = override(document, dict(sorted(changes.values.items(), key=lambda item: item[0].count("."))))
    if changes.events:
        timeline = located(Items([*(document.get("timeline") or ()), *changes.events]), document.place)
        document = override(document, {"timeline": timeline})
    return document
