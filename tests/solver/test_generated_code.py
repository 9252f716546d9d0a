"""Generated code gives the tape's very bits, is made only when that pays, and is kept on disk."""

import math

import numpy as np
import pytest
from bench import Flown, new_net

import cosim
from cosim.solver.generated import machine_code
from cosim.solver.layout import layout_of

TABLES = [cosim.Table([0, 0.3, 0.5, 2], [0.2, 1, 0.4, 0.9], smooth=True), cosim.Table([0, 1], [1, 0], extend=True)]
FORMULAS = [
    lambda a, b: a * b,
    lambda a, b: (a + b) / 2,
    lambda a, b: abs(a - b),
    lambda a, b: a / (1 + b * b),
    cosim.minimum,
    lambda a, b: cosim.where(a > b, a * a, b * b),
    lambda a, b: cosim.exp(-a * a),
    lambda a, b: cosim.log(1 + a * a),
    lambda a, b: a**0.8,
    lambda a, b: (a + 0.1) ** 0.5,
    lambda a, b: cosim.sin(3 * a) ** 2,
    lambda a, b: TABLES[0](a) * abs(TABLES[1](b)),
]


@pytest.fixture(autouse=True)
def empty_caches(tmp_path, monkeypatch):
    monkeypatch.setenv("COSIM_CACHE", str(tmp_path))
    monkeypatch.delenv("COSIM_MACHINE_CODE", raising=False)
    layout_of.cache_clear()
    yield
    layout_of.cache_clear()


def fly_random_network(seed, numbers=0):
    """Every kind of primitive and operation. `seed` draws the structure, and `numbers` the values."""
    shape, draw = np.random.default_rng(seed), np.random.default_rng([seed, numbers]).uniform
    net = new_net()
    nodes = [net.node(0.0 if n == 0 and seed % 2 else 10 ** draw(1, 3), draw(280, 320)) for n in range(6)]
    nodes.append(net.enthalpy_node(cosim.Curve.melting(2000, 2e4, 2500, 300, 301), 0.1, draw(290, 299)))
    ramp = net.schedule(cosim.Course.ramp([0, 300, 300, 700], draw(0, 1, 4), period=900))
    signals = [ramp, *(node.temperature / 400 for node in nodes[1:])]
    for formula in shape.permutation(FORMULAS):
        signals.append(formula(*(signals[at] for at in shape.choice(len(signals), 2, replace=False))))
    signals += net.linear_map(draw(0, 0.3, (3, 4)) * (shape.random((3, 4)) < 0.7), signals[-4:]).outputs
    for number, node in enumerate(nodes):
        net.conductor(node, nodes[number - 1], draw(0.5, 2))
        net.radiation(node, nodes[shape.integers(number) if number else 3], draw(0.01, 0.1))
        net.radiate(node, draw(0.01, 0.03), sink=100.0)
    for signal in signals[-len(FORMULAS) - 3 :]:
        net.heat(nodes[shape.integers(1, len(nodes))], draw(2, 8) * signal)
    net.heat(nodes[1], 60 * cosim.thermostat(net, nodes[1].temperature, 300.0, 303.0))
    net.integrator(scale=1.0).gain(signals[-5], weight=draw(2, 3))
    stopped = net.variable(0.0)  # its untaken branch is infinite, which generated code leaves to the tape
    net.heat(nodes[2], cosim.where(stopped * (seed % 3 == 0), 1 / (stopped * signals[2]), signals[3]))
    return Flown(net, 3000.0, [*signals, *(node.temperature for node in nodes)])


def numbers_of(flown):
    return [array.tobytes() for array in (flown.time, flown.series, flown.min, flown.max, flown.mean, flown.final)]


