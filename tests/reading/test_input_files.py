"""A mission file as editors save it and as people type it."""

import unicodedata

import pytest

import cosim
from cosim.reading.input_files import decode
from cosim.reading.tree import to_python

CLEAN = """\
name: Café at 20 °C
duration: 1 h
subsystems:
  # the only part
  réservoir: {type: node, capacity: 5 kJ/°C, power: 2 W}

  wall: {type: boundary, temperature: 20 °C}
links:
  - {between: [réservoir, wall], conductance: 1 W/K}
"""
ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252", "latin-1"]
SAVED = {
    **{encoding: CLEAN.encode(encoding) for encoding in ENCODINGS},
    "windows": CLEAN.replace("\n", "\r\n").encode(),
    "old mac": CLEAN.replace("\n", "\r").encode(),
    "dos": CLEAN.encode() + b"\x1a",
    "no last line end": CLEAN.rstrip().encode(),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN).encode(),
    "two encodings": CLEAN.encode().replace("°".encode(), b"\xb0"),
    "pasted from a page": CLEAN.replace(" ", "\u00a0").replace("node", "\u200bnode").encode(),
    "idle tabs": CLEAN.replace("  #", "\t#")
    .replace("\n\n", "\t\n\t\n")
    .replace(": ", ":\t")
    .replace("- ", "-\t")
    .encode(),
    "curly quotes": CLEAN.replace("1 h", "\u201c1 h\u201d").encode(),
    "in a fence": f"```yaml\n{CLEAN}```\n".encode(),
    "document marks": f"%YAML 1.1\n---\n{CLEAN}...\n---\n".encode(),
}


def node(**keys):
    return "duration: 1 h\nsubsystems:\n  a: {type: node, " + ", ".join(f"{k}: {v}" for k, v in keys.items()) + "}\n"


@pytest.mark.parametrize("form", SAVED)
def test_however_it_is_saved_it_is_the_same_mission(form, tmp_path, write):
    (tmp_path / "my mission.yaml").write_bytes(SAVED[form])
    mission = cosim.load(tmp_path / "my mission.yaml")
    assert to_python(mission.document) == to_python(cosim.load(write(CLEAN)).document)
    assert not mission.context.warnings


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = '<?xml version="1.0" encoding="windows-1251"?><name>Спутник</name>'
    assert decode(text.encode("cp1251")) == decode(text.encode()) == text


def test_a_fault_in_another_code_page_names_the_encoding(tmp_path, refusal):
    (tmp_path / "m.yaml").write_bytes(node(capacity="1 J/°C").encode("gbk"))
    assert "is not UTF-8" in refusal(tmp_path / "m.yaml")


def test_another_code_page_is_a_warning(tmp_path):
    (tmp_path / "m.yaml").write_bytes(f"name: Спутник\n{node(capacity='1 J/K')}".encode("cp1251"))
    assert "save it as UTF-8" in cosim.load(tmp_path / "m.yaml").context.warnings[0]


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b"", "not a mission"),
        (b"- 1\n", "not a mission"),
        (b"PK\x03\x04...", "workbook"),
        (CLEAN.encode("utf-16")[:-1], "UTF-16"),
        (b"duration: 1 h\nname: a\x07", "m.yaml:2: this is not YAML"),
        (b"subsystems:\n\ta: {}", "m.yaml:2: this line is indented with a tab"),
        (b"duration: 1 h\nname: Case 1: hot", "m.yaml:2: .*quotes"),
        (b'extends: "C:\\Users\\base.yaml"', "backslash"),
        (b'name: "\\ud800"', "escape|not valid"),
        (b"duration: 1 h\n---\nduration: 2 h", "second YAML document"),
        (b"name: !!python/object/apply:os.getcwd []", "tag .* is not allowed"),
        (b"name: *nothing", "no anchor"),
        (b"name: &a [*a]", "no anchor"),
        (b"? [a]\n: 1", "plain text"),
        (b"a: 1\nb: 1\na: 2\nb: 2", "3: a: is given twice, first on line 1(.|\n)*4: b: is given twice"),
        (node(capacity="1 J/K").replace("capacity: ", "capacity:").encode(), "colon and a space after capacity"),
        (node(capacity="1,5 J/K").encode(), "'1,5 J/K' has a comma"),
        (node(capacity="1,5x: [1]").encode(), "5x: unknown key"),
        (node(Capacity="1 J/K").encode(), "Did you mean capacity"),
    ],
)
def test_what_cannot_be_read_is_named(data, says, tmp_path):
    (tmp_path / "m.yaml").write_bytes(data)
    with pytest.raises(cosim.InputError, match=says):
        cosim.load(tmp_path / "m.yaml")


def test_thousands_survive_between_braces_and_brackets(write):
    mission = cosim.load(write(node(capacity="1,200,000 J/K", power="{steps: [[0 s,100 W], [1,800 s, 2,500.5 W]]}")))
    parameters = mission.subsystems["a"].parameters
    assert parameters.capacity == 1.2e6
    assert (parameters.power.times, parameters.power.values) == ((0, 1800), (100, 2500.5))


def test_a_vector_without_spaces_stays_three_numbers(write):
    text = node(capacity="1 J/K") + "  s: {type: surface, node: a, area: 1 m2, absorptivity: 1, emissivity: 1, "
    mission = cosim.load(write(text + "facing: [0,300,400]}\norbit: {altitude: 400 km, beta: 0 deg}"))
    assert mission.subsystems["s"].parameters.facing == (0, 0.6, 0.8)


def test_yaml_has_no_traps(write):
    text = """
        name: 08
        duration: 02:00:00
        subsystems:
          no: &plain {type: Node, capacity: 1e-5 J/K}
          on: {<<: *plain, capacity: 010 J/K}
        links: [{between: [no, on], conductance: 1e3 W/K}]
        """
    mission = cosim.load(write(text))
    assert (mission.name, mission.duration) == ("08", 7200)
    assert {name: entry.parameters.capacity for name, entry in mission.subsystems.items()} == {"no": 1e-5, "on": 10}


def test_paths_as_windows_has_them(write):
    write(node(capacity="1 J/K"), "shared parts/base.yaml")
    assert "a" in cosim.load(write(r"extends: ..\Shared Parts\BASE.yaml", "cases/hot.yaml")).subsystems


def test_a_missing_file_names_its_neighbour(write, refusal, tmp_path):
    write(CLEAN, "mission.yaml")
    assert "Did you mean mission.yaml?" in refusal(tmp_path / "mision.yaml")
    assert "is not a file" in refusal(tmp_path)
    assert "cannot read" in refusal("a\0b.yaml")


def test_every_fault_is_reported_at_once_in_order(write):
    text = """
        duraton: 1 h
        subsystems:
          a: {type: nod}
          b:
            type: node
            capcity: 1 J/K
            power: 5
          c: {type: node, capacity: 1 J/K}
        links:
          - {between: [c, d], conductance: 1 W/K}
          - {between: [c, a], conductance: 1 W/K}
        timeline:
          - {at: 1 h, set: {c.capacity: 2 J/K}}
        limits:
          c.temp: {max: 300 K}
          b.temperature: {max: 300 K}
        """
    with pytest.raises(cosim.InputError) as raised:
        cosim.load(write(text))
    assert [(fault.place.line, fault.key) for fault in raised.value.faults] == [
        *((1, "duraton"), (1, "duration"), (3, "a.type"), (6, "b.capcity"), (7, "b.power")),
        *((10, "links.0.between"), (13, "c.capacity"), (15, "limits.c.temp")),
    ]
