"""Counting runs by the warnings that they give."""

from collections.abc import Sequence
from dataclasses import dataclass

from cosim.results.journal import warning_kind


@dataclass(frozen=True, order=True)
class WarningCount:
    """`words` are those of the `first` run that gave a warning of this kind."""

    first: int
    words: str
    runs: int


class WarningTally:
    """The order in which the runs come makes no difference."""

    def __init__(self) -> None:
        self.runs = 0  # that gave any
        self._kinds: dict[str, WarningCount] = {}

    def add(self, run: int, warnings: Sequence[str]) -> None:
        self.runs += bool(warnings)
        for kind, words in {warning_kind(warning): warning for warning in reversed(warnings)}.items():
            known = self._kinds.get(kind, WarningCount(run, words, 0))
            self._kinds[kind] = WarningCount(*min((known.first, known.words), (run, words)), known.runs + 1)

    def counts(self) -> list[WarningCount]:
        return sorted(self._kinds.values())
