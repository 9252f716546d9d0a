"""What studies and settled starts ask of a simulation."""

import numpy as np
import pytest
from bench import Flown, new_net

import cosim
from cosim.results import history

COOLING = {
    "duration": "1000 s",
    "subsystems": {
        "box": {"type": "node", "capacity": "200 J/K", "initial_temperature": "350 K"},
        "wall": {"type": "boundary", "temperature": "300 K"},
    },
    "links": [{"between": ["box", "wall"], "conductance": "2 W/K"}],
    "timeline": [{"at": "500 s", "set": {"box.power": "10 W"}}],
}


def cooled(time):
    return 300 + 50 * np.exp(-time / 100) + 5 * (1 - np.exp(-np.maximum(time - 500, 0) / 100))


def test_channels_at_given_times():
    times = np.array([0, 0.5, 33, 33, 499.999, 500, 731, 1000])
    result = cosim.Simulation(cosim.load(COOLING), channels=["box.temperature", "box.power"], times=times).finish()
    assert result.time == pytest.approx(times, abs=1e-9)
    assert result.series["box.temperature"] == pytest.approx(cooled(times), abs=0.01)
    assert result.series["box.power"].tolist() == [0] * 5 + [10] * 3
    assert result.steps == cosim.run(COOLING).steps


@pytest.mark.parametrize("wanted", [{"times": [2, 1]}, {"times": [1001]}, {"times": []}, {"channels": ["box.heta"]}])
def test_times_and_channels_that_cannot_be_had_are_refused(wanted):
    with pytest.raises(ValueError, match=r"in order|no channel"):
        cosim.Simulation(cosim.load(COOLING), **wanted)


def test_leaving_channels_out_changes_no_number():
    mission = cosim.load("cubesat", {"duration": "6 h"})
    whole, few = cosim.run(mission), cosim.Simulation(mission, history=False, channels=()).finish()
    assert len(few.channels) < len(whole.channels)
    assert few.channels == {name: whole.channels[name] for name in few.channels}
    assert (few.limits, few.capacities, few.ledgers) == (whole.limits, whole.capacities, whole.ledgers)


def test_a_run_stops_at_a_time_and_gives_its_rates():
    simulation = cosim.Simulation(cosim.load(COOLING), history=False)
    states, solver = simulation.assembly.network.states, simulation.solver
    box = [state.capacity for state in states].index(200)
    simulation.fly_to(500.0)
    assert simulation.time == 500
    assert solver.values_of(states)[box] == pytest.approx(cooled(500.0), abs=0.01)
    solver.assign([states[box]], [320.0])
    rates, jacobian = solver.linearised()
    assert (rates[box], jacobian[box, box], solver.scales()[box]) == (10 - 2 * 20, -2, 1)
    assert jacobian.sum() == rates.sum() == 0


def test_a_linear_map_flies_as_its_sums_do_and_can_be_set():
    rng = np.random.default_rng(0)
    matrix = rng.uniform(0, 1, (20, 20)) * (rng.random((20, 20)) < 0.8)

    def build(as_map):
        net = new_net()
        nodes = [net.node(100.0, 250.0 + 5 * n) for n in range(20)]
        inputs = [(node.temperature / 300) ** 4 for node in nodes]
        mapped = net.linear_map(matrix, inputs)
        sums = [sum(weight * signal for weight, signal in zip(row, inputs, strict=True)) for row in matrix]
        for node, heat in zip(nodes, mapped.outputs if as_map else sums, strict=True):
            net.heat(node, heat)
            net.radiate(node, 0.05)
        return Flown(net, 2000.0, [node.temperature for node in nodes]), mapped

    (summed, _), (flown, mapped) = build(False), build(True)
    assert flown.steps == summed.steps
    assert flown.final == pytest.approx(summed.final, abs=1e-9)
    mapped.set(2 * matrix)
    assert mapped.outputs[3].value == pytest.approx(2 * matrix[3] @ (flown.final / 300) ** 4)
    with pytest.raises(cosim.ModelError, match="zeros"):
        mapped.set(matrix + 1)


def test_a_thinned_history_keeps_its_extremes_and_spoils_no_earlier_result(monkeypatch):
    monkeypatch.setattr(history, "MOST_VALUES", 20_000)
    time = np.arange(50_000.0)
    rows, kept = np.column_stack([time, np.random.default_rng(0).normal(size=len(time))]), history.History()
    for number, block in enumerate(np.split(rows, 100)):
        kept.add(block)
        if number == 10:
            early = kept.table(["x"], np.array([0]))
    late = kept.table(["x"], np.array([0]))
    assert early.series["x"].tolist() == rows[:5500, 1].tolist()
    assert late.thinned and len(late.time) <= 10_000 and np.all(np.diff(late.time) > 0)
    assert (late.time[0], late.time[-1]) == (0, time[-1])
    assert (late.series["x"].min(), late.series["x"].max()) == (rows[:, 1].min(), rows[:, 1].max())


@pytest.mark.parametrize("timeline", [COOLING["timeline"], []])
def test_a_mission_flies_again_as_it_did_at_first(timeline):
    """Without agents, its network is kept for the next run."""
    heated = {"box.power": {"steps": [["0 s", "5 W"], ["70 s", "0 W"]], "repeat": "300 s"}, "timeline": timeline}
    mission, anew = (cosim.load(COOLING | {"limits": {"box.temperature": {"max": "310 K"}}}, heated) for _ in "12")
    first, tight, again = (cosim.run(mission, tolerance, history=False) for tolerance in (0.01, 1e-5, 0.01))
    assert again.to_dict() == first.to_dict()
    assert tight.to_dict() == cosim.run(anew, 1e-5, history=False).to_dict()
