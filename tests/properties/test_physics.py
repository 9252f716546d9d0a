"""What must hold for any mission, tried on seeded random ones."""

import random

import pytest
from properties.random_missions import DURATION, active, passive
from pytest import approx

import cosim

SEEDS = range(20)
ACCURACY = 0.05  # K, at the default tolerance


def assert_alike(first, second):
    assert first.channels.keys() == second.channels.keys()
    for name, channel in first.channels.items():
        other = second.channels[name]
        if channel.channel.unit in ("K", "kg"):
            slack = ACCURACY if channel.channel.unit == "K" else 1e-3
            figures = [(each.min, each.max, each.mean, each.final) for each in (channel, other)]
            assert figures[0] == approx(figures[1], abs=slack), name
    assert first.verdict == second.verdict


@pytest.mark.parametrize("seed", SEEDS)
def test_energy_and_water_are_conserved(seed):
    result = cosim.run(active(seed), history=False)
    assert result.ledgers["energy"].flows and result.ledgers["water"].flows
    assert max(ledger.imbalance for ledger in result.ledgers.values()) < 1e-6


@pytest.mark.parametrize("seed", SEEDS)
def test_what_the_bodies_lose_the_sink_gains(seed):
    """From the channels alone, so that it does not rest on the ledgers."""
    source = passive(seed)
    for name, entry in source["subsystems"].items():
        if entry["type"] == "pcm":
            source["subsystems"][name] = {"type": "node", "capacity": "500 J/K"}
    result = cosim.run(source, tolerance="0.001 K", history=False)
    losses = [
        entry.parameters.capacity
        * (entry.parameters.initial_temperature - result.channels[f"{name}.temperature"].final)
        for name, entry in result.mission.subsystems.items()
        if name != "sink"
    ]
    assert result.channels["sink.heat"].mean * DURATION == approx(sum(losses), abs=2e-3 * sum(map(abs, losses)))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_passive_network_stays_between_its_starts_and_its_sink(seed):
    result = cosim.run(passive(seed), history=False)
    sink, *bodies = (entry.parameters for entry in result.mission.subsystems.values())
    given = [*sink.temperature.values, *(body.initial_temperature for body in bodies)]
    reached = [channel for name, channel in result.channels.items() if name.endswith(".temperature")]
    assert min(channel.min for channel in reached) > min(given) - 0.01
    assert max(channel.max for channel in reached) < max(given) + 0.01


@pytest.mark.parametrize("seed", SEEDS)
def test_si_and_us_spellings_agree(seed):
    assert_alike(cosim.run(active(seed), history=False), cosim.run(active(seed, us=True), history=False))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_order_of_subsystems_and_links_changes_nothing(seed):
    mission, dice = active(seed), random.Random(seed)
    subsystems, links = list(mission["subsystems"].items()), mission["links"]
    shuffled = {
        "subsystems": dict(dice.sample(subsystems, len(subsystems))),
        "links": [link | {"between": link["between"][::-1]} for link in dice.sample(links, len(links))],
    }
    assert_alike(cosim.run(mission, history=False), cosim.run(mission | shuffled, history=False))
