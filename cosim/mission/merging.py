"""Laying one mission over another, for `extends` and for a case."""

from typing import Any

from cosim.errors import Fault, InputError, Place, shorten, suggest
from cosim.mission.named_lists import dropped, merge_by_name
from cosim.mission.named_values import PARAMETERS, followed
from cosim.mission.rivals import as_at_the_top, make_room, spelt_out
from cosim.mission.sections import NAMED_LISTS, mapping_at
from cosim.reading.tree import Items, Map, Path, located

_SIZES = {"altitude", "perigee", "apogee", "semi_major_axis"}
_ORBIT_FORMS = {"file", "beta", "inclination", "sun_synchronous"}


def merge(base: Map, over: Map, warnings: list[str]) -> Map:
    """Mappings merge by key, and `null` removes one. All else is replaced."""
    for section in ("links", "timeline"):
        both_are_lists = isinstance(base.get(section), Items) and isinstance(over.get(section), Items)
        if both_are_lists and (warning := dropped(section, base[section], over[section])):
            warnings.append(warning)
    values = _merge(mapping_at(base, PARAMETERS), mapping_at(over, PARAMETERS), (PARAMETERS,), base)
    merged: Map = _merge(base, over, (), Map({PARAMETERS: values}))
    if merged.get("ambient") is None and (lost := _lost_with_the_place(base, over, merged)):
        warnings.append(
            f"{over.place.file}: its place displaces the inherited one, and so drops {', '.join(lost)}. "
            "Write those again for this place."
        )
    return merged


def merge_at(path: Path, base: Any, over: Any, document: Map) -> Any:
    """One value of a document, as a case changes it."""
    return _merge(base, over, tuple(map(str, path)), document)


def _lost_with_the_place(base: Map, over: Map, merged: Map) -> list[str]:
    """What cases said of an orbit or a site that is gone. A file that speaks of a case has seen to it."""
    own, kept = mapping_at(over, "cases"), mapping_at(merged, "cases")
    return [
        f"cases.{name}.{address}"
        for name, changes in mapping_at(base, "cases").items()
        if name not in own and isinstance(changes, Map) and isinstance(kept.get(name), Map)
        for address in changes
        if address not in kept[name]
    ]


def _merge(base: Any, over: Any, path: tuple[str, ...], scope: Map) -> Any:
    """`scope` has the parameters, as keys may be laid over a `$name` that stands for a mapping."""
    if len(path) == 1 and path[0] in NAMED_LISTS and isinstance(base, Items) and isinstance(over, Map):
        return merge_by_name(path[0], base, over, lambda old, new, name: _merge(old, new, (*path, name), scope))
    base = spelt_out(followed(base, scope), path)
    if not (isinstance(base, Map) and isinstance(over, Map)) or _stands_alone(base, over, path):
        return over
    base = make_room(base, path, [key for key, value in over.items() if value is not None], over)
    own_keys = {key: key for key in over}  # they know their place
    merged = located(Map({own_keys.get(key, key): value for key, value in base.items()}), over.place)
    for key, value in over.items():
        if value is not None:
            merged[key] = _merge(base.get(key), value, (*path, key), scope)
            continue
        place, address = getattr(key, "place", Place()), ".".join((*path, key))
        if getattr(key, "has_blank_value", False):
            if key in base:
                message = "is blank. Write null to remove what it inherits, or delete the line to keep that."
                raise InputError(Fault(place, address, message))
            merged[key] = None
        elif key in base:
            del merged[key]
        elif len(path) == 2 and path[0] == "cases":  # the case itself removes what is at this address
            merged[key] = None
        else:
            raise InputError(Fault(place, address, nothing_to_remove(key, base)))
    return merged


def nothing_to_remove(key: str, mapping: Map) -> str:
    return f"null removes a key, and the mission has no {shorten(key)} there. {suggest(key, mapping)}"


def _stands_alone(base: Map, over: Map, path: tuple[str, ...]) -> bool:
    """True where `over` is another kind of thing, so that the keys of `base` would not suit it."""
    given = {key for key, value in over.items() if value is not None}
    if as_at_the_top(path) == ("orbit",):
        if "sun" in (str(base.get("body")).lower(), str(over.get("body")).lower()):
            return _differs({"body": "earth"} | base, over, "body") or bool(given & (_SIZES | _ORBIT_FORMS))
        is_whole = "file" in given or bool(given & _SIZES and given & _ORBIT_FORMS)
        return is_whole and given & _ORBIT_FORMS != base.keys() & _ORBIT_FORMS
    if as_at_the_top(path) == ("attitude",):
        return _differs(base, over, "mode")
    if len(path) == 2 and path[0] == "uncertain":
        return True
    if len(path) < (2 if path[:1] in ((PARAMETERS,), ("ambient",)) else 3):  # these hold profiles a level higher
        return len(path) == 2 and _differs(base, over, "type")
    points = over.get("steps") or over.get("ramp") or over.get("by_temperature")
    is_whole_profile = isinstance(points, list) or {"file", "column"} <= given
    return is_whole_profile or _differs(base, over, "type")


def _differs(base: dict[str, Any], over: Map, key: str) -> bool:
    return key in base and isinstance(over.get(key), str) and over[key].lower() != str(base[key]).lower()
