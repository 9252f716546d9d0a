"""Laying one mission over another, for `extends`."""

from collections.abc import Collection
from functools import partial
from itertools import permutations
from typing import Any

from cosim.errors import Fault, InputError, Place, shorten, suggest
from cosim.mission.named_lists import dropped, merge_by_name
from cosim.mission.sections import NAMED_LISTS, WHEREABOUTS
from cosim.reading.tree import Items, Map, Text, from_python, located, without

_SIZES = {"altitude", "perigee", "apogee", "semi_major_axis"}
_ORBIT_FORMS = {"file", "beta", "inclination", "sun_synchronous"}
_CONDUCTANCE_FORMS = (("conductance",), ("resistance",), ("material", "conductivity", "area", "length"))


def merge(base: Map, over: Map, warnings: list[str]) -> Map:
    """Mappings merge by key, and `null` removes one. All else is replaced."""
    for section in ("links", "timeline"):
        both_are_lists = isinstance(base.get(section), Items) and isinstance(over.get(section), Items)
        if both_are_lists and (warning := dropped(section, base[section], over[section])):
            warnings.append(warning)
    given = [key for key, value in over.items() if value is not None]
    merged: Map = _merge(moved(base, given, over), over, ())
    return merged


def moved(document: Map, given: Collection[str], spoken_for: Collection[str]) -> Map:
    """Without the sections that give way to those `given`. An orbit stays on as the measure of `10 orbits`."""
    gone = _displaced(given, spoken_for)
    rest = without(document, gone)
    if "orbit" in gone and document.get("orbit") is not None:
        rest["reference_orbit"] = document["orbit"]
    return rest


def _displaced(given: Collection[str], spoken_for: Collection[str]) -> list[str]:
    """The sections that give way when a mission is put somewhere else, as from its orbit into a chamber."""
    if not any(key in given for key in WHEREABOUTS):
        return []
    return [key for key in (*WHEREABOUTS, *(["duration"] if "phases" in given else [])) if key not in spoken_for]


def other_forms(given: Collection[str]) -> list[str]:
    """The keys of a link that give way to these, since they state its conductance in another way."""
    forms = [form for form in _CONDUCTANCE_FORMS if not any(key in given for key in form)]
    others = [key for form in forms for key in form] if len(forms) < len(_CONDUCTANCE_FORMS) else []
    return others + [old for new, old in permutations(("material", "conductivity")) if new in given]


def _merge_item(section: str, base: Any, over: Map, name: str) -> Any:
    given = [key for key, value in over.items() if value is not None]
    if isinstance(base, Map) and section in ("links", "phases"):
        rivals = other_forms(given) if section == "links" else _displaced(given, ())
        base = without(base, set(rivals) - over.keys())
    return _merge(base, over, (section, name))


def _merge(base: Any, over: Any, path: tuple[str, ...]) -> Any:
    if len(path) == 1 and path[0] in NAMED_LISTS and isinstance(base, Items) and isinstance(over, Map):
        return merge_by_name(path[0], base, over, partial(_merge_item, path[0]))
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
        elif len(path) == 2 and path[0] == "cases":  # the case itself removes what is at this address
            merged[key] = None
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
    points = over.get("steps") or over.get("ramp") or over.get("by_temperature")
    is_whole_profile = isinstance(points, list) or {"file", "column"} <= given
    return is_whole_profile or _differs(base, over, "type")


def _differs(base: Map, over: Map, key: str) -> bool:
    return key in base and isinstance(over.get(key), str) and over[key].lower() != str(base[key]).lower()
