"""Probabilities, drivers and indices, against closed forms."""

import math

import numpy as np
import pytest

import cosim
from cosim.studies.monte_carlo.campaign import make_campaign
from cosim.studies.monte_carlo.confidence import Probability, fewest_samples, samples_to_settle
from cosim.studies.monte_carlo.drivers import find_drivers
from cosim.studies.monte_carlo.sobol import SobolDesign
from cosim.studies.monte_carlo.uncertainty import assemble_sample, read_uncertainty

ANGLES = dict.fromkeys(["box.power", "box.capacity", "wall.temperature"], "± 1 %")


def binomial(count, samples, p):
    return math.comb(samples, count) * p**count * (1 - p) ** (samples - count)


@pytest.mark.parametrize(("held", "samples"), [(1, 10), (57, 60), (299, 300)])
def test_the_bounds_leave_five_percent_in_the_binomial_tail(held, samples):
    bounds = Probability.of(held, samples, 0.95)
    assert sum(binomial(k, samples, bounds.low) for k in range(held, samples + 1)) == pytest.approx(0.05)
    assert sum(binomial(k, samples, bounds.high) for k in range(held + 1)) == pytest.approx(0.05)


def test_the_bounds_when_all_hold_or_none():
    assert Probability.of(59, 59, 0.95) == Probability(1, pytest.approx(0.05 ** (1 / 59)), 1)
    assert Probability.of(0, 59, 0.95) == Probability(0, 0, pytest.approx(1 - 0.05 ** (1 / 59)))
    assert [fewest_samples(0.95, 0.95), fewest_samples(0.99, 0.95)] == [59, 299]  # Wilks's numbers


def test_the_bounds_cover_the_truth_with_this_sampler(box):
    """400 studies of 50 samples, with correlated inputs and the box's margin in closed form."""
    pair = [{"between": ["box.power", "wall.temperature"], "coefficient": 0.5}]
    uncertainty = read_uncertainty(box({"uncertain.correlations": pair}))
    power, wall = uncertainty.inputs
    truth = 0.5 * math.erfc(-10 / math.sqrt(2 * (36 + 4 + 2 * 0.5 * 6 * 2)))
    counts = []
    for seed in range(400):
        shares = [uncertainty.shares(index, seed) for index in range(50)]
        counts.append(sum(wall.value(s[wall.name]) + power.value(s[power.name]) / 2 <= 360 for s in shares))
    bounds = [Probability.of(count, 50, 0.9) for count in counts]
    assert np.mean([bound.low <= truth for bound in bounds]) >= 0.9
    assert np.mean([bound.high >= truth for bound in bounds]) >= 0.9
    # Exact bounds need a binomial count: its mean and variance, to 3 sd.
    assert np.mean(counts) == pytest.approx(50 * truth, abs=0.3)
    assert np.var(counts) == pytest.approx(50 * truth * (1 - truth), rel=0.22)


def test_the_number_that_would_settle_it():
    assert samples_to_settle(1.0, 100, 0.99, 0.95) == 299
    by_normal_approximation = 1.645**2 * 0.9 * 0.1 / 0.005**2
    assert samples_to_settle(0.905, 200, 0.9, 0.95) == pytest.approx(by_normal_approximation, rel=0.05)
    assert samples_to_settle(0.895, 200, 0.9, 0.95) == pytest.approx(by_normal_approximation, rel=0.05)
    assert samples_to_settle(0.9, 200, 0.9, 0.95) is None


@pytest.mark.parametrize(("require", "samples"), [(None, 1000), ({"probability": 0.999}, 2995)])
def test_the_default_number_of_samples(box, require, samples):
    assert make_campaign(box(require=require), None, 1, 0.01, False).samples == samples


def test_a_study_finds_the_boxs_margin_and_its_drivers(box):
    result = cosim.study(box(require={"probability": 0.85}), 400, jobs=1)
    settled = result.values["wall.temperature"] + result.values["box.power"] / 2
    assert result.margins["box.temperature max"] == pytest.approx(360 - settled, abs=0.02)
    limit = result.limits[0]
    assert result.pass_probability.low < 0.943 < result.pass_probability.high
    assert (limit.margin.mean, limit.margin.sd) == (pytest.approx(10, abs=1), pytest.approx(40**0.5, rel=0.1))
    assert limit.margin.p5 == pytest.approx(10 - 1.645 * 40**0.5, abs=2)
    assert [(d.parameter, d.share, d.slope) for d in limit.drivers] == [
        ("box.power", pytest.approx(0.9, abs=0.04), pytest.approx(-0.5, rel=1e-3)),
        ("wall.temperature", pytest.approx(0.1, abs=0.04), pytest.approx(-1, rel=1e-3)),
    ]
    assert (limit.explained, result.outcome, result.verdict) == (pytest.approx(1), "met", "pass")
    replayed = cosim.run(assemble_sample(result.mission, result.worst_sample).mission)
    assert replayed.limits[0].margin == limit.margin.min


