"""Laying one mission over another, for `extends`."""

from typing import Any

from cosim.errors import Fault, InputError, Place, shorten, suggest
from cosim.reading.tree import Map, Text, from_python, located

_SIZES = {"altitude", "perigee", "apogee", "semi_major_axis"}
_ORBIT_FORMS = {"file", "beta", "inclination", "sun_synchronous"}


def merge(base: Map, over: Map) -> Map:
    """Mappings merge by key, and `null` removes one. All else is replaced."""
    merged: Map = _merge(base, over, ())
    return merged


def _merge(base: Any, over: Any, path: tuple[str, ...]) -> Any:
    if path == ("attitude",) and isinstance(base, Text) and isinstance(over, Map):
        base = with_mode(base)
    if not (isinstance(base, Map) and isinstance(over, Map)) or _stands_alone(base, over, path):
        return over
    own_keys = {key: key for key in over}  # they know their place
    merged = located(Map({own_keys.get(key, key): value for key, value in base.items()}), over.place)
    for key, value in over.items():
        if value is not None:
            merged[key] = _merge(base.get(key), value, (*path, key))
            continue
        place, address = getattr(key, "place", Place()), ".".join((*path, key))
        if getattr(key, "has_blank_value", False):
            if key in base:
                message = "is blank. Write null to remove what it inherits, or delete the line to keep that."
                raise InputError(Fault(place, address, message))
            merged[key] = None
        elif key in base:
            del merged[key]
        else:
            raise InputError(Fault(place, address, nothing_to_remove(key, base)))
    return merged


def nothing_to_remove(key: str, mapping: Map) -> str:
    return f"null removes a key, and the mission has no {shorten(key)} there. {suggest(key, mapping)}"


def with_mode(attitude: Text) -> Any:
    """`attitude: sun` as the mapping that it is short for."""
    return from_python({"mode": attitude}, attitude.place)


def _stands_alone(base: Map, over: Map, path: tuple[str, ...]) -> bool:
    """True where `over` is another kind of thing, so that the keys of `base` would not suit it."""
    given = {key for key, value in over.items() if value is not None}
    if path == ("orbit",):
        is_whole = "file" in given or bool(given & _SIZES and given & _ORBIT_FORMS)
        return is_whole and given & _ORBIT_FORMS != base.keys() & _ORBIT_FORMS
    if path == ("attitude",):
        return _differs(base, over, "mode")
    if len(path) == 2 and path[0] == "uncertain":
        return True
    if len(path) < 3:
        return len(path) == 2 and _differs(base, over, "type")
    is_whole_profile = isinstance(over.get("steps") or over.get("ramp"), list) or {"file", "column"} <= given
    return is_whole_profile or _differs(base, over, "type")


def _differs(base: Map, over: Map, key: str) -> bool:
    return key in base and isinstance(over.get(key), str) and over[key].lower() != str(base[key]).lower()
