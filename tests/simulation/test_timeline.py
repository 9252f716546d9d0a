"""The timeline. A 1000 J/K block that loses no heat adds up what it is given: 1 K for each kJ."""

import pytest

import cosim

BLOCK = {"type": "node", "capacity": "1000 J/K", "initial_temperature": "300 K"}


def fly(timeline, duration="1000 s", power="0 W", **sections):
    subsystems = {"block": {**BLOCK, "power": power}, **sections.pop("subsystems", {})}
    return cosim.run({"duration": duration, "subsystems": subsystems, "timeline": timeline, **sections})


def joules(result):
    return (result.channels["block.temperature"].final - 300) * 1000


def power(watts, **timing):
    return {**timing, "set": {"block.power": f"{watts} W"}}


def test_every_until_and_for():
    result = fly([power(10, at="100 s", every="100 s", until="300 s", **{"for": "10 s"})])
    assert [event.time for event in result.events if event.event == "set"] == [100, 200, 300]
    assert joules(result) == pytest.approx(300)


def test_events_at_one_time_run_in_file_order_however_they_got_there():
    timeline = [power(1, at="0 s", every="0.1 s", until="0.3 s"), power(7, at="0.3 s")]
    assert fly(timeline).channels["block.power"].final == 7
    assert fly(timeline[::-1]).channels["block.power"].final == 1


def test_an_event_at_the_very_end_does_not_run():
    assert [event.time for event in fly([power(1, at="500 s", every="500 s")]).events] == [500]


def test_overlapping_sets_unwind_to_what_still_holds():
    result = fly([power(10, at="100 s", **{"for": "200 s"}), power(20, at="200 s", **{"for": "200 s"})], power="1 W")
    assert joules(result) == pytest.approx(100 + 1000 + 4000 + 600)


def test_a_set_ends_before_the_next_begins():
    assert joules(fly([power(2, every="100 s", **{"for": "100 s"})])) == pytest.approx(2000)


def test_a_lasting_set_is_not_undone_by_an_earlier_one_ending():
    assert fly([power(10, at="0 s", **{"for": "200 s"}), power(3, at="100 s")]).channels["block.power"].final == 3


def test_a_set_profile_starts_with_its_event_and_the_old_one_keeps_mission_time():
    burst = {"at": "110 s", "for": "100 s", "set": {"block.power": {"ramp": [["0 s", "0 W"], ["100 s", "100 W"]]}}}
    square = {"steps": [["0 s", "2 W"], ["50 s", "0 W"]], "repeat": "100 s"}
    assert joules(fly([burst], power=square)) == pytest.approx(1000 - 100 + 5000)


def test_when_fires_at_the_crossing_and_again_each_time_it_turns_true():
    result = fly([power(-10, when="block.temperature > 301 K", **{"for": "50 s"})], power="10 W", duration="350 s")
    assert [e.time for e in result.events if e.event == "set"] == pytest.approx([100, 200, 300], abs=1e-5)


def test_when_fires_at_once_if_true_and_repeats_with_every():
    result = fly([power(1, when="block.temperature < 300.35 K and block.power >= 0 W", every="100 s")])
    assert [event.time for event in result.events] == [0, 100, 200, 300]


def test_a_date_is_a_mission_time():
    result = fly([power(1, at="2030-01-01T00:10:00")], start="2030-01-01T01:00:00+01:00")
    assert result.events[0].time == 600


def test_a_named_link_can_be_set():
    wall = {"wall": {"type": "boundary", "temperature": "250 K"}}
    links = [{"name": "strap", "between": ["block", "wall"], "conductance": "0 W/K"}]
    result = fly([{"at": "500 s", "set": {"links.strap.conductance": "2 W/K"}}], subsystems=wall, links=links)
    assert result.channels["block.temperature"].final == pytest.approx(250 + 50 * 0.36787944, abs=0.01)


def test_a_failure_lasts_until_it_is_repaired():
    heater = {"type": "heater", "node": "block", "power": "10 W", "on_below": "400 K", "off_above": "410 K"}
    timeline = [{"at": "100 s", "for": "100 s", "do": "h.fail"}, {"at": "500 s", "do": "h.fail", "part": "element"}]
    result = fly([*timeline, {"at": "900 s", "do": "h.repair"}], subsystems={"h": heater})
    assert joules(result) == pytest.approx(5000)


def test_an_event_storm_stops_the_run_and_names_the_event():
    timeline = [power(-10, when="block.temperature > 301 K"), power(10, when="block.temperature < 300.9999 K")]
    with pytest.raises(cosim.SimulationError, match=r"timeline\.\d.*storm") as caught:
        fly(timeline, power="10 W", duration="30 d")
    assert 100 < caught.value.time < 200


def test_a_chattering_thermostat_stops_the_run_and_is_named():
    heater = {"type": "heater", "node": "block", "power": "20 W", "on_below": "300 K", "off_above": "300.000001 K"}
    with pytest.raises(cosim.SimulationError, match="in warmer: it switches"):
        fly([], power="-10 W", duration="30 d", subsystems={"warmer": heater})


@pytest.mark.parametrize(
    ("block", "cause"),
    [({"power": "-1 kW"}, "below absolute zero"), ({"capacity": "0 J/K", "power": "1 W"}, "cannot balance")],
)
def test_what_cannot_be_solved_names_its_subsystem(block, cause):
    with pytest.raises(cosim.SimulationError, match=f"in block: .*{cause}"):
        cosim.run({"duration": "1 h", "subsystems": {"block": {**BLOCK, **block}}})


def test_pauses_and_history_change_no_result():
    mission = cosim.load("cubesat", {"duration": "1 d"})
    paced = cosim.Simulation(mission, history=True)
    while not paced.finished:
        paced.advance(paced.time + 777.0)
        paced.values()
    paced.advance()  # past the end, it does nothing
    assert paced.result().to_dict() == cosim.run(mission, history=False).to_dict()


@pytest.mark.parametrize(("second", "lasts"), [({}, 900), ({"for": "10 s"}, 200), ({"for": "400 s"}, 450)])
def test_of_failures_that_overlap_the_longest_holds(second, lasts):
    heater = {"type": "heater", "node": "block", "power": "10 W", "on_below": "400 K", "off_above": "410 K"}
    timeline = [{"at": "100 s", "for": "200 s", "do": "h.fail"}, {"at": "150 s", "do": "h.fail", **second}]
    assert joules(fly(timeline, subsystems={"h": heater})) == pytest.approx(10 * (1000 - lasts))


def test_two_events_on_one_threshold_are_a_storm_and_never_a_missed_turn():
    timeline = [power(-10, when="block.temperature > 301 K"), power(10, when="block.temperature < 301 K")]
    with pytest.raises(cosim.SimulationError, match="storm"):
        fly(timeline, power="10 W")


def test_a_channel_that_rests_on_its_threshold_fires_once():
    assert len(fly([power(0, when="block.temperature > 301 K")], power="10 W").events) == 1


def test_until_on_an_event_that_starts_once_points_to_for():
    with pytest.raises(cosim.InputError, match=r"until: .*`for`"):
        fly([power(1, at="10 s", until="20 s")])


def test_an_event_or_a_limit_after_the_end_brings_a_warning():
    result = fly([power(1, at="1 h", name="late")], limits={"block.temperature": {"max": "1 K", "after": "1 h"}})
    assert [warning.rpartition(": ")[2] for warning in result.warnings] == ["timeline.late", "block.temperature"]
