"""The two ways a command can go wrong: bad input (exit 2) and a run that cannot go on (exit 3)."""

from bisect import bisect
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

_LONGEST_WORD = 100  # characters that are compared
_NEIGHBOURS = 100


@dataclass(frozen=True)
class Place:
    """Where a piece of input was written. `line` is 0 where there are no lines, as in `--set`."""

    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input. The message gives the value and the fix."""

    place: Place
    key: str
    message: str

    def __str__(self) -> str:
        return ": ".join(part for part in (str(self.place), self.key, self.message) if part)


class InputError(Exception):
    """The input is wrong, and nothing was run."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = tuple(dict.fromkeys(faults))

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class RefusalError(ValueError):
    """Raised by a check across parameters, to name the one at fault."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key, self.message = key, message

    def __str__(self) -> str:
        return self.message


class SimulationError(Exception):
    """The run cannot go on past `time` (s), because of `subsystem`."""

    def __init__(self, time: float, subsystem: str, reason: str) -> None:
        super().__init__(time, subsystem, reason)
        self.time, self.subsystem, self.reason = time, subsystem, reason

    def __str__(self) -> str:
        return f"the run stopped at {self.time:.9g} s, in {self.subsystem}: {self.reason}"


class ModelError(Exception):
    """A subsystem's code uses the interface wrongly."""


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence with the nearest known word, or else with the choice."""
    by_lower = {name.lower(): name for name in known}
    typed = word[:_LONGEST_WORD].lower()
    if nearest := get_close_matches(typed, _neighbours(typed, list(by_lower)), n=1, cutoff=0.6):
        return f"Did you mean {by_lower[nearest[0]]}?"
    names = list(by_lower.values())
    if not names:
        return "There are none."
    return f"Choose from: {', '.join(names[:24])}{', ...' if len(names) > 24 else ''}."


def _neighbours(word: str, names: list[str]) -> list[str]:
    """Comparing is slow, so of many names keep those that begin or end most like the word."""
    if len(names) <= 4 * _NEIGHBOURS:
        return names
    kept = []
    for way in (1, -1):
        ordered = sorted(name[::way] for name in names)
        at = bisect(ordered, word[::way])
        kept += [name[::way] for name in ordered[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]]
    return kept


def shorten(value: object, width: int = 60) -> str:
    """A value as it is quoted in a message."""
    text = str(value)
    return repr(text if len(text) <= width else text[: width - 3] + "...")
