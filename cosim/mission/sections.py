"""The keys at the top of a mission file."""

import re
from typing import Any

from cosim.reading.tree import Map

RESERVED = (  # no subsystem can have one of these names; the list is closed
    *("name", "description", "extends", "plugins", "start", "duration", "units", "orbit", "attitude"),
    *("environment", "subsystems", "links", "timeline", "limits", "uncertain", "require"),
)
SECTIONS = (
    *RESERVED,
    "caveat",
    "phases",
    "site",
    "ambient",
    "initial",
    "parameters",
    "cases",
    "measured",
    "reference_orbit",
)
WHEREABOUTS = ("orbit", "site", "ambient", "phases")  # a mission has at most one
NAMED_LISTS = ("links", "timeline", "phases", "measured")  # each may be written as a mapping by name

NAME = re.compile(r"[^\W\d_][\w-]*")
NAME_RULE = "a name starts with a letter, and holds only letters, digits, _ and -."


def mapping_at(document: Map, key: str) -> Map:
    """A section that is a mapping; empty if it is missing or of another shape."""
    section = document.get(key)
    return section if isinstance(section, Map) else Map()


def means_subsystem(document: Map, words: list[str]) -> bool:
    """Whether an address begins with a subsystem's name.

    Where a section has the same name, the section gets only the keys that it holds and the subsystem does not.
    """
    first, subsystems = words[0], mapping_at(document, "subsystems")
    if first in RESERVED or first not in subsystems:
        return False
    if document.get(first) is None:
        return True
    return len(words) > 1 and (words[1] in _keys(subsystems[first]) or words[1] not in _keys(document[first]))


def _keys(tree: Any) -> list[Any]:
    if isinstance(tree, list):
        return [*map(str, range(len(tree))), *(item.get("name") for item in tree if isinstance(item, Map))]
    return list(tree) if isinstance(tree, Map) else []
