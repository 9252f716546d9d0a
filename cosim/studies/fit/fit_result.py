"""The result of a fit."""

from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from cosim.mission.mission import Mission
from cosim.network.tables import Floats
from cosim.reading.input_files import Files
from cosim.studies.fit.measured import MeasuredSet, Sensor
from cosim.studies.fit.misfit import Prediction
from cosim.studies.fit.unknowns import Unknown
from cosim.version import __version__

FORMAT = 1
FITTED, COMPARED, NOT_CONVERGED = "fitted", "compared", "not converged"


@dataclass(frozen=True)
class Errors:
    """Of predicted less measured. `worst` is the largest, whatever its sign."""

    rms: float
    bias: float
    worst: float

    @classmethod
    def of(cls, prediction: Prediction, sensors: list[Sensor]) -> "Errors | None":
        if prediction.error:
            return None
        errors: Floats = np.concatenate([prediction.errors(sensor) for sensor in sensors])
        return cls(float(np.sqrt(np.mean(errors**2))), float(errors.mean()), float(np.abs(errors).max()))


@dataclass(frozen=True)
class FittedParameter:
    """`sd` is None if the data cannot tell it. `start` is the mission's own value."""

    unknown: Unknown = field(repr=False)
    value: float
    sd: float | None
    at_bound: bool

    @property
    def start(self) -> float:
        return self.unknown.target.nominal

    @property
    def unit(self) -> str:
        return self.unknown.target.unit or "1"

    def to_dict(self) -> dict[str, Any]:
        return {"value": self.value, "sd": self.sd, "unit": self.unit, "start": self.start, "at_bound": self.at_bound}


@dataclass(frozen=True)
class ComparedSet:
    """A set beside the model, as it was written and as it was fitted."""

    measured: MeasuredSet
    before: Prediction = field(repr=False)
    after: Prediction = field(repr=False)

    @property
    def name(self) -> str:
        return self.measured.name

    @property
    def use(self) -> str:
        return self.measured.use

    @property
    def pooled(self) -> list[Sensor]:
        """The sensors that the set's own figures are of: its temperatures, or else those of its first one's kind."""
        units = [sensor.channel.unit for sensor in self.measured.sensors]
        return [
            sensor for sensor in self.measured.sensors if sensor.channel.unit == ("K" if "K" in units else units[0])
        ]

    @property
    def errors(self) -> Errors | None:
        """None if the model could not be flown."""
        return Errors.of(self.after, self.pooled)

    @property
    def sensors(self) -> dict[str, Errors | None]:
        return {sensor.name: Errors.of(self.after, [sensor]) for sensor in self.measured.sensors}

    def to_dict(self) -> dict[str, Any]:
        sensors = {sensor.name: self._figures([sensor]) for sensor in self.measured.sensors}
        heading = {"name": self.name, "use": self.use, "case": self.measured.mission.case}
        return heading | self._figures(self.pooled) | {"sensors": sensors, "error": self.after.error or None}

    def _figures(self, sensors: list[Sensor]) -> dict[str, Any]:
        before, after = (Errors.of(prediction, sensors) for prediction in (self.before, self.after))
        unknown = dict.fromkeys(["rms", "bias", "worst"])
        return (asdict(after) if after else unknown) | {
            "before": asdict(before) if before else unknown,
            "unit": sensors[0].channel.unit or "1",
            "readings": sum(int(sensor.used.sum()) for sensor in sensors),
            "spikes": sum(int((~sensor.used).sum()) for sensor in sensors),
        }


@dataclass(frozen=True, repr=False)
class FitResult:
    """All values are SI. `outcome` is fitted, compared or not converged."""

    mission: Mission
    files: Files  # the mission's, and the logs
    tolerance: float
    outcome: str
    parameters: dict[str, FittedParameter]
    correlations: dict[str, dict[str, float]]  # among the parameters that have an sd
    undetermined: list[list[str]]  # one that the data cannot tell, or several that they cannot tell apart
    measured: list[ComparedSet]
    runs: int
    warnings: list[str]
    crashes: list[str]  # tracebacks of unforeseen errors
    resumed: int = 0  # runs that were read from disk, not flown

    @property
    def values(self) -> dict[str, float]:
        return {name: parameter.value for name, parameter in self.parameters.items()}

    def to_dict(self) -> dict[str, Any]:
        """The JSON document. It is the same however the runs were shared out, and after a resume."""
        return {
            "format": FORMAT,
            "version": __version__,
            "mission": self.mission.name,
            "outcome": "error" if self.crashes else self.outcome,
            "tolerance": self.tolerance,
            "runs": self.runs,
            "parameters": {name: parameter.to_dict() for name, parameter in self.parameters.items()},
            "correlations": {name: dict(row) for name, row in self.correlations.items()},
            "undetermined": [list(group) for group in self.undetermined],
            "measured": [compared.to_dict() for compared in self.measured],
            "warnings": list(self.warnings),
        }

    def __repr__(self) -> str:
        return f"<Fit of {self.mission.name!r}: {self.outcome}, {len(self.parameters)} parameters>"
