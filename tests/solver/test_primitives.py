"""Each primitive against a closed form."""

import math
from itertools import combinations, pairwise

import numpy as np
import pytest
from bench import Flown, new_net

import cosim


def test_a_melt_has_exact_corners_and_mean():
    """10 W warms 1 kg for 1000 s, melts it for 10,000 s, then warms it for 1000 s."""
    net = new_net()
    wax = net.enthalpy_node(cosim.Curve.melting(1000, 1e5, 2000, 310, 310), 1.0, 300.0)
    net.heat(wax, 10.0)
    flown = Flown(net, 12000.0, [wax.temperature])
    assert flown.final[0] == pytest.approx(315, abs=1e-6)
    assert flown.mean[0] == pytest.approx((305 + 10 * 310 + 312.5) / 12, abs=1e-6)


def test_a_material_at_its_melting_point_starts_frozen():
    curve = cosim.Curve.melting(2000, 3e5, 4000, 273.15, 273.15)
    assert curve.enthalpy_at(cosim.to_si("32 degF", "K")) == pytest.approx(0, abs=1e-6)
    assert curve.enthalpy_at(274.15) == pytest.approx(304000)


def test_a_smooth_curve_follows_a_varying_specific_heat():
    """c = 2 T gives h = T^2, so 100 W into 1 kg gives T = sqrt(T0^2 + 100 t)."""
    grid = [float(kelvin) for kelvin in range(200, 801, 10)]
    net = new_net()
    body = net.enthalpy_node(cosim.Curve([kelvin**2 for kelvin in grid], grid, smooth=True), 1.0, 305.0)
    net.heat(body, 100.0)
    flown = Flown(net, 3000.0, [body.temperature])
    assert flown.min[0] == pytest.approx(305, abs=1e-9)
    assert flown.final[0] == pytest.approx(math.sqrt(305**2 + 3e5), abs=0.002)


def test_a_draining_mass_warms_as_the_logarithm():
    """m c dT/dt = q with m = m0 - r t gives T0 + q / (r c) ln(m0 / m)."""
    net = new_net()
    mass = net.store(2.0)
    body = net.enthalpy_node(cosim.Curve([0, 1000], [300, 301]), mass, 300.0)
    net.transfer(mass, net.account("drained", cosim.WATER), 1e-3)
    net.transfer(body, net.account("drained"), 1e-3 * body.specific_enthalpy)
    net.heat(body, 20.0)
    flown = Flown(net, 1800.0, [body.temperature])
    assert flown.final[0] == pytest.approx(300 + 20 * math.log(10), abs=0.01)
    assert flown.imbalance < 1e-9


def test_flow_links_make_tanks_in_series():
    """The second of two stirred tanks answers a step with 1 - (1 + x) exp(-x)."""
    net = new_net()
    places = [net.boundary(350.0), net.node(4000, 300.0), net.node(4000, 300.0), net.boundary(0.0, "drain")]
    for upstream, downstream in pairwise(places):
        net.flow(upstream, downstream, 0.01, 4000 * upstream.temperature)
    flown = Flown(net, 300.0, [places[2].temperature])
    assert flown.final[0] == pytest.approx(350 - 50 * 4 * math.exp(-3), abs=0.01)


def test_a_conductance_may_follow_a_state():
    """C dT/dt = -k T^2 for the excess T, so T = T0 / (1 + k T0 t / C)."""
    net = new_net()
    node = net.node(1000.0, 400.0)
    net.conductor(node, net.boundary(300.0), cosim.Table([300, 400], [0, 5])(node.temperature))
    assert Flown(net, 600.0, [node.temperature]).final[0] == pytest.approx(325, abs=0.01)


@pytest.mark.parametrize(("integral", "settles_at"), [(False, 305.0), (True, 310.0)])
def test_controllers_settle_where_their_equations_say(integral, settles_at):
    net = new_net()
    node = net.node(100.0, 200.0)
    net.conductor(node, net.boundary(255.0), 1.0)
    if integral:
        output = cosim.proportional_integral(net, 310 - node.temperature, gain=0.1, reset_time=50.0)
    else:
        output = cosim.proportional(node.temperature, closed_at=310.0, open_at=300.0)
    net.heat(node, 100 * output)
    flown = Flown(net, 5000.0, [node.temperature])
    assert flown.final[0] == pytest.approx(settles_at, abs=0.01)
    assert flown.max[0] < 313  # a wound-up integral would overshoot far more


def test_a_brief_crossing_within_one_step_is_found():
    net = new_net()
    height = net.time * (1003 - net.time)  # above 251,502 only for one second
    seen = net.switch(on=height > 251502.0, off=height < -1e9)
    assert Flown(net, 2000.0, [seen]).mean[0] == pytest.approx((2000 - 501) / 2000)


def test_a_smooth_course_is_accurate_and_never_overshoots():
    times = np.linspace(0, 2 * np.pi, 65)
    course = cosim.Course.smooth(times, np.maximum(np.sin(times), 0), 1.0, np.isclose(times, np.pi))
    fine = np.linspace(0, 2 * np.pi, 1001)
    values = np.array([course.at(time) for time in fine])
    assert values == pytest.approx(np.maximum(np.sin(fine), 0), abs=1e-4)
    assert values.min() >= -1e-15


def test_a_formula_that_needs_itself_is_refused():
    net = new_net()
    loop = cosim.Sum()
    loop.add(loop * 2)
    with pytest.raises(cosim.ModelError, match="depends on itself"):
        Flown(net, 1.0, [loop])


@pytest.mark.parametrize("rate", [None, 0.0, 1.0])
def test_steps_with_no_error_at_all_go_on(rate):
    net = new_net()
    signal = net.time if rate is None else net.integrator(rate=rate, scale=1.0)
    assert Flown(net, 1e6, [signal]).final[0] == pytest.approx(1e6 * (1 if rate is None else rate))


def test_a_network_too_dense_to_factorise_is_refused(monkeypatch):
    monkeypatch.setattr("cosim.solver.ordering._MOST_WORK", 1000)
    net = new_net()
    for first, second in combinations([net.node(1.0, 300.0) for _ in range(20)], 2):
        net.conductor(first, second, 1.0)
    with pytest.raises(cosim.ModelError, match="too densely linked"):
        Flown(net, 1.0, [])
