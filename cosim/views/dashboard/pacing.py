"""The clock that the watcher sees, and the keys that change it."""

from dataclasses import dataclass

_SLOWEST = 1e-3  # s of mission in a second
_FIRST_WATCH = 30.0  # s; slowing down from full speed plays the whole mission in this time


@dataclass
class Pacer:
    duration: float
    pace: float | None = None  # s of mission in a second; None is full speed
    time: float = 0.0
    paused: bool = False
    quit: bool = False

    def press(self, key: str) -> None:
        if key in (" ", "p"):
            self.paused = not self.paused
        elif key in ("+", "=", "up", "right") and self.pace is not None:
            self.pace = 2 * self.pace if self.pace < self.duration else None
        elif key in ("-", "_", "down", "left"):
            self.pace = self.duration / _FIRST_WATCH if self.pace is None else max(self.pace / 2, _SLOWEST)
        elif key == "f":
            self.pace, self.paused = None, False
        elif key == "q":
            self.quit = True

    def tick(self, seconds: float) -> None:
        """So many of the watcher's seconds have passed."""
        if self.pace is not None and not self.paused:
            self.time = min(self.time + self.pace * seconds, self.duration)
