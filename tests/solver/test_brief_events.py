"""No passage is stepped over, however brief. Nothing here has a state that would shorten the steps."""

import math

import numpy as np
import pytest
from bench import new_net

import cosim
from cosim.solver.arrays import CROSSED
from cosim.solver.layout import Judged
from cosim.solver.solver import Solver

DURATION = 1e6  # s, in steps of 20,000 s
AT = 512_345.0


def band(x, low, high):
    return (x > low) & (x < high)


def bump(net):
    """A parabola that is above zero for 20 s."""
    return 100 - (net.time - AT) ** 2


def peaked_schedule(net):
    times = np.unique([*np.linspace(0, DURATION, 101), AT - 20, AT - 10, AT, AT + 10, AT + 20])
    values = np.interp(times, [AT - 20, AT, AT + 20], [0, 2, 0])
    return net.schedule(cosim.Course.smooth(times, values, math.inf)) > 1


def overhead(net):
    """As a pass over a station: the sine of the elevation from 500 s away, above that from 10 s aside."""
    return 500 / (500**2 + (net.time - AT) ** 2) ** 0.5 > 500 / math.hypot(500, 10)


# Each is true for the 20 s about AT, and only then.
BRIEF = {
    "band": lambda net: band(net.time, AT - 10, AT + 10),
    "band of a state": lambda net: band(net.integrator(rate=2.0, scale=1.0), 2 * AT - 20, 2 * AT + 20),
    "band under an or": lambda net: band(net.time, AT - 10, AT + 10) | (net.time * 1e-9 > 1),
    "outside a gap": lambda net: ~((net.time <= AT - 10) | (net.time >= AT + 10)),
    "two signals": lambda net: (net.time**2 > (AT - 10) ** 2) & (1 / (net.time + 1) > 1 / (AT + 11)),
    "distance": lambda net: abs(net.time - AT) < 10,
    "pulse": lambda net: cosim.where(band(net.time, AT - 10, AT + 10), 1.0, 0.0) > 0.5,
    "pulse of a bump": lambda net: cosim.where(bump(net) > 0, 1.0, 0.0) * (net.time + 1) > 0.5,
    "clipped bump in a product": lambda net: cosim.maximum(bump(net), 0.0) * net.time > 0,
    "tent in a product": lambda net: cosim.maximum(10 - abs(net.time - AT), 0.0) * net.time > 0,
    "spike of a table": lambda net: cosim.Table([0, AT - 20, AT, AT + 20, 2e6], [0, 0, 2, 0, 0])(net.time) > 1,
    "peak of a schedule": peaked_schedule,
    "sharp peak": overhead,
}


def fly(net, channels=None, limits=()):
    solver = Solver(net.network, DURATION, 0.01, channels or {}, limits=limits)
    while solver.time < DURATION:
        solver.advance(DURATION)
    return solver


def seen_by_watch(net, condition):
    solver, times = Solver(net.network, DURATION, 0.01, {}, [condition.excess]), []
    armed = solver.model.probes.watches["armed"]
    while solver.time < DURATION:
        armed[:] = [len(times) % 2 == 0, len(times) % 2 == 1]
        if solver.advance(DURATION) == CROSSED:
            times.append(solver.time)
    return times


@pytest.mark.parametrize("kind", BRIEF)
def test_a_watch_sees_a_brief_passage(kind):
    net = new_net()
    assert seen_by_watch(net, BRIEF[kind](net)) == pytest.approx([AT - 10, AT + 10], abs=1e-3)


@pytest.mark.parametrize("kind", BRIEF)
def test_a_switch_follows_a_brief_passage(kind):
    net = new_net()
    (time_on,) = fly(net, {"on": net.switch(BRIEF[kind](net))}).statistics()[:, 2]
    assert time_on == pytest.approx(20, abs=1e-3)


@pytest.mark.parametrize("kind", BRIEF)
def test_a_limit_is_broken_by_a_brief_passage(kind):
    net = new_net()
    excess = BRIEF[kind](net).excess
    (record,) = fly(net, limits=[Judged(excess, excess, net.variable(1.0))]).model.probes.limits
    assert (record["first_violation"], record["time_in_violation"]) == pytest.approx((AT - 10, 20), abs=1e-3)
    assert record["worst"] > 0


def test_every_crest_of_a_sine_is_seen():
    """There are over 30 in each step."""
    net = new_net()
    times = seen_by_watch(net, cosim.sin(net.time / 100) > 0.999)
    crests = 100 * np.arange(math.pi / 2, DURATION / 100, 2 * math.pi)
    assert np.mean(np.reshape(times, (-1, 2)), axis=1) == pytest.approx(crests, abs=1e-3)


@pytest.mark.parametrize("width", [500, 1])
def test_a_band_of_altitude_is_met_twice_an_orbit(width):
    """Each passage gives the probe 1 K."""
    when = f"orbit.altitude > 20000 km and orbit.altitude < {20000 + width} km"
    mission = {
        "duration": "10 orbits",
        "orbit": {"perigee": "300 km", "apogee": "35786 km", "inclination": "28 deg"},
        "subsystems": {"probe": {"type": "node", "capacity": "1 kJ/K", "initial_temperature": "300 K"}},
        "timeline": [{"when": when, "for": "10 s", "set": {"probe.power": "100 W"}}],
    }
    assert cosim.run(mission, history=False).channels["probe.temperature"].final == pytest.approx(320, abs=1e-6)


@pytest.mark.parametrize("when", ["delft.visible > 0.5", "delft.elevation > 75 deg"])
def test_a_station_misses_none_of_its_short_passes(when):
    """Against its elevation at every second. Passes that just clear 75 degrees last a few seconds."""
    station = {"type": "ground_station", "latitude": "51 deg", "longitude": "4 deg", "min_elevation": "75 deg"}
    mission = cosim.load(
        {
            "duration": "3 d",
            "orbit": {"altitude": "420 km", "inclination": "51.6 deg"},
            "subsystems": {"delft": station, "radio": {"type": "node", "capacity": "1 J/K"}},
            "timeline": [{"when": when, "for": "1 s", "set": {"radio.power": "1 W"}}],
        }
    )
    result = cosim.Simulation(mission, channels=["delft.elevation"], times=np.arange(259_200.0)).finish()
    above = result.series["delft.elevation"] > math.radians(75)
    rises = result.time[1:][above[1:] & ~above[:-1]]
    assert len(rises) >= 5
    assert [event.time for event in result.events if event.event == "set"] == pytest.approx(rises - 0.5, abs=0.6)
