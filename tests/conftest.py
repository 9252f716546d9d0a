import math
import subprocess
import sys
import textwrap
from datetime import UTC, datetime

import pytest
from sgp4.api import WGS72, Satrec
from sgp4.exporter import export_tle

import cosim

FACES = {"ram": "+x", "wake": "-x", "right": "+y", "left": "-y", "down": "+z", "up": "-z"}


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


@pytest.fixture
def refusal():
    """The message with which a mission is refused."""

    def refusal(source, overrides=None):
        with pytest.raises(cosim.InputError) as raised:
            cosim.load(source, overrides)
        return str(raised.value)

    return refusal


@pytest.fixture
def craft():
    """A mission with a black square metre, on a node of its own, for each face."""

    def craft(orbit, duration="1 orbit", faces=FACES, capacity="1e6 J/K", surface=(), **sections):
        parts = {}
        for name, facing in faces.items():
            parts[f"{name}_node"] = {"type": "node", "capacity": capacity, "initial_temperature": "290 K"}
            black = {"absorptivity": 1, "emissivity": 1, "facing": facing, **dict(surface)}
            parts[name] = {"type": "surface", "node": f"{name}_node", "area": "1 m^2", **black}
        return {"duration": duration, "orbit": orbit, "subsystems": parts, **sections}

    return craft


@pytest.fixture
def make_tle():
    """The two lines of an invented satellite, written by the sgp4 library. The epoch is 2025-03-01T06:00:00Z."""

    def make_tle(number=90001, revs=15.5, eccentricity=0.0005, inclination=51.6, drag=1e-4, days_later=0):
        epoch = datetime(2025, 3, 1, 6, tzinfo=UTC) - datetime(1949, 12, 31, tzinfo=UTC)
        model = Satrec()
        elements = eccentricity, math.radians(80), math.radians(inclination), math.radians(5), revs * math.pi / 720
        model.sgp4init(
            WGS72, "i", number, epoch.total_seconds() / 86400 + days_later, drag, 0, 0, *elements, math.radians(120)
        )
        model.intldesg = "25001A"
        return export_tle(model)

    return make_tle
