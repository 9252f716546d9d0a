"""View factors, against closed forms, View3D and a count of rays."""

import math

import numpy as np
import pytest
from rays import first_hits, random_rectangles

from cosim.geometry.arrangement import Arrangement


def arranged(outlines):
    return Arrangement([[np.array(outline, float)] for outline in outlines], [np.array(o, float) for o in outlines])


def test_a_cube_has_its_closed_forms(cube):
    factors = arranged([wall[::-1] for wall in cube()]).view_factors
    assert factors[0] == pytest.approx([0, 0.199825, *[0.200044] * 4], abs=1e-5)


def test_shapiros_obstruction(square):
    factors = arranged([square(), square(1)[::-1], square(0.75, 0.25, 0.75)]).view_factors
    assert factors[0, 1] == pytest.approx(0.11562061, abs=1e-5)


def test_a_cube_in_a_cube_agrees_with_view3d_and_is_closed_and_reciprocal(cube):
    cubes = arranged([*(wall[::-1] for wall in cube()), *cube(0.4)])
    assert cubes.view_factors[0, [1, 2, 6]] == pytest.approx([0.105907, 0.183514, 0.119801], abs=1e-4)
    exchange = cubes.areas[:, None] * cubes.view_factors
    assert exchange == pytest.approx(exchange.T, abs=1e-15)
    assert cubes.view_factors.sum(axis=1) == pytest.approx(1, abs=1e-14)
    assert not cubes.open_sky.any()


def test_a_pinhole_is_not_rounded_away(cube, square):
    slit = 5e-4
    lid = square(0.5, -0.5, 0.5)[::-1]
    lid[lid[:, 0] > 0, 0] -= slit
    box = arranged([*(wall[::-1] for at, wall in enumerate(cube()) if at != 4), lid])
    assert box.areas @ box.open_sky == pytest.approx(slit, rel=0.03)  # by reciprocity, the area of the opening


@pytest.mark.parametrize("seed", [1, 2])
def test_rectangles_that_cut_through_each_other_agree_with_a_count_of_rays(seed):
    rectangles = random_rectangles(seed, 7)
    factors = arranged(rectangles).view_factors
    assert factors[0] == pytest.approx(first_hits(rectangles, 0, 2**17), abs=5e-4)


def test_a_notched_outline_sees_what_its_parts_see(chamber, sheet, square, views):
    notched = [[0, 0, 0], [1, 0, 0], [1, 0.5, 0], [0.5, 0.5, 0], [0.5, 1, 0], [0, 1, 0]]
    factors = views(chamber(floor=sheet(notched), roof=sheet(square(1)[::-1])))
    assert factors["roof"]["floor"] == pytest.approx(0.75 * 0.199825, abs=1e-5)  # three equal quarters


def test_the_ends_of_a_can_see_each_other_as_discs_do(chamber, shell, views):
    can = shell("cylinder", radius="1 m", length="1 m", inside={"emissivity": 1})
    factors = views(chamber(can=can))["can.top.inside"]
    assert factors["can.bottom.inside"] == pytest.approx((3 - math.sqrt(5)) / 2, abs=0.002)
    assert factors["space"] == 0


def test_a_box_hides_the_part_of_a_deck_that_it_stands_on(chamber, shell, views):
    deck = shell("panel", size=[2, 2], facing="+z")
    box = shell("box", size=[1, 1, 1], centre=[0, 0, 0.5], inside={"emissivity": 1})
    factors = views(chamber(deck=deck, box=box))
    assert factors["box.mz.inside"]["box.pz.inside"] == pytest.approx(0.199825, abs=1e-5)
    assert sum(factors["box.mz"].values()) == 0
    assert 3 * factors["deck.front"]["box.px"] == pytest.approx(factors["box.px"]["deck.front"], rel=1e-9)
