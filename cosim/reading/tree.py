"""A mission as it was written: mappings, lists and text, each knowing its file and line.

Every scalar stays text until its declaration reads it, so `08`, `no` and `12:30` mean what they say.
"""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any, TypeAlias

from cosim.errors import Fault, InputError, Place

DEEPEST = 50
TOO_DEEP = f"values are nested more than {DEEPEST} deep, which is the limit."


class Text(str):
    place = Place()
    has_blank_value = False  # of a key: nothing follows it, not even null


class Map(dict[str, Any]):
    """Its keys are Text too. As the value of a key, it has that key's place, and so has a list."""

    place = Place()


class Items(list[Any]):
    place = Place()


Tree: TypeAlias = Text | Map | Items | None
Path: TypeAlias = Sequence[str | int]


def located(node: Any, place: Place) -> Any:
    node.place = place
    return node


def from_python(value: Any, place: Place, depth: int = 0) -> Any:
    """A tree from dicts, lists, arrays and scalars, as though they had been typed."""
    if value is None or isinstance(value, Text | Map | Items):
        return value
    if depth > DEEPEST:
        raise InputError(Fault(place, "", TOO_DEEP))
    if isinstance(value, Mapping):
        pairs = ((from_python(key if isinstance(key, str) else str(key), place), item) for key, item in value.items())
        return located(Map({key: from_python(item, place, depth + 1) for key, item in pairs}), place)
    if isinstance(value, list | tuple) or getattr(value, "ndim", False):
        return located(Items(from_python(item, place, depth + 1) for item in value), place)
    if isinstance(value, bool):
        value = str(value).lower()
    return located(Text(value.isoformat() if isinstance(value, date) else value), place)


def to_python(tree: Any) -> Any:
    if isinstance(tree, dict):
        return {str(key): to_python(value) for key, value in tree.items()}
    if isinstance(tree, list):
        return [to_python(item) for item in tree]
    return None if tree is None else str(tree)


def without(mapping: Map, keys: Iterable[str]) -> Map:
    dropped = set(keys)
    kept: Map = located(Map({key: value for key, value in mapping.items() if key not in dropped}), mapping.place)
    return kept


def place_of(tree: Any, path: Path = ()) -> Place:
    """Where `path` was written, or as much of it as was."""
    place: Place = getattr(tree, "place", Place())
    for step in path:
        if isinstance(tree, dict) and step in tree:
            written = next(key for key in tree if key == step) if tree[step] is None else tree[step]
            place, tree = getattr(written, "place", place), tree[step]
        elif isinstance(tree, list) and isinstance(step, int) and step < len(tree):
            tree = tree[step]
            place = getattr(tree, "place", place)
    return place
