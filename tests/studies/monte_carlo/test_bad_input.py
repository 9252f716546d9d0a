import pytest

import cosim
from cosim.studies.monte_carlo.uncertainty import read_uncertainty

THREE = {"box.power": "± 1 W", "box.capacity": "± 1 %", "wall.temperature": "± 1 K"}


def pairs(*items):
    return THREE | {"correlations": [{"between": [a, b], "coefficient": c} for a, b, c in items]}


@pytest.mark.parametrize(
    ("uncertain", "words"),
    [
        ({"bax.power": "± 5 %"}, "Did you mean box"),
        ({"box.pwer": "± 5 %"}, "Did you mean power"),
        ({"box.pwer": {"choice": ["1 W"]}}, "Did you mean power"),
        ({"box": "± 5 %"}, "not a parameter"),
        ({"orbit.beta": "± 5 deg"}, "no orbit"),
        ({"timeline.eva.at": "± 5 min"}, "timeline.eva.at"),
        ({"links.strap.conductance": "± 5 %"}, "no item 'strap'"),
        ({"limits.box.temperature.max": "± 1 K"}, "cannot be uncertain"),
        ({"box.power": {"normal": {"sd": "-2 W"}}}, r"normal\.sd: '-2 W' is negative"),
        ({"box.power": {"normal": {"sd": "2"}}}, "has no unit"),
        ({"box.power": {"normal": {"sd": "2 kg"}}}, "wrong dimension"),
        ({"box.power": {"normal": {"mean": "2 W"}}}, "sd: is missing"),
        ({"box.power": {"normal": {"sd": "1 W", "min": "200 W"}}}, "next to nothing"),
        ({"box.power": {"nromal": {"sd": "2 W"}}}, "Did you mean normal"),
        ({"box.power": {"uniform": ["7 W", "5 W"]}}, "reversed"),
        ({"box.power": {"uniform": ["7 W"]}}, r"must be \[min, max\]"),
        ({"box.power": {"uniform": [1, 2]}}, "has no unit"),
        ({"box.power": {"triangular": ["1 W", "9 W", "5 W"]}}, "does not lie between"),
        ({"box.power": {"lognormal": {"median": "-1 W", "factor": 2}}}, "above zero"),
        ({"box.power": {"lognormal": {"median": "1 W", "sd": "1 W"}}}, "median and factor, or mean and sd"),
        ({"box.power": {"choice": ["1 W", "2 kg"]}}, r"uncertain\.box\.power: '2 kg' has the wrong dimension"),
        ({"box.power": {"choice": ["1 W", "2 W"], "weights": [1]}}, "one weight for each"),
        ({"box.power": {"relative": "5 %", "uniform": ["1 W", "2 W"]}}, "exactly one"),
        ({"box.power": "100 W"}, "not a distribution"),
        ({"box.power": None}, "exactly one"),
        ({"box.power": "± 1 W", "subsystems.box.power": "± 2 W"}, "uncertain already"),
        ({"box.capacity": {"uniform": ["-1 J/K", "5 J/K"]}}, "out of range"),
        ({"box.mass": "± 5 %"}, "no nominal value"),
        ({"box.mass": {"uniform": ["1 kg", "2 kg"]}}, "as well as capacity"),
        ({"box.material": "± 5 %"}, "not a number"),
        ({"start": {"uniform": ["2026-01-01", "soon"]}}, "not a date"),
        ({"box.fail": {"probability": 0.1}}, r"uncertain\.box\.fail: box has no action 'fail'"),
        ({"box.fail": {"probability": 1.5}}, "out of range"),
        ({"box.fail": {"probability": 0.1, "rate": "1 / d"}}, "not both"),
        (["box.power"], "must be a mapping"),
        (pairs(("box.power", "box.capacity", 1.2)), "out of range"),
        (pairs(("box.power", "box.mass", 0.5)), "no distribution"),
        (pairs(("box.power", "box.power", 0.5)), "all different"),
        (pairs(("box.power", "box.capacity", 0.5), ("box.capacity", "box.power", 0.4)), "given twice"),
        (pairs(("box.power", "box.capacity", 0.9), ("box.power", "wall.temperature", 0.9)), "impossible"),
    ],
)
def test_a_fault_is_one_message_with_its_cause(box, uncertain, words):
    with pytest.raises(cosim.InputError, match=words) as raised:
        read_uncertainty(box(uncertain=uncertain))
    assert len(raised.value.faults) == 1


def test_every_fault_is_reported_with_its_line(write, box_file):
    text = """
        extends: box.yaml
        uncertain:
          box.power:
            normal:
              sd: -1 W
          wall.temprature: ± 1 K
        require: {probability: 100 %}
    """
    with pytest.raises(cosim.InputError) as raised:
        read_uncertainty(cosim.load(write(text)))
    assert [(fault.place.line, fault.key) for fault in raised.value.faults] == [
        (5, "uncertain.box.power.normal.sd"),
        (6, "uncertain.wall.temprature"),
        (7, "require.probability"),
    ]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"samples": 0}, "samples: 0 is out of range"),
        ({"samples": 2.5}, "whole number"),
        ({"seed": -1}, "seed: -1 is out of range"),
        ({"jobs": 0}, "jobs: 0 is out of range"),
        ({"jobs": 2, "cluster": "tcp://127.0.0.1:1"}, "no effect on a cluster"),
        ({"max_drop": "1 K"}, "needs --baseline"),
    ],
)
def test_a_bad_option_is_refused(box, options, words):
    with pytest.raises(cosim.InputError, match=words):
        cosim.study(box(), **options)


def test_a_study_needs_something_uncertain(box):
    with pytest.raises(cosim.InputError, match="every sample would be the same"):
        cosim.study(box(uncertain=None))
