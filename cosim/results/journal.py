"""The event log and the warnings of a run."""

import re
from dataclasses import dataclass, field

from cosim.results.clock import clock

MOST_LOGGED = 200_000
_CLOCK = r"(?:\d+ d )?\d\d:\d\d:\d\d"
_SPAN = r"(?:\d+(?:\.\d+)? (?:d|h|min|s)\b(?: (?=\d))?)+"
_NUMBER = r"[-+\u2212]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
_VALUE = re.compile(rf"(?<![\w.:^])(?:{_CLOCK}|{_SPAN}|{_NUMBER})(?!\w)")


def warning_kind(warning: str) -> str:
    """A warning without its time, and with # for each value: the same in every run that meets the same trouble."""
    return _VALUE.sub("#", re.sub(f", at {_CLOCK}:", ":", warning, count=1))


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

    def warn(self, time: float | None, source: str, message: str) -> None:
        """A warning about the mission as it is written has no time."""
        if (source, message) not in self._warned:
            self._warned.add((source, message))
            self.warnings.append(f"{source}: {message}" if time is None else f"{source}, at {clock(time)}: {message}")

    def all_warnings(self) -> list[str]:
        full = f"the event log keeps the first {MOST_LOGGED:,} events; {self._left_out:,} more ran but are not listed"
        return [*self.warnings, *([full] if self._left_out else [])]
