import subprocess
import sys
import textwrap

import pytest


@pytest.fixture
def write(tmp_path):
    """Write a file of dedented text, and return its path."""

    def write(text, name="mission.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return write


@pytest.fixture
def cli(tmp_path):
    """Run the command in its own process, in the test's folder."""

    def cli(*words, **options):
        command = [sys.executable, "-m", "cosim", *map(str, words)]
        done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False, **options)
        assert "Traceback" not in done.stderr
        return done

    return cli
