"""Flying the model for each set of measurements, and taking the readings from what it predicts."""

import base64
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from cosim.errors import Place
from cosim.network.tables import Floats
from cosim.reading.tree import from_python
from cosim.results.result import Result
from cosim.studies.fit.keys import FIT
from cosim.studies.fit.measured import MeasuredSet, Sensor
from cosim.studies.fit.unknowns import Unknown
from cosim.studies.varied_parameter import spell_out_defaults
from cosim.studies.workers.accuracy import solver_error
from cosim.studies.workers.flights import Flights
from cosim.studies.workers.jobs import Changes, Outcome, Series

_FOR_DRAWING, _FOR_SHIFTING = 400, 5000  # times that are predicted besides those of the readings


@dataclass(frozen=True, eq=False)
class Prediction:
    """One set's channels at `times`. `shift` is what the fit adds to its clock. With an `error` there are none."""

    times: Floats
    series: dict[str, Floats] = field(default_factory=dict)
    shift: float = 0.0
    warnings: list[str] = field(default_factory=list)
    error: str = ""

    def at_readings(self, sensor: Sensor) -> Floats:
        return np.asarray(np.interp(sensor.times + self.shift, self.times, self.series[sensor.name]))

    def errors(self, sensor: Sensor) -> Floats:
        """Predicted less measured, without the spikes."""
        return np.asarray((self.at_readings(sensor) - sensor.values)[sensor.used])


def series_for(measured: MeasuredSet, unknowns: Sequence[Unknown], tolerance: float) -> Series:
    felt = [unknown for unknown in unknowns if measured.name in unknown.sets]
    mission, document = measured.mission, measured.mission.document
    for unknown in (unknown for unknown in felt if not unknown.is_shift):
        document = spell_out_defaults(mission, document, unknown.target.address)
    readings = np.concatenate([sensor.times for sensor in measured.sensors])
    if any(unknown.is_shift for unknown in felt):
        times = np.linspace(0.0, mission.duration, _FOR_SHIFTING)
    else:
        times = np.union1d(readings, np.linspace(0.0, readings.max() or mission.duration, _FOR_DRAWING))
    names = tuple(sensor.name for sensor in measured.sensors)
    return Series(document, tolerance, partial(_record, names), channels=names, times=times)


def _record(names: tuple[str, ...], result: Result) -> dict[str, Any]:
    packed = {name: base64.b64encode(result.series[name].astype("<f8").tobytes()).decode() for name in names}
    return {"predicted": packed}


class Misfit:
    """A point has a position for each unknown. Its residuals are the errors of the fitted sets, in uncertainties."""

    def __init__(
        self, flights: Flights, sets: list[MeasuredSet], unknowns: list[Unknown], tell: Callable[["Misfit"], None]
    ) -> None:
        self._flights, self.unknowns, self._tell = flights, unknowns, tell
        self.fitted = [each for each in sets if each.use == FIT]
        self.sensors = [sensor for each in self.fitted for sensor in each.sensors]
        self.runs, self.least = 0, np.inf  # the root mean square of the best residuals so far
        self.failures: list[Outcome] = []

    def predict(self, points: Sequence[Floats | None], sets: list[MeasuredSet]) -> list[list[Prediction]]:
        """For each point, and each set. The point None is the mission as it is written."""
        runs = [(each.name, self._changes(each, point)) for point in points for each in sets]
        outcomes = iter(self._flights.fly(runs, self._landed))
        return [[self._prediction(each, point, next(outcomes)) for each in sets] for point in points]

    def residuals(self, points: Sequence[Floats]) -> list[Floats | None]:
        """None for a point that cannot be flown."""
        return [self._weighed(predictions) for predictions in self.predict(points, self.fitted)]

    def noise(self, tolerance: float) -> Floats:
        """How far the solver's error can move each residual."""
        parts = []
        for sensor in self.sensors:
            error = solver_error(sensor.channel.unit, float(np.abs(sensor.values[sensor.used]).max()), tolerance)
            parts.append(np.full(sensor.used.sum(), error / sensor.uncertainty))
        return np.concatenate(parts)

    def _weighed(self, predictions: list[Prediction]) -> Floats | None:
        if any(prediction.error for prediction in predictions):
            return None
        pairs = zip(self.fitted, predictions, strict=True)
        residuals = np.concatenate(
            [made.errors(sensor) / sensor.uncertainty for each, made in pairs for sensor in each.sensors]
        )
        self.least = min(self.least, float(np.sqrt(np.mean(residuals**2))))
        return residuals

    def _values(self, measured: MeasuredSet, point: Floats | None) -> list[tuple[Unknown, float]]:
        placed = () if point is None else zip(self.unknowns, point.tolist(), strict=True)
        return [(unknown, unknown.value(position)) for unknown, position in placed if measured.name in unknown.sets]

    def _changes(self, measured: MeasuredSet, point: Floats | None) -> Changes:
        # A value for one case comes last, and so wins over one for all.
        values = sorted(self._values(measured, point), key=lambda pair: pair[0].name != pair[0].target.address)
        written = {
            unknown.target.address: unknown.target.written(value) for unknown, value in values if not unknown.is_shift
        }
        return Changes({address: from_python(value, Place("--vary")) for address, value in written.items()})

    def _prediction(self, measured: MeasuredSet, point: Floats | None, outcome: Outcome) -> Prediction:
        times = self._flights.job.series[measured.name].times
        assert times is not None
        packed = outcome.found.get("predicted", {})
        series = {name: np.frombuffer(base64.b64decode(text), "<f8") for name, text in packed.items()}
        shift = sum(value - measured.shift for unknown, value in self._values(measured, point) if unknown.is_shift)
        return Prediction(times, series, shift, outcome.warnings, outcome.error)

    def _landed(self, outcomes: list[Outcome]) -> None:
        self.runs += len(outcomes)
        self.failures += [outcome for outcome in outcomes if outcome.error]
        self._tell(self)
