"""Worker processes on this machine.

The standard pools will not do: one dead worker breaks `ProcessPoolExecutor` and hangs `Pool`, and
neither tells which tasks it held.
"""

import contextlib
import gc
import math
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from multiprocessing.connection import Connection, wait
from pathlib import Path
from types import ModuleType
from typing import Any

from cosim.errors import Fault, InputError, Place
from cosim.studies.workers.batches import Batches
from cosim.studies.workers.jobs import Job, Outcome, Task, fly_batch

_BATCH_SECONDS = 0.1
_MOST_ON_WINDOWS = 60  # it waits on 63 handles at most
_CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")


def usable_cores() -> int:
    """Those that this process may run on, within a container's quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with contextlib.suppress(OSError, ValueError):
        quota, period = _CPU_QUOTA.read_text(encoding="ascii").split()
        cores = min(cores, math.ceil(int(quota) / int(period)))
    return cores


@dataclass(eq=False)
class _Worker:
    process: Any
    pipe: Connection
    has_job: bool
    batch: list[Task] = field(default_factory=list)

    def stop(self) -> None:
        self.pipe.close()
        self.process.kill()
        self.process.join()


class Pool:
    """Its workers stay from one `run` of a job to the next, as a fit has many, until it is closed."""

    advice = ""

    def __init__(self, size: int) -> None:
        self._size = min(size, _MOST_ON_WINDOWS) if sys.platform == "win32" else size
        self._workers: list[_Worker] = []
        self._job: Job | None = None

    def close(self) -> None:
        while self._workers:
            self._workers.pop().stop()

    def run(self, job: Job, tasks: Iterable[Task]) -> Generator[list[Outcome], None, None]:
        if job is not self._job:
            self.close()
        self._job = job
        batches, outcomes = Batches(tasks, _BATCH_SECONDS), list[Outcome]()
        try:
            while True:
                self._hand_out(job, batches)  # before the caller takes its time over the outcomes
                yield outcomes
                busy = [worker for worker in self._workers if worker.batch]
                if not busy:
                    return
                ready = wait([worker.pipe for worker in busy], timeout=0.5)
                outcomes = [o for worker in busy if worker.pipe in ready for o in self._collect(worker, batches)]
        except BaseException:  # answers that are still to come would be taken for those of the next run
            self.close()
            raise

    def _hand_out(self, job: Job, batches: Batches) -> None:
        idle, given = [worker for worker in self._workers if not worker.batch], []
        while (idle or len(self._workers) < self._size) and (batch := batches.orphan() or batches.fresh()):
            try:
                worker = idle.pop() if idle else self._start(job)
            except OSError as error:
                message = f"cannot start {self._size} processes: {error.strerror or error}. Give fewer, or 1."
                raise InputError(Fault(Place("--jobs"), "", message)) from None
            worker.batch = batch
            given.append(worker)
        # Sending a job waits until a spawned worker has imported cosim, so all are started before any is sent one.
        for worker in given:
            with contextlib.suppress(OSError):  # a dead worker is found when its answer is read
                if not worker.has_job:
                    worker.pipe.send(job)
                worker.has_job = True
                worker.pipe.send(worker.batch)

    def _collect(self, worker: _Worker, batches: Batches) -> list[Outcome]:
        batch, worker.batch = worker.batch, []
        try:
            outcomes, seconds = worker.pipe.recv()
        except (EOFError, OSError):
            self._workers.remove(worker)
            worker.stop()
            return batches.died(batch)
        batches.timed(len(batch), seconds)
        return list(outcomes)

    def _start(self, job: Job) -> _Worker:
        # A fork starts at once, with the kernel loaded. It is safe only on Linux, and with no other thread.
        forks = sys.platform == "linux" and threading.active_count() == 1
        context: Any = multiprocessing.get_context("fork" if forks else "spawn")
        ours, theirs = context.Pipe()
        inherited = [ours, *(worker.pipe for worker in self._workers)] if forks else []
        process = context.Process(target=_serve, args=(job if forks else None, theirs, inherited), daemon=True)
        with contextlib.nullcontext() if forks else _main_hidden():
            process.start()
        theirs.close()
        self._workers.append(_Worker(process, ours, has_job=forks))
        return self._workers[-1]


@contextlib.contextmanager
def _main_hidden() -> Iterator[None]:
    """Or a spawned worker would run the user's script again, which need not be guarded against that."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _serve(job: Job | None, pipe: Connection, inherited: Sequence[Connection]) -> None:
    for end in inherited:
        end.close()  # so that the pipes close, and the workers end, if the study is killed
    gc.freeze()  # or the collector would make a private copy of all that the fork shares
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the study hears Ctrl-C, and stops them
    with contextlib.suppress(EOFError, OSError):
        job = job or pipe.recv()
        while True:
            pipe.send(fly_batch(job, pipe.recv()))
