"""The kernel against closed forms and SciPy's Radau."""

import math
from itertools import pairwise

import numpy as np
import pytest
from bench import Flown, new_net
from scipy.integrate import solve_ivp

import cosim

SIGMA = cosim.STEFAN_BOLTZMANN


def test_order_of_convergence_is_five():
    """y' = -y^2 cos(t) from 1 gives 1 / (1 + sin t). A loose tolerance leaves the step to us."""
    errors = []
    for steps in (64, 128, 256):
        net = new_net()
        y = net.integrator(1.0, scale=1e3)
        y.gain(-y * y * cosim.sin(net.time + math.pi / 2))
        flown = Flown(net, 4.0, [y], tolerance=10.0, longest_step=4.0 / steps)
        assert flown.steps == steps
        errors.append(abs(flown.final[0] - 1 / (1 + math.sin(4.0))))
    assert [math.log2(a / b) for a, b in pairwise(errors)] == pytest.approx([5, 5], abs=0.3)


def random_network(seed):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(5, 25))
    capacity, start = 10 ** rng.uniform(-1, 4, size), rng.uniform(250, 350, size)
    pairs = [(i, int(rng.integers(i))) for i in range(1, size)] + [
        rng.choice(size, 2, replace=False) for _ in range(size)
    ]
    links = [(a, b, 10 ** rng.uniform(-2, 1.3), 10 ** rng.uniform(-3, -1) * (seed % 2)) for a, b in pairs]
    return capacity, start, links, rng.uniform(0, 0.05, size), rng.uniform(0, 20, (4, size))


def radau(capacity, start, links, area, loads, edges):
    a, b, conductance, exchange = (np.array(column) for column in zip(*links, strict=True))

    def rate(_, t, load):
        heat = conductance * (t[a] - t[b]) + SIGMA * exchange * (t[a] ** 4 - t[b] ** 4)
        net = np.bincount(b, heat, len(t)) - np.bincount(a, heat, len(t))
        return (net + load - SIGMA * area * t**4) / capacity

    pieces = []
    for span, load in zip(pairwise(edges), loads, strict=True):
        solved = solve_ivp(rate, span, start, "Radau", args=(load,), rtol=1e-8, atol=1e-6, dense_output=True)
        pieces.append(solved.sol)
        start = solved.y[:, -1]
    return lambda times: np.array([pieces[np.searchsorted(edges[1:-1], t)](t) for t in times])


@pytest.mark.parametrize("seed", range(6))
def test_random_stiff_networks_agree_with_radau(seed):
    capacity, start, links, area, loads = random_network(seed)
    edges = np.array([0.0, 900.0, 3000.0, 3010.0, 8000.0])
    net = new_net()
    nodes = [net.node(c, t) for c, t in zip(capacity, start, strict=True)]
    for a, b, conductance, exchange in links:
        net.conductor(nodes[a], nodes[b], conductance)
        if exchange:
            net.radiation(nodes[a], nodes[b], exchange)
    for index, node in enumerate(nodes):
        net.radiate(node, area[index])
        net.heat(node, net.schedule(cosim.Course.steps(edges[:-1], loads[:, index])))
    flown = Flown(net, edges[-1], [node.temperature for node in nodes])
    exact = radau(capacity, start, links, area, loads, edges)
    assert np.abs(flown.series - exact(flown.time)).max() < 0.02
    fine = np.unique(np.concatenate([np.linspace(0, edges[-1], 2001), flown.time]))
    reference = exact(fine)
    assert flown.max == pytest.approx(reference.max(axis=0), abs=0.02)
    assert flown.min == pytest.approx(reference.min(axis=0), abs=0.02)
    assert flown.mean == pytest.approx(np.trapezoid(reference, fine, axis=0) / edges[-1], abs=0.02)
    lines = np.array([np.interp(fine, flown.time, column) for column in flown.series.T]).T
    assert np.abs(lines - reference).max() < 0.05
    assert flown.imbalance < 1e-9


def test_a_node_with_no_capacity_follows_its_load_exactly():
    """T = (q / (sigma A))^(1/4) at every instant, through a ramp and a jump."""
    net = new_net()
    node = net.node(0.0, 300.0)
    course = cosim.Course.ramp([0, 1000, 1000, 2000], [10, 1000, 50, 5])
    power = net.heat(node, net.schedule(course))
    net.radiate(node, 1.0)
    flown = Flown(net, 2000.0, [node.temperature, power])
    assert flown.series[:, 0] == pytest.approx((flown.series[:, 1] / SIGMA) ** 0.25, abs=0.05)
    assert flown.max[0] == pytest.approx((1000 / SIGMA) ** 0.25, abs=0.01)
    assert flown.imbalance < 1e-9


def test_a_fast_node_is_right_within_long_steps():
    """A first-order lag under a sine has the amplitude 1 / sqrt(1 + (omega tau)^2)."""
    net = new_net()
    node = net.node(1e-3, 300.0)
    net.conductor(node, net.boundary(300 + 50 * cosim.sin(net.time / 100)), 1.0)
    flown = Flown(net, 1e5, [node.temperature])
    assert flown.series[:, 0] == pytest.approx(300 + 50 * np.sin(flown.time / 100), abs=0.05)
    assert flown.max[0] == pytest.approx(350, abs=0.05)


def test_the_jacobian_of_every_operation_matches_differences():
    table = cosim.Table([0, 1, 2, 4], [1, 3, 4, 9], smooth=True)

    def linearised(x, y):
        net = new_net()
        a, b = net.integrator(x, scale=1.0), net.integrator(y, scale=1.0)
        a.gain(cosim.exp(a * b) / (1 + b**2) + cosim.log(a) - table(a + b) + a**1.5 - cosim.tanh(b))
        b.gain(cosim.sin(a - b) + cosim.minimum(a, b) * cosim.maximum(a, 2 * b) + cosim.where(a > b, 1 / a, a * b))
        flown = Flown(net, 1e-7, [a, b, a.inflow, b.inflow])
        return flown.final[2:], flown.model.jacobian.matrix[:4]

    rates, matrix = linearised(0.7, 1.1)
    differences = [(linearised(0.7 + dx, 1.1 + dy)[0] - rates) / 1e-6 for dx, dy in ((1e-6, 0), (0, 1e-6))]
    assert sorted(matrix) == pytest.approx(sorted(np.ravel(differences)), rel=1e-4)


@pytest.mark.parametrize("seed", range(20))
def test_a_formula_with_a_kink_stays_within_the_promise(seed):
    """A rate-limited approach: a straight line, and then an exponential."""
    rng = np.random.default_rng(seed)
    top, gain, drop = 10 ** rng.uniform(-2, 0), 10 ** rng.uniform(-2, 1), rng.uniform(5, 40)
    net = new_net()
    y = net.integrator(drop, scale=1.0)
    y.gain(-cosim.clip(gain * y, 0.0, top))
    flown = Flown(net, 1e5, [y])
    knee = max(drop - top / gain, 0) / top
    tail = min(top / gain, drop) * np.exp(-gain * np.maximum(flown.time - knee, 0))
    assert flown.series[:, 0] == pytest.approx(np.where(flown.time < knee, drop - top * flown.time, tail), abs=0.05)
