"""The JSON Schema of a mission file, made from the declarations. It is for editors; `cosim check` is stricter."""

from collections.abc import Mapping
from typing import Any

from pydantic.json_schema import models_json_schema

from cosim.mission.keys import Heading, LimitKeys, Link, Span, Timing
from cosim.mission.orbit.flight_plan import FLIGHT_SECTIONS
from cosim.mission.subsystem_type import SubsystemType
from cosim.parameters.declarations import Parameters
from cosim.studies.monte_carlo.uncertainty import STUDY_SECTIONS
from cosim.views.reference import headline

Schema = dict[str, Any]
_TEXT = {"type": "string"}


def mission_schema(types: Mapping[str, type[SubsystemType]]) -> Schema:
    models: list[type[Parameters]] = [Heading, Span, Link, Timing, LimitKeys]
    models += [*FLIGHT_SECTIONS.values(), *STUDY_SECTIONS.values()]
    models += [
        model for kind in types.values() for model in (kind.Parameters, *(a.order for a in kind.actions().values()))
    ]
    references, shared = models_json_schema([(model, "validation") for model in dict.fromkeys(models)])
    definitions = _for_editors(shared["$defs"])

    def of(model: type[Parameters]) -> Schema:
        return dict(definitions[references[model, "validation"]["$ref"].rpartition("/")[2]])

    event = of(Timing)
    for kind in types.values():
        for action in kind.actions().values():
            for key, field in of(action.order).get("properties", {}).items():
                event["properties"].setdefault(key, {"description": field.get("description", "")})
    attitude, limit = of(FLIGHT_SECTIONS["attitude"]), of(LimitKeys)
    for key in ("min", "max", "margin"):
        limit["properties"][key] = {
            "description": limit["properties"][key]["description"],
            "type": ["string", "number"],
        }
    uncertain = [of(STUDY_SECTIONS[kind]) for kind in ("distribution", "failure", "correlation")]
    properties = {
        **of(Heading)["properties"],
        **of(Span)["properties"],
        **{name: of(model) for name, model in FLIGHT_SECTIONS.items()},
        "attitude": {"anyOf": [attitude["properties"]["mode"], attitude]},
        "extends": {**_TEXT, "description": "a file or shipped mission that this one is merged over"},
        "plugins": {"type": ["array", "string"], "items": _TEXT, "description": "Python files that define types"},
        "subsystems": _by_name(_subsystem(types, {name: of(kind.Parameters) for name, kind in types.items()})),
        "links": {"type": "array", "items": of(Link)},
        "timeline": {"type": "array", "items": event},
        "limits": _by_name({"anyOf": [limit, {"type": "array", "items": limit}]}),
        "uncertain": _by_name({"anyOf": [*uncertain, *({"type": "array", "items": item} for item in uncertain), {}]}),
        "require": of(STUDY_SECTIONS["require"]),
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "cosim mission",
        "type": "object",
        "properties": {key: {"anyOf": [value, {"type": "null"}]} for key, value in properties.items()},
        "additionalProperties": False,
        "$defs": definitions,
    }


def _by_name(item: Schema) -> Schema:
    return {"type": "object", "additionalProperties": {"anyOf": [item, {"type": "null"}]}}


def _subsystem(types: Mapping[str, type[SubsystemType]], parameters: Mapping[str, Schema]) -> Schema:
    """The keys that are offered follow the `type`."""
    choices = [{"const": name, "description": headline(kind)} for name, kind in types.items()]
    cases = [
        {
            "if": {"properties": {"type": {"const": name}}, "required": ["type"]},
            "then": {**schema, "properties": {"type": _TEXT, **schema.get("properties", {})}},
        }
        for name, schema in parameters.items()
    ]
    return {"type": "object", "properties": {"type": {"anyOf": [*choices, _TEXT]}}, "allOf": cases}


def _for_editors(schema: Any) -> Any:
    """Nothing is required, since a file may extend another; and pydantic's made-up titles go."""
    if not isinstance(schema, dict):
        return [_for_editors(item) for item in schema] if isinstance(schema, list) else schema
    dropped = {key for key, kind in (("required", list), ("title", str)) if isinstance(schema.get(key), kind)}
    return {key: _for_editors(value) for key, value in schema.items() if key not in dropped}
