"""Likely slips warn, and what is meant does not."""

import json

import pytest

import cosim
from cosim.results.journal import warning_kind
from cosim.simulation.loading import assemble

BOX = {"type": "node", "capacity": "1 kJ/K", "power": "10 W"}
IDLE = {"type": "node", "capacity": "1 kJ/K"}
WALL = {"type": "boundary", "temperature": "0 degC"}
WAX = {"type": "pcm", "material": "eicosane", "mass": "1 kg"}
SKIN = {"type": "surface", "node": "b", "area": "0.06 m^2", "shape": "sphere", "coating": "black_paint"}
ORBIT = {"altitude": "500 km", "beta": "0 deg"}


def link(**how):
    return {"links": [{"between": ["a", "b"], **how}]}


BOLTED = link(conductance="1 W/K")
LATER = {"timeline": [{"at": "1 min", "set": {"a.power": "10 W"}}]}
CASES = {
    "a load with no link": ({"a": BOX, "b": WALL}, {}, "a: it is powered, but its heat has no path"),
    "a load that comes later": ({"a": IDLE}, LATER, "a: it is powered"),
    "a load on a closed group": ({"a": BOX, "b": IDLE}, BOLTED, "reaches only b"),
    "a load with a sink": ({"a": BOX, "b": WALL}, BOLTED, None),
    "a load on wax": ({"a": BOX, "b": WAX}, BOLTED, None),
    "a load that warms by 3.6 K": ({"a": BOX | {"power": "1 W"}}, {}, None),
    "a load that is meant to stay": ({"a": BOX | {"insulated": True}, "b": IDLE}, BOLTED, None),
    "a link larger than the craft": ({"a": BOX, "b": IDLE, "s": SKIN}, link(radiation="59 m^2"), "radiation of 59"),
    "a link of the craft's size": ({"a": BOX, "b": IDLE, "s": SKIN}, link(radiation="0.1 m^2"), None),
    "a link too large for its node": ({"a": BOX, "b": WALL}, link(radiation="400 m^2"), "1e+03 J/K can have"),
    "a large link of a large node": ({"a": BOX | {"capacity": "1 MJ/K"}, "b": WALL}, link(radiation="40 m^2"), None),
    "a surface too large for its node": ({"b": IDLE, "s": SKIN | {"area": "680 m^2"}}, {}, "s: it radiates from"),
    "a limit on a loose node": ({"a": IDLE}, {"limits": {"a.temperature": {"max": "40 degC"}}}, "joined to nothing"),
    "a loose node alone": ({"a": IDLE}, {}, None),
    "kelvin for celsius": ({"a": BOX, "b": WALL}, BOLTED | {"limits": {"a.temperature": {"min": "5 K"}}}, "write degC"),
    "ice that starts as water": ({"a": WAX | {"material": "water"}}, {}, "all melted"),
}


@pytest.mark.parametrize(("subsystems", "sections", "words"), CASES.values(), ids=CASES)
def test_a_slip_warns_before_the_run(subsystems, sections, words):
    orbit = {"orbit": ORBIT} if "s" in subsystems else {}
    warnings = assemble({"duration": "1 h", "subsystems": subsystems, **orbit, **sections}).journal.warnings
    assert [words in warning for warning in warnings] == ([True] if words else [])


def test_strict_fails_a_run_and_a_check_that_warn(tmp_path, monkeypatch):
    from typer.testing import CliRunner

    from cosim.cli.main import app

    def command(*words):
        return CliRunner().invoke(app, list(words), catch_exceptions=False)

    monkeypatch.chdir(tmp_path)
    (tmp_path / "m.yaml").write_text(json.dumps({"duration": "1 h", "subsystems": {"a": BOX}}))
    for name in ("run", "check"):
        lenient, strict = command(name, "m.yaml"), command(name, "m.yaml", "--strict")
        assert (lenient.exit_code, strict.exit_code) == (0, 1)
        assert "with 1 warning" in lenient.output
        assert "with 1 warning, which --strict does not allow" in strict.output
        assert command(name, "m.yaml", "--strict", "--set", "a.insulated=true").exit_code == 0
    command("run", "m.yaml", "--strict", "--junit", "out.xml")
    assert 'failures="1"' in (tmp_path / "out.xml").read_text()


def test_a_warning_keeps_its_kind_whatever_its_time_and_values():
    early = "pump2, at 00:10:00: its 1,200.5 W is over -3e-05 W/m^2 for 90 min, at 12 degC."
    late = "pump2, at 13 d 04:00:01: its 7 W is over 0.2 W/m^2 for 1 d 3 h, at -40.5 degC."
    assert warning_kind(early) == warning_kind(late) == "pump2: its # W is over # W/m^2 for #, at # degC."
    assert warning_kind(early.replace("pump2", "pump3")) != warning_kind(early)


def test_melt_water_that_would_boil_warns():
    ice = {"type": "pcm", "material": "water", "mass": "1 kg", "initial_temperature": "0 degC", "power": "1 kW"}
    (warning,) = cosim.run({"duration": "20 min", "subsystems": {"ice": ice}}).warnings
    assert warning.startswith("ice, at 00:12:34: it has passed 100 degC")  # 335 kJ, and then 419 kJ


def warnings_of(skin=(), **sections):
    subsystems = {"b": IDLE, "skin": SKIN | dict(skin)}
    return " ".join(cosim.run({"subsystems": subsystems, **sections}).warnings)


@pytest.mark.parametrize(("pressure", "warns"), [("1 atm", True), ("0 Pa", False)])
def test_a_blanket_in_air_warns(pressure, warns):
    ambient = {"temperature": "233 K", "pressure": pressure}
    assert ("evacuated" in warnings_of({"mli_emittance": 0.03}, duration="1 min", ambient=ambient)) == warns


@pytest.mark.parametrize(("film", "warns"), [({}, True), ({"convection": "0 W/m^2/K"}, False)])
def test_still_air_under_little_gravity_warns(film, warns):
    ambient = {"temperature": "20 degC", "gravity": "0 m/s^2"} | film
    assert ("Give `convection`" in warnings_of(duration="1 min", ambient=ambient)) == warns


@pytest.mark.parametrize(("body", "warns"), [("moon", True), ("earth", False)])
def test_earths_infrared_at_the_moon_warns(body, warns):
    stated = warnings_of(duration="1 min", orbit=ORBIT | {"body": body}, environment={"planet_ir": "237 W/m^2"})
    assert ("is like Earth's" in stated) == warns


@pytest.mark.parametrize(("lasts", "warns"), [({}, True), ({"for": "1 min"}, False)])
def test_a_planets_light_that_the_timeline_set_at_another_body_warns(lasts, warns):
    phases = [{"name": name, "for": "5 min", "orbit": ORBIT | {"body": name}} for name in ("earth", "moon")]
    timeline = [{"at": "1 min", "set": {"environment.planet_ir": "260 W/m^2"}, **lasts}]
    assert ("still holds" in warnings_of(phases=phases, timeline=timeline)) == warns
