"""Damaged input is refused, stops the run or flies. It never raises anything else."""

import random
from collections import Counter

import pytest
from properties.mutations import LOG, MISSION, ORBIT_FILES, extreme_parameters, mutated, outcome, with_checksums

TRIES = 60


def outcomes(text, fly, tries=TRIES):
    assert fly(text) == "flown"
    return Counter(fly(mutated(text, random.Random(seed))) for seed in range(tries))


def test_a_damaged_mission(write):
    write(LOG, "log.csv")
    assert outcomes(MISSION, lambda text: outcome(write(text)), 4 * TRIES).keys() >= {"refused", "flown"}


def test_a_damaged_log(write):
    def fly(text):
        power = {"file": str(write(text, "log.csv")), "column": "Power"}
        return outcome({"duration": "1 h", "subsystems": {"a": {"type": "node", "capacity": "1 kJ/K", "power": power}}})

    assert outcomes(LOG, fly, 4 * TRIES).keys() >= {"refused", "flown"}


@pytest.mark.parametrize("form", ORBIT_FILES)
def test_a_damaged_orbit_file(write, form):
    def fly(text):
        return outcome({"duration": "20 min", "orbit": {"file": str(write(with_checksums(text), "orbit.txt"))}})

    assert outcomes(ORBIT_FILES[form], fly).keys() >= {"refused", "flown"}


@pytest.mark.parametrize("method", ["heat_sink", "hydrogen", "radiator"])
def test_extreme_parameters_of_a_food_store(method):
    setting = {"duration": "1 h", "orbit": {"altitude": "400 km", "beta": "0 deg"}}
    setting["timeline"] = [{"at": "20 min", "every": "20 min", "do": "it.withdraw"}]
    stores = ({"type": "food_store", "method": method, **keys} for keys in extreme_parameters("food_store"))
    assert {outcome(setting | {"subsystems": {"it": store}}) for store in stores} >= {"refused", "flown"}
