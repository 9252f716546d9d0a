"""`parameters`, `cases`, lists that merge by name, and the sections that reserve no name."""

import pytest

import cosim
from cosim.mission.addresses import look_up
from cosim.mission.sections import RESERVED, SECTIONS
from cosim.simulation.loading import check_cases

BASE = """
    duration: 1 h
    parameters:
      bolt: 0.5 W/K
      load: 4 W
      duty: {steps: [[0 s, $load], [$half, 0 W]], repeat: 1 h}
      half: 30 min
      hottest: 40 degC
    subsystems:
      box: {type: node, capacity: 1 kJ/K, power: $duty}
      plate: {type: boundary, temperature: 0 degC}
    links:
      - {name: feet, between: [box, plate], conductance: $bolt}
      - {between: [box, plate], radiation: 1 cm^2}
    timeline:
      - {name: shed, when: box.temperature > $hottest, set: {box.power: 0 W}}
    limits:
      box.temperature: {max: $hottest}
    cases:
      hot: {plate.temperature: 10 degC, parameters.bolt: 1 W/K, timeline.shed: null}
      cold: {plate.temperature: -10 degC}
    """


@pytest.fixture
def base(write):
    return write(BASE, "base.yaml")


@pytest.fixture
def variant(base, write):
    return lambda text: write(f"extends: base.yaml\n{text}", "variant.yaml")


def number(mission, address):
    value = look_up(mission, address)[1]
    return value.values[0] if isinstance(value, cosim.Profile) else value


@pytest.mark.parametrize(
    ("name", "unit", "value", "least"),
    [("bolt", "W/K", 0.5, 0), ("load", "W", 4, -float("inf")), ("half", "s", 1800, 0), ("hottest", "K", 313.15, 0)],
)
def test_a_parameter_has_the_unit_and_range_of_its_uses(base, name, unit, value, least):
    mission = cosim.load(base)
    declared = look_up(mission, f"parameters.{name}")[0]
    assert (declared.unit, number(mission, f"parameters.{name}"), declared.at_least) == (unit, value, least)
    assert mission.context.warnings == []


def test_an_override_reaches_every_use_or_only_one(base):
    assert cosim.load(base, {"parameters.load": "7 W"}).subsystems["box"].parameters.power.values == (7, 0)
    assert cosim.load(base, {"box.power.scale": "2"}).subsystems["box"].parameters.power.values == (8, 0)
    assert cosim.load(base, {"parameters.hottest": "1 K"}).timeline[0].timing.when == "box.temperature > 1 K"


@pytest.mark.parametrize(
    ("overrides", "says"),
    [
        ({"parameters.blot": "1 W/K"}, "parameters.blot: there is no such parameter. Did you mean bolt?"),
        ({"links.feet.conductance": "$blot"}, "there is no parameter 'blot'. Did you mean bolt?"),
        ({"links.feet.conductance": "2 * $bolt"}, "Nothing is evaluated"),
        ({"parameters.load": "$duty"}, "in a circle"),
        ({"parameters.bolt": "1 W"}, "links.feet.conductance: '1 W' has the wrong dimension"),
        ({"parameters": "[1]"}, "must be a mapping"),
    ],
)
def test_a_wrong_parameter_is_refused(base, refusal, overrides, says):
    assert says in refusal(base, overrides)


def test_parameters_that_multiply_each_other_are_refused(refusal, monkeypatch):
    monkeypatch.setattr("cosim.mission.named_values.MOST_VALUES", 1000)
    names = {f"p{level}": [f"$p{level + 1}"] * 9 for level in range(12)}
    assert "which is the limit" in refusal({"duration": "1 h", "parameters": names})


def test_a_dollar_that_names_no_parameter_is_text(variant):
    mission = cosim.load(variant("name: $5 box\ndescription: $cost\nparameters: {idle: 1 W}"))
    assert (mission.name, mission.description) == ("$5 box", "$cost")
    assert ["nothing uses idle" in warning for warning in mission.context.warnings] == [True]


def test_a_case_comes_after_the_files_and_before_overrides(base):
    mission = cosim.load(base, {"parameters.bolt": "2 W/K", "cases.hot.plate.temperature": "300 K"}, case="hot")
    assert (number(mission, "links.feet.conductance"), number(mission, "plate.temperature")) == (2, 300)
    assert (mission.case, mission.cases, mission.timeline) == ("hot", ["hot", "cold"], ())
    assert mission.document_in("cold")["parameters"]["bolt"] == "2 W/K"
    assert len(mission.document_in(None)["timeline"]) == 1


