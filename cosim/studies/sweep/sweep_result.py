"""The result of a sweep: each run, and the worst of them for each limit and each capacity."""

import math
from collections import Counter
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

from cosim.mission.mission import Mission
from cosim.parameters.channels import Channel
from cosim.results.capacities import CapacityResult
from cosim.results.limits import LimitResult, limit_keys
from cosim.results.result import Result
from cosim.studies.sweep.grid import Point
from cosim.studies.workers.jobs import Outcome
from cosim.version import __version__

FORMAT = 1


def run_record(result: Result) -> dict[str, Any]:
    """What a sweep keeps of a run. A value may bring limits of its own, so their channels come along."""
    return {
        "limits": [limit.to_dict() for limit in result.limits],
        "capacities": [asdict(capacity) for capacity in result.capacities],
        "channels": {limit.channel: asdict(result.channels[limit.channel].channel) for limit in result.limits},
    }


def _restored(limit: dict[str, Any]) -> LimitResult:
    spans = tuple((start, math.inf if end is None else end) for start, end in limit["spans"])
    return replace(LimitResult(**limit), during=tuple(limit["during"]), spans=spans)


@dataclass(frozen=True)
class SweepRun:
    """With an `error` it was not finished, which counts as not holding."""

    point: Point
    limits: list[LimitResult]
    capacities: list[CapacityResult]
    warnings: list[str]
    error: str

    @classmethod
    def of(cls, point: Point, outcome: Outcome) -> "SweepRun":
        limits = [_restored(limit) for limit in outcome.found.get("limits", ())]
        capacities = [CapacityResult(**capacity) for capacity in outcome.found.get("capacities", ())]
        return cls(point, limits, capacities, outcome.warnings, outcome.error)

    @property
    def case(self) -> str | None:
        return self.point.case

    @property
    def values(self) -> dict[str, float | str]:
        return self.point.values

    @property
    def held(self) -> bool:
        return not self.error and all(limit.held for limit in self.limits)

    @property
    def verdict(self) -> str:
        return "error" if self.error else "pass" if self.held else "fail"

    def to_dict(self) -> dict[str, Any]:
        return {
            "case": self.case,
            "values": self.values,
            "verdict": self.verdict,
            "limits": [limit.to_dict() for limit in self.limits],
            "capacities": [asdict(capacity) for capacity in self.capacities],
            "warnings": list(self.warnings),
            "error": self.error or None,
        }


@dataclass(frozen=True)
class SweptLimit:
    """`by_run` has the limit in each run that has it, by the run's number."""

    key: str
    channel: Channel = field(repr=False)
    by_run: dict[int, LimitResult] = field(repr=False)

    @cached_property
    def worst_run(self) -> int:
        """One that broke it comes first, as with `allow` a thinner margin may yet hold."""
        return min(self.by_run, key=lambda run: (self.by_run[run].held, spare(self.by_run[run])))

    @property
    def worst(self) -> LimitResult:
        return self.by_run[self.worst_run]

    @property
    def broken_runs(self) -> int:
        return sum(not limit.held for limit in self.by_run.values())


@dataclass(frozen=True)
class SweptCapacity:
    part: str
    by_run: dict[int, CapacityResult] = field(repr=False)

    @cached_property
    def worst_run(self) -> int:
        return min(self.by_run, key=lambda run: (self.by_run[run].margin, -self.by_run[run].time_over))

    @property
    def worst(self) -> CapacityResult:
        return self.by_run[self.worst_run]


def spare(limit: LimitResult) -> float:
    """What is left of the margin, beyond that which is required."""
    return math.inf if limit.margin is None else limit.margin - limit.required_margin


def swept_limits(runs: list[SweepRun], channels: dict[str, Channel]) -> list[SweptLimit]:
    """Limits go by what they are, not by their place, as one case may have more of them than another."""
    found: dict[object, dict[int, LimitResult]] = {}
    for number, run in enumerate(runs):
        seen = Counter[object]()
        for limit in run.limits:
            kind = limit.channel, limit.bound, limit.meaning, limit.during
            seen[kind] += 1
            found.setdefault((kind, seen[kind]), {})[number] = limit
    firsts = [next(iter(by_run.values())) for by_run in found.values()]
    named = zip(limit_keys(firsts), firsts, found.values(), strict=True)
    return [SweptLimit(key, channels[first.channel], by_run) for key, first, by_run in named]


def swept_capacities(runs: list[SweepRun]) -> list[SweptCapacity]:
    """The thinnest first."""
    found: dict[str, dict[int, CapacityResult]] = {}
    for number, run in enumerate(runs):
        for capacity in run.capacities:
            found.setdefault(capacity.part, {})[number] = capacity
    swept = (SweptCapacity(part, by_run) for part, by_run in found.items())
    return sorted(swept, key=lambda capacity: (capacity.worst.margin, capacity.part))


@dataclass(frozen=True, repr=False)
class SweepResult:
    """All values are SI. Runs are numbered from 0, in the order of `runs`."""

    mission: Mission
    tolerance: float
    runs: list[SweepRun]
    limits: list[SweptLimit]
    capacities: list[SweptCapacity]
    warnings: list[str]
    crashes: list[str]  # tracebacks of unforeseen errors; with any there is no verdict
    strict: bool = False  # a warning fails the command and its reports, though not the `verdict` of the limits
    resumed: int = 0  # runs that were read from disk, not flown

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(run.case for run in self.runs if run.case is not None))

    @property
    def varied(self) -> list[str]:
        return list(self.runs[0].point.settings)

    @property
    def held(self) -> bool:
        """True if every run was finished, and held every limit."""
        return all(run.held for run in self.runs)

    @property
    def verdict(self) -> str:
        return "error" if self.crashes else "pass" if self.held else "fail"

    def unit_of(self, address: str) -> str | None:
        """Of a varied key's numbers; None if it has none."""
        targets = (run.point.settings[address].target for run in self.runs)
        return next((target.unit or "1" for target in targets if target), None)

    def to_dict(self) -> dict[str, Any]:
        """The JSON document. It is the same however the runs were shared out, and after a resume."""
        return {
            "format": FORMAT,
            "version": __version__,
            "mission": self.mission.name,
            "verdict": self.verdict,
            "tolerance": self.tolerance,
            "cases": self.cases,
            "varied": {address: {"unit": self.unit_of(address)} for address in self.varied},
            "limits": [
                {"key": limit.key, "unit": limit.channel.unit or "1", "broken_runs": limit.broken_runs}
                | self._at_its_worst(limit)
                for limit in self.limits
            ],
            "capacities": [self._at_its_worst(capacity) for capacity in self.capacities],
            "runs": [run.to_dict() for run in self.runs],
            "warnings": list(self.warnings),
        }

    def _at_its_worst(self, swept: SweptLimit | SweptCapacity) -> dict[str, Any]:
        run = self.runs[swept.worst_run]
        worst = swept.worst.to_dict() if isinstance(swept, SweptLimit) else asdict(swept.worst)
        return worst | {"run": swept.worst_run, "case": run.case, "values": run.values}

    def __repr__(self) -> str:
        held = sum(run.held for run in self.runs)
        return f"<Sweep of {self.mission.name!r}: {self.verdict}, {held} of {len(self.runs)} runs held>"
