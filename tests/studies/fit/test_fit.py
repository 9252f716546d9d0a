"""Fits to a closed form, whose parameters are known."""

import numpy as np
import pytest
from scipy.optimize import curve_fit

import cosim
from cosim.studies.fit.precision import persistence

TIMES = np.arange(0.0, 7201.0, 40.0)
TRUE = {"box.capacity": pytest.approx(3000, rel=0.01), "links.mount.conductance": pytest.approx(1.5, rel=0.01)}


@pytest.mark.parametrize(("capacity", "conductance"), [("300 J/K", "15 W/K"), ("30 kJ/K", "0.15 W/K")])
def test_it_agrees_with_a_fit_of_the_closed_form_from_ten_times_off(document, fit, capacity, conductance):
    def formula(t, c, g):
        return 293.15 + 30 / g * (np.exp(-np.maximum(t - 3600, 0) * g / c) - np.exp(-t * g / c))

    result = fit(document(), changes={"box.capacity": capacity, "links.mount.conductance": conductance})
    readings = result.measured[0].measured.sensors[0].values
    values, covariance = curve_fit(formula, TIMES, readings, [3000, 1.5], np.full(len(TIMES), 0.1), True)
    sds = np.sqrt(np.diag(covariance))
    assert list(result.values.values()) == pytest.approx(values, rel=1e-4)
    assert [parameter.sd for parameter in result.parameters.values()] == pytest.approx(sds, rel=0.1)
    correlation = result.correlations["box.capacity"]["links.mount.conductance"]
    assert correlation == pytest.approx(covariance[0, 1] / sds.prod(), abs=0.01)
    errors, (found,) = formula(TIMES, *values) - readings, result.to_dict()["measured"]
    assert [found[key] for key in ("bias", "rms", "worst")] == pytest.approx(
        [errors.mean(), np.sqrt(np.mean(errors**2)), np.abs(errors).max()], abs=0.003
    )
    assert (result.outcome, result.warnings) == ("fitted", [])


def test_a_thermostats_cycle_is_caught_in_step(document, log, fit):
    """The log is cosim's own, at known values."""
    mission = document()
    mission["subsystems"]["box"]["power"] = "0 W"
    heater = {"type": "heater", "node": "box", "power": "30 W", "on_below": "25 degC", "off_above": "28 degC"}
    mission["subsystems"]["warmer"] = heater
    flown = cosim.run(cosim.load(mission, {"box.capacity": "3 kJ/K", "links.mount.conductance": "1.5 W/K"}))
    noise = np.random.default_rng(2).normal(0, 0.05, len(TIMES))
    mission["measured"] = [log(np.interp(TIMES, flown.time, flown.series["box.temperature"]) + noise)]
    assert fit(mission).values == TRUE


def test_it_names_what_the_data_cannot_tell_alone_or_apart(document, fit):
    mission = document()
    mission["subsystems"]["spare"] = {"type": "node", "capacity": "1 kJ/K", "initial_temperature": "20 degC"}
    mission["links"].append({"name": "twin", "between": ["box", "plate"], "conductance": "0.2 W/K"})
    result = fit(mission, "links.twin.conductance", "spare.capacity")
    assert result.undetermined == [["spare.capacity"], ["links.mount.conductance", "links.twin.conductance"]]
    assert [parameter.sd is None for parameter in result.parameters.values()] == [False, True, True, True]
    capacity, mount, twin, spare = result.values.values()
    assert (capacity, mount + twin, spare) == pytest.approx((3000, 1.5, 1000), rel=0.01)
    assert "links.mount.conductance and links.twin.conductance apart" in result.warnings[1]


def test_each_set_has_its_case_and_a_check_is_kept_out(document, log, fit, truth):
    cases = {"cold": {"plate.temperature": "260 K", "box.initial_temperature": "250 K"}}
    cold, biased = log(truth(plate=250), name="cold", case="cold"), log(truth() + 2, name="biased", use="check")
    result = fit(document(log(), cold, biased, cases=cases), "cases.cold.plate.temperature", "plate.temperature")
    temperatures = {"cases.cold.plate.temperature": 250, "plate.temperature": 293.15}
    assert result.values == TRUE | {name: pytest.approx(value, abs=0.05) for name, value in temperatures.items()}
    assert result.measured[2].errors.bias == pytest.approx(-2, abs=0.05)


def test_gaps_spikes_and_another_clock_do_no_harm(document, log, fit, truth):
    values = truth() + np.random.default_rng(3).normal(0, 0.1, len(TIMES))
    values[[0, 20, 21, 90, 140]] += [9, 200, 200, -2, 3]
    kept = np.r_[0:50, 80 : len(TIMES)]
    result = fit(document(log(values[kept], TIMES[kept] + 1.7e9)))
    (found,) = result.to_dict()["measured"]
    assert (result.values, found["spikes"], found["rms"]) == (TRUE, 5, pytest.approx(0.1, abs=0.02))
    assert "left out as spikes: 5" in result.warnings[0]


def test_the_offset_of_a_clock_can_be_fitted(document, log, fit, truth):
    result = fit(document(log(truth(TIMES - 300))), "measured.balance.shift")
    assert result.values == TRUE | {"measured.balance.shift": pytest.approx(-300, abs=2)}


def test_a_bound_is_kept_and_a_poor_fit_is_said_and_widens_the_sd(document, fit):
    result = fit(document(), vary=["box.capacity", "links.mount.conductance=0.1W/K:1.2W/K"])
    assert result.values["links.mount.conductance"] == pytest.approx(1.2, rel=1e-3)
    assert ["end of its range" in result.warnings[0], "times its uncertainty" in result.warnings[1]] == [True] * 2
    assert abs(result.values["box.capacity"] - 3000) < 3 * result.parameters["box.capacity"].sd


def test_errors_that_last_count_as_fewer_readings():
    white = np.random.default_rng(4).normal(size=20_000)
    assert (persistence(white), persistence(np.repeat(white, 10))) == pytest.approx((1, 10), rel=0.1)


def test_runs_that_cannot_be_flown_are_stepped_around(document, fit, crash_above):
    mission = document()
    mission["subsystems"]["box"]["capacity"], mission["links"][0]["conductance"] = "3 kJ/K", "1.5 W/K"
    crash_above(30.5)
    result = fit(mission, vary=["box.power"], changes={"box.power.scale": 0.5})
    assert (result.values["box.power"], result.to_dict()["outcome"]) == (pytest.approx(30, rel=0.01), "error")
    assert "were not finished" in result.warnings[0]


def test_workers_and_a_resume_give_the_same_result(document, fit, tmp_path):
    first = fit(document(), jobs=2, out=tmp_path)
    saved = tmp_path / "progress.jsonl"
    saved.write_text("\n".join(saved.read_text().splitlines()[:12]))
    again = fit(document(), out=tmp_path)
    assert (again.resumed >= 11, again.to_dict()) == (True, first.to_dict())
