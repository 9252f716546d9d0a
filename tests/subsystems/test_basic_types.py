"""Nodes, heaters, wax and tanks against closed forms."""

import math

import pytest

import cosim


def fly(duration, subsystems, **sections):
    return cosim.run({"duration": duration, "subsystems": subsystems, **sections})


def test_radiative_cooling():
    body = {"type": "node", "mass": "2 kg", "material": "copper", "initial_temperature": "500 K"}
    links = [{"between": ["body", "space"], "radiation": "0.1 m^2"}]
    result = fly("3 h", {"body": body, "space": {"type": "boundary", "temperature": "0 K"}}, links=links)
    exact = (500.0**-3 + 3 * cosim.STEFAN_BOLTZMANN * 0.1 * result.time / 770) ** (-1 / 3)
    assert result.series["body.temperature"] == pytest.approx(exact, abs=0.01)
    assert result.channels["space.heat"].mean * 10800 == pytest.approx(770 * (500 - exact[-1]), rel=1e-4)


def test_a_thermostat_keeps_the_closed_form_duty():
    subsystems = {
        "cell": {"type": "node", "capacity": "1000 J/K", "initial_temperature": "280 K"},
        "wall": {"type": "boundary", "temperature": "250 K"},
        "warmer": {"type": "heater", "node": "cell", "power": "50 W", "on_below": "270 K", "off_above": "280 K"},
    }
    off, on = 1000 * math.log(30 / 20), 1000 * math.log(30 / 20)
    result = fly(f"{200 * (on + off)} s", subsystems, links=[{"between": ["cell", "wall"], "conductance": "1 W/K"}])
    assert result.channels["warmer.on"].mean == pytest.approx(0.5, abs=1e-3)
    assert result.channels["cell.temperature"].final == pytest.approx(280, abs=0.01)  # still in phase
    cell = result.channels["cell.temperature"]
    assert (cell.min, cell.max) == pytest.approx((270, 280), abs=1e-6)


def test_thresholds_that_the_timeline_crosses_stop_the_run():
    subsystems = {
        "cell": {"type": "node", "capacity": "1 kJ/K"},
        "warmer": {"type": "heater", "node": "cell", "power": "5 W", "on_below": "270 K", "off_above": "280 K"},
    }
    with pytest.raises(cosim.SimulationError, match="off_above"):
        fly("2 h", subsystems, timeline=[{"at": "1 h", "set": {"warmer.on_below": "290 K"}}])


def test_a_skin_of_no_capacity_falls_to_the_cosmic_background_in_eclipse():
    subsystems = {
        "skin": {"type": "node", "capacity": "0 J/K"},
        "top": {"type": "surface", "node": "skin", "area": "1 m^2", "absorptivity": 0.2, "emissivity": 0.8},
    }
    skin = fly("3 orbits", subsystems, orbit={"altitude": "500 km", "beta": "0 deg"}).channels["skin.temperature"]
    assert skin.min == pytest.approx(2.725, abs=0.01)
    assert skin.max == pytest.approx((0.2 / 0.8 * 1361 / cosim.STEFAN_BOLTZMANN) ** 0.25, abs=0.01)


def test_spent_wax_is_an_event_and_not_a_failure():
    result = fly(
        "2 h",
        {
            "ice": {
                "type": "pcm",
                "material": "water",
                "mass": "1 lb",
                "initial_temperature": "32 degF",
                "power": "144 Btu/hr",
            }
        },
    )
    assert [(event.event, event.time) for event in result.events] == [("spent", pytest.approx(3600))]
    assert result.held


def test_a_tank_vents_when_full_and_breaks_its_limit_when_dry():
    tank = {"type": "tank", "initial_mass": "8 kg", "capacity": "10 kg", "supply": "1 kg/h"}
    timeline = [{"at": "5 h", "for": "8 h", "set": {"tank.demand": "3 kg/h"}}]
    result = fly("14 h", {"tank": tank}, timeline=timeline)
    finals = [result.channels[f"tank.{name}"].final for name in ("vented", "drawn", "mass")]
    assert finals == pytest.approx([3, 18, 1], abs=1e-7)
    assert (result.limits[0].first_violation, result.limits[0].time_in_violation) == pytest.approx((36000, 10800))
    assert result.ledgers["water"].imbalance < 1e-9


def warmed(power, start="280 K", **sections):
    subsystems = {
        "cell": {"type": "node", "capacity": "1000 J/K", "initial_temperature": start},
        "wall": {"type": "boundary", "temperature": "250 K"},
        "warmer": {"type": "heater", "node": "cell", "power": power, "on_below": "270 K", "off_above": "280 K"},
    }
    return fly("5 h", subsystems, links=[{"between": ["cell", "wall"], "conductance": "1 W/K"}], **sections).channels


def test_a_heater_is_asked_for_what_its_node_loses():
    ample = warmed("50 W")
    assert ample["warmer.capacity_used"].max == pytest.approx(30 / 50)
    assert ample["warmer.energy"].final == pytest.approx(50 * ample["warmer.on"].mean * 18000)
    assert warmed("10 W", start="260 K")["warmer.capacity_used"].final == pytest.approx(20 / 10)
    assert warmed("50 W", start="400 K")["warmer.capacity_used"].max == pytest.approx(30 / 50, abs=0.001)
    assert warmed("50 W", timeline=[{"at": "1 h", "do": "warmer.fail"}])["warmer.capacity_used"].final == 2


@pytest.mark.parametrize(
    ("start", "flow", "spent"), [("8 kg", "demand", 0.25), ("0 kg", "supply", 0), ("0 kg", "demand", 1)]
)
def test_a_tank_spends_what_it_was_loaded_with(start, flow, spent):
    result = fly("2 h", {"tank": {"type": "tank", "initial_mass": start, "capacity": "20 kg", flow: "1 kg/hr"}})
    assert result.channels["tank.capacity_used"].max == pytest.approx(spent)


@pytest.mark.parametrize(("material", "wall", "words"), [("aluminium", "900 K", "melts"), ("water", "250 K", "pcm")])
def test_a_node_warns_once_it_is_no_longer_its_material(material, wall, words):
    subsystems = {
        "part": {"type": "node", "mass": "1 kg", "material": material},
        "wall": {"type": "boundary", "temperature": wall},
    }
    (warning,) = fly("1 h", subsystems, links=[{"between": ["part", "wall"], "conductance": "10 W/K"}]).warnings
    assert words in warning
