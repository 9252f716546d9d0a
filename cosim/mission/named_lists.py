"""Lists whose items have names, such as `links`. One that is written as a mapping by name merges under `extends`."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from cosim.errors import Fault, InputError, Place, shorten, suggest
from cosim.mission.sections import NAMED_LISTS
from cosim.reading.tree import Items, Map, located, place_of, without

_MOST_LISTED = 5


def listed(document: Map) -> Map:
    """The document with a list for each such mapping, which is the one form that the rest of cosim reads."""
    mapped = [section for section in NAMED_LISTS if isinstance(document.get(section), Map)]
    copy = without(document, []) if mapped else document
    for section in mapped:
        items = (_named(section, name, item, document[section].place) for name, item in document[section].items())
        copy[section] = located(Items(items), document[section].place)
    return copy


def _named(section: str, name: str, item: Any, place: Place) -> Map:
    place = getattr(name, "place", place)
    if not isinstance(item, Map):
        message = f"must be a mapping. Write {section} as a list, each item after a dash, or as a mapping of names."
        raise InputError(Fault(place, section, f"{shorten(name)} {message}"))
    if item.get("name") not in (None, name):
        message = f"is {shorten(item['name'])}, but its key names it {shorten(name)}. Remove it."
        raise InputError(Fault(place_of(item, ["name"]), f"{section}.{name}.name", message))
    named: Map = located(Map({"name": name, **without(item, ["name"])}), place)
    return named


def _label(item: Any, position: int) -> str:
    return str(item["name"] if isinstance(item, Map) and item.get("name") is not None else position)


def merge_by_name(section: str, base: Items, over: Map, merge_item: Callable[[Any, Map, str], Any]) -> Items:
    """Inherited items keep their order, and new ones follow. An item with no name goes by its position."""
    positions = {_label(item, position): position for position, item in enumerate(base)}
    items, added = dict(enumerate(base)), []
    for name, item in over.items():
        place = getattr(name, "place", over.place)
        if item is None and getattr(name, "has_blank_value", False):
            raise InputError(Fault(place, f"{section}.{name}", "is blank. Give its keys, or null to remove it."))
        if item is None and name not in positions:
            message = f"null removes an item, and the mission inherits no {shorten(name)}. {suggest(name, positions)}"
            raise InputError(Fault(place, f"{section}.{name}", message))
        if item is None:
            del items[positions[name]]
        elif name in positions:
            own = without(_named(section, name, item, place), ["name"])
            items[positions[name]] = merge_item(base[positions[name]], own, name)
        else:
            added.append(_named(section, name, item, place))
    merged: Items = located(Items([*items.values(), *added]), over.place)
    return merged


def dropped(section: str, base: Items, over: Items) -> str | None:
    """A warning, if a list leaves out items that it would have inherited. An empty list says that it means to."""
    lost = _left_out(base, over)
    if not (lost and over):
        return None
    names = ", ".join(lost[:_MOST_LISTED]) + (f" and {len(lost) - _MOST_LISTED:,} more" if lost[_MOST_LISTED:] else "")
    return (
        f"{over.place}: {section}: this list replaces the inherited one, and so drops {names}. "
        f"Write {section} as a mapping by name, which merges; there, null removes one."
    )


def _left_out(base: Items, over: Items) -> list[str]:
    """An item is kept if the list has its name. One with no name is kept by another that does the same job."""
    inherited, own = ([item for item in items if isinstance(item, Map)] for items in (base, over))
    old_names, new_names = ({str(item["name"]) for item in items if item.get("name")} for items in (inherited, own))
    spare, lost = Counter(_job(item) for item in own if str(item.get("name")) not in old_names), []
    for position, item in enumerate(inherited):
        if not item.get("name") and spare[_job(item)]:
            spare[_job(item)] -= 1
        elif str(item.get("name")) not in new_names:
            lost.append(_told(item, position))
    return lost


def _job(item: Map) -> str:
    ends, changes = item.get("between"), item.get("set")
    if isinstance(ends, list):
        return f"{sorted(map(str, ends))} {'radiation' in item}"
    return f"{item.get('do')} {sorted(changes) if isinstance(changes, Map) else ''}"


def _told(item: Map, position: int) -> str:
    if item.get("name") is not None:
        return _label(item, position)
    what = item.get("between") or item.get("do") or item.get("set") or ""
    return f"{position} ({what if isinstance(what, str) else ', '.join(map(str, what))})"
