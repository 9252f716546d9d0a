"""The result of a study. Its JSON document serves later studies as a baseline, so its keys only ever grow."""

import math
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cosim.mission.mission import Mission
from cosim.network.tables import Floats
from cosim.parameters.channels import Channel
from cosim.results.limits import Limit
from cosim.studies.monte_carlo.baseline import Comparison
from cosim.studies.monte_carlo.confidence import Probability
from cosim.studies.monte_carlo.drivers import Driver, varies
from cosim.studies.monte_carlo.keys import Requirement
from cosim.studies.monte_carlo.outcome_table import OutcomeTable
from cosim.studies.monte_carlo.sobol import SobolIndex
from cosim.studies.monte_carlo.uncertain_inputs import Input, Spread

FORMAT = 1
MET, NOT_MET, NOT_SHOWN = "met", "not met", "not shown"


@dataclass(frozen=True)
class Statistics:
    """Over the samples that gave a value."""

    min: float
    p1: float
    p5: float
    p50: float
    p95: float
    p99: float
    max: float
    mean: float
    sd: float

    @classmethod
    def of(cls, values: Floats) -> "Statistics | None":
        values = values[np.isfinite(values)]
        if not len(values):
            return None
        sd = float(values.std(ddof=1)) if varies(values) else 0.0
        low, p1, p5, p50, p95, p99, high = np.percentile(values, [0, 1, 5, 50, 95, 99, 100]).tolist()
        return cls(low, p1, p5, p50, p95, p99, high, float(values.mean()), sd)


@dataclass(frozen=True)
class MarginStudy:
    """One margin over the samples: `values` has it for each, or NaN. `margin` is None if no sample gave one."""

    key: str
    channel: Channel = field(repr=False)
    values: Floats = field(repr=False, compare=False)
    beyond: NDArray[np.bool_] = field(repr=False, compare=False)  # the samples that broke it
    noise: float  # the solver's error in it
    margin: Statistics | None
    worst_sample: int | None
    drivers: list[Driver]
    explained: float | None
    sobol: list[SobolIndex] | None

    @property
    def varies(self) -> bool:
        return self.margin is not None and self.margin.sd > self.noise

    def to_dict(self) -> dict[str, Any]:
        return {
            "margin": self.margin and asdict(self.margin),
            "worst_sample": self.worst_sample,
            "drivers": [asdict(driver) for driver in self.drivers],
            "explained": self.explained,
        } | ({} if self.sobol is None else {"sobol": [asdict(index) for index in self.sobol]})


@dataclass(frozen=True)
class CapacityStudy(MarginStudy):
    """The margin is 1 less the peak of the part's `capacity_used`."""

    part: str

    @property
    def over(self) -> int:
        """The samples in which it was overloaded, or if it is a store, ran out."""
        return int(self.beyond.sum())

    def to_dict(self) -> dict[str, Any]:
        return {"part": self.part, "over_samples": self.over, **super().to_dict()}


@dataclass(frozen=True)
class LimitStudy(MarginStudy):
    """The margin is from the bound, as in a run. `limit` is the nominal one."""

    limit: Limit = field(repr=False)
    held: int
    pass_probability: Probability

    def safety(self) -> tuple[int, float]:
        """For ranking: the samples that held, and then the standard deviations that the worst had to spare."""
        margin = self.margin
        return self.held, (margin.min - self.limit.margin) / margin.sd if margin and self.varies else math.inf

    def to_dict(self) -> dict[str, Any]:
        return {
            "key": self.key,
            "channel": self.limit.channel,
            "bound": self.limit.bound,
            "limit": self.limit.value,
            "unit": self.channel.unit or "1",
            "required_margin": self.limit.margin,
            "meaning": self.limit.meaning,
            "held_samples": self.held,
            "pass_probability": asdict(self.pass_probability),
            **super().to_dict(),
        }


@dataclass(frozen=True)
class StoreStudy:
    """What is left in a store, at its lowest and at the end. With no unit, it is a share of the whole."""

    name: str  # its channel's
    substance: str
    channel: Channel = field(repr=False)
    least: Statistics
    final: Statistics

    def to_dict(self) -> dict[str, Any]:
        amounts = {"least": asdict(self.least), "final": asdict(self.final)}
        return {"channel": self.name, "substance": self.substance, "unit": self.channel.unit or "1", **amounts}


