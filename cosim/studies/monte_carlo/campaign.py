"""What a study will fly, settled and checked before it starts."""

from collections.abc import Iterator
from dataclasses import dataclass

from cosim.errors import Fault, InputError, Place
from cosim.faults import check_whole_number
from cosim.mission.mission import Mission
from cosim.reading.tree import place_of
from cosim.simulation.assembly import Assembly
from cosim.simulation.simulation import read_tolerance
from cosim.studies.monte_carlo.confidence import MOST_SAMPLES, fewest_samples
from cosim.studies.monte_carlo.outcome_table import OutcomeTable
from cosim.studies.monte_carlo.sample_record import sample_record
from cosim.studies.monte_carlo.sobol import SobolDesign
from cosim.studies.monte_carlo.uncertainty import Uncertainty, read_some_uncertainty
from cosim.studies.workers.jobs import Job, Series, Task

DEFAULT_SAMPLES = 1000
DEFAULT_CONFIDENCE = 0.95
SAMPLE, SOBOL = "sample", "sobol"


@dataclass(frozen=True)
class Campaign:
    mission: Mission
    assembly: Assembly  # the nominal mission's, for its limits and stores
    uncertainty: Uncertainty
    samples: int
    seed: int
    sobol: SobolDesign | None
    tolerance: float

    @property
    def job(self) -> Job:
        series = Series(self.uncertainty.document, self.tolerance, sample_record)
        return Job({SAMPLE: series, SOBOL: series}, self.mission.context.files)

    @property
    def confidence(self) -> float:
        return self.uncertainty.requirement.confidence if self.uncertainty.requirement else DEFAULT_CONFIDENCE

    def tasks(self, rows: OutcomeTable, sobol_rows: OutcomeTable) -> Iterator[Task]:
        """Those that are not done. Every sample's values go into `rows` on the way."""
        uncertainty = self.uncertainty
        for index in range(self.samples):
            shares = uncertainty.shares(index, self.seed)
            rows.values[index] = [entry.value(shares[entry.name]) for entry in uncertainty.inputs]
            if not rows.done[index]:
                yield Task(SAMPLE, index, uncertainty.changes(shares))
        for index, shares in enumerate(self.sobol.shares() if self.sobol else ()):
            if not sobol_rows.done[index]:
                yield Task(SOBOL, index, uncertainty.changes(shares))


def make_campaign(mission: Mission, samples: int | None, seed: int, tolerance: str | float, sobol: bool) -> Campaign:
    """Raises InputError."""
    check_whole_number("seed", seed, 0, 2**128)
    uncertainty = read_some_uncertainty(mission)
    if samples is None:
        samples = _default_samples(mission, uncertainty)
    check_whole_number("samples", samples, 1, MOST_SAMPLES)
    design = SobolDesign(uncertainty, samples, int(seed)) if sobol else None
    if design and design.runs > MOST_SAMPLES:
        message = f"this takes {design.runs:,} more runs, and the limit is {MOST_SAMPLES:,}. Use fewer samples."
        raise InputError(Fault(Place(), "sobol", message))
    return Campaign(mission, Assembly(mission), uncertainty, int(samples), int(seed), design, read_tolerance(tolerance))


def _default_samples(mission: Mission, uncertainty: Uncertainty) -> int:
    required = uncertainty.requirement
    needed = fewest_samples(required.probability, required.confidence) if required else 0
    if needed > MOST_SAMPLES:
        message = f"showing this takes at least {needed:,} samples, and the limit is {MOST_SAMPLES:,}. Ask for less."
        raise InputError(Fault(place_of(mission.document, ["require"]), "require", message))
    return max(DEFAULT_SAMPLES, needed)
