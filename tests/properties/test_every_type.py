"""Every registered type, at a tenth and ten times of each size and with each part failed.

A run must be physical, or warn, or be refused. The bounds are the laws of thermodynamics.
"""

import copy
import random
from itertools import pairwise

import pytest
from properties.stands import stand

import cosim
from cosim.mission.registry import Registry

REGISTRY = Registry()
SIZES = {"m", "m^2", "m^3", "kg", "kg/s", "W", "J", "Pa", "W/K", "J/K", "W/m^2/K", "W/m/K"}
# More of these carries no less heat between the same inlet and sink.
CARRIERS = {"area", "length", "pitch", "pipes", "conductance", "thickness"}
SLACK = 0.05  # K
HOTTEST = 1000.0  # K: nothing but a heat shield is still itself there
TRIPLE_POINT = 273.1  # K: water that boils to vacuum cools no further
MIXTURES = 2


def sizes_of(parameters):
    """Each size that the stand has, with its value and unit."""
    for key, declared in parameters.declarations().items():
        value = getattr(parameters, parameters.attribute(key))
        if isinstance(value, tuple) and declared.unit == "m":
            yield key, (value, "m")
        unit = value.unit if isinstance(value, cosim.Profile) else declared.unit
        value = value.constant if isinstance(value, cosim.Profile) else value
        if (
            isinstance(value, int | float)
            and value > 0
            and (declared.unit in SIZES or declared.kind == "count" or key == "scale")
        ):
            yield key, (value, unit)


def resized(mission, sizes, factors):
    changed = copy.deepcopy(mission)
    for key, factor in factors.items():
        value, unit = sizes[key]
        if isinstance(value, tuple):
            changed["subsystems"]["it"][key] = [f"{side * factor} {unit}" for side in value]
            continue
        size = max(round(value * factor), 1) if isinstance(value, int) else value * factor
        changed["subsystems"]["it"][key] = f"{size} {unit}".strip()
    return changed


def fly(mission):
    """None if it is refused, or stops with its reason."""
    try:
        return cosim.run(mission, history=False)
    except (cosim.InputError, cosim.SimulationError) as refusal:
        assert "cannot be built" not in str(refusal)
        return None


def stated_temperatures(result):
    for entry in result.mission.subsystems.values():
        for key, declared in entry.parameters.declarations().items():
            value = getattr(entry.parameters, entry.parameters.attribute(key))
            value = value.constant if isinstance(value, cosim.Profile) else value
            if declared.unit == "K" and not declared.difference and isinstance(value, float):
                yield value


def faults_of(result):
    """What is not physical about a run that gave no warning and broke no limit."""
    if max(ledger.imbalance for ledger in result.ledgers.values()) > 1e-6:
        yield "a ledger does not close"
    if result.warnings or not result.held:
        return
    sinks = [seen.min for name, seen in result.channels.items() if name.endswith("sink_temperature")]
    declared = (entry.parameters.declarations() for entry in result.mission.subsystems.values())
    sees_space = any(keys.keys() & {"facing", "outside"} for keys in declared)
    coldest = min(TRIPLE_POINT, *sinks, *stated_temperatures(result)) if sinks or not sees_space else 0.0
    for name, seen in result.channels.items():
        if not name.startswith("it."):
            continue
        if seen.channel.unit == "K" and not seen.channel.difference and "dew" not in name:
            if seen.min < coldest - SLACK:
                yield f"{name} is at {seen.min:.1f} K, colder than any sink"
            if seen.max > HOTTEST and "sink_temperature" not in name:
                yield f"{name} reaches {seen.max:.0f} K"
        elif (seen.channel.unit == "kg" or seen.channel.share) and seen.min < -1e-6:
            yield f"{name} is negative"
        elif name.endswith(("effectiveness", "melted", "charge", "humidity")) and seen.max > 1.01:
            yield f"{name} passes 1"


def carries_heat_to_a_sink(result):
    return (
        "it.heat" in result.channels
        and {"inlet_temperature", "flow"} <= result.mission.document["subsystems"]["it"].keys()
    )


def faults_of_size(key, runs):
    """`runs` are at a tenth, at one and at ten times."""
    quiet = [run for run in runs if run and not run.warnings and run.held]
    if key in CARRIERS and quiet and carries_heat_to_a_sink(quiet[0]):
        heats = [abs(run.channels["it.heat"].mean) for run in quiet]
        if any(more < less * 0.99 - 0.01 for less, more in pairwise(heats)):
            yield f"more {key} carries less heat: {heats}"


@pytest.mark.parametrize("name", REGISTRY.names)
def test_a_type_is_physical_at_any_size_and_with_any_fault(name):
    kind = REGISTRY.find(name)
    mission = stand(name, kind)
    base = cosim.run(mission, history=False)
    assert (base.warnings, base.held) == ([], True), "its stand must be a sound design: see stands.py"
    sizes, dice = dict(sizes_of(base.mission.subsystems["it"].parameters)), random.Random(name)
    runs, found = {"as it is": base}, []
    for key in sizes:
        small, large = (fly(resized(mission, sizes, {key: factor})) for factor in (0.1, 10))
        runs |= {f"{key} x 0.1": small, f"{key} x 10": large}
        found += faults_of_size(key, [small, base, large])
    for _ in range(MIXTURES if len(sizes) > 1 else 0):
        factors = {key: dice.choice([0.1, 1, 10]) for key in dice.sample(sorted(sizes), min(len(sizes), 4))}
        runs[str(factors)] = fly(resized(mission, sizes, factors))
    for part in kind.faults:
        runs[f"{part} failed"] = fly(mission | {"timeline": [{"at": "10 min", "do": "it.fail", "part": part}]})
    found += [f"{change}: {fault}" for change, run in runs.items() if run for fault in faults_of(run)]
    assert found == []
