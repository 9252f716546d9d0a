"""Capacity margins, as a plug-in gets them. Expected values are the ramps' own arithmetic."""

import re

import pytest

import cosim

PLUGIN = """
import cosim

class Winch(cosim.Subsystem):
    '''It is asked for ever more, and uses up its rope.'''

    faults = {"motor": "it stops"}
    channels = {"rope": cosim.Channel("kg", "what is left")}

    def build(self):
        self.publish("rope", cosim.maximum(10 - 0.05 * self.net.time, 0))
        self.gauge("rope", "rope", empty=0.0, full=10.0)
        self.report_capacity(self.net.time, 80 * (1 - self.failed("motor")))
        self.report_capacity(0.25, part="brake")
"""


@pytest.fixture
def winch(write):
    write(PLUGIN, "winch.py")

    def winch(duration, **sections):
        mission = write(f"duration: {duration}\nplugins: [winch.py]\nsubsystems: {{winch: {{type: winch}}}}")
        return cosim.run(cosim.load(mission, sections))

    return winch


def test_they_are_listed_thinnest_first_with_their_times(winch):
    result = winch("100 s")
    listed = [(c["part"], c["margin"], c["time"], c["time_over"]) for c in result.to_dict()["capacities"]]
    assert listed == [
        ("winch", pytest.approx(-0.25), pytest.approx(100), pytest.approx(20)),
        ("winch.rope", pytest.approx(0.5), pytest.approx(100), 0),
        ("winch.brake", 0.75, 0, 0),
    ]
    assert result.verdict == "pass"
    assert (
        "Lowest store: winch.rope, 50 % left at 00:01:40.\nOverloaded: winch for 20 s, from 00:01:20."
        in result.summary()
    )
    assert re.search(r"winch +125 % +-25 % +00:01:40 +20 s", result.summary())


def test_with_room_to_spare_the_headline_names_the_thinnest(winch):
    assert "Thinnest capacity margin: winch, +50 % at 00:00:40." in winch("40 s").summary()


def test_a_dead_part_under_load_reads_two(winch):
    result = winch("40 s", timeline="[{at: 10 s, for: 5 s, do: winch.fail}]")
    thinnest = result.capacities[0]
    assert (thinnest.margin, thinnest.time, thinnest.time_over) == pytest.approx((-1, 10, 5))


def test_a_store_is_over_while_it_is_empty(winch):
    rope = next(capacity for capacity in winch("300 s").capacities if capacity.store == "rope")
    assert (rope.margin, rope.first_over, rope.time_over) == pytest.approx((0, 200, 100), abs=1e-3)


def test_an_empty_store_leads_the_headline_though_an_overload_came_first(winch):
    assert (
        "First to run out: winch.rope, spent from 00:03:20, for 100 s in all.\nOverloaded" in winch("300 s").summary()
    )


def test_an_overload_is_placed_in_the_phase_that_held_most_of_it(winch):
    phases = "[{name: lift, for: 90 s, ambient: &room {temperature: 290 K}}, {name: haul, for: 50 s, ambient: *room},"
    phases += " {name: rest, for: 20 s, ambient: *room}]"
    result = winch("160 s", phases=phases)
    assert (result.capacities[0].phase, result.capacities[0].longest_over_in) == ("rest", "haul")
    assert "Overloaded: winch for 80 s, mostly in haul." in result.summary()


def test_a_mission_can_put_a_limit_on_a_store():
    wax = {"type": "pcm", "material": "water", "mass": "1 kg", "initial_temperature": "0 degC", "power": "100 W"}
    result = cosim.run(
        {"duration": "1 h", "subsystems": {"ice": wax}, "limits": {"ice.capacity_used": {"max": "50 %"}}}
    )
    assert result.limits[0].first_violation == pytest.approx(0.5 * 144 * 2326 / 100)
