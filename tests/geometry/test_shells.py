"""The nodes and conduction of shells, and meshes from files."""

import math
import struct

import numpy as np
import pytest
import trimesh

import cosim
from cosim.simulation.loading import assemble

DARK = {"absorptivity": 0, "emissivity": 1e-9}


def conductance(chamber, part, source, sink):
    """Between two ports, W/K, with 1 W put into the first and the second held."""
    mission = chamber(duration="300 d", part=part, load={"type": "node", "capacity": "0 J/K", "power": "1 W"})
    mission["links"] = [{"between": pair, "conductance": "1e6 W/K"} for pair in (["load", source], [sink, "frame"])]
    return 1 / (cosim.run(mission, history=False).channels["load.temperature"].final - 300)


def test_a_box_conducts_centre_to_centre(chamber, shell):
    box = shell("box", size=[1, 1, 1], outside=DARK)
    assert conductance(chamber, box, "part.px", "part.mx") == pytest.approx(4 * 0.1 / 2, rel=1e-3)


def test_a_divided_panel_conducts_as_a_bar(chamber, shell):
    strip = shell("panel", size=[0.2, 1], facing="-y", divisions=[1, 5], front=DARK)
    assert conductance(chamber, strip, "part.t1_1", "part.t1_5") == pytest.approx(0.1 * 0.2 / 0.8, rel=1e-3)


def test_a_tube_conducts_along_and_round_itself(chamber, shell):
    tube = shell("cylinder", radius="0.1 m", length="1 m", ends="none", divisions=[1, 2], outside=DARK)
    assert conductance(chamber, tube, "part.side.t1_1", "part.side.t1_2") == pytest.approx(0.04 * math.pi, rel=1e-3)
    tube["divisions"] = [2, 1]
    assert conductance(chamber, tube, "part.side.t1_1", "part.side.t2_1") == pytest.approx(2 / math.pi, rel=1e-3)


def test_walls_that_are_divided_differently_are_joined_and_hold_all_their_heat(chamber, shell):
    lid = {"divisions": [2, 3], "thickness": "2 mm", "power": "80 W"}
    box = shell("box", size=[1, 1, 1], outside=DARK, pz=lid, extra_capacity="1 kJ/K", initial_temperature="300 K")
    off = [{"at": "100 s", "set": {"box.pz.power": "0 W"}}]
    channels = cosim.run(chamber(duration="5 d", timeline=off, box=box)).channels
    assert (channels["box.coldest"].final, channels["box.hottest"].final) == pytest.approx((301, 301), abs=0.002)


def test_each_wall_looks_its_own_way_and_turns_with_the_box(shell):
    parts = {"box": shell("box", size=[1, 2, 3], roll="90 deg", py={"outside": {"absorptivity": 0.25}})}
    mission = {"duration": "1 ms", "orbit": "deep_space", "environment": {"solar": "1000 W/m^2"}, "subsystems": parts}
    channels = cosim.run(mission).channels
    walls = ("px", "mx", "py", "my", "pz", "mz")
    assert [channels[f"box.{wall}.solar"].final for wall in walls] == pytest.approx([0, 0, 1000, 0, 0, 0])
    assert channels["box.py.heat"].max - channels["box.my.heat"].max == pytest.approx(750, abs=0.1)


def test_cells_on_a_half_shaded_wing_take_their_power_from_its_lit_tile(shell, sheet, square):
    wing = shell("panel", size=[2, 1], facing="+z", centre=[1, 0.5, 0], divisions=[2, 1], conductivity="0 W/m/K")
    parts = {"wing": wing, "frame": {"type": "boundary", "temperature": "0 K"}, "shade": sheet(square(50))}
    parts |= {"cells": {"type": "solar_array", "surface": "wing.front", "efficiency": 0.3}}
    parts |= {"load": {"type": "node", "capacity": "1e12 J/K", "power": "200 W"}}
    parts |= {"bus": {"type": "power_bus", "loads": ["load"], "sources": ["cells"]}}
    mission = {"duration": "2 h", "orbit": "deep_space", "environment": {"solar": "1000 W/m^2"}, "subsystems": parts}
    channels = cosim.run(mission).channels
    assert channels["cells.available"].final == pytest.approx(300)
    assert channels["wing.t2_1.temperature"].final == pytest.approx((800 / 2 / 5.670374e-8) ** 0.25, abs=0.05)


def triangles_of(outlines):
    return np.array([outline[fan] for outline in outlines for fan in ([0, 1, 2], [0, 2, 3])])


def binary_stl(triangles, header=b"solid, says this binary file"):
    records = (struct.pack("<12fH", 0, 0, 0, *triangle.ravel(), 0) for triangle in triangles)
    return header.ljust(80) + struct.pack("<I", len(triangles)) + b"".join(records)


