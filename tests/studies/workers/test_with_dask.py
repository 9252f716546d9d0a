"""On a real scheduler and workers, all on loopback."""

import contextlib
import json
import os
import socket
import subprocess
import sys

import pytest

import cosim

distributed = pytest.importorskip("distributed")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextlib.contextmanager
def dask(folder, *words):
    command = [sys.executable, "-m", "dask", *words, *LOOPBACK, "--scheduler-file", "scheduler.json"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def address_of(scheduler, folder):
    while True:
        with contextlib.suppress(OSError, ValueError):
            return json.loads((folder / "scheduler.json").read_text())["address"]
        with pytest.raises(subprocess.TimeoutExpired):
            scheduler.wait(0.1)


def flies_files_that_only_the_client_has(address, home, monkeypatch):
    for name in ("HOME", "USERPROFILE"):  # the workers were started with another
        monkeypatch.setenv(name, str(home))
    (home / "log.csv").write_text("t [s],P [W]\n0,5\n100,5\n")
    node = {
        "type": "node",
        "capacity": "1 J/K",
        "initial_temperature": "300 K",
        "power": {"file": "~/log.csv", "column": "P"},
    }
    mission = {"duration": "100 s", "subsystems": {"box": node}, "limits": {"box.temperature": {"max": "400 K"}}}
    swept = cosim.sweep(mission, "box.capacity=10J/K,50J/K", cluster=address)
    assert [run.limits[0].worst for run in swept.runs] == pytest.approx([350, 310])


def tells_of_other_versions(mission, address, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("cosim.studies.workers.cluster.code_digest", lambda: "edited")
        patch.setattr("distributed.versions.get_package_info", lambda names: dict.fromkeys(names, "0.1"))
        mismatch = distributed.versions.VersionMismatchWarning
        with pytest.warns(mismatch), pytest.raises(cosim.InputError, match="the very same"):
            cosim.study(mission, 1, cluster=address)


def test_a_cluster_gives_the_same_result_though_a_worker_dies(haunted, tmp_path, tmp_path_factory, monkeypatch):
    marker, elsewhere = tmp_path / "killed", tmp_path_factory.mktemp("cluster")
    mission = haunted(trick="kill_once", marker=str(marker), spared=os.getpid())
    expected = cosim.study(mission, 60, jobs=1).to_dict()
    worker = ["worker", "--nthreads", "1", "--no-nanny"]
    with dask(elsewhere, "scheduler", "--port", "0") as scheduler:
        address = address_of(scheduler, elsewhere)
        monkeypatch.setattr("cosim.studies.workers.cluster.CONNECT_SECONDS", 120)
        monkeypatch.setattr("cosim.studies.workers.cluster.FIRST_WORKER_SECONDS", 0.1)
        with pytest.raises(cosim.InputError, match="has no workers"):
            cosim.study(mission, 60, cluster=address)
        monkeypatch.setattr("cosim.studies.workers.cluster.FIRST_WORKER_SECONDS", 120)
        with dask(elsewhere, *worker) as first, dask(elsewhere, *worker) as second:
            assert cosim.study(mission, 30, cluster=address, out=tmp_path).failures == {}
            assert [first.poll(), second.poll()] in ([1, None], [None, 1])
            resumed = cosim.study(mission, 60, cluster=address, out=tmp_path)
            assert (resumed.resumed, resumed.to_dict()) == (30, expected)
            flies_files_that_only_the_client_has(address, tmp_path, monkeypatch)
            tells_of_other_versions(mission, address, monkeypatch)
            with pytest.raises(cosim.SimulationError, match="cluster failed or was lost"):
                monkeypatch.setattr("cosim.studies.workers.cluster.CONNECT_SECONDS", 3)
                cosim.study(mission, 5000, cluster=address, progress=lambda so_far: so_far.runs and scheduler.kill())


@pytest.mark.parametrize("address", ["tcp://127.0.0.1:{port}", "pigeon://127.0.0.1:{port}", "127.0.0.1:port", " "])
def test_an_unreachable_cluster_is_bad_input(box, monkeypatch, address):
    monkeypatch.setattr("cosim.studies.workers.cluster.CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(cosim.InputError, match="dask scheduler"):
            cosim.study(box(), 5, cluster=address.format(port=closed.getsockname()[1]))