@dataclass(frozen=True)
class FlowStudy:
    """A line of a ledger: the kg that came into the mission one way, negative if they left."""

    substance: str
    subsystem: str
    label: str
    amount: Statistics


@dataclass(frozen=True, repr=False)
class StudyResult:
    """All values are SI. `outcome` is the requirement's: met, not met or not shown."""

    mission: Mission
    samples: int
    seed: int
    tolerance: float
    requirement: Requirement | None
    confidence: float
    outcome: str
    samples_needed: int | None  # to settle a requirement that is not shown
    pass_probability: Probability
    limits: list[LimitStudy]
    stores: list[StoreStudy]
    flows: list[FlowStudy]
    worst_sample: int | None
    warnings: list[str]
    inputs: tuple[Input, ...]
    rows: OutcomeTable
    baseline: list[Comparison] | None = None
    resumed: int = 0  # runs that were read from disk, not flown
    capacities: list[CapacityStudy] = field(default_factory=list)  # the thinnest first
    crashes: list[str] = field(default_factory=list)  # tracebacks of unforeseen errors; with any there is no verdict
    strict: bool = False  # a warning fails the command and its reports, though not the `verdict` of the limits

    @property
    def failures(self) -> dict[int, str]:
        """Why each sample that could not be finished was not."""
        return dict(sorted(self.rows.errors.items()))

    @property
    def fallen(self) -> list[Comparison]:
        return [comparison for comparison in self.baseline or () if comparison.fallen]

    @property
    def held(self) -> bool:
        """True if the requirement is met, and no margin has fallen against the baseline."""
        return self.outcome == MET and not self.fallen and not self.crashes

    @property
    def verdict(self) -> str:
        return "error" if self.crashes else "pass" if self.held else "fail"

    @property
    def values(self) -> dict[str, Floats]:
        """Each input, by sample. A choice gives its option's position, and a failure its time or infinity."""
        return {entry.name: column for entry, column in zip(self.inputs, self.rows.values.T, strict=True)}

    @property
    def margins(self) -> dict[str, Floats]:
        """By the limit's key, such as `box.temperature max`, and by sample. NaN where there is none."""
        return {limit.key: self.rows.margins[limit.key] for limit in self.limits}

    def to_dict(self) -> dict[str, Any]:
        """The JSON document. It is the same however the samples were shared out, and after a resume."""
        return {
            "format": FORMAT,
            "mission": self.mission.name,
            "case": self.mission.case,
            "verdict": self.verdict,
            "outcome": self.outcome,
            "require": self.requirement and self.requirement.model_dump(),
            "confidence": self.confidence,
            "samples": self.samples,
            "seed": self.seed,
            "tolerance": self.tolerance,
            "held_samples": self.rows.holding,
            "failed_samples": len(self.rows.errors),
            "warned_samples": self.rows.warned.runs,
            "samples_needed": self.samples_needed,
            "worst_sample": self.worst_sample,
            "pass_probability": asdict(self.pass_probability),
            "limits": [limit.to_dict() for limit in self.limits],
            "capacities": [capacity.to_dict() for capacity in self.capacities],
            "stores": [store.to_dict() for store in self.stores],
            "flows": [asdict(flow) for flow in self.flows],
            "inputs": [_described(entry) for entry in self.inputs],
            "failures": [{"sample": index, "error": error} for index, error in self.failures.items()],
            "baseline": None if self.baseline is None else [asdict(comparison) for comparison in self.baseline],
            "warnings": list(self.warnings),
            "warning_counts": [
                {"warning": count.words, "samples": count.runs, "first_sample": count.first}
                for count in self.rows.warned.counts()
            ],
        }

    def __repr__(self) -> str:
        return f"<Study of {self.mission.name!r}: {self.verdict}, {self.rows.holding} of {self.samples} samples held>"


def _described(entry: Input) -> dict[str, Any]:
    cut = entry.cut if isinstance(entry, Spread) else 0.0
    return {"parameter": entry.name, "distribution": entry.kind, "unit": entry.unit or "1", "truncated": cut}
