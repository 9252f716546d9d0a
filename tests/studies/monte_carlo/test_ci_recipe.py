"""The shell steps of the manual's GitHub job, run as GitHub runs them."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

PAGE = Path(__file__).parents[3] / "docs" / "studies.md"
WORKFLOW = re.search(r"```text\n(# \.github/.*?)```", PAGE.read_text("utf-8"), re.DOTALL)[1]
STEPS = [step["run"] for step in yaml.safe_load(WORKFLOW)["jobs"]["study"]["steps"] if "run" in step and "name" in step]

pytestmark = pytest.mark.skipif(sys.platform != "linux" or not shutil.which("bash"), reason="the job runs on Linux")


@pytest.fixture
def job(write, tmp_path):
    """Run some steps, with studies cut to a few samples. Returns the first exit status that is not 0."""
    write(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m cosim "$@" --samples 4 --jobs 1', "bin/cosim").chmod(0o755)
    path = os.pathsep.join([str(tmp_path / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "GITHUB_OUTPUT": "output", "GITHUB_STEP_SUMMARY": "summary"}

    def job(steps):
        statuses = (
            subprocess.call(["bash", "-e", write(step, "step.sh")], cwd=tmp_path, env=environment) for step in steps
        )
        return next(filter(None, statuses), 0)

    return job


def test_the_pull_request_that_adds_the_mission_passes(job, box_file, write, tmp_path):
    write(box_file.read_text().replace("360 K", "400 K"))
    assert job(STEPS) == 0
    assert re.fullmatch(r"key=cosim-[0-9a-f]{20}\n", (tmp_path / "output").read_text())
    assert (tmp_path / "summary").read_text("utf-8").startswith("## PASS")


def test_a_fallen_margin_fails_though_the_base_failed_too(job, box_file, write, tmp_path):
    write(box_file.read_text().replace("360 K", "320 K"), "base/mission.yaml")
    write(box_file.read_text().replace("360 K", "319 K"))
    assert job(STEPS[1:]) == 1
    assert "has fallen against the baseline" in (tmp_path / "summary").read_text("utf-8")
