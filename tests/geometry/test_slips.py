"""Mistakes in a geometry are named, and a right one is left in peace."""

import pytest

from cosim.simulation.loading import assemble


@pytest.mark.parametrize(
    ("corners", "message"),
    [
        ([[0, 0, 0], [1, 0, 0], [1, 1, 0.1], [0, 1, 0]], "not flat"),
        ([[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]], "the edge after corner 2 meets the edge after corner 4"),
        ([[0, 0, 0], [1, 0, 0], [2, 0, 0]], "on one line"),
        ([[0, 0, 0], [0, 0, 0], [0, 0, 0]], "on one line"),
        ([[0, 0, 0], [1, 0, 0]], "3 to 200 corners"),
        ([[0, 0, 0], [1, 0], [1, 1, 0]], "corner 2"),
    ],
)
def test_bad_corners(chamber, sheet, refusal, corners, message):
    assert message in refusal(chamber(a=sheet(corners)))


def test_corners_leave_no_room_for_an_area(chamber, sheet, square, refusal):
    assert "a.area: is given as well as corners" in refusal(chamber(a=sheet(square(), area="1 m^2")))


def test_faces_that_overlap(chamber, sheet, square, refusal):
    assert "b overlaps a by 0.25 m^2" in refusal(chamber(a=sheet(square()), b=sheet(square(0, 0.5, 1.5))))


@pytest.mark.parametrize(("most", "way"), [(1, "into"), (-1, "out of")])
def test_one_wall_that_looks_the_wrong_way(chamber, sheet, cube, most, way):
    walls = {f"w{at}": sheet(wall[::most]) for at, wall in enumerate(cube())}
    assert assemble(chamber(**walls)).journal.warnings == []
    walls["w2"] = sheet(cube()[2][::-most])
    (warning,) = assemble(chamber(**walls)).journal.warnings
    assert f"w2 looks {way} a closed body" in warning


def test_a_patch_on_a_box_replaces_its_wall_there_unless_it_looks_into_it(chamber, shell, sheet, square):
    box = shell("box", size=[2, 2, 2])
    assembly = assemble(chamber(box=box, patch=sheet(square(1, -0.5, 0.5))))
    areas = assembly.scene.by_name()[0]
    assert (areas["box.pz"], areas["patch"], areas["patch.back"]) == pytest.approx((3, 1, 0))
    assert assembly.journal.warnings == []
    (warning,) = assemble(chamber(box=box, patch=sheet(square(1, -0.5, 0.5)[::-1]))).journal.warnings
    assert "patch lies on a closed body and looks into it" in warning


def test_a_face_within_a_box_or_through_its_wall(chamber, shell, sheet, square, refusal):
    bare, lined = shell("box", size=[2, 2, 2]), shell("box", size=[2, 2, 2], inside={"emissivity": 0.8})
    assert "a lies within the closed body box" in refusal(chamber(box=bare, a=sheet(square(0, -1, 1))))
    assert assemble(chamber(box=lined, a=sheet(square(0, -1, 1)))).journal.warnings == []
    assert "a passes through the wall" in assemble(chamber(box=lined, a=sheet(square(0, 0, 3)))).journal.warnings[0]


def test_boxes_may_touch_side_by_side_and_one_within_another(chamber, shell):
    def box(size, centre):
        return shell("box", size=[size] * 3, centre=centre, inside={"emissivity": 0.8})

    assembly = assemble(chamber(a=box(2, [0, 0, 0]), beside=box(1, [1.5, 0, 0]), within=box(1, [0, 0, -0.5])))
    areas = assembly.scene.by_name()[0]
    assert [areas[name] for name in ("a.px", "a.px.inside", "a.mz", "a.mz.inside")] == pytest.approx([3, 4, 4, 3])
    assert assembly.journal.warnings == []


def test_a_boom_through_a_box_is_found_though_its_ends_and_middle_are_outside(chamber, shell, refusal):
    boom = shell("panel", size=[5, 0.02], facing="+z", centre=[1.3, 0, 0])
    assert "boom passes through the wall" in refusal(chamber(box=shell("box", size=[1, 1, 1]), boom=boom))


def test_only_a_side_that_sunlight_can_reach_needs_an_absorptivity(chamber, shell, refusal):
    board = shell("panel", size=[0.5, 0.5], facing="+z", front={"emissivity": 0.8})
    box = shell("box", size=[1, 1, 1], inside={"emissivity": 0.8})
    in_space = {"duration": "1 h", "orbit": "deep_space"}
    assert "board.front has no absorptivity" in refusal({**in_space, "subsystems": {"board": board}})
    assert assemble({**in_space, "subsystems": {"board": board, "box": box}}).journal.warnings == []
    assert assemble(chamber(board=board)).journal.warnings == []


def test_too_many_faces(chamber, shell, refusal):
    assert "the limit is 2,000" in refusal(chamber(a=shell("panel", size=[1, 1], facing="+z", divisions=[50, 50])))


def test_a_plate_with_no_facing_is_doubted_only_where_it_matters(chamber):
    plate = {"type": "surface", "node": "frame", "area": "1 m^2", "coating": "osr"}
    orbit = {"duration": "1 h", "orbit": {"altitude": "500 km", "beta": "0 deg"}}
    orbit["subsystems"] = chamber(a=plate)["subsystems"]
    assert "no `facing`" in assemble(orbit).journal.warnings[0]
    assert assemble(orbit, {"a.facing": "-z"}).journal.warnings == []
    assert assemble({**orbit, "attitude": "tumble"}).journal.warnings == []
    assert assemble(chamber(a=plate)).journal.warnings == []
