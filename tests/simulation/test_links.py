"""The forms of a link. Expected values are closed forms."""

import math

import pytest

import cosim

SIGMA = 5.670374419e-8
TABLE = {"by_temperature": [["100 K", "1 W/K"], ["200 K", "3 W/K"], ["300 K", "3 W/K"]]}


def bench(link, hot="300 K", cold="100 K", **sections):
    ends = {"hot": {"type": "boundary", "temperature": hot}, "cold": {"type": "boundary", "temperature": cold}}
    return {"duration": "1 h", "subsystems": ends, "links": {"a": {"between": ["hot", "cold"], **link}}, **sections}


@pytest.mark.parametrize(
    ("link", "heat"),
    [
        ({"resistance": "5 K/W"}, 40),
        ({"resistance": "5 K/W", "count": 3}, 120),
        ({"conductance": "2 W/K", "count": 0}, 0),
        ({"material": "Copper", "area": "20 mm^2", "length": "8 cm"}, 401 * 20e-6 / 0.08 * 200),
        ({"material": {"conductivity": "10 W/m/K", "density": "1 kg/L"}, "area": "1 cm^2", "length": "1 cm"}, 20),
        ({"conductance": "1 W/K", "radiation": "1 m^2", "count": 2}, 2 * (200 + SIGMA * (300**4 - 100**4))),
        ({"conductance": TABLE}, 500),
        ({"conductance": {**TABLE, "scale": 2}, "between": ["cold", "hot"]}, -1000),
        (
            {"conductivity": {"by_temperature": [["0 K", "0 W/m/K"], ["400 K", "4 W/m/K"]]}}
            | {"area": "1 m^2", "length": "2 m"},
            0.01 * (300**2 - 100**2) / 2 / 2,
        ),
    ],
)
def test_each_form_carries_its_heat(link, heat):
    result = cosim.run(bench(link))
    assert result.channels["links.a.heat"].final == pytest.approx(heat)
    assert abs(result.channels["cold.heat"].final) == pytest.approx(abs(heat))
    assert not [warning for warning in result.warnings if "table" in warning]


def test_a_table_holds_its_ends_and_says_so():
    result = cosim.run(bench({"conductance": TABLE}, hot="310 K", cold="50 K"))
    assert result.channels["links.a.heat"].final == pytest.approx(50 + 500 + 30)
    assert ["100 K to 300 K" in warning for warning in result.warnings] == [True]


def test_the_timeline_swaps_a_table_and_a_number():
    events = [
        {"at": "15 min", "for": "15 min", "set": {"links.a.conductance": "1 W/K"}},
        {"at": "45 min", "set": {"links.a.conductance": {**TABLE, "scale": 2}, "links.a.count": 2}},
    ]
    result = cosim.run(bench({"conductance": TABLE}, timeline=events))
    assert result.channels["links.a.heat"].mean == pytest.approx((500 + 200 + 500 + 2000) / 4)


def test_a_one_way_link_leaves_its_first_node_alone():
    mission = bench({"conductance": "1 W/K", "one_way": True})
    for name, temperature in (("hot", "300 K"), ("cold", "100 K")):
        mission["subsystems"][name] = {"type": "node", "capacity": "3600 J/K", "initial_temperature": temperature}
    result = cosim.run(mission)
    assert result.channels["hot.temperature"].final == 300
    assert result.channels["cold.temperature"].final == pytest.approx(300 - 200 / math.e, abs=0.01)
    assert result.ledgers["energy"].imbalance < 1e-12


@pytest.mark.parametrize(
    ("link", "says"),
    [
        ({"conductance": "1 W/K", "resistance": "1 K/W"}, "links.a.resistance: is given as well as conductance"),
        ({"material": "copper", "area": "1 m^2"}, "links.a.length: is missing"),
        ({"conductance": "1 W/K", "area": "1 m^2"}, "links.a.area: is that of a bar"),
        ({"material": "coper", "area": "1 m^2", "length": "1 m"}, "Did you mean copper?"),
        ({"resistance": "0 K/W"}, "out of range"),
        ({"conductance": {"by_temperature": TABLE["by_temperature"][::-1]}}, "Temperatures must rise"),
        ({"conductance": {"by_temperature": [["1 K", "1 W/K"]]}}, "two or more"),
        ({"radiation": TABLE}, "has no key 'by_temperature'"),
    ],
)
def test_a_wrong_link_is_refused(refusal, link, says):
    assert says in refusal(bench(link))


def test_another_form_replaces_the_one_that_was_given():
    mission = cosim.load(bench({"conductance": "1 W/K"}), {"links.a.resistance": "4 K/W"})
    assert cosim.run(mission).channels["links.a.heat"].final == pytest.approx(50)
