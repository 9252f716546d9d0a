"""Past a stated limit, the refusal names it. Work is counted in calls, which no machine's speed changes."""

import contextlib
import cProfile

import pytest

import cosim
from cosim.faults import MOST_FAULTS
from cosim.mission import documents
from cosim.parameters import profile_reader as profile_forms
from cosim.reading import yaml_reader as reading
from cosim.reading.logs import columns

NODE = {"type": "node", "capacity": "1 J/K"}
ONE_NODE = {"duration": "10 d", "subsystems": {"a": NODE}}


def chain(first, link, length):
    return f"a0: &a0 {first}\n" + "".join(f"a{n + 1}: &a{n + 1} {link.replace('@', f'*a{n}')}\n" for n in range(length))


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("name: " + "[" * 100_000, "nested more than 50 deep"),
        (chain("x", "[[[[@]]]]", 500), "nested more than 50 deep"),
        (chain("x", "[@, @, @, @, @, @, @, @, @, @]", 12), "aliases expand to more than 1,000,000"),
        (chain("x" * 1_000_000, "[@, @, @, @, @, @, @, @, @, @]", 3), "aliases expand to more than 1,000,000"),
        ("#" * (documents.LARGEST_MISSION + 1), "larger than 16 MB"),
        ("name: [" + "1," * 1_000_001 + "]", "more than 1,000,000 values"),
        ("extends: mission.yaml", "extends itself"),
    ],
    ids=["nesting", "nested aliases", "aliases", "aliases of a long text", "size", "values", "cycle"],
)
def test_a_file_past_a_limit(write, refusal, text, says):
    assert says in refusal(write(text))


def test_a_file_of_too_many_values(write, refusal, monkeypatch):
    monkeypatch.setattr(reading, "MOST_VALUES", 100)
    assert "the file holds more than 100 values" in refusal(write(f"name: {[1] * 100}"))


def test_a_long_chain_and_a_cycle_of_files(write, refusal):
    paths = [write(f"extends: {(n + 1) % 30}.yaml", f"{n}.yaml") for n in range(30)]
    assert "over 20 files long" in refusal(paths[0])
    write("extends: 0.yaml", "2.yaml")
    assert "2.yaml:1: extends: '0.yaml' extends itself" in refusal(paths[0])


def test_a_dict_that_holds_itself(refusal):
    mission = {}
    mission["subsystems"] = mission
    assert "nested" in refusal(mission)


@pytest.mark.parametrize(
    ("sections", "says"),
    [
        ({"subsystems": {f"n{n}": None for n in range(50_001)}}, "more than 50,000"),
        ({"duration": "11 years"}, "out of range"),
        ({"timeline": [{"every": "0.5 s", "set": {"a.power": "1 W"}}]}, "more than 1,000,000 events"),
        ({"subsystems": {"a": NODE | {"power": {"steps": [["0 s", "1 W"]], "repeat": "1 ms"}}}}, "20,000,000 changes"),
        ({"subsystems": {"a": NODE | {"power": "1e31 W"}}}, "too large"),
    ],
)
def test_a_mission_past_a_limit(refusal, sections, says):
    assert says in refusal(ONE_NODE | sections)


def test_a_log_of_too_many_rows(write, refusal):
    power = {"file": str(write("t (s),P (W)\n" + "0,1\n" * (columns.MOST_ROWS + 500), "log.csv")), "column": "P"}
    assert "more than 1,000,000 rows" in refusal(ONE_NODE | {"subsystems": {"a": NODE | {"power": power}}})


def test_too_many_points_in_all(refusal, monkeypatch):
    monkeypatch.setattr(profile_forms, "MOST_POINTS", 3)
    loaded = NODE | {"power": {"steps": [["0 s", "1 W"], ["1 s", "2 W"]]}}
    assert "b.power: the mission's profiles hold" in refusal(ONE_NODE | {"subsystems": {"a": loaded, "b": loaded}})


def test_too_many_states(refusal, monkeypatch):
    monkeypatch.setattr("cosim.simulation.assembly.MOST_STATES", 3)
    assert "over 3 nodes" in refusal(ONE_NODE | {"subsystems": dict.fromkeys("abcdef", NODE)})


def network(size, prefix):
    links = [{"between": [f"n{n}", f"{prefix}{n - 1}"], "conductance": "1 W/K"} for n in range(1, size)]
    limits = {f"{prefix}{n}.temperature": {"max": "400 K"} for n in range(size)}
    return ONE_NODE | {"subsystems": {f"n{n}": NODE for n in range(size)}, "links": links, "limits": limits}


def calls(mission):
    with cProfile.Profile() as profile, contextlib.suppress(cosim.InputError):
        cosim.load(mission)
    return sum(entry.callcount for entry in profile.getstats())


def test_work_grows_no_faster_than_the_mission():
    cosim.load(network(2, "n"))
    assert calls(network(400, "n")) < 4.2 * calls(network(100, "n"))


def test_checking_stops_after_many_faults_and_still_suggests(refusal):
    lines = refusal(network(1000, "nn")).splitlines()
    assert len(lines) == MOST_FAULTS + 1
    assert "Did you mean n7?" in lines[7]
    assert lines[-1].startswith("checking stopped")


def test_only_a_plug_in_runs_code(write, refusal, tmp_path):
    mark = tmp_path / "mark"
    code = f"__import__('pathlib').Path(r'{mark}').touch()"
    timeline = [{"when": f"a.power > {code}", "set": {"a.power": "1 W"}}, {"at": code, "do": code}]
    refusal(
        ONE_NODE | {"subsystems": {"a": NODE, "b": {"type": code}, "c": NODE | {"power": code}}, "timeline": timeline}
    )
    assert not mark.exists()
    assert "defines no subclass" in refusal(ONE_NODE | {"plugins": [str(write(code, "own.py"))]})
    assert mark.exists()
