"""`extends`, overrides and addresses."""

import pickle

import numpy as np
import pytest

import cosim
from cosim.mission.addresses import look_up
from cosim.reading.tree import to_python
from cosim.simulation.loading import validate_document

BASE = """
    duration: 1 h
    orbit: {altitude: 400 km, beta: 0 deg}
    attitude: sun
    subsystems:
      a: {type: node, capacity: 1 J/K, power: {steps: [[0 s, 1 W], [1 min, 2 W]], repeat: 2 min}}
      b: {type: node, capacity: 2 J/K, power: {file: log.csv, column: P}}
    links:
      - {name: strap, between: [a, b], conductance: 1 W/K}
    timeline:
      - {name: peak, at: 5 min, set: {a.power: 3 W}}
    limits:
      a.temperature: {min: 200 K, max: 400 K}
    """


@pytest.fixture
def base(write):
    write("t (s),P (W),Q (W)\n0,1,5\n60,2,6\n", "base/log.csv")
    return write(BASE, "base/base.yaml")


@pytest.fixture
def variant(base, write):
    return lambda text: write(f"extends: base/base.yaml\n{text}", "variant.yaml")


@pytest.mark.parametrize(
    ("text", "path", "merged"),
    [
        ("subsystems: {a: {capacity: 5 J/K, power: null}}", "subsystems/a", {"type": "node", "capacity": "5 J/K"}),
        ("subsystems: {a: {type: Node, power: ~}}", "subsystems/a", {"type": "Node", "capacity": "1 J/K"}),
        ("subsystems: {a: {power: {ramp: [[0 s, 1 W]]}}}", "subsystems/a/power", {"ramp": [["0 s", "1 W"]]}),
        ("subsystems: {b: {power: {column: Q}}}", "subsystems/b/power", {"file": "log.csv", "column": "Q"}),
        (
            "subsystems: {b: {type: boundary, temperature: 3 K}}",
            "subsystems/b",
            {"type": "boundary", "temperature": "3 K"},
        ),
        ("subsystems: {ramp: {type: node, capacity: 1 J/K}}", "subsystems/b/capacity", "2 J/K"),
        ("limits: {a.temperature: {max: 500 K}}", "limits/a.temperature", {"min": "200 K", "max": "500 K"}),
        ("attitude: {roll: 5 deg}", "attitude", {"mode": "sun", "roll": "5 deg"}),
        ("orbit: {beta: 9 deg}", "orbit", {"altitude": "400 km", "beta": "9 deg"}),
        ("orbit: {altitude: 500 km, inclination: sso}", "orbit", {"altitude": "500 km", "inclination": "sso"}),
        ("links: []", "links", []),
        ("", "name", "variant"),
    ],
)
def test_a_file_merges_over_its_base(variant, text, path, merged):
    tree = to_python(cosim.load(variant(text)).document)
    for key in path.split("/"):
        tree = tree[key]
    assert tree == merged


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("limits:\n#  a.temperature: {max: 1 K}", "variant.yaml:2: limits: is blank"),
        ("limits: {a.temprature: null}", "Did you mean a.temperature?"),
        ("subsystems:\n  a: {capacity: 5}", "variant.yaml:3: a.capacity"),
        ("subsystems:\n  b: [1]", "variant.yaml:3: b: needs a type"),
        ("subsystems: {b: null}", "base.yaml:8: links.strap.between"),
    ],
)
def test_a_fault_names_the_file_that_holds_it(variant, refusal, text, says):
    assert says in refusal(variant(text))


def test_a_shipped_mission_can_be_extended():
    assert cosim.load({"extends": "cubesat", "duration": "1 h"}).duration == 3600


@pytest.mark.parametrize(
    ("address", "text", "value"),
    [
        ("duration", "2 h", 7200),
        ("a.capacity", "9 J/K", 9),
        ("subsystems.a.initial_temperature", "0 degC", 273.15),
        ("orbit.beta", "0 rad", 0),
        ("environment.albedo", "30 %", 0.3),
        ("links.strap.conductance", "4 W/K", cosim.Profile.of(4, "W/K")),
        ("links.0.conductance", "4 W/K", cosim.Profile.of(4, "W/K")),
        ("timeline.peak.at", "1 min", 60),
        ("timeline.0.set.a.power", "7 W", cosim.Profile.of(7, "W")),
        ("a.power", "{ramp: [[0 s, 1 W], [1 s, 2 W]]}", cosim.Profile((0, 1), (1, 2), "W", ramp=True)),
        ("a.power", "null", cosim.Profile.of(0, "W")),
    ],
)
def test_an_override_reaches_its_address(base, address, text, value):
    assert look_up(cosim.load(base, {address: text}), address)[1] == value


def test_overrides_of_limits_and_from_python(base):
    steps = np.array([["0 s", "1 W"], ["9 s", "2 W"]])
    mission = cosim.load(
        base, {"limits.a.temperature.max": "300 K", "limits.b.power.min": "0 W", "a.power.steps": steps}
    )
    assert [(limit.channel, limit.keys.min, limit.keys.max) for limit in mission.limits] == [
        ("a.temperature", "200 K", "300 K"),
        ("b.power", "0 W", None),
    ]
    assert mission.subsystems["a"].parameters.power.times == (0, 9)


@pytest.mark.parametrize(
    ("overrides", "says"),
    [
        ({"c.power": "1 W"}, "--set: c.power: there is no subsystem or setting 'c'"),
        ({"a.powr": "1 W"}, "--set: a.powr: unknown key. Did you mean power?"),
        ({"a.powr": "null"}, "Did you mean power?"),
        ({"b": "[1]"}, "--set: b: needs a type"),
        ({"a.power": 5}, "--set: a.power: '5' has no unit"),
        ({"a.power": "{ramp: []}"}, "--set a.power: a.power: ramp must be"),
        ({"a.power": "{ramp: [", "links.7.name": "x"}, "quotes.\n--set: links.7.name: the list has no item"),
        ({"links": "null", "links.0.name": "x"}, "has no links"),
        ({"extends": "cubesat"}, "before any override"),
        ({"a" + ".a" * 5000: "1"}, "nested"),
    ],
)
def test_a_bad_override_is_named(base, refusal, overrides, says):
    assert says in refusal(base, overrides)


@pytest.mark.parametrize(
    "address", ["a", "a.nothing", "links", "links.1.name", "timeline.0.set.b.power", "limits.x", ""]
)
def test_an_address_of_nothing_is_a_value_error(base, address):
    with pytest.raises(ValueError, match=r"parameter|no |not "):
        look_up(cosim.load(base), address)


def test_a_mission_travels_without_its_files(base):
    mission = cosim.load(base)
    parcel = pickle.dumps((mission.document, mission.context.files))
    (base.parent / "log.csv").unlink()
    assert validate_document(*pickle.loads(parcel)).subsystems["b"].parameters.power.values == (1, 2)
