"""The JSON Schema of a mission file, made from the declarations. It is for editors; `cosim check` is stricter."""

from collections.abc import Callable, Mapping
from typing import Any

from pydantic.json_schema import models_json_schema

from cosim.mission.initial import WORDS
from cosim.mission.keys import Heading, Span
from cosim.mission.sections import NAMED_LISTS
from cosim.mission.subsystem_type import SubsystemType
from cosim.parameters.declarations import Parameters
from cosim.views.reference import headline
from cosim.views.sections import SECTIONS

Schema = dict[str, Any]
_TEXT, _NULL, _MAPPING = {"type": "string"}, {"type": "null"}, {"type": "object"}
_USE = {"$ref": "#/$defs/parameter"}


def mission_schema(types: Mapping[str, type[SubsystemType]]) -> Schema:
    orders = [action.order for kind in types.values() for action in kind.actions().values()]
    models: list[type[Parameters]] = [Heading, Span]
    models += [model for section in SECTIONS.values() for model in section.models.values()]
    models += [*(kind.Parameters for kind in types.values()), *orders]
    references, shared = models_json_schema([(model, "validation") for model in dict.fromkeys(models)])
    definitions = {name: _for_editors(schema) for name, schema in shared["$defs"].items()}

    def of(model: type[Parameters]) -> Schema:
        return dict(definitions[references[model, "validation"]["$ref"].rpartition("/")[2]])

    sections = _sections(of, orders)
    sections["subsystems"] = _by_name(_subsystem(types, {name: of(kind.Parameters) for name, kind in types.items()}))
    properties = {key: _or(value, _NULL) for model in (Heading, Span) for key, value in of(model)["properties"].items()}
    for name, section in SECTIONS.items():
        properties[name] = {"description": section.holds, "anyOf": [sections[name], _USE, _NULL]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "cosim mission",
        "type": "object",
        "properties": properties,
        "additionalProperties": False,
        "$defs": {**definitions, "parameter": {**_TEXT, "pattern": "^[$]"}},
    }


def _sections(of: Callable[[type[Parameters]], Schema], orders: list[type[Parameters]]) -> dict[str, Schema]:
    forms = {name: [of(model) for model in section.models.values()] for name, section in SECTIONS.items()}
    one = {name: schemas[0] for name, schemas in forms.items() if schemas}
    for order in orders:
        for key, field in of(order).get("properties", {}).items():
            one["timeline"]["properties"].setdefault(key, {"description": field.get("description", "")})
    one["orbit"] = {"anyOf": [{"const": "deep_space"}, one["orbit"]]}
    one["attitude"] = {"anyOf": [one["attitude"]["properties"]["mode"], one["attitude"]]}
    for key in ("orbit", "attitude"):
        one["phases"]["properties"][key]["anyOf"].append(one[key])
    bounds = one["limits"]["properties"]
    for key in ("min", "max", "margin"):
        bounds[key] = {"description": bounds[key]["description"], "type": ["string", "number"]}
    return {
        **one,
        **{name: {"anyOf": [_listed(one[name]), _by_name(one[name])]} for name in NAMED_LISTS},
        "extends": _TEXT,
        "plugins": {"type": ["array", "string"], "items": _TEXT},
        "reference_orbit": one["orbit"],
        "initial": {"anyOf": [{"enum": list(WORDS)}, _TEXT, one["initial"]]},
        "parameters": _MAPPING,
        "cases": _by_name(_MAPPING),
        "limits": _by_name({"anyOf": [one["limits"], _listed(one["limits"])]}),
        "uncertain": _by_name({"anyOf": [*forms["uncertain"], *map(_listed, forms["uncertain"]), {}]}),
    }


def _listed(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _by_name(item: Schema) -> Schema:
    return {"type": "object", "additionalProperties": {"anyOf": [item, _USE, _NULL]}}


def _subsystem(types: Mapping[str, type[SubsystemType]], parameters: Mapping[str, Schema]) -> Schema:
    """The keys that are offered follow the `type`. A mapping under any other key may be for one of its parts."""
    choices = [{"const": name, "description": headline(kind)} for name, kind in types.items()]
    cases = [
        {
            "if": {"properties": {"type": {"const": name}}, "required": ["type"]},
            "then": {
                **schema,
                "properties": {"type": _TEXT, **schema.get("properties", {})},
                "additionalProperties": _MAPPING,
            },
        }
        for name, schema in parameters.items()
    ]
    return {"type": "object", "properties": {"type": {"anyOf": [*choices, _TEXT]}}, "allOf": cases}


def _for_editors(schema: Any) -> Any:
    """Nothing is required, since a file may extend another; pydantic's made-up titles go; `$name` fits anywhere."""
    if not isinstance(schema, dict):
        return [_for_editors(item) for item in schema] if isinstance(schema, list) else schema
    kept = {key: value for key, value in schema.items() if key not in ("required", "title", "properties", "items")}
    made = {key: value if key == "default" else _for_editors(value) for key, value in kept.items()}
    if "properties" in schema:
        made["properties"] = {key: _or(_for_editors(value), _USE) for key, value in schema["properties"].items()}
    if isinstance(schema.get("items"), dict):
        made["items"] = _or(_for_editors(schema["items"]), _USE)
    return made


def _or(schema: Schema, other: Schema) -> Schema:
    """The description and the default stay outermost, where an editor shows them."""
    if not schema or (other is _USE and "string" in schema.get("type", ()) and "enum" not in schema):
        return schema
    notes: Schema = {key: schema[key] for key in ("description", "default") if key in schema}
    rest = {key: value for key, value in schema.items() if key not in notes}
    return {**notes, "anyOf": [*(rest["anyOf"] if rest.keys() == {"anyOf"} else [rest]), other]}
