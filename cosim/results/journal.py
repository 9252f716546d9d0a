"""The event log and the warnings of a run."""

from dataclasses import dataclass, field

from cosim.results.clock import clock

MOST_LOGGED = 200_000


@dataclass(frozen=True)
class LoggedEvent:
    time: float
    source: str
    event: str
    detail: str = ""


@dataclass
class Journal:
    warnings: list[str] = field(default_factory=list)
    events: list[LoggedEvent] = field(default_factory=list)
    _warned: set[tuple[str, str]] = field(default_factory=set)
    _left_out: int = 0

    def log(self, time: float, source: str, event: str, detail: str = "") -> None:
        if len(self.events) < MOST_LOGGED:
            self.events.append(LoggedEvent(float(time), source, event, detail))
        else:
            self._left_out += 1

    def warn(self, time: float, source: str, message: str) -> None:
        if (source, message) not in self._warned:
            self._warned.add((source, message))
            self.warnings.append(f"{source}, at {clock(time)}: {message}")

    def all_warnings(self) -> list[str]:
        full = f"the event log keeps the first {MOST_LOGGED:,} events; {self._left_out:,} more ran but are not listed"
        return [*self.warnings, *([full] if self._left_out else [])]
