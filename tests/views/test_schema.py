"""The schema and `describe` know every section."""

import jsonschema
import pytest
import yaml

from cosim.mission.keys import Heading, Span
from cosim.mission.registry import Registry
from cosim.mission.sections import SECTIONS
from cosim.views import sections
from cosim.views.schema import mission_schema

EVERY_FORM = """
initial: {periodic: 90 min}
parameters: {bolt: 0.3 W/K, n: 4, metal: copper}
cases: {hot: {environment.case: hot}, nominal: null}
phases:
  - {name: pad, for: 2 h, ambient: {temperature: 27 degC}}
  - {name: coast, for: 3 d, orbit: deep_space, attitude: sun}
  - {name: stay, for: 3 d, site: {latitude: 26 deg, local_time: "12:00"}}
subsystems:
  loops: {type: dual_loop, radiator: {emissivity: 0.8}}
links:
  feet: {between: [a, b], material: $metal, area: 1 cm^2, length: 1 cm, count: $n}
  strap: {between: [a, b], conductance: {by_temperature: [[100 K, 1 W/K], [300 K, $bolt]]}}
  old: null
timeline:
  - {during: [coast, stay], while: a.temperature > b.temperature, set: {a.power: 8 W}}
limits:
  a.temperature: [{min: -40 degC, during: stay}, {min: -20 degC, while: a.power > 1 W}]
measured:
  - {name: balance, file: tvac.csv, sensors: {a.temperature: TC1}, use: check}
"""


@pytest.fixture(scope="module")
def editor():
    return jsonschema.Draft202012Validator(mission_schema({"dual_loop": Registry().find("dual_loop")}))


def test_every_key_at_the_top_is_described():
    assert {*sections.SECTIONS, *Heading.declarations(), *Span.declarations()} == {*SECTIONS}


def test_the_schema_takes_every_form(editor):
    assert [error.message for error in editor.iter_errors(yaml.safe_load(EVERY_FORM))] == []


@pytest.mark.parametrize(("right", "wrong"), [("count", "cuont"), ("$metal", "metal"), ("periodic", "period")])
def test_the_schema_flags_a_slip(editor, right, wrong):
    assert not editor.is_valid(yaml.safe_load(EVERY_FORM.replace(right, wrong)))
