"""Parts within an assembly, as addresses. The plug-in's lump has 1 J/K, so its temperature totals its heat."""

import pytest

import cosim
from cosim.mission.addresses import look_up


@pytest.fixture
def kit(write):
    write(
        """
        import cosim
        from subsystems.heater import Heater
        from subsystems.node import Node
        class Inner(cosim.Subsystem):
            def build(self):
                self.add("core", Node, capacity=1.0, initial_temperature=0.0)
        class Kit(cosim.Subsystem):
            class Parameters(cosim.Parameters):
                load: cosim.Profile = cosim.profile("W", "the lump's load", default="1 W", source="assumed")
            def build(self):
                self.add("lump", Node, capacity=1.0, initial_temperature=0.0, power=self.signal("load"))
                self.add("heater", Heater, node="lump", power=2.0, on_below=900.0, off_above=901.0)
                self.add("inner", Inner)
        """,
        "kit.py",
    )
    return write("duration: 10 s\nplugins: kit.py\nsubsystems: {kit: {type: kit}}")


@pytest.mark.parametrize(
    ("overrides", "channel", "final"),
    [
        ({}, "kit.lump", 30),
        ({"kit.lump.capacity": "2 J/K"}, "kit.lump", 15),
        ({"kit.lump.power": "{steps: [[0 s, 0 W], [5 s, 4 W]]}"}, "kit.lump", 40),
        ({"kit.inner.core.power": "3 W"}, "kit.inner.core", 30),
        ({"timeline": "[{at: 5 s, set: {kit.heater.power: 0 W}}]"}, "kit.lump", 20),
        ({"timeline": "[{at: 5 s, for: 1 s, set: {kit.lump.power: 6 W}}]"}, "kit.lump", 35),
        ({"timeline": "[{at: 2 s, do: kit.heater.fail}, {at: 5 s, set: {kit.load: 0 W}}]"}, "kit.lump", 9),
    ],
)
def test_a_part_is_set_like_a_subsystem(kit, overrides, channel, final):
    assert cosim.run(cosim.load(kit, overrides)).channels[f"{channel}.temperature"].final == pytest.approx(final)


def test_a_study_finds_a_parts_unit_and_value(kit):
    mission = cosim.load(kit)
    assert [
        (declared.unit, value)
        for declared, value in map(look_up, [mission] * 2, ("kit.lump.capacity", "kit.lump.power"))
    ] == [
        ("J/K", 1.0),
        ("W", cosim.Profile.of(1.0, "W")),
    ]


@pytest.mark.parametrize(
    ("overrides", "says"),
    [
        ({"kit.lumb.capacity": "2 J/K"}, "kit.lumb: unknown key. Did you mean lump?"),
        ({"kit.inner.cor.power": "2 W"}, "kit.inner.cor: unknown key. Did you mean core?"),
        ({"kit.lump.capacty": "2 J/K"}, "kit.lump.capacty: unknown key. Did you mean capacity?"),
        ({"timeline": "[{at: 1 s, do: kit.heeter.fail}]"}, "Did you mean kit.heater?"),
        ({"timeline": "[{at: 1 s, set: {kit.lump.capacity: 1 J/K}}]"}, "cannot change during a run"),
        ({"timeline": "[{at: 1 s, set: {kit.lump.power: 1 W, kit.load: 2 W}}]"}, "follows a value of kit"),
    ],
)
def test_a_wrong_part_is_refused(kit, refusal, overrides, says):
    assert says in refusal(kit, overrides)


def test_events_that_a_parts_own_value_shuts_out_are_warned_of(kit):
    event = {"timeline": "[{at: 5 s, set: {kit.load: 9 W}}]"}
    for overrides, count in ((event, 0), (event | {"kit.lump.power": "3 W"}, 1)):
        warnings = cosim.run(cosim.load(kit, overrides)).warnings
        assert sum("events that set kit.load do not reach it" in warning for warning in warnings) == count
