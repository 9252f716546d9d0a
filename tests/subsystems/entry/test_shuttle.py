import numpy as np
import pytest

import cosim

ENTRY = 3 * 86400.0


@pytest.fixture(scope="module")
def shuttle():
    return cosim.run("shuttle-entry")


def test_it_holds_its_limits_within_every_models_range(shuttle):
    assert (shuttle.verdict, shuttle.warnings) == ("pass", [])
    assert shuttle.to_dict()["balance"]["energy"] < 1e-6


def test_the_diode_lets_go_and_the_wax_carries_the_recorder(shuttle):
    story = [(event.event, event.time) for event in shuttle.events if event.source in ("recorder", "recorder.diode")]
    after_entry = [event for event, time in story if time > ENTRY and event != "set"]
    assert after_entry == ["blocking", "melting", "conducting", "frozen"]
    hottest = shuttle.series["structure.temperature"].argmax()
    assert shuttle.series["recorder.diode_heat"][hottest] < 0
    assert shuttle.series["recorder.baseplate_temperature"][hottest] < shuttle.series["structure.temperature"][hottest]
    assert np.all(shuttle.series["recorder.melted"][shuttle.time < ENTRY] == 0)


def test_the_sponge_beats_the_same_mass_of_aluminium(shuttle):
    plain = cosim.run("shuttle-entry-aluminium", history=False)
    with_sponge, without = (run.mission.subsystems["structure"].parameters.mass for run in (shuttle, plain))
    assert without == pytest.approx(with_sponge + shuttle.channels["sponge.mass"].final)
    assert shuttle.channels["structure.temperature"].max < plain.channels["structure.temperature"].max - 10


def test_without_the_panel_the_gear_bay_is_too_cold():
    result = cosim.run(cosim.load("shuttle-entry", set={"panel.flow": "0 gpm", "duration": "2 d"}), history=False)
    assert [limit.channel for limit in result.limits if not limit.held] == ["gear_bay.temperature"]
