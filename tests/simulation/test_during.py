"""Events and limits within phases. The timer has 60 J/K, so that it gains 1 K for each minute at 1 W."""

import pytest

import cosim
from cosim.mission.addresses import look_up
from cosim.studies.monte_carlo.uncertainty import read_uncertainty

ROOM = {"temperature": "300 K"}


def mission(*events, **sections):
    phases = [
        {"name": "pad", "for": "10 min", "ambient": ROOM},
        {"name": "coast", "for": "20 min", "orbit": "deep_space"},
        {"name": "lap", "for": "1 orbit", "orbit": {"altitude": "400 km", "beta": "0 deg"}},
        {"name": "home", "for": "30 min", "ambient": ROOM},
    ]
    timer = {"type": "node", "capacity": "60 J/K", "initial_temperature": "1 K", "insulated": True}
    return {
        "start": "2027-01-01T00:00Z",
        "phases": phases,
        "subsystems": {"timer": timer},
        "timeline": list(events),
        **sections,
    }


@pytest.mark.parametrize(
    ("timing", "minutes"),
    [
        ({"during": "coast"}, 20),
        ({"during": ["home", "pad"]}, 40),
        ({"during": ["pad", "coast"]}, 30),
        ({"during": "coast", "at": "15 min", "for": "10 min"}, 10),
        ({"during": "home", "at": "25 min"}, 5),
        ({"during": ["pad", "coast"], "at": "1 min", "every": "4 min", "for": "1 min"}, 3 + 5),
        ({"during": "coast", "every": "4 min", "until": "9 min", "for": "1 min"}, 3),
        ({"during": "coast", "at": "2027-01-01T00:28Z", "every": "1 min", "for": "30 s"}, 1),
        ({"during": "coast", "while": "timer.temperature > 0 K", "at": "5 min"}, 15),
        ({"during": "pad", "when": "phases.current == coast"}, 0),
        ({"during": "lap", "for": "0.5 orbits"}, 92.56 / 2),
    ],
)
def test_an_event_counts_from_its_phase_and_starts_only_within_it(timing, minutes):
    result = cosim.run(mission({**timing, "set": {"timer.power": "1 W"}}))
    assert result.channels["timer.temperature"].final - 1 == pytest.approx(minutes, rel=2e-3, abs=1e-6)


def test_a_limit_is_judged_within_its_phases():
    limits = {
        "timer.temperature": [
            {"max": "40 K", "during": ["pad", "coast"]},
            {"min": "1 K", "during": "coast", "after": "5 min"},
        ]
    }
    result = cosim.run(mission({"at": "0 s", "set": {"timer.power": "1 W"}}, limits=limits))
    assert [limit.worst for limit in result.limits] == pytest.approx([31, 16])


def test_events_move_with_a_phases_length_and_a_written_duration_gives_way():
    written = mission({"name": "on", "during": "coast", "at": "1 min", "set": {"timer.power": "1 W"}})
    written["duration"] = f"{cosim.load(written).duration!r} s"
    longer = cosim.load(written, {"phases.pad.for": "1 h"})
    assert list(longer.timeline[0].starts(longer.duration)) == [3660]
    assert [look_up(longer, address)[1] for address in ("timeline.on.at", "phases.pad.for")] == [60, 3600]


def test_a_phase_takes_another_place_and_further_keys():
    overrides = {"phases.pad.orbit": "deep_space", "phases.coast.orbit.distance": "2 au"}
    phases = cosim.load(mission(), overrides).document["phases"]
    assert (phases[0].get("ambient"), phases[1]["orbit"]) == (None, {"body": "sun", "distance": "2 au"})


def test_a_chamber_displaces_the_orbit_which_still_counts_orbits():
    flown = cosim.load("cubesat", {"duration": "2 orbits"})
    tested = cosim.load({"extends": "cubesat", "ambient": ROOM, "duration": "2 orbits", "initial": "periodic"})
    assert 2 * tested.initial.periodic == flown.duration
    assert len(read_uncertainty(tested).inputs) == len(read_uncertainty(flown).inputs) - 4  # beta and the three lights
    assert (tested.document.get("orbit"), tested.duration) == (None, flown.duration)


def test_a_phase_that_is_unknown_or_too_short_is_named(refusal):
    on = {"set": {"timer.power": "1 W"}}
    assert "timeline.0.during: there is no phase 'cost'. Did you mean coast?" in refusal(
        mission({"during": "cost", **on})
    )
    assert (
        "do not run in it: timeline.0" in cosim.load(mission({"during": "pad", "at": "1 h", **on})).context.warnings[0]
    )
