"""Sizing: the value of one parameter at which the limits just hold."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from cosim.errors import Fault, InputError, Place, SimulationError, shorten
from cosim.faults import blaming
from cosim.mission.mission import Mission
from cosim.reading.tree import from_python
from cosim.results.limits import LimitResult, limit_keys
from cosim.results.result import Result
from cosim.simulation.simulation import DEFAULT_TOLERANCE, read_tolerance
from cosim.studies.chosen_case import in_case
from cosim.studies.varied_parameter import Target, find_target, spell_out_defaults
from cosim.studies.workers.jobs import Changes, Series, fly

FORMAT = 1
SIZED, ALL_HOLD, NONE_HOLDS = "sized", "all of the range holds", "none of the range holds"
_SCANNED = 9  # values, before any edge is closed in on
_PRECISION = 1e-4  # of the value, or of the range if that is less
_WIDE = 100  # a range of more than this ratio is scanned in equal ratios


@dataclass(frozen=True)
class Trial:
    """One run. With an `error` it was not finished, which counts as not holding."""

    value: float
    held: bool
    broken: tuple[str, ...]  # the limits' keys
    error: str = ""


@dataclass(frozen=True)
class Edge:
    """A value that was flown and held, next to one that did not. `holds` is the side that does: above or below."""

    value: float
    holds: str
    limit: LimitResult | None  # as it fared at `value`; None if the runs beyond cannot be finished
    error: str

    def to_dict(self) -> dict[str, Any]:
        binding = {"binding_limit": self.limit and self.limit.channel, "binding_bound": self.limit and self.limit.bound}
        return {"value": self.value, "holds": self.holds, **binding}


@dataclass(frozen=True, repr=False)
class SizeResult:
    """All values are SI. `edges` rise; there are none if all of the range holds, or none of it."""

    mission: Mission
    target: Target
    between: tuple[float, float]
    edges: list[Edge]
    trials: list[Trial]
    warnings: list[str]
    run: Result | None = field(default=None)  # at `value`

    @property
    def held(self) -> bool:
        """True if some of the range holds."""
        return any(trial.held for trial in self.trials)

    @property
    def verdict(self) -> str:
        return "pass" if self.held else "fail"

    @property
    def outcome(self) -> str:
        return SIZED if self.edges else ALL_HOLD if self.held else NONE_HOLDS

    @property
    def value(self) -> float | None:
        """The lowest edge."""
        return self.edges[0].value if self.edges else None

    @property
    def binding_limit(self) -> str | None:
        """The channel of the limit that breaks just beyond `value`."""
        return self.edges[0].limit.channel if self.edges and self.edges[0].limit else None

    def to_dict(self) -> dict[str, Any]:
        """The JSON document."""
        edges = [edge.to_dict() for edge in self.edges]
        return {
            "format": FORMAT,
            "mission": self.mission.name,
            "verdict": self.verdict,
            "outcome": self.outcome,
            "parameter": self.target.address,
            "unit": self.target.unit or "1",
            "between": list(self.between),
            **(edges[0] if edges else dict.fromkeys(["value", "holds", "binding_limit", "binding_bound"])),
            "edges": edges,
            "trials": [asdict(trial) | {"broken": list(trial.broken)} for trial in self.trials],
            "warnings": list(self.warnings),
        }

    def __repr__(self) -> str:
        found = self.outcome if self.value is None else f"{self.value:.5g} {self.target.unit}".rstrip()
        return f"<Size of {self.target.address}: {found}>"


def size(
    mission: Mission | str | os.PathLike[str] | Mapping[str, Any],
    vary: str,
    between: Sequence[str | float],
    tolerance: str | float = DEFAULT_TOLERANCE,
    *,
    case: str | None = None,
) -> SizeResult:
    """Find where, between two values of the parameter `vary`, the nominal mission's limits just hold.

    The bounds are text with units, or SI numbers. `case` is one of the mission's `cases`.
    Raises InputError, or SimulationError if no run can be finished.
    """
    mission = in_case(mission, case)
    with blaming(Place("--vary"), vary):
        target = find_target(mission, vary)
    with blaming(Place("--between"), vary):
        target, low, high = _read_bounds(mission, target, between)
    series = Series(spell_out_defaults(mission, mission.document, vary), read_tolerance(tolerance), channels=None)
    return _Search(mission, series, target, low, high).result()


def _read_bounds(mission: Mission, target: Target, between: Sequence[str | float]) -> tuple[Target, float, float]:
    if isinstance(between, str) or len(between) != 2:
        raise ValueError("give two values, the lower first.")
    texts = [end if isinstance(end, str) else target.text(end) for end in between]
    target = target.in_unit_of(texts)
    low, high = (target.read(text, mission.context) for text in texts)
    if low >= high:
        fault = "reversed" if low > high else "equal"
        raise ValueError(f"the bounds {shorten(texts[0])} and {shorten(texts[1])} are {fault}. Put the lower first.")
    return target, low, high


class _Search:
    """Bisection on whether the limits hold. A root finder would need a margin, which a dry tank or `allow` lacks."""

    def __init__(self, mission: Mission, series: Series, target: Target, low: float, high: float) -> None:
        self._mission, self._series, self._target, self._low, self._high = mission, series, target, low, high
        self._trials: dict[float, Trial] = {}
        self._stopped: SimulationError | None = None

    def result(self) -> SizeResult:
        low, high = self._low, self._high
        scan = (np.geomspace if 0 < _WIDE * low <= high else np.linspace)(low, high, _SCANNED).tolist()
        for value in [low, high, *scan[1:-1]]:
            self._try(float(round(value)) if self._target.is_count else value)
        if self._stopped and all(trial.error for trial in self._trials.values()):
            raise self._stopped
        while gaps := [(a.value, b.value) for a, b in pairwise(self._sorted()) if self._is_open(a, b)]:
            for below, above in gaps:
                self._try((below + above) // 2 if self._target.is_count else (below + above) / 2)
        trials = self._sorted()
        found = [self._edge(a, b) for a, b in pairwise(trials) if a.held != b.held]
        run = found[0][1] if found else None
        warnings = [*self._mission.recipe.warnings, *(run.warnings if run else ()), *self._unfinished(trials)]
        return SizeResult(self._mission, self._target, (low, high), [edge for edge, _ in found], trials, warnings, run)

    def _sorted(self) -> list[Trial]:
        return [self._trials[value] for value in sorted(self._trials)]

    def _is_open(self, below: Trial, above: Trial) -> bool:
        """An edge lies between them. Or they break different limits, and a window may lie between."""
        width, whole = above.value - below.value, self._high - self._low
        scale = min(max(abs(below.value), abs(above.value), 1e-6 * whole), whole)
        finest = 1.0 if self._target.is_count else max(_PRECISION * scale, 1e-14 * abs(above.value))
        apart = bool(below.broken and above.broken) and not set(below.broken) & set(above.broken)
        return width > finest and (below.held != above.held or apart)

    def _fly(self, value: float) -> Result:
        written = from_python(self._target.written(value), Place("--between"))
        return fly(self._series, self._mission.context.files, Changes({self._target.address: written}))

    def _try(self, value: float) -> None:
        if value in self._trials:
            return
        try:
            result = self._fly(value)
        except SimulationError as error:
            self._stopped, self._trials[value] = error, Trial(value, False, (), str(error))
            return
        except InputError as error:
            at = f"with {self._target.address} at {self._target.text(value)}"
            faults = (Fault(Place("--between"), at, f"{fault.key}: {fault.message}") for fault in error.faults)
            raise InputError(*faults) from None
        if not result.limits:
            message = (
                "there are none, so there is nothing to size against. Add one, such as box.temperature: {max: 50 degC}."
            )
            raise InputError(Fault(self._mission.document.place, "limits", message))
        keys = zip(limit_keys(result.limits), result.limits, strict=True)
        self._trials[value] = Trial(value, result.held, tuple(key for key, limit in keys if not limit.held))

    def _edge(self, below: Trial, above: Trial) -> tuple[Edge, Result]:
        good, bad = (below, above) if below.held else (above, below)
        run = self._fly(good.value)
        limits = dict(zip(limit_keys(run.limits), run.limits, strict=True))
        binding = next((limits[key] for key in bad.broken if key in limits), None)
        return Edge(good.value, "below" if below.held else "above", binding, bad.error), run

    def _unfinished(self, trials: list[Trial]) -> list[str]:
        stopped = [trial for trial in trials if trial.error]
        if not stopped:
            return []
        first = f"At {self._target.text(stopped[0].value)}, {stopped[0].error}"
        return [f"{len(stopped)} of {len(trials)} runs were not finished, and count as not holding. {first}"]
