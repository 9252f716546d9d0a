"""The same work on a Dask cluster."""

import contextlib
import logging
import queue
import time
import uuid
import warnings
from collections.abc import Generator, Iterable, Iterator
from typing import Any

from cosim.errors import Fault, InputError, Place, SimulationError, shorten
from cosim.studies.workers.batches import Batches
from cosim.studies.workers.digests import code_digest
from cosim.studies.workers.jobs import Job, Outcome, Task, fly_batch
from cosim.version import __version__

CONNECT_SECONDS = 4.0
FIRST_WORKER_SECONDS = 20.0  # they may have been started only a moment ago
DESERTED_SECONDS = 300.0  # with no worker left, in the middle of a study
_ONE_CORE = "a Dask worker uses one core, whatever its threads. For all cores: dask worker --nworkers=-1 --nthreads 1"
_BATCH_SECONDS = 0.5
_BATCHES_A_THREAD = 3  # in flight, so that no worker waits for the next


class ClusterError(SimulationError):
    """The study cannot go on."""

    def __init__(self, reason: str) -> None:
        super().__init__(0.0, "the cluster", reason)

    def __str__(self) -> str:
        return f"the study stopped: {self.reason}. With --out, the same command resumes it."


def _refusal(message: str) -> InputError:
    return InputError(Fault(Place("--cluster"), "", message))


@contextlib.contextmanager
def connect(cluster: Any) -> Iterator["Cluster"]:
    """`cluster` is a scheduler's address, or a `distributed.Client`, which is left open. Raises InputError."""
    try:
        import distributed  # optional, and slow to import
    except ImportError:
        raise _refusal('this needs Dask. Install it with: pip install "dask[distributed]"') from None
    if isinstance(cluster, distributed.Client):
        yield Cluster(cluster)
        return
    if not isinstance(cluster, str) or not cluster.strip():  # with none, Dask would start a cluster of its own
        raise _refusal("give the address that `dask scheduler` prints, as tcp://HOST:8786.")
    with _quiet():
        try:
            client = distributed.Client(cluster.strip(), timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            cause = str(error.__cause__ or error).rpartition(">: ")[2] or "no answer"
            raise _refusal(
                f"cannot reach a Dask scheduler at {shorten(cluster)}: {cause}. "
                "Start one with `dask scheduler`, and give the address that it prints, as tcp://HOST:8786."
            ) from None
        with contextlib.closing(client):
            yield Cluster(client)


@contextlib.contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs tracebacks for failures that are reported here in a line. Its warning of mismatched versions stays."""
    from distributed.versions import VersionMismatchWarning  # optional, and slow to import

    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            warnings.filterwarnings("default", category=VersionMismatchWarning)
            yield
    finally:
        logger.setLevel(level)


class Cluster:
    def __init__(self, client: Any) -> None:
        self._client = client
        self._flying: dict[Any, list[Task]] = {}
        self._shared: tuple[Job, Any] | None = None  # a job, and its future
        self._landed = queue.SimpleQueue[Any]()
        self._threads, self._counted_at, self._staffed_at = 0, 0.0, time.monotonic()
        self._check_workers()
        self.advice = _ONE_CORE if any(threads > 1 for threads in client.nthreads().values()) else ""

    def _check_workers(self) -> None:
        try:
            self._client.wait_for_workers(1, timeout=FIRST_WORKER_SECONDS)
        except TimeoutError:
            raise _refusal("the scheduler has no workers. Start some with `dask worker ADDRESS`.") from None
        install = "Install the very same thermal-cosim for the scheduler and every worker, and start them again."
        try:
            versions = {self._client.run_on_scheduler(_version), *self._client.run(_version).values()}
        except Exception as error:
            raise _refusal(f"the cluster cannot run cosim: {shorten(repr(error), 200)}. {install}") from None
        if others := versions - {_version()}:
            raise _refusal(f"the cluster runs cosim {', '.join(sorted(others))}, not {_version()}. {install}")

    def run(self, job: Job, tasks: Iterable[Task]) -> Generator[list[Outcome], None, None]:
        batches = Batches(tasks, _BATCH_SECONDS)
        try:
            # The result of a task, unlike scattered data, comes back if the workers that hold it die.
            if self._shared is None or self._shared[0] is not job:
                self._shared = job, self._submit(_unpacked, _Parcel(job))
            while self._hand_out(self._shared[1], batches):
                yield self._collect(batches)
        except ClusterError:
            raise
        except Exception as error:  # Dask has many kinds, and passes on those of its workers
            raise ClusterError(f"the cluster failed or was lost: {shorten(repr(error), 200)}") from None
        finally:
            self._flying.clear()  # Dask cancels a task when its future is dropped

    def _submit(self, function: Any, *arguments: Any) -> Any:
        return self._client.submit(function, *arguments, key=f"cosim-{uuid.uuid4().hex}")

    def _hand_out(self, shared: Any, batches: Batches) -> bool:
        """False when all is done."""
        room = _BATCHES_A_THREAD * max(self._count_threads(), 1)
        # An orphan flies alone, because Dask blames a death on all that the worker had been given.
        while len(self._flying) < room and (batch := batches.fresh() or ([] if self._flying else batches.orphan())):
            future = self._submit(_fly, shared, _Parcel(batch))
            self._flying[future] = batch
            future.add_done_callback(self._landed.put)
        return bool(self._flying)

    def _count_threads(self) -> int:
        """Workers come and go."""
        now = time.monotonic()
        if now - self._counted_at > 1.0:
            self._threads, self._counted_at = sum(self._client.nthreads().values()), now
            self._staffed_at = now if self._threads else self._staffed_at
        if now - self._staffed_at > DESERTED_SECONDS:
            raise ClusterError(f"the cluster has had no worker for {DESERTED_SECONDS:g} s")
        return self._threads

    def _collect(self, batches: Batches) -> list[Outcome]:
        from distributed import KilledWorker  # optional, and slow to import

        if self._client.status != "running":
            raise ClusterError("the cluster failed or was lost")
        try:
            future = self._landed.get(timeout=0.5)
        except queue.Empty:
            return []
        batch = self._flying.pop(future)
        try:
            outcomes, seconds = future.result(timeout=CONNECT_SECONDS)
        except TimeoutError:  # its worker died before the result was fetched, and Dask is running it again
            self._flying[future] = batch
            future.add_done_callback(self._landed.put)
            return []
        except KilledWorker:
            return batches.died(batch)
        batches.timed(len(batch), seconds)
        return list(outcomes)


class _Parcel:
    """Keeps Dask from searching its content for tasks and futures of its own, and says what code packed it."""

    def __init__(self, content: Any) -> None:
        self.content, self.version = content, _version()


def _version() -> str:
    return f"{__version__} (code {code_digest()[:8]})"


def _unpacked(parcel: _Parcel) -> Any:
    """A worker may join after the others were checked."""
    if parcel.version != _version():
        raise ImportError(f"a worker has cosim {_version()}, not {parcel.version}")
    return parcel.content


def _fly(job: Job, batch: _Parcel) -> tuple[list[Outcome], float]:
    return fly_batch(job, _unpacked(batch))
