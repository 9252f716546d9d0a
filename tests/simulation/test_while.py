"""`while` on events and limits, and conditions between channels. The wall is above -10 degC from 30 to 70 min."""

import pytest

import cosim

WARM = "wall.temperature > -10 degC"


def mission(*events, **sections):
    ramp = [["0 min", "-40 degC"], ["50 min", "10 degC"], ["100 min", "-40 degC"]]
    subsystems = {
        "wall": {"type": "boundary", "temperature": {"ramp": ramp}},
        "sink": {"type": "boundary", "temperature": "-20 degC"},
        "radio": {"type": "node", "capacity": "60 J/K", "initial_temperature": "0 K"},
        "heater": {"type": "heater", "node": "radio", "power": "0 W", "on_below": "900 K", "off_above": "901 K"},
    }
    return {"duration": "100 min", "subsystems": subsystems, "timeline": list(events), **sections}


@pytest.mark.parametrize(
    ("timing", "minutes"),
    [
        ({"while": WARM}, 40),
        ({"while": "wall.temperature < -10 degC"}, 60),
        ({"while": WARM, "at": "40 min", "until": "55 min"}, 15),
        ({"while": WARM, "for": "5 min"}, 5),
        ({"while": WARM, "for": "1 h"}, 40),
        ({"while": WARM, "every": "17 min", "for": "5 min"}, 5 + 5 + 2),
        ({"while": WARM, "when": "wall.temperature > 0 degC"}, 30),
        ({"while": WARM, "when": "wall.temperature > -30 degC"}, 0),
        ({"while": "wall.temperature > sink.temperature"}, 60),
        ({"while": "wall.temperature > sink.temperature + 9 degF"}, 50),
        ({"while": "sink.temperature < wall.temperature - 25 K or wall.temperature < -35 degC"}, 10 + 10),
    ],
)
def test_a_set_holds_for_so_many_minutes(timing, minutes):
    result = cosim.run(mission({**timing, "set": {"radio.power": "1 W"}}))
    assert result.channels["radio.temperature"].final == pytest.approx(minutes, abs=1e-3)


@pytest.mark.parametrize(
    ("others", "minutes_on"),
    [
        ([], 60),
        ([{"at": "50 min", "do": "heater.fail"}], 30),
        ([{"at": "50 min", "for": "30 min", "do": "heater.fail"}], 50),
        ([{"at": "10 min", "for": "30 min", "do": "heater.fail"}], 40),
        ([{"at": "50 min", "do": "heater.repair"}], 80),
    ],
)
def test_a_failure_ends_with_its_condition_and_leaves_others_in_force(others, minutes_on):
    result = cosim.run(mission({"while": WARM, "do": "heater.fail"}, *others))
    assert result.channels["heater.on"].mean == pytest.approx(minutes_on / 100, abs=1e-6)


def test_an_event_that_undoes_its_own_condition_is_named():
    keep_warm = {"name": "warm", "while": "radio.temperature < 5 K", "set": {"radio.power": "9 W"}}
    with pytest.raises(cosim.SimulationError, match=r"in timeline\.warm: it undoes its own"):
        cosim.run(mission({"at": "0 s", "set": {"radio.power": "-1 W"}}, keep_warm))


def test_operating_and_survival_limits_are_judged_apart():
    limits = {"wall.temperature": [{"min": "-45 degC"}, {"min": "-5 degC", "while": "radio.power > 0.5 W"}]}
    survival, operating = cosim.run(mission({"while": WARM, "set": {"radio.power": "1 W"}}, limits=limits)).limits[:2]
    assert (survival.margin, operating.margin) == pytest.approx((5, -5), abs=1e-4)
    assert (operating.first_violation, operating.time_in_violation) == pytest.approx((1800, 600), abs=0.01)


@pytest.mark.parametrize(
    ("event", "says"),
    [
        ({"while": "wall.temperature > radio.power", "do": "heater.fail"}, "cannot be compared with a value in K"),
        ({"while": "wall.temperature > sink.temprature", "do": "heater.fail"}, "Did you mean sink.temperature?"),
        ({"while": WARM, "do": "heater.repair"}, "cannot be taken back"),
        ({"during": "coast", "do": "heater.fail"}, "the mission has no phases"),
    ],
)
def test_a_wrong_condition_is_refused(refusal, event, says):
    assert says in refusal(mission(event))


def test_an_action_keeps_a_key_of_its_own_called_during(write):
    write(
        """
        import cosim
        class Burn(cosim.Parameters):
            during: float = cosim.quantity("s", "its length")
        class Motor(cosim.Subsystem):
            @cosim.action(Burn)
            def burn(self, order):
                self.log("burns", str(order.during))
        """,
        "motor.py",
    )
    path = write("""
        duration: 1 h
        plugins: motor.py
        subsystems: {motor: {type: motor}}
        timeline: [{at: 1 s, do: motor.burn, during: 1 min}]
        """)
    assert cosim.run(path).events[-1].detail == "60.0"
