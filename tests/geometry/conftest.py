import numpy as np
import pytest

from cosim.simulation.loading import assemble


def metres(points):
    return [[f"{float(x)!r} m" for x in point] for point in points]


@pytest.fixture
def sheet():
    """A surface with those corners in m, which is black unless it is told otherwise."""

    def sheet(corners, node="frame", **keys):
        return {"type": "surface", "node": node, "absorptivity": 1, "emissivity": 1, "corners": metres(corners), **keys}

    return sheet


@pytest.fixture
def square():
    """Level, from `low` to `high` in x and y, and looking along +z."""
    return lambda z=0.0, low=0.0, high=1.0: np.array([[low, low, z], [high, low, z], [high, high, z], [low, high, z]])


@pytest.fixture
def cube():
    """The outlines of a cube's walls, looking out: +x, -x, +y, -y, +z, -z."""

    def cube(size=1.0):
        outline = np.array([[1, -1, -1], [1, 1, -1], [1, 1, 1], [1, -1, 1]]) * size / 2
        return [np.roll(outline * sign, axis, axis=1)[::sign] for axis in range(3) for sign in (1, -1)]

    return cube


@pytest.fixture
def chamber():
    """A mission in a vacuum chamber, with a boundary called `frame`."""

    def chamber(walls="300 K", duration="1 min", timeline=(), **parts):
        parts = {"frame": {"type": "boundary", "temperature": "300 K"}, **parts}
        ambient = {"temperature": walls, "pressure": "0 Pa"}
        return {"duration": duration, "ambient": ambient, "subsystems": parts, "timeline": list(timeline)}

    return chamber


@pytest.fixture
def shell():
    def shell(kind, **keys):
        material = {"density": "1000 kg/m^3", "specific_heat": "1000 J/kg/K", "conductivity": "100 W/m/K"}
        finish = {"front" if kind == "panel" else "outside": {"absorptivity": 1, "emissivity": 1}}
        keys |= {key: metres([keys[key]])[0] for key in ("size", "centre") if key in keys}
        return {"type": kind, "thickness": "1 mm", "material": material, **finish, **keys}

    return shell


@pytest.fixture
def views():
    """A mission's view factors, by name."""
    return lambda mission: assemble(mission).scene.by_name()[1]
