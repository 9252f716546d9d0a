"""Distributions against their closed forms, and what a draw may depend on."""

import math
from datetime import UTC, datetime

import numpy as np
import pytest

import cosim
from cosim.mission.addresses import look_up
from cosim.studies.monte_carlo.uncertain_inputs import uniform_draw
from cosim.studies.monte_carlo.uncertainty import assemble_sample, read_uncertainty

EVENLY = (np.arange(2000) + 0.5) / 2000
HEATER = {"warmer": {"type": "heater", "node": "box", "power": "5 W", "on_below": "280 K", "off_above": "285 K"}}
PULSE = {"steps": [["0 s", "20 W"], ["1 h", "80 W"]], "repeat": "2 h"}


def population(mission):
    """The first input's values, at evenly spread draws."""
    entry = read_uncertainty(mission).inputs[0]
    return np.array([entry.value(share) for share in EVENLY])


def drawn(mission, count, seed=1):
    uncertainty = read_uncertainty(mission)
    shares = [uncertainty.shares(index, seed) for index in range(count)]
    return {entry.name: np.array([entry.value(s[entry.name]) for s in shares]) for entry in uncertainty.inputs}


@pytest.mark.parametrize(
    ("form", "mean", "sd"),
    [
        ({"normal": {"mean": "90 W", "sd": "5 W"}}, 90, 5),
        ({"normal": {"sd": "3 %"}}, 100, 3),
        ({"normal": ["0.2 kW", "10 W"]}, 200, 10),
        ({"normal": {"sd": "0 W"}}, 100, 0),
        (  # half of a normal distribution
            {"truncated_normal": {"sd": "10 W", "min": "100 W"}},
            100 + 10 * math.sqrt(2 / math.pi),
            10 * math.sqrt(1 - 2 / math.pi),
        ),
        ({"uniform": ["500 W", "700 W"]}, 600, 200 / 12**0.5),
        ({"uniform": {"min": "90 %", "max": "130 %"}}, 110, 40 / 12**0.5),
        ({"triangular": ["0 W", "30 W", "90 W"]}, 40, math.sqrt((30**2 + 90**2 - 30 * 90) / 18)),
        ({"triangular": ["70 W", "130 W"]}, 100, 30 / 6**0.5),
        ({"lognormal": {"mean": "50 W", "sd": "10 W"}}, 50, 10),
        ({"log_normal": {"factor": math.exp(0.2)}}, 100 * math.exp(0.02), 100 * math.sqrt(math.e**0.08 - math.e**0.04)),
        ("± 10 %", 100, 10 / 3**0.5),
        ("80 W +/- 6 W", 80, 6 / 3**0.5),
        ({"relative": 0.1}, 100, 10 / 3**0.5),
    ],
)
def test_a_distribution_has_its_closed_form_moments(box, form, mean, sd):
    values = population(box(uncertain={"box.power": form}))
    assert values.mean() == pytest.approx(mean, rel=1e-3)
    assert values.std() == pytest.approx(sd, rel=3e-3)


def test_an_sd_in_fahrenheit_is_a_difference(box):
    values = population(box(uncertain={"wall.temperature": {"normal": {"mean": "80.33 degF", "sd": "3.6 degF"}}}))
    assert (values.mean(), values.std()) == pytest.approx((300, 2), abs=0.002)


@pytest.mark.parametrize(
    ("form", "low", "high"),
    [
        ("± 10 %", 0.18, 0.22),
        ("± 0.03", 0.17, 0.23),
        ("50 % ± 3 %", 0.47, 0.53),
        ({"uniform": ["47 %", "53 %"]}, 0.47, 0.53),
        ({"normal": {"sd": "5 %"}}, 0.2 - 0.0348, 0.2 + 0.0348),  # the last of 2,000 quantiles lies at 3.48 sd
        ({"normal": ["50 %", "1 %"]}, 0.5 - 0.0348, 0.5 + 0.0348),
    ],
)
def test_percentages_of_a_fraction(box, form, low, high):
    light = {"orbit": {"altitude": "400 km", "beta": "0 deg"}, "environment": {"albedo": 0.2}}
    values = population(box(**light, uncertain={"environment.albedo": form}))
    assert (values.min(), values.max()) == pytest.approx((low, high), abs=1e-4)