def test_a_wrong_case_is_named(base, variant):
    with pytest.raises(cosim.InputError, match=r"there is no case 'hto'\. Did you mean hot"):
        cosim.load(base, case="hto")
    with pytest.raises(cosim.InputError, match=r"variant.yaml:2: plat.power: .*\(case cold\)"):
        check_cases(cosim.load(variant("cases: {cold: {plat.power: 1 W}}")))


@pytest.mark.parametrize(
    ("text", "keys", "dropped"),
    [
        ("links: {strap: {between: [box, plate], resistance: 1 K/W}}", ["feet", "1", "strap"], None),
        ("links: {feet: {resistance: 1 K/W, count: $n}, 1: null}\nparameters: {n: 2, bolt: null}", ["feet"], None),
        ("links: [{name: feet, between: [box, plate], conductance: $bolt}]", ["feet"], "drops 1 (box, plate)"),
        ("links: [{between: [plate, box], radiation: 2 cm^2, conductance: $bolt}]", ["0"], "drops feet."),
        ("timeline: [{at: 1 s, set: {box.power: 1 W}}]", ["feet", "1"], "drops shed."),
        ("timeline: []", ["feet", "1"], None),
    ],
)
def test_a_mapping_merges_and_a_list_says_what_it_drops(variant, text, keys, dropped):
    mission = cosim.load(variant(text))
    assert [link.key.removeprefix("links.") for link in mission.links] == keys
    assert [dropped in warning for warning in mission.context.warnings] == [True] * bool(dropped)


def test_null_for_a_link_that_is_not_inherited_is_refused(variant, refusal):
    assert "Did you mean feet?" in refusal(variant("links: {feat: null}"))


@pytest.mark.parametrize("name", [name for name in SECTIONS if name not in RESERVED])
def test_a_subsystem_may_have_the_name_of_a_section(name):
    written = {
        "duration": "10 s",
        "subsystems": {name: {"type": "node", "capacity": "1 J/K", "initial_temperature": "1 K", "insulated": True}},
        "timeline": [{"at": "5 s", "set": {f"{name}.power": "0 W"}}],
        "limits": {f"{name}.temperature": {"max": "20 K"}},
    }
    mission = cosim.load(written, {f"{name}.power": "2 W"})
    assert number(mission, f"{name}.capacity") == 1
    assert cosim.run(mission).limits[0].worst == pytest.approx(11)


def test_keys_are_laid_over_a_parameter_that_is_a_mapping(variant):
    power = cosim.load(variant("subsystems: {box: {power: {scale: 2}}}")).subsystems["box"].parameters.power
    assert (power.values, power.repeat) == ((8, 0), 3600)


def test_a_whole_profile_replaces_a_parameter_and_inherits_no_repeat(variant):
    mission = cosim.load(variant("parameters: {duty: {ramp: [[0 s, $load], [$half, 0 W]]}}"))
    power = mission.subsystems["box"].parameters.power
    assert (power.ramp, power.repeat) == (True, float("inf"))


def test_a_place_that_drops_what_a_case_says_is_warned_of(write):
    write("duration: 1 h\norbit: {altitude: 400 km, beta: 0 deg}\ncases: {hot: {orbit.beta: 70 deg}}", "base.yaml")
    phased = "extends: base.yaml\nphases: [{name: a, for: 1 h, orbit: {altitude: 400 km, beta: 0 deg}}]\n"
    assert "drops cases.hot.orbit.beta" in cosim.load(write(phased)).recipe.warnings[0]
    assert cosim.load(write(phased + "cases: {hot: {phases.a.orbit.beta: 70 deg}}")).recipe.warnings == ()


def test_a_mapping_in_a_case_changes_only_the_keys_that_it_gives(variant):
    warm = "{box: {power: 9 W}, limits: {plate.temperature: {max: 5 degC}}}"
    mission = cosim.load(variant(f"cases: {{warm: {warm}}}"), case="warm")
    assert (number(mission, "box.power"), number(mission, "box.capacity")) == (9, 1000)
    assert [limit.channel for limit in mission.limits] == ["box.temperature", "plate.temperature"]