@pytest.mark.parametrize("seed", range(4))
def test_both_paths_give_the_same_bits_on_random_networks(seed, monkeypatch):
    for numbers in range(2):
        monkeypatch.setenv("COSIM_MACHINE_CODE", "never")
        on_tape = fly_random_network(seed, numbers)
        monkeypatch.setenv("COSIM_MACHINE_CODE", "always")
        generated = fly_random_network(seed, numbers)
        assert generated.model.routines.all() and not on_tape.model.routines.any()
        assert numbers_of(generated) == numbers_of(on_tape)
    assert layout_of.cache_info().misses == 1


def fly_thermostat(hours, capacity=100.0):
    net = new_net()
    node = net.node(capacity, 300.0)
    net.radiate(node, 0.1)
    net.heat(node, 90 * cosim.thermostat(net, node.temperature, 299.0, 301.0))
    return Flown(net, 3600.0 * hours, [node.temperature], longest_step=3600.0)


def test_a_short_run_waits_for_no_compiler_and_a_long_one_changes_over(monkeypatch, tmp_path):
    monkeypatch.setattr(machine_code, "_OVERHEAD", 0)
    assert not fly_thermostat(2).model.routines.any()
    assert not list(tmp_path.glob("machine-code-*"))
    changed_over = fly_thermostat(48)
    monkeypatch.setenv("COSIM_MACHINE_CODE", "never")
    assert changed_over.model.routines.all()
    assert numbers_of(changed_over) == numbers_of(fly_thermostat(48))


def test_many_short_runs_add_up(monkeypatch):
    monkeypatch.setattr(machine_code, "_OVERHEAD", 0)
    generated = [fly_thermostat(3, 100.0 + sample).model.routines.all() for sample in range(20)]
    assert not generated[0] and generated[-1]


def test_code_on_disk_serves_a_short_run_and_damage_costs_only_time(monkeypatch, tmp_path):
    monkeypatch.setenv("COSIM_MACHINE_CODE", "always")
    expected = numbers_of(fly_thermostat(1))
    (path,) = tmp_path.glob("machine-code-*")
    sound = path.read_bytes()
    for stored, choice, is_generated in ((sound, "", True), (sound[:-99], "", False), (b"", "always", True)):
        path.write_bytes(stored)
        layout_of.cache_clear()
        monkeypatch.setenv("COSIM_MACHINE_CODE", choice)
        flown = fly_thermostat(1)
        assert (flown.model.routines.all(), numbers_of(flown)) == (is_generated, expected)
    assert path.read_bytes() == sound


@pytest.mark.parametrize(
    ("formula", "exact", "values"),
    [
        (cosim.exp, math.exp, [-800, -708, -30.2, -0.3466, 0.0, 1e-9, 0.3466, 1, 700]),
        (cosim.log, math.log, [1e-300, 1e-5, 0.7071, 0.7072, 1 - 1e-12, 1.0, 1.4142, 1.4143, 300, 1e300]),
        (lambda x: x**0.8, lambda x: max(x, 0) ** 0.8, [-1, 0.0, 1e-6, 2300, math.inf]),
        (lambda x: x**-0.3, lambda x: x**-0.3, [0.5, 7, math.inf]),
        (lambda x: x**1.25, lambda x: max(x, 0) ** 1.25, [-1, 0.0, 1e-6, 2300]),
    ],
)
def test_the_kernels_functions_match_the_c_library(formula, exact, values):
    net = new_net()
    flown = Flown(net, 1.0, [cosim.minimum(formula(net.variable(value)), 1e305) for value in values])
    assert flown.final == pytest.approx([min(exact(value), 1e305) for value in values], rel=2e-14, abs=0)


def test_a_study_is_the_same_on_either_path(monkeypatch):
    mission, results = cosim.load("cubesat", {"duration": "4 h"}), []
    for choice in ("never", "always"):
        monkeypatch.setenv("COSIM_MACHINE_CODE", choice)
        margins = cosim.study(mission, 4, jobs=1).rows.margins
        results.append({limit: values.tobytes() for limit, values in margins.items()})
    assert results[0] and results[0] == results[1]
