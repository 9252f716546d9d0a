"""Exit status 1 is a verdict, so nothing else may end in it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from cosim.cli.main import app
from cosim.simulation.assembly import Assembly


@pytest.mark.parametrize("error", [KeyError("\x1b[2J"), EOFError(), SystemExit(1), MemoryError()])
def test_an_unforeseen_error_exits_4_and_leaves_its_traceback_in_a_log(error, monkeypatch, tmp_path):
    def crash(*_):
        raise error

    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("cosim.cli.common.assemble", crash)
    done = CliRunner().invoke(app, ["run", "cubesat", "--json"])
    first, second = done.stderr.splitlines()
    assert (done.exit_code, json.loads(done.stdout)["exit"]) == (4, 4)
    assert type(error).__name__ in first and "\x1b" not in first
    assert "in crash" in Path(second.partition("log: ")[2]).read_text()


def test_a_usage_error_is_no_crash():
    assert CliRunner().invoke(app, ["run", "cubesat", "--no-such-option"]).exit_code == 2


@pytest.mark.parametrize("command", ["list", "schema"])
def test_a_closed_pipe_is_no_verdict(command):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([sys.executable, "-m", "cosim", command], stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_run_builds_its_network_once(monkeypatch):
    built, build = [], Assembly.__init__
    monkeypatch.setattr(Assembly, "__init__", lambda *given, **keys: built.append(build(*given, **keys)))
    assert CliRunner().invoke(app, ["run", "cubesat", "--json"]).exit_code == 0
    assert len(built) == 1