@pytest.mark.parametrize(
    ("bound", "require", "outcome"),
    [
        ("400 K", None, "met"),
        ("355 K", None, "not met"),
        ("400 K", {"probability": 0.9}, "met"),
        ("400 K", {"probability": 0.99}, "not shown"),
        ("400 K", {"probability": 0.9, "confidence": 0.99}, "not shown"),
        ("350 K", {"probability": 0.9}, "not met"),
    ],
)
def test_the_requirement_is_judged_on_the_lower_bound(box, bound, require, outcome):
    result = cosim.study(box({"limits.box.temperature.max": bound}, require=require), 30, jobs=1)
    assert (result.outcome, result.held) == (outcome, outcome == "met")
    assert (result.samples_needed is not None) == (outcome == "not shown")


def test_all_limits_must_hold_together_and_keep_their_margins(box):
    limits = {"box.temperature": [{"max": "360 K", "margin": "8 K"}, {"min": "347 K", "after": "2 h"}]}
    result = cosim.study(box(limits=limits), 40, jobs=1)
    settled = result.values["wall.temperature"] + result.values["box.power"] / 2
    assert [limit.held for limit in result.limits] == [(settled < 352).sum(), (settled > 347).sum()]
    assert result.pass_probability.estimate == ((settled < 352) & (settled > 347)).mean()


def test_stores_and_the_ledger_have_distributions(box):
    tank = {"tank": {"type": "tank", "initial_mass": "10 kg", "demand": "2 kg/h"}}
    result = cosim.study(box(subsystems=tank, uncertain={"tank.demand": "± 50 %"}), 20, jobs=1)
    used = result.values["tank.demand"] * 10800
    (store,), (flow,) = result.stores, result.flows
    assert (store.substance, store.least.min, store.final.p50) == (
        "water",
        pytest.approx(10 - used.max()),
        pytest.approx(10 - np.median(used)),
    )
    assert (flow.label, flow.amount.mean) == ("demand", pytest.approx(-used.mean()))
    assert result.limits[0].drivers == []  # the box does not feel the tank


def test_a_limit_that_only_a_choice_brings_is_studied(box, write):
    plugin = """
        import cosim

        class Gland(cosim.Subsystem):
            class Parameters(cosim.Parameters):
                seal: str = cosim.choice(["metal", "rubber"], "its seal", default="metal")

            def build(self):
                if self.p.seal == "rubber":
                    self.publish("wear", 2.0, cosim.Channel("", "its wear"))
                    self.require("wear", "the seal wears through", at_most=1.0)
                    self.warn("rubber ages")
    """
    sections = {
        "plugins": [str(write(plugin, "gland.py"))],
        "uncertain": {"gland.seal": {"choice": ["metal", "rubber"]}},
    }
    result = cosim.study(box(subsystems={"gland": {"type": "gland"}}, **sections), 12, jobs=1)
    rubber = np.flatnonzero(result.values["gland.seal"])
    assert [(limit.key, limit.held) for limit in result.limits][1] == ("gland.wear max", 12 - len(rubber))
    assert result.warnings[0].startswith(f"in {len(rubber)} of 12 samples, first in sample {rubber[0]}: gland")


def test_drivers_see_a_peak_and_own_up_to_what_they_miss(box):
    inputs = read_uncertainty(box(uncertain=ANGLES)).inputs
    x = np.random.default_rng(1).normal(size=(20_000, 3))
    drivers, explained = find_drivers(inputs, x, x[:, 0] ** 2 + x[:, 1] + x[:, 1] * x[:, 2])  # variances 2, 1 and 1
    assert [driver.share for driver in drivers] == pytest.approx([0.5, 0.25, 0], abs=0.025)
    assert explained == pytest.approx(0.75, abs=0.025)


def test_noise_has_no_drivers(box):
    inputs, random = read_uncertainty(box(uncertain=ANGLES)).inputs, np.random.default_rng(2)
    explained = [find_drivers(inputs, random.normal(size=(15, 3)), random.normal(size=15))[1] for _ in range(100)]
    assert np.median(explained) < 0.05  # a plain R² would be near 0.2


def test_sobol_indices_of_the_ishigami_function(box):
    design = SobolDesign(read_uncertainty(box(uncertain=ANGLES)), 2048, 1)
    x1, x2, x3 = (np.array([[shares[name] for name in ANGLES] for shares in design.shares()]).T * 2 - 1) * np.pi
    found = {i.parameter: i for i in design.indices(np.sin(x1) + 7 * np.sin(x2) ** 2 + 0.1 * x3**4 * np.sin(x1))}
    assert [found[name].first_order for name in ANGLES] == pytest.approx([0.3139, 0.4424, 0], abs=0.02)
    assert [found[name].total for name in ANGLES] == pytest.approx([0.5576, 0.4424, 0.2437], abs=0.02)


def test_sobol_runs_change_no_probability_and_join_correlated_inputs(box):
    mission = box({"uncertain.correlations": [{"between": ["box.power", "wall.temperature"], "coefficient": 0.5}]})
    plain, result = (cosim.study(mission, 32, jobs=1, sobol=sobol) for sobol in (False, True))
    assert (result.pass_probability, result.limits[0].margin) == (plain.pass_probability, plain.limits[0].margin)
    (index,) = result.limits[0].sobol
    assert (index.parameter, index.total) == ("box.power + wall.temperature", pytest.approx(1, abs=0.25))
