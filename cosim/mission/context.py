"""What reading one value may need to know about the rest of the mission."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import UTC, datetime

from cosim.mission.files import Files

DEFAULT_START = datetime(2026, 3, 20, 12, tzinfo=UTC)  # near the March equinox


@dataclass
class Context:
    files: Files = field(default_factory=Files)
    names: Collection[str] | None = None  # of the subsystems; None leaves references unchecked
    start: datetime = DEFAULT_START
    duration: float | None = None
    orbit_period: float | None = None
    warnings: list[str] = field(default_factory=list)
