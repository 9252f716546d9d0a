"""What an address such as `cabin.power` or `orbit.beta` stands for in a loaded mission."""

from typing import Any

from cosim.errors import shorten, suggest
from cosim.mission.documents import path_of
from cosim.mission.keys import Heading, Span
from cosim.mission.mission import Mission
from cosim.parameters.declarations import Declaration, Parameters
from cosim.reading.tree import Path


def look_up(mission: Mission, address: str) -> tuple[Declaration, Any]:
    """The declaration and the present value, default or given. Raises ValueError."""
    path = path_of(mission.document, address)
    holders, rest = _holders(mission, path)
    value: Any = next((holder for holder in holders if rest and rest[0] in holder.declarations()), holders[0])
    declaration = None
    for step in rest:
        if isinstance(value, Parameters):
            known = value.declarations()
            if step not in known:
                raise ValueError(f"there is no parameter {shorten(step)}. {suggest(str(step), known)}")
            declaration, value = known[str(step)], getattr(value, value.attribute(str(step)))
        elif isinstance(value, dict) and step in value:
            value = value[step]
        elif isinstance(value, list | tuple) and str(step).isdecimal() and int(step) < len(value):
            value = value[int(step)]
        else:
            raise ValueError(f"there is nothing at {shorten(step)}.")
    if declaration is None:
        raise ValueError("this is not a parameter. Write subsystem.parameter.")
    return declaration, value


def _holders(mission: Mission, path: Path) -> tuple[list[Parameters], Path]:
    """The parameters that may hold an address, and the rest of its path within them."""
    section = path[0]
    if section in ("orbit", "attitude", "environment"):
        if mission.flight is None:
            raise ValueError("the mission has no orbit.")
        return [mission.flight.settings[str(section)]], path[1:]
    if section == "subsystems" and len(path) > 1 and path[1] in mission.subsystems:
        return [mission.subsystems[str(path[1])].parameters], path[2:]
    if section == "links" and len(path) > 1:
        return [mission.links[int(path[1])].link], path[2:]
    if section == "timeline" and len(path) > 1:
        event = mission.timeline[int(path[1])]
        if len(path) == 4 and path[2] == "set":
            return _changed(mission, int(path[1]), str(path[3]))
        return [event.timing] if event.order is None else [event.order, event.timing], path[2:]
    return [Span.model_construct(duration=mission.duration), Heading.model_construct(start=mission.start)], path


def _changed(mission: Mission, event: int, address: str) -> tuple[list[Parameters], Path]:
    """The target's parameters, as an event's `set` leaves them."""
    holders, rest = _holders(mission, path_of(mission.document, address))
    for change in mission.timeline[event].changes:
        if address in (change.key, f"{change.target}.{change.key}") and len(rest) == 1:
            return [holders[0].model_copy(update={holders[0].attribute(str(rest[0])): change.value})], rest
    raise ValueError(f"the event does not set {shorten(address)}.")
