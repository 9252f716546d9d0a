"""Flying runs that are known by their values, not by a number: those of a sweep or of a fit."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing

from cosim.reading.tree import to_python
from cosim.studies.workers.batches import Executor
from cosim.studies.workers.checkpoint import Saved, document_digest
from cosim.studies.workers.digests import digest
from cosim.studies.workers.jobs import Changes, Job, Outcome, Task


class Flights:
    """A run that is saved is read back, wherever it now stands among the others."""

    def __init__(self, executor: Executor, job: Job, saved: Saved | None) -> None:
        self._executor, self.job, self._saved = executor, job, saved
        self._earlier = {(outcome.series, outcome.index): outcome for outcome in (saved.outcomes() if saved else ())}
        self._documents = {name: document_digest(series.document) for name, series in job.series.items()}
        self.resumed = 0

    def count_saved(self, runs: Sequence[tuple[str, Changes]] | None = None) -> int:
        """Of these runs, or of any."""
        return len(self._earlier) if runs is None else sum(self._key(*run) in self._earlier for run in runs)

    def fly(self, runs: Sequence[tuple[str, Changes]], landed: Callable[[list[Outcome]], None]) -> list[Outcome]:
        """Each run is a series and its changes. `landed` hears of outcomes as they come; all are returned in order."""
        keys = [self._key(*run) for run in runs]
        found = {key: self._earlier[key] for key in keys if key in self._earlier}
        self.resumed += len(found)
        landed(list(found.values()))
        tasks = {key: Task(*key, changes) for key, (_, changes) in zip(keys, runs, strict=True) if key not in found}
        for outcomes in self._outcomes(list(tasks.values())):
            found |= {(outcome.series, outcome.index): outcome for outcome in outcomes}
            landed(outcomes)
        return [found[key] for key in keys]

    def _outcomes(self, tasks: list[Task]) -> Iterator[list[Outcome]]:
        with closing(self._executor.run(self.job, tasks)) as batches:
            for outcomes in batches:
                if self._saved:
                    self._saved.add(outcomes)
                yield outcomes

    def _key(self, series: str, changes: Changes) -> tuple[str, int]:
        return series, int(digest(self._documents[series], json.dumps(to_python(changes.values)))[:15], 16)
