"""What an address such as `cabin.power` or `orbit.beta` stands for in a loaded mission."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from cosim.errors import shorten, suggest
from cosim.mission.documents import path_of
from cosim.mission.keys import Heading, Span
from cosim.mission.mission import Mission
from cosim.mission.named_values import PARAMETERS, mentions
from cosim.mission.sections import WHEREABOUTS, mapping_at
from cosim.parameters.declarations import Declaration, Parameters
from cosim.parameters.profiles import Profile
from cosim.reading.tree import Path
from cosim.reading.units import has_dimension

_UNITS = ("", "K", "W", "s", "kg", "kg/s", "m", "m^2", "m/s", "m/s^2", "rad", "Pa", "J", "W/K", "W/m^2", "J/K")
_STEPS_OF_TEMPERATURE = ("margin", "sd", "uncertainty", "offset")


def look_up(mission: Mission, address: str) -> tuple[Declaration, Any]:
    """The declaration and the present value, default or given. Raises ValueError."""
    path = path_of(mission.resolved, address)
    if path[0] == PARAMETERS and len(path) > 1:
        return _named_value(mission, str(path[1]), path[2:])
    return _at(mission, path)


def _at(mission: Mission, path: Path) -> tuple[Declaration, Any]:
    holders, rest = _holders(mission, path)
    value: Any = next((holder for holder in holders if rest and rest[0] in holder.declarations()), holders[0])
    declaration = None
    for index, step in enumerate(rest):
        if isinstance(value, Parameters):
            known = value.declarations()
            if step not in known:
                raise ValueError(f"there is no parameter {shorten(step)}. {suggest(str(step), known)}")
            declaration, value = known[str(step)], getattr(value, value.attribute(str(step)))
        elif isinstance(value, dict) and step in value:
            value = value[step]
        elif isinstance(value, list | tuple) and str(step).isdecimal() and int(step) < len(value):
            value = value[int(step)]
        elif isinstance(value, Profile) and declaration and isinstance(text := _written(mission, path), str):
            part = _part_of_profile(replace(declaration, unit=value.unit), rest[index:])
            return part, part.read_number(text, mission.context)
        else:
            raise ValueError(f"there is nothing at {shorten(step)}.")
    if declaration is None:
        raise ValueError("this is not a parameter. Write subsystem.parameter.")
    return declaration, value


def _written(mission: Mission, path: Path) -> Any:
    node: Any = mission.resolved
    for step in path:
        node = node[int(step)] if isinstance(node, list) else node.get(step) if isinstance(node, dict) else None
    return node


def _part_of_profile(whole: Declaration, path: Path) -> Declaration:
    """One number within a profile: a point's time or value, or one of its other keys."""
    if len(path) == 3 and path[2] == 1:
        return replace(whole, kind="quantity", default=..., length=None)
    if len(path) == 3 and path[0] == "by_temperature":
        return Declaration("quantity", "a temperature", "K", at_least=0.0)
    if len(path) == 3 or path[0] in ("repeat", "time_zero"):
        return Declaration("quantity", "a time", "s", at_least=-math.inf if path[0] == "time_zero" else 0.0)
    if path[0] in ("scale", "offset"):
        return Declaration("quantity", f"its {path[0]}", whole.unit if path[0] == "offset" else "", difference=True)
    raise ValueError(f"{shorten(path[0])} is not a number.")


def _named_value(mission: Mission, name: str, within: Path) -> tuple[Declaration, Any]:
    """A parameter has the unit of the keys that use it, and the range that suits them all."""
    names = mapping_at(mission.resolved, PARAMETERS)
    if name not in names:
        raise ValueError(f"there is no parameter {shorten(name)}. {suggest(name, names)}")
    uses, found = list(_uses(mission, name)), []
    for path in uses:
        with suppress(ValueError):
            found.append(_at(mission, [*path, *within]))
    if not uses:
        raise ValueError(f"nothing uses it, so it changes nothing. Write ${name} where its value belongs.")
    numbers = [(declared, value) for declared, value in found if declared.kind != "other"]
    if not numbers:
        return _as_written(mission, _written(mission, [PARAMETERS, name, *within]), uses[0])
    declared, value = min(numbers, key=lambda use: use[0].kind != "count")
    ranges = [other for other, _ in numbers]
    lowest, above = max(other.at_least for other in ranges), max(other.above for other in ranges)
    return replace(declared, at_least=lowest, above=above, at_most=min(other.at_most for other in ranges)), value


def _uses(mission: Mission, name: str) -> Iterator[Path]:
    """Where a parameter's value ends up, also by way of other parameters."""
    for used, path, _ in mentions(mission.document):
        if used == name and path[0] == PARAMETERS:
            yield from ([*outer, *path[2:]] for outer in _uses(mission, str(path[1])))
        elif used == name:
            yield path


def _as_written(mission: Mission, text: Any, use: Path) -> tuple[Declaration, Any]:
    """For a parameter that only limits, conditions or other cases use: its own unit says what it is."""
    for unit in _UNITS if isinstance(text, str) else ():
        with suppress(ValueError):
            if has_dimension(text, unit):
                is_step = use[-1] in _STEPS_OF_TEMPERATURE
                lowest = 0.0 if unit == "K" else -math.inf
                declared = Declaration("quantity", "a parameter", unit, at_least=lowest, difference=is_step)
                return declared, declared.read_number(text, mission.context)
    return Declaration("other", "a parameter"), None


def _holders(mission: Mission, path: Path) -> tuple[list[Parameters], Path]:
    """The parameters that may hold an address, and the rest of its path within them."""
    section = path[0]
    if section in (*WHEREABOUTS, "attitude", "environment"):
        if mission.flight is None:
            raise ValueError(f"the mission has no {section if section in WHEREABOUTS else 'orbit'}.")
        return mission.flight.holders(path)
    if section == "subsystems" and len(path) > 1 and path[1] in mission.subsystems:
        entry, rest = mission.subsystems[str(path[1])], path[2:]
        while (
            rest[1:] and rest[0] not in entry.parameters.declarations() and f"{entry.name}.{rest[0]}" in mission.parts
        ):
            entry, rest = mission.parts[f"{entry.name}.{rest[0]}"], rest[1:]
        return [entry.parameters], rest
    if section == "initial" and mission.initial is not None:
        return [mission.initial], path[1:] or ["periodic" if mission.initial.temperature is None else "temperature"]
    if section == "links" and len(path) > 1:
        return [mission.links[int(path[1])].link], path[2:]
    if section == "timeline" and len(path) > 1:
        event = mission.timeline[int(path[1])]
        if len(path) >= 4 and path[2] == "set":
            holders, rest = _changed(mission, int(path[1]), str(path[3]))
            return holders, [*rest, *path[4:]]
        timing = event.stated or event.timing
        return [timing] if event.order is None else [event.order, timing], path[2:]
    return [Span.model_construct(duration=mission.duration), Heading.model_construct(start=mission.start)], path


def _changed(mission: Mission, event: int, address: str) -> tuple[list[Parameters], Path]:
    """The target's parameters, as an event's `set` leaves them."""
    holders, rest = _holders(mission, path_of(mission.resolved, address))
    for change in mission.timeline[event].changes:
        if address in (change.key, f"{change.target}.{change.key}") and rest:
            holder = holders[0]
            for key in rest[:-1]:
                holder = getattr(holder, holder.attribute(str(key)))
            return [holder.model_copy(update={holder.attribute(str(rest[-1])): change.value})], rest[-1:]
    raise ValueError(f"the event does not set {shorten(address)}.")
