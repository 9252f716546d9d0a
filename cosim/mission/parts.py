"""The parts within an assembly, such as `loops.radiator`, which a mission can address like subsystems.

Only building an assembly shows which parts it has, so what a mission says of them is checked then.
"""

from collections.abc import Mapping
from typing import Any

from cosim.mission.mission import SubsystemEntry
from cosim.mission.subsystem_type import SubsystemType
from cosim.parameters.checking import nested_model
from cosim.reading.tree import Map, without

_PROFILE_FORMS = frozenset(("steps", "ramp", "file"))  # under an unknown key, these are a misspelt parameter's


def said_of_parts(kind: type[SubsystemType], tree: Map) -> Map:
    """The mappings under keys that the type does not declare."""
    mappings = [key for key, value in tree.items() if isinstance(value, Map) and not _PROFILE_FORMS & value.keys()]
    declared = kind.Parameters.declarations() if mappings else {}
    return without(tree, [key for key in tree if key in declared or key not in mappings])


def names_a_part(event: Map, subsystems: Mapping[str, SubsystemEntry]) -> bool:
    changes: Any = event.get("set")
    for address in [event.get("do"), *(changes if isinstance(changes, Map) else ())]:
        words = address.split(".") if isinstance(address, str) else []
        if len(words) > 2 and words[0] in subsystems:
            model = subsystems[words[0]].kind.Parameters
            if address is event.get("do") or nested_model(model, words[1:2]) is model:
                return True
    return False
