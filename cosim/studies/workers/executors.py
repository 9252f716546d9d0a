"""Choosing where the runs are flown."""

import multiprocessing
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any

from cosim.errors import Fault, InputError, Place, SimulationError
from cosim.faults import check_whole_number
from cosim.mission.mission import Mission
from cosim.simulation.simulation import Simulation
from cosim.studies.workers.batches import Executor, InProcess
from cosim.studies.workers.cluster import connect
from cosim.studies.workers.pool import Pool, usable_cores

_MOST_JOBS = 1024


@contextmanager
def open_executor(mission: Mission, jobs: int | None, cluster: Any) -> Iterator[Executor]:
    """On `cluster` if there is one, else on `jobs` processes. Raises InputError."""
    if cluster is not None:
        if jobs is not None:
            raise InputError(Fault(Place("--jobs"), "", "has no effect on a cluster. Drop it, or drop --cluster."))
        with connect(cluster) as executor:
            yield executor
        return
    jobs = usable_cores() if jobs is None else jobs
    check_whole_number("jobs", jobs, 1, _MOST_JOBS)
    if jobs == 1 or multiprocessing.current_process().daemon:  # a daemon may start no processes
        yield InProcess()
        return
    with suppress(InputError, SimulationError):  # each run answers for itself
        Simulation(mission, history=False, channels=())  # loads the kernel, or each worker would compile its own
    with closing(Pool(jobs)) as pool:
        yield pool
