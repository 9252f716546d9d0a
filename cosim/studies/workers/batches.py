"""Handing out tasks in batches: large enough to hide the cost of sending them, small enough to lose little."""

from collections import Counter, deque
from collections.abc import Generator, Iterable, Sequence
from itertools import islice
from typing import Protocol

from cosim.studies.workers.jobs import Job, Outcome, Task, attempt, lost

_LARGEST = 256
_MOST_TRIES = 3


class Executor(Protocol):
    advice: str  # on how it could run faster

    def run(self, job: Job, tasks: Iterable[Task]) -> Generator[list[Outcome], None, None]:
        """One outcome for each task, in any order. An empty list may come while it waits."""


class InProcess:
    advice = ""

    def run(self, job: Job, tasks: Iterable[Task]) -> Generator[list[Outcome], None, None]:
        for task in tasks:
            yield [attempt(job, task)]


class Batches:
    """Tasks are drawn only as they are handed out, so that a long study holds few of them."""

    def __init__(self, tasks: Iterable[Task], seconds: float) -> None:
        self._tasks, self._seconds, self._size = iter(tasks), seconds, 1
        self._deaths = Counter[tuple[str, int]]()
        self.orphans = deque[Task]()  # of workers that died; each is tried again by itself

    def fresh(self) -> list[Task]:
        """Empty when all have been handed out."""
        return list(islice(self._tasks, self._size))

    def orphan(self) -> list[Task]:
        return [self.orphans.popleft()] if self.orphans else []

    def timed(self, count: int, seconds: float) -> None:
        """Size later batches by one that has come back. They grow slowly, as samples differ in cost."""
        self._size = max(1, min(int(self._seconds * count / max(seconds, 1e-9)), 4 * count, _LARGEST))

    def died(self, batch: Sequence[Task]) -> list[Outcome]:
        """Take back a dead worker's batch. Returns the tasks that are given up, as they seem to be the cause."""
        given_up = []
        for task in batch:
            self._deaths[task.series, task.index] += 1
            if self._deaths[task.series, task.index] < _MOST_TRIES:
                self.orphans.append(task)
            else:
                given_up.append(lost(task))
        return given_up