def text_stl(triangles):
    loops = ("".join("vertex {} {} {}\n".format(*corner) for corner in triangle) for triangle in triangles)
    facets = "".join(f"facet normal 0 0 0\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops)
    return f"solid vertex é\n{facets}endsolid vertex é\n".encode()


def obj(outlines):
    faces = ("".join("v {} {} {}\n".format(*corner) for corner in o) + "f -4/1 -3/1 -2/1 -1/1\n" for o in outlines)
    return ("mtllib lost.mtl\nusemtl a\n" + "g wall\n".join(faces)).encode()


FILES = {
    "binary": lambda walls: binary_stl(triangles_of(walls)),
    "text": lambda walls: text_stl(triangles_of(walls)),
    "text from Windows": lambda walls: (
        text_stl(triangles_of(walls)).decode().upper().replace("\n", "\r\n").encode("utf-16")
    ),
    "obj": obj,
}


@pytest.fixture
def meshed(chamber, shell, tmp_path):
    def meshed(content, unit="mm", **keys):
        (tmp_path / "part.dat").write_bytes(content)
        return chamber(part=shell("mesh", file=str(tmp_path / "part.dat"), unit=unit, **keys))

    return meshed


@pytest.mark.parametrize("kind", FILES)
def test_a_meshed_cube_is_a_box(meshed, cube, kind):
    assembly = assemble(meshed(FILES[kind](cube(1000)), inside={"emissivity": 1}))
    assert assembly.scene.areas == pytest.approx([1] * 12)
    assert np.sort(assembly.scene.view_factors[-1])[-5:] == pytest.approx([0.199825, *[0.200044] * 4], abs=1e-5)
    assert assembly.journal.warnings == []


def test_a_meshed_cube_conducts_as_a_box(meshed, chamber, cube):
    part = meshed(obj(cube(1000)), outside=DARK)["subsystems"]["part"]
    assert conductance(chamber, part, "part.f1", "part.f2") == pytest.approx(0.2, rel=1e-3)


def test_a_notched_face_of_an_obj_file_keeps_its_area_and_may_be_a_node_for_each_triangle(meshed):
    notched = b"v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n"
    assembly = assemble(meshed(notched, "m"))
    assert (assembly.scene.areas, assembly.journal.warnings) == (pytest.approx([3, 3]), [])
    areas = assemble(meshed(notched, "m", tiles="triangles")).scene.areas
    assert (len(areas), areas.sum()) == (8, pytest.approx(6))


def test_two_solids_that_share_a_wall_in_one_file_are_two_bodies_in_contact(meshed, cube):
    walls = [*cube(1000), *(wall + np.array([1000, 0, 0]) for wall in cube(1000))]
    assembly = assemble(meshed(binary_stl(triangles_of(walls)), inside={"emissivity": 1}))
    assert assembly.scene.by_name()[0] == pytest.approx({"part.outside": 10, "part.inside": 12})
    assert assembly.journal.warnings == []


def test_no_light_leaks_through_a_slanted_ring_whose_file_holds_only_seven_digits(meshed):
    ring = trimesh.creation.annulus(50, 100, 80, sections=16)
    ring.apply_transform(trimesh.transformations.euler_matrix(0.3, 0.5, 0.7)).apply_translation([3000, 0, 0])
    factors = assemble(meshed(binary_stl(ring.triangles), inside={"emissivity": 1})).scene.by_name()[1]
    assert factors["part.inside"] == pytest.approx({"part.inside": 1, "part.outside": 0, "space": 0}, abs=1e-6)


@pytest.mark.parametrize("turned", [[3], range(12)])
def test_triangles_that_look_inwards_are_turned_and_named(meshed, cube, turned):
    triangles = triangles_of(cube(1000))
    triangles[list(turned)] = triangles[list(turned), ::-1]
    assembly = assemble(meshed(binary_stl(triangles)))
    assert assembly.scene.open_sky == pytest.approx([1] * 6)
    assert f"{len(turned)} of the triangles looked into a closed body" in assembly.journal.warnings[0]


def test_a_mesh_in_the_wrong_unit_is_named(meshed, cube, refusal):
    content = binary_stl(triangles_of(cube(100)))
    assert "100 m across if its unit is m" in assemble(meshed(content, "m")).journal.warnings[0]
    assert assemble(meshed(content, "m", extent="100 m")).journal.warnings == []
    assert "Give unit: mm" in refusal(meshed(content, "in", extent="10 cm"))
    assert "unit that it was drawn in" in refusal(meshed(binary_stl(triangles_of(cube(0.1)))))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda walls: b"", "not an STL or an OBJ"),
        (lambda walls: FILES["binary"](walls)[:300], "cut short"),
        (lambda walls: FILES["text"](walls)[:700], "cut short"),
        (lambda walls: obj(walls) + b"f 1 2 99\n", "damaged"),
        (lambda walls: binary_stl(triangles_of(walls) * np.nan), "not a number"),
    ],
)
def test_a_damaged_mesh_is_refused(meshed, cube, refusal, spoil, message):
    assert message in refusal(meshed(spoil(cube(100))))
