"""Limits, on a boundary that runs two triangles: up to 320 K at 100 s and to 310 K at 300 s."""

import math

import numpy as np
import pytest

import cosim

TRIANGLES = {"ramp": [["0 s", "300 K"], ["100 s", "320 K"], ["200 s", "300 K"], ["300 s", "310 K"], ["400 s", "300 K"]]}


def judge(**limit):
    wall = {"type": "boundary", "temperature": TRIANGLES}
    return cosim.run({"duration": "400 s", "subsystems": {"wall": wall}, "limits": {"wall.temperature": limit}}).limits[
        0
    ]


def test_a_broken_limit_gives_its_times():
    limit = judge(max="305 K")
    assert (limit.worst, limit.time, limit.margin) == pytest.approx((320, 100, -15))
    assert (limit.first_violation, limit.time_in_violation) == pytest.approx((25, 250), abs=1e-4)
    assert not limit.held


@pytest.mark.parametrize(("allow", "held"), [("151 s", True), ("149 s", False)])
def test_allow_is_for_the_longest_single_excursion(allow, held):
    assert judge(max="305 K", allow=allow).held is held


def test_margin_is_a_difference_that_must_be_kept():
    limit = judge(max="325 K", margin="18 degF")
    assert (limit.margin, limit.required_margin, limit.time_in_violation) == pytest.approx((5, 10, 50), abs=1e-4)
    assert not limit.held


def test_after_and_until_bound_what_is_judged():
    limit = judge(max="312 K", after="150 s", until="250 s")
    assert (limit.worst, limit.time, limit.held) == (pytest.approx(310), 150, True)


def test_touching_a_bound_holds():
    assert judge(min="300 K").held


def test_a_limit_that_never_applies_has_no_worst():
    limit = judge(max="200 K", after="1 h")
    assert (limit.worst, limit.margin, limit.held) == (None, None, True)


def test_two_seconds_in_thirty_days_are_not_missed():
    """The chip follows the pulse with a lag of 2 ms."""
    result = cosim.run(
        {
            "duration": "30 d",
            "subsystems": {
                "chip": {"type": "node", "capacity": "0.01 J/K", "initial_temperature": "300 K"},
                "wall": {"type": "boundary", "temperature": "300 K"},
            },
            "links": [{"between": ["chip", "wall"], "conductance": "5 W/K"}],
            "timeline": [{"at": "20 d", "for": "2 s", "set": {"chip.power": "500 W"}}],
            "limits": {"chip.temperature": {"max": "350 K"}},
        }
    )
    assert result.limits[0].first_violation == pytest.approx(20 * 86400 + 0.002 * math.log(2), abs=1e-5)
    assert result.limits[0].worst == pytest.approx(400, abs=0.02)
    assert np.all(np.diff(result.time) > 0)