def test_a_choice_follows_its_weights(box):
    mission = box(uncertain={"box.power": {"choice": ["1 W", PULSE, "3 W"], "weights": [3, 0, 1]}})
    assert np.bincount(population(mission)).tolist() == [1500, 0, 500]
    assert {look_up(assemble_sample(mission, k).mission, "box.power")[1].constant for k in range(12)} == {1, 3}


def test_a_tail_beyond_the_physical_range_is_cut_off_with_a_warning(box):
    mission = box(uncertain={"links.mount.conductance": {"normal": {"sd": "2 W/K"}}})
    values, uncertainty = population(mission), read_uncertainty(mission)
    assert values.min() > 0
    assert values.mean() == pytest.approx(2 + 2 * 0.24197 / 0.84134, rel=1e-3)  # mean + sd φ(1) / Φ(1)
    assert uncertainty.inputs[0].cut == pytest.approx(0.15866, rel=1e-4)
    assert "at least 0 W/K" in uncertainty.warnings[0]
    assert "16 %" in uncertainty.warnings[0]


def test_an_event_that_can_slip_past_the_end_is_noticed(box):
    timeline = [{"name": "burst", "at": "2 h", "set": {"box.power": "200 W"}}]
    (warning,) = read_uncertainty(box(timeline=timeline, uncertain={"timeline.burst.at": "± 2 h"})).warnings
    assert "past the mission's end in 25 % of samples" in warning


def test_a_choice_can_replace_whatever_is_written(box):
    flight = {"orbit": {"altitude": "400 km", "beta": "0 deg"}}
    flight["timeline"] = [{"name": "turn", "at": "2 h", "set": {"attitude": "sun"}}]
    mission = box(**flight, uncertain={"timeline.turn.set.attitude": {"choice": ["tumble"]}})
    assert "tumble" in assemble_sample(mission, 0).mission.timeline[0].changes[0].text


def test_whole_numbers_are_equally_likely(box):
    mission = box(subsystems={"pack": {"type": "ice_pack"}}, uncertain={"pack.spares": {"uniform": [0, 3]}})
    assert np.bincount(population(mission).astype(int)).tolist() == [500] * 4


@pytest.mark.parametrize("form", [{"uniform": [1.5, 1.5]}, {"uniform": ["150 %", "150 %"]}, "120 W ± 0 W"])
def test_a_profile_is_scaled(box, form):
    mission = assemble_sample(box({"box.power": PULSE}, uncertain={"box.power": form}), 0).mission
    profile = look_up(mission, "box.power")[1]
    assert (profile.times, profile.values, profile.repeat) == ((0, 3600), pytest.approx((30, 120)), 7200)


def test_a_logged_profile_keeps_its_own_scale(box, write):
    log = {"file": str(write("t,P\n0,10\n60,30\n", "log.csv")), "time": "t", "column": "P", "unit": "W"}
    log |= {"time_unit": "s", "scale": 2, "offset": "5 W"}
    mission = assemble_sample(box({"box.power": log}, uncertain={"box.power": {"uniform": [2, 2]}}), 0).mission
    assert look_up(mission, "box.power")[1].values == pytest.approx((50, 130))


def test_a_profile_of_temperatures_is_shifted(box):
    ramp = {"ramp": [["0 s", "280 K"], ["1 h", "300 K"]]}
    mission = assemble_sample(box({"wall.temperature": ramp}, uncertain={"wall.temperature": "± 5 K"}), 0).mission
    first, last = look_up(mission, "wall.temperature")[1].values
    assert last - first == pytest.approx(20)
    assert 0 < abs(last - 300) < 5


def test_a_flow_is_varied_by_mass_or_by_volume(box):
    tank = {"tank": {"type": "tank", "initial_mass": "9 kg", "demand": "1 kg/h"}}
    mission = box(subsystems=tank, uncertain={"tank.demand": {"uniform": ["2 L/h", "2 L/h"]}})
    assert cosim.run(assemble_sample(mission, 0).mission).channels["tank.drawn"].final == pytest.approx(6 * 0.997)


def test_one_item_of_a_default_list_can_vary(box, write):
    plugin = """
        import cosim

        class Pair(cosim.Subsystem):
            class Parameters(cosim.Parameters):
                sizes: tuple = cosim.quantity("m", "two lengths", default=["1 m", "4 m"], length=2, above=0)
    """
    pair = {"subsystems": {"pair": {"type": "pair"}}, "plugins": [str(write(plugin, "pair.py"))]}
    one = box(**pair, uncertain={"pair.sizes.1": {"uniform": ["6 m", "6 m"]}})
    both = box(**pair, uncertain={"pair.sizes": {"uniform": ["50 %", "50 %"]}})
    assert [look_up(assemble_sample(m, 0).mission, "pair.sizes")[1] for m in (one, both)] == [(1, 6), (0.5, 2)]


