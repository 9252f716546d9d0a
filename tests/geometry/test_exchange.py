"""Heat that faces trade, against closed forms."""

import pytest

import cosim
from cosim.simulation.loading import assemble

SIGMA = 5.670374419e-8
HEAVY = {"density": "1e13 kg/m^3", "specific_heat": "1000 J/kg/K", "conductivity": "0 W/m/K"}


@pytest.fixture
def cubes(chamber, shell):
    """A cube at 400 K within one at 300 K."""

    def cubes(**sections):
        inner = shell("box", size=[0.4] * 3, outside={"coating": "black_paint"}, initial_temperature="400 K")
        outer = shell("box", size=[1] * 3, inside={"emissivity": 0.3}, initial_temperature="300 K")
        return chamber(inner={**inner, "material": HEAVY}, outer={**outer, "material": HEAVY}, **sections)

    return cubes


def enclosed(inner, outer):
    """One wall's heat, by the two-surface enclosure."""
    return -SIGMA * 0.16 * (400**4 - 300**4) / (1 / inner + 0.16 * (1 / outer - 1))


def test_a_grey_cube_in_another_and_the_heat_that_one_loses_the_other_gains(cubes):
    channels = cosim.run(cubes()).channels
    assert channels["inner.px.heat"].final == pytest.approx(enclosed(0.9, 0.3), rel=1e-5)
    heats = [c.final for name, c in channels.items() if name.endswith(".heat") and name != "frame.heat"]
    assert sum(heats) == pytest.approx(0, abs=0.001)


def test_an_override_and_the_timeline_change_an_emissivity_with_its_reflections(cubes):
    event = {"at": "20 s", "for": "20 s", "set": {"outer.inside.emissivity": 0.05}}
    heat = cosim.run(cosim.load(cubes(timeline=[event]), {"inner.outside.emissivity": 1})).channels["inner.px.heat"]
    assert heat.max == pytest.approx(enclosed(1, 0.05), rel=1e-5)
    assert (heat.min, heat.final) == pytest.approx([enclosed(1, 0.3)] * 2, rel=1e-5)


def test_another_finish_needs_no_new_view_factors(cubes):
    first, second = (assemble(cubes(), {"outer.inside.emissivity": value}).scene for value in (0.2, 0.9))
    assert first.view_factors is second.view_factors
    assert (first.faces[-1].emissivity, second.faces[-1].emissivity) == (0.2, 0.9)


def test_at_the_chambers_temperature_nothing_trades_heat(chamber, sheet, square):
    parts = {"a": sheet(square(), emissivity=0.1), "b": sheet(square(0.3)[::-1], emissivity=0.4, back="insulated")}
    channels = cosim.run(chamber(**parts)).channels
    assert [channels[f"{name}.heat"].final for name in parts] == pytest.approx([0, 0], abs=1e-5)
    assert channels["a.sink_temperature"].final == pytest.approx(300)


def test_a_back_is_black_unless_another_surface_lies_on_it(chamber, sheet, square):
    front, half = sheet(square(), emissivity=0.5), sheet((square() * [0.5, 1, 1])[::-1], emissivity=0.1)
    emitted = SIGMA * 300**4
    assert cosim.run(chamber("0 K", a=front)).channels["a.heat"].final == pytest.approx(-1.5 * emitted)
    channels = cosim.run(chamber("0 K", a=front, b=half)).channels
    assert (channels["a.heat"].final, channels["b.heat"].final) == pytest.approx((-emitted, -0.05 * emitted))


def test_sunlight_that_a_floor_reflects_reaches_a_wall_and_follows_its_ageing(sheet, square):
    wall = sheet([[0, 0, 0], [0, 1, 0], [0, 1, 1], [0, 0, 1]], back="insulated")
    floor = sheet(square(), absorptivity=0.2, end_of_life_absorptivity=0.6)
    parts = {"frame": {"type": "boundary", "temperature": "0 K"}, "floor": floor, "wall": wall}
    mission = {"duration": "1 d", "orbit": "deep_space", "environment": {"solar": "1000 W/m^2"}, "subsystems": parts}
    heat = cosim.run(mission).channels["wall.heat"]
    assert (heat.max, heat.final) == pytest.approx((0.8 * 200.044, 0.4 * 200.044), abs=0.45)


def test_a_blanket_is_in_series_with_its_outer_layer(chamber, shell):
    finish = {"absorptivity": 0.4, "emissivity": 0.6, "mli_emittance": 0.03}
    box = shell("box", size=[1] * 3, outside=finish, initial_temperature="300 K") | {"material": HEAVY}
    plain = {"type": "surface", "node": "frame", "area": "1 m^2", "facing": "+x", **finish}
    channels = cosim.run(chamber("100 K", box=box, plain=plain)).channels
    leak = SIGMA * (300**4 - 100**4) / (1 / 0.03 + 1 / 0.6)
    assert (channels["box.px.heat"].final, channels["plain.heat"].final) == pytest.approx((-leak, -leak), rel=1e-4)


def test_a_wall_with_a_whole_finish_of_its_own_is_bare(chamber, shell):
    finish = {"absorptivity": 0.4, "emissivity": 0.6, "mli_emittance": 0.03}
    walls = {"px": {"outside": "white_paint"}, "mx": {"outside": {"emissivity": 0.3}}}
    box = shell("box", size=[1] * 3, outside=finish, initial_temperature="300 K", **walls) | {"material": HEAVY}
    result, black = cosim.run(chamber("100 K", box=box)), SIGMA * (300**4 - 100**4)
    assert result.channels["box.px.heat"].final == pytest.approx(-0.83 * black, rel=1e-4)
    assert result.channels["box.mx.heat"].final == pytest.approx(-black / (1 / 0.03 + 1 / 0.3), rel=1e-4)
    (warning,) = result.warnings
    assert "mx.outside lies under the blanket" in warning


PLUG_IN = '''
import cosim


class Flap(cosim.Subsystem):
    """A flap over the floor."""

    channels = {"heat": cosim.Channel("W", "into its lower side")}

    def build(self):
        corners = [(0, 0, 1), (0, 1, 1), (1, 1, 1), (1, 0, 1)]
        self.publish("heat", self.scene.add_face([corners], self.net.boundary(0.0), 1.0, 1.0).heat)
'''


def test_a_plug_in_adds_a_face(chamber, sheet, square, write):
    mission = chamber("0 K", floor=sheet(square()), flap={"type": "flap"})
    result = cosim.run({**mission, "plugins": [str(write(PLUG_IN, "flap.py"))]})
    assert result.channels["flap.heat"].final == pytest.approx(0.199825 * SIGMA * 300**4, rel=1e-4)
    assert "flap.back" in result.scene.by_name()[0]
