"""The script for the flight data, on a pass that the model itself has flown."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import cosim


def test_beta_and_the_place_in_the_orbit_follow_from_the_eclipse(tmp_path):
    script = runpy.run_path(str(Path(__file__).parents[3] / "docs" / "fit_birds.py"))
    flown, times = cosim.run(cosim.load("validation/birds-3", {"orbit.beta": "40 deg"})), np.arange(0.0, 5400.0, 5.0)
    names = ("panels.temperature", "battery.temperature", "orbit.sunlit")
    panels, battery, lit = (np.interp(times + 3000, flown.time, flown.series[name]) for name in names)
    path, header = tmp_path / "raavana_2021-04-04.csv", "Time Stamp,Tpx (°C),Tbatt (℃),Vpx (mV)"
    rows = np.column_stack([times, panels - 273.15, battery - 273.15, 1300 + 3400 * lit])
    np.savetxt(path, rows, "%g", ",", header=header, comments="", encoding="utf-8")
    mission = {"cases": {}, "measured": {}}
    script["add_pass"](mission, *script["read_passes"](path), tmp_path, "")
    ((case,), (measured,)) = mission["cases"].values(), mission["measured"].values()
    assert float(case["orbit.beta"].removesuffix(" deg")) == pytest.approx(40, abs=1)
    assert cosim.to_si(measured["shift"], "s") == pytest.approx(3000, abs=10)