def test_settings_and_events_can_be_uncertain(box):
    exactly = {
        "orbit.beta": "20 deg",
        "environment.albedo": 0.4,
        "start": "2027-01-02T03:04:05Z",
        "duration": "2 h",
        "timeline.burst.at": "10 min",
        "timeline.burst.for": "7 min",
        "timeline.burst.set.box.power": "33 W",
    }
    nominal = box(
        orbit={"altitude": "400 km", "beta": "0 deg"},
        timeline=[{"name": "burst", "at": "1 h", "for": "5 min", "set": {"box.power": "200 W"}}],
        uncertain={key: {"uniform": [value] * 2} for key, value in exactly.items()} | {"attitude": {"choice": ["sun"]}},
    )
    mission = assemble_sample(nominal, 0).mission
    assert (mission.start, mission.duration) == (datetime(2027, 1, 2, 3, 4, 5, tzinfo=UTC), 7200)
    values = [look_up(mission, key)[1] for key in ("orbit.beta", "environment.albedo", "attitude.mode")]
    assert values == [pytest.approx(math.radians(20)), 0.4, "sun"]
    result = cosim.run(mission, history=False)
    assert [(event.time, event.event) for event in result.events] == [(600, "set"), (1020, "revert")]
    assert result.channels["box.power"].min == 33


@pytest.mark.parametrize(("form", "chance"), [({"probability": "25 %"}, 0.25), ({"rate": "4 / d"}, 1 - math.exp(-0.5))])
def test_a_part_fails_as_often_as_stated(box, form, chance):
    times = population(box(subsystems=HEATER, uncertain={"warmer.fail": form}))
    assert np.isfinite(times).mean() == pytest.approx(chance, abs=1e-3)
    assert 0 < times.min() < 30
    assert 10770 < times[np.isfinite(times)].max() < 10800


def test_a_repaired_part_fails_again_at_its_rate(box):
    failure = {"rate": "2 / h", "for": "1 s", "part": "thermostat"}
    mission = box(subsystems=HEATER, uncertain={"warmer.fail": [failure, {"probability": 0, "part": "element"}]})
    uncertainty = read_uncertainty(mission)
    counts = np.array([len(uncertainty.changes(uncertainty.shares(k, 1)).events) for k in range(500)])
    assert (counts.mean(), counts.var()) == (pytest.approx(6, abs=0.35), pytest.approx(6, abs=1.2))  # Poisson, to 3 sd
    result = cosim.run(assemble_sample(mission, 0).mission, history=False)
    assert result.channels["warmer.power"].mean == pytest.approx(5 * counts[0] / 10800)


def test_correlated_inputs_keep_their_own_distributions(box):
    pair = [{"between": ["box.power", "wall.temperature"], "coefficient": -0.7}]
    values = drawn(box({"uncertain.correlations": pair}), 3000)
    assert np.corrcoef(*values.values())[0, 1] == pytest.approx(-0.7, abs=0.03)  # 3 sd
    assert [column.std() for column in values.values()] == pytest.approx([12, 2], rel=0.04)


def test_a_correlation_of_one_moves_inputs_together(box):
    pair = [{"between": ["box.power", "wall.temperature"], "coefficient": 1}]
    values = drawn(box({"uncertain.correlations": pair}), 20)
    assert (values["box.power"] - 100) / 12 == pytest.approx((values["wall.temperature"] - 300) / 2)


def test_a_draw_depends_on_seed_index_and_name_alone(box):
    alone = drawn(box(uncertain={"box.power": "± 5 W"}), 20)["box.power"]
    others = {"wall.temperature": "± 1 K", "box.capacity": "± 5 %", "box.power": "± 5 W"}
    others["correlations"] = [{"between": ["wall.temperature", "box.capacity"], "coefficient": 0.5}]
    assert drawn(box(uncertain=others), 40)["box.power"][:20].tolist() == alone.tolist()
    assert not set(drawn(box(uncertain=others), 20, seed=2)["box.power"]) & set(alone)


def test_draws_never_change_between_releases():
    # From coreutils: printf '1\0000\0box.power' | b2sum -l 64
    assert uniform_draw(1, 0, "box.power") == ((0x4EF5A8F7AB09FBED >> 12) + 0.5) / 2**52
