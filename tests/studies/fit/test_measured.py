"""Reading `measured` and `--vary`, and finding spikes."""

import numpy as np
import pytest

import cosim
from cosim.studies.fit.spikes import find_spikes

TIMES = np.arange(400.0)
NOISE = np.random.default_rng(1).normal(0, 0.1, 400)


@pytest.mark.parametrize(
    "values",
    [
        NOISE,
        np.zeros(400),
        20 * np.exp(-TIMES / 3),
        np.where(TIMES // 25 % 2, 40.0, 0.0) + NOISE,
        np.abs(TIMES % 12 - 6),
        10 * np.sin(TIMES / 9),
        np.round((np.sin(TIMES / 60) + NOISE) / 0.4) * 0.4,
    ],
    ids=["noise", "flat", "decay", "steps", "thermostat", "smooth", "coarse converter"],
)
def test_spikes_are_found_and_what_is_real_is_not(values):
    assert not find_spikes(TIMES, values).any()
    spoilt = values + np.isin(TIMES, [60, 210, 211]) * 15
    assert np.flatnonzero(find_spikes(TIMES, spoilt)).tolist() == [60, 210, 211]


def test_a_comparison_takes_other_channels_twin_sensors_and_a_window(document, write, fit):
    path = write("t [h],A [degC],B [degC],Q\n0,1,1,1\n0.5,21,23,29\n0.75,21,23,31\n5,0,0,0\n", "log.csv")
    sensors = {"plate.temperature": ["A", "B"], "box.power": {"column": "Q", "unit": "W"}}
    result = fit(document({"file": str(path), "sensors": sensors, "after": "10 min", "uncertainty": "1 K"}), vary=[])
    (found,) = result.to_dict()["measured"]
    assert (result.outcome, found["name"], found["unit"], found["rms"]) == ("compared", "0", "K", pytest.approx(5**0.5))
    assert [(each["bias"], each["worst"]) for each in found["sensors"].values()] == [
        pytest.approx((-2, 3)),
        pytest.approx((0, 1)),
    ]
    assert "after the mission's end" in result.warnings[0]


@pytest.mark.parametrize(
    ("keys", "vary", "said"),
    [
        ({"sensors": {"box.temperatur": "TC1"}}, [], "Did you mean box.temperature?"),
        ({"sensors": {"box.temperature": "TC2"}}, [], "TC2"),
        ({"sensors": {}}, [], "sensors: is empty"),
        ({"file": "nowhere.csv"}, [], "cannot read"),
        ({"case": "hott"}, [], "Did you mean hot?"),
        ({"uncertainty": "1 kg"}, [], "uncertainty"),
        ({"uncertainty": "0 K"}, [], "above zero"),
        ({"uncertanty": "1 K"}, [], "Did you mean uncertainty?"),
        ({"after": "5 h"}, [], "no reading falls within"),
        ({"use": "check"}, ["box.capacity"], "nothing to fit it to"),
        ({}, ["box.capacty"], "Did you mean capacity?"),
        ({}, ["box.mass"], "no nominal value"),
        ({}, ["box.capacity=2kJ/K:1kJ/K"], "Put the lower first"),
        ({}, ["box.capacity=2kJ/K"], "is not a range"),
        ({}, ["box.capacity", "subsystems.box.capacity"], "varied already"),
        ({"case": "hot"}, ["plate.temperature"], "vary cases.hot.plate.temperature"),
        ({}, ["cases.hot.plate.temperature"], "no set in `measured` has"),
    ],
)
def test_bad_input_is_refused(document, log, fit, keys, vary, said):
    with pytest.raises(cosim.InputError) as raised:
        fit(document(log() | keys, cases={"hot": {"plate.temperature": "330 K"}}), vary=vary)
    assert said in str(raised.value)


@pytest.mark.parametrize("keys", [{}, {"time_zero": "first"}])
def test_the_series_of_one_log_share_its_clock(document, write, fit, keys):
    rows = ["08:00:00,plate,293", "08:30:00,box,300", "09:00:00,plate,293", "09:30:00,box,301"]
    path = write("Time,Sensor,Value [K]\n" + "".join(f"2026-03-14 {row}\n" for row in rows), "log.csv")
    sensors = {f"{name}.temperature": {"column": "Value", "rows": {"Sensor": name}} for name in ("box", "plate")}
    (compared,) = fit(document({"file": str(path), "sensors": sensors, **keys}), vary=[]).measured
    assert [sensor.times.tolist() for sensor in compared.measured.sensors] == [[1800, 5400], [0, 3600]]


def test_a_dated_log_that_misses_a_dated_mission_is_warned_of(document, write, fit):
    path = write("Time,TC1 [K]\n2026-03-14 08:00:00,293\n2026-03-14 09:00:00,300\n", "log.csv")
    measured = {"file": str(path), "sensors": {"box.temperature": "TC1"}}
    assert "misses the mission" in fit(document(measured, start="2026-04-14T08:00:00Z"), vary=[]).warnings[0]
    assert fit(document(measured, start="2026-03-14T08:00:00Z"), vary=[]).warnings == []
