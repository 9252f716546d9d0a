import numpy as np
import pytest

import cosim

TIMES = np.arange(0.0, 7201.0, 40.0)


def closed_form(times=TIMES, power=30.0, plate=293.15):
    """A box of 3 kJ/K on 1.5 W/K, heated for its first hour."""
    times = np.maximum(times, 0.0)
    return plate + power / 1.5 * (np.exp(-np.maximum(times - 3600, 0) / 2000) - np.exp(-times / 2000))


@pytest.fixture
def truth():
    return closed_form


@pytest.fixture
def log(write):
    """Write readings in K, by default the closed form's with 0.1 K of noise. Returns a set of `measured`."""

    def log(values=None, times=TIMES, name="balance", **keys):
        values = closed_form(times) + np.random.default_rng(1).normal(0, 0.1, len(times)) if values is None else values
        rows = "".join(f"{time:.10g},{value:.9g}\n" for time, value in zip(times, values, strict=True))
        path = write(f"t [s],TC1 [K]\n{rows}", f"{name}.csv")
        return {"name": name, "file": str(path), "sensors": {"box.temperature": "TC1"}, **keys}

    return log


@pytest.fixture
def document(log):
    """The box with wrong values, and by default one set."""

    def document(*measured, **sections):
        power = {"steps": [["0 h", "30 W"], ["1 h", "0 W"]]}
        return {
            "duration": "2 h",
            "subsystems": {
                "box": {"type": "node", "capacity": "1 kJ/K", "initial_temperature": "20 degC", "power": power},
                "plate": {"type": "boundary", "temperature": "20 degC"},
            },
            "links": [{"name": "mount", "between": ["box", "plate"], "conductance": "0.5 W/K"}],
            "measured": list(measured) or [log(uncertainty="0.1 K")],
            **sections,
        }

    return document


@pytest.fixture
def fit():
    def fit(document, *more, changes=None, vary=("box.capacity", "links.mount.conductance"), **options):
        return cosim.fit(cosim.load(document, changes), [*vary, *more], **{"jobs": 1, **options})

    return fit
