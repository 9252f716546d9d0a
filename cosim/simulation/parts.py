"""The parameters of a part within an assembly: what the assembly gives it, and over that what the mission says."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cosim.errors import Fault, InputError, suggest
from cosim.mission.initial import default_start
from cosim.mission.mission import SubsystemEntry
from cosim.mission.parts import said_of_parts
from cosim.mission.registry import type_name
from cosim.mission.subsystem_type import SubsystemType
from cosim.modelling.workspace import Workspace
from cosim.network.signals import Signal, constant_of
from cosim.parameters.checking import validate
from cosim.parameters.context import Context, Tally
from cosim.parameters.declarations import Parameters
from cosim.parameters.profiles import Profile
from cosim.reading.tree import Map, located, place_of, without


def entry_of(workspace: Workspace, name: str) -> SubsystemEntry:
    mission = workspace.mission
    return mission.parts[name] if "." in name else mission.subsystems[name]


def read_part(workspace: Workspace, name: str, kind: type[SubsystemType], values: Mapping[str, Any]) -> Parameters:
    """Also notes the part in the mission, for events and studies to find. Raises InputError."""
    mission, (parent, _, own_name) = workspace.mission, name.rpartition(".")
    holder = entry_of(workspace, parent)
    tree = holder.of_parts.get(own_name) or located(Map(), holder.tree.place)
    inner, context = said_of_parts(kind, tree), mission.context
    if tree:
        context = replace(context, names=None, warnings=workspace.journal.warnings, tally=Tally())
    else:
        context = Context(context.files, orbit_period=context.orbit_period)
    given = {key: value for key, value in {**values, **without(tree, inner)}.items() if key not in tree or value}
    given |= {key: start for key, start in default_start(kind, mission.initial).items() if given.get(key) is None}
    parameters = validate(kind.Parameters, given, context, name, tree.place)
    plain = {key: _plain(parameters, key) for key, value in parameters.__dict__.items() if isinstance(value, Signal)}
    mission.parts[name] = SubsystemEntry(name, type_name(kind), kind, parameters.model_copy(update=plain), tree, inner)
    to_be_set = {key: value for key, value in plain.items() if value is not None and (name, key) in workspace.changing}
    return parameters.model_copy(update=to_be_set)


def _plain(parameters: Parameters, attribute: str) -> Profile | float | None:
    """A signal as a mission would have given it; None if it changes."""
    number, declared = constant_of(getattr(parameters, attribute)), parameters.declarations().get(attribute)
    if number is None or declared is None or declared.kind not in ("profile", "flow", "terminal"):
        return number
    return Profile.of(number, declared.unit)


def check_part_names(workspace: Workspace, built: Mapping[str, object], name: str) -> None:
    """Refuse what the mission says of a part that the built subsystem does not have."""
    entry, prefix = entry_of(workspace, name), f"{name}."
    for key in entry.of_parts:
        if prefix + key not in built:
            parts = [other.removeprefix(prefix) for other in built if other.startswith(prefix)]
            message = f"unknown key. {suggest(key, [*parts, *entry.kind.Parameters.declarations()])}"
            raise InputError(Fault(place_of(entry.tree, [key]), prefix + key, message))
        check_part_names(workspace, built, prefix + key)
