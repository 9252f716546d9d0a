"""What reading one value may need to know about the rest of the mission."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime

from cosim.reading.input_files import Files

DEFAULT_START = datetime(2026, 3, 20, 12, tzinfo=UTC)  # near the March equinox


@dataclass
class Tally:
    """What the mission's profiles have taken so far."""

    points: int = 0
    first_date: float | None = None  # of its logs as a timestamp, where the mission has no start of its own


@dataclass
class Context:
    files: Files = field(default_factory=Files)
    names: Collection[str] | None = None  # of the subsystems; None leaves references unchecked
    start: datetime = DEFAULT_START
    has_start: bool = False  # the mission or its orbit file gives the date
    origin: float | None = 0.0  # the mission time from which a profile counts; None if only the run can tell
    duration: float | None = None
    orbit_period: float | None = None
    phases: Mapping[str, tuple[float, float, float | None]] | None = None  # start, stop and orbit period, by name
    warnings: list[str] = field(default_factory=list)
    tally: Tally = field(default_factory=Tally)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
