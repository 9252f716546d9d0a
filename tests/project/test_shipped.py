"""What holds for every shipped mission and every built-in type."""

import json

import jsonschema
import pytest
import yaml

import cosim
from cosim.mission.documents import shipped_missions
from cosim.mission.registry import Registry
from cosim.simulation.assembly import Assembly
from cosim.studies.monte_carlo.uncertainty import read_uncertainty
from cosim.views.schema import mission_schema

TYPES = {name: Registry().find(name) for name in Registry().names}
MISSIONS = shipped_missions()


@pytest.fixture(scope="module")
def editor():
    schema = mission_schema(TYPES)
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


@pytest.mark.parametrize("name", MISSIONS)
def test_a_shipped_mission_closes_its_ledgers(name):
    mission = cosim.load(name)
    read_uncertainty(mission)
    document = json.loads(json.dumps(cosim.run(mission, history=False).to_dict(), allow_nan=False))
    assert document["balance"].pop("energy") < 1e-6
    assert max(document["balance"].values()) < 1e-9
    if name in ("cubesat", "biosatellite", "shuttle-entry", "crewed-14-day", "lunar-landing"):
        assert (document["verdict"], document["warnings"]) == ("pass", [])


@pytest.mark.parametrize("name", MISSIONS)
def test_the_schema_takes_a_shipped_mission(name, editor):
    text = MISSIONS[name].read_text(encoding="utf-8")
    document = json.loads(json.dumps(yaml.safe_load(text), default=str))
    assert [error.message for error in editor.iter_errors(document)] == []


@pytest.mark.parametrize("subsystem", [{"type": "node", "capacty": "1 J/K"}, {"type": "node", "capacity": 5}])
def test_the_schema_flags_a_wrong_key_and_a_bare_number(subsystem, editor):
    assert not editor.is_valid({"subsystems": {"box": subsystem}})


@pytest.mark.parametrize("name", TYPES)
def test_a_type_says_what_it_leaves_out_and_where_its_defaults_come_from(name):
    kind = TYPES[name]
    assert "\n\n" in kind.__doc__.strip()
    declared = kind.Parameters.declarations()
    assert [key for key, d in declared.items() if d.default not in (..., None, "", [], ()) and not d.source] == []
    assert all(d.meaning for d in declared.values())


@pytest.mark.parametrize("name", ["cubesat", "crewed-14-day"])
def test_every_channel_has_an_si_unit(name):
    units = {published.channel.unit for published in Assembly(cosim.load(name)).channels.values()}
    assert {unit: cosim.to_si(f"1 {unit}", unit) for unit in units} == pytest.approx(dict.fromkeys(units, 1.0))
