"""The result of one run."""

import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, Protocol, cast

import numpy as np

from cosim.mission.mission import Mission
from cosim.network.tables import Floats
from cosim.parameters.channels import Channel
from cosim.presenters import presenter
from cosim.results.budgets import HeatBudget
from cosim.results.capacities import CapacityResult
from cosim.results.history import Histories
from cosim.results.journal import LoggedEvent
from cosim.results.ledgers import Gauge, Ledger
from cosim.results.limits import LimitResult
from cosim.results.phases import PhaseSpan, phases_of
from cosim.results.scene import SceneRecord
from cosim.version import __version__

FORMAT = 1


@dataclass(frozen=True)
class ChannelResult:
    """From the solver's own steps, so no output interval enters. `mean` is over time."""

    channel: Channel
    min: float
    max: float
    mean: float
    final: float


@dataclass(frozen=True, repr=False)
class Result:
    """All values are SI."""

    mission: Mission
    flown: float  # s
    tolerance: float
    channels: dict[str, ChannelResult]
    limits: list[LimitResult]
    events: list[LoggedEvent]
    warnings: list[str]
    ledgers: dict[str, Ledger]
    gauges: list[Gauge]
    joins: list[tuple[str, str, str]]  # two subsystems, and what they trade
    steps: int
    history: Histories | None = field(default=None)
    capacities: list[CapacityResult] = field(default_factory=list)  # thinnest first
    budgets: list[HeatBudget] | None = None  # kept only for a report
    scene: SceneRecord | None = None  # if any part has a place in the geometry

    @property
    def partial(self) -> bool:
        """True if the run was stopped before the mission's end."""
        return self.flown < self.mission.duration

    @property
    def held(self) -> bool:
        """True if the whole mission was flown and every limit held."""
        return not self.partial and all(limit.held for limit in self.limits)

    @property
    def verdict(self) -> str:
        return "pass" if self.held else "fail"

    @property
    def phases(self) -> list[PhaseSpan]:
        """Each with its name, kind, start and stop; none in a mission with no `phases`."""
        return phases_of(self.mission)

    @property
    def time(self) -> Floats:
        """The times of `series`. They rise, and lie close enough to be joined by straight lines."""
        return self._kept().time

    @property
    def series(self) -> dict[str, Floats]:
        return self._kept().series

    def _kept(self) -> Histories:
        if self.history is None:
            raise ValueError("this run kept no history: run it with history=True")
        return self.history

    def after_failure(self, reason: str) -> "Result":
        """For a run that could not go on: with the reason as a warning, and without channels that went infinite."""
        series = self.history.series if self.history else {}
        sound = {
            name: c
            for name, c in self.channels.items()
            if np.isfinite([c.min, c.max, c.mean, c.final]).all() and np.isfinite(series.get(name, 0.0)).all()
        }
        lost = self.channels.keys() - sound.keys()
        return replace(
            self,
            channels=sound,
            limits=[limit for limit in self.limits if limit.channel not in lost],
            gauges=[gauge for gauge in self.gauges if gauge.channel not in lost],
            capacities=[capacity for capacity in self.capacities if capacity.channel not in lost],
            budgets=[] if lost else self.budgets,
            warnings=[*self.warnings, reason],
        )

    def to_dict(self) -> dict[str, Any]:
        """The JSON document."""
        return {
            "format": FORMAT,
            "version": __version__,
            "mission": self.mission.name,
            "case": self.mission.case,
            "verdict": self.verdict,
            "partial": self.partial,
            "start": self.mission.start.isoformat().replace("+00:00", "Z"),
            "duration": self.mission.duration,
            "flown": self.flown,
            "tolerance": self.tolerance,
            "phases": [phase._asdict() for phase in self.phases],
            "channels": {
                name: {"unit": c.channel.unit or "1", "min": c.min, "max": c.max, "mean": c.mean, "final": c.final}
                for name, c in self.channels.items()
            },
            "limits": [limit.to_dict() for limit in self.limits],
            "capacities": [asdict(capacity) for capacity in self.capacities],
            "events": [dict(vars(event)) for event in self.events],
            "balance": {substance: ledger.imbalance for substance, ledger in self.ledgers.items()},
            "ledgers": {
                substance: {"flows": [dict(vars(flow)) for flow in ledger.flows], "stored": dict(ledger.stored)}
                for substance, ledger in self.ledgers.items()
            },
            "warnings": list(self.warnings),
        }

    def summary(self, units: str | None = None) -> str:
        """What `cosim run` prints. Here and below, `units` is "si" or "us", and by default the mission's."""
        return _views().as_text(self, self._system(units))

    def plot(self, *channels: str, units: str | None = None) -> Any:
        """A plotly figure of those channels over time; by default, of the ones that have limits."""
        return _views().plot(self, channels, self._system(units))

    def to_frame(self) -> Any:
        """A pandas DataFrame in SI, indexed by time in s. `attrs["units"]` gives each column's unit."""
        try:
            import pandas  # optional, and slow to import
        except ImportError as error:
            raise ImportError("to_frame needs pandas: pip install pandas. `time` and `series` need none.") from error
        frame = pandas.DataFrame(self.series, index=pandas.Index(self.time, name="time"))
        frame.attrs["units"] = {name: c.channel.unit or "1" for name, c in self.channels.items()}
        return frame

    def save(self, folder: str | os.PathLike[str], units: str | None = None, interval: str | None = None) -> None:
        """Write the files of `cosim run --out`. Raises InputError if they cannot be written."""
        self._kept()
        _views().save(self, Path(folder), self._system(units), interval)

    def _system(self, units: str | None) -> str:
        if units is not None and units.lower() not in ("si", "us"):
            raise ValueError(f"units is {units!r}. Give 'si' or 'us'.")
        return (units or self.mission.units).lower()

    def _repr_html_(self) -> str:
        return _views().as_html(self, self.mission.units)

    def __repr__(self) -> str:
        held = sum(limit.held for limit in self.limits)
        return f"<Result of {self.mission.name!r}: {self.verdict}, {held} of {len(self.limits)} limits held>"


class RunPresenter(Protocol):
    def as_text(self, result: Result, units: str) -> str: ...
    def as_html(self, result: Result, units: str) -> str: ...
    def plot(self, result: Result, names: Sequence[str], units: str) -> Any: ...
    def save(self, result: Result, folder: Path, units: str, interval: str | None) -> None: ...


def _views() -> RunPresenter:
    return cast(RunPresenter, presenter("run"))
