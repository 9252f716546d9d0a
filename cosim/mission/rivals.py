"""Keys that say the same thing in different ways. One that `extends` or an override brings displaces the others."""

from collections.abc import Collection
from typing import Any

from cosim.reading.tree import Map, Path, Text, from_python, without

_BAR = ("area", "length")
_RIVALS: dict[tuple[str | int, ...], list[tuple[str, ...]]] = {  # the forms, each as the keys that it uses
    (): [("orbit", "duration"), ("site", "duration"), ("ambient", "duration"), ("phases",)],
    ("site",): [("longitude",), ("local_time",)],
    ("links",): [("conductance",), ("resistance",), ("material", *_BAR), ("conductivity", *_BAR)],
    ("initial",): [("periodic",), ("temperature",)],
}


def as_at_the_top(path: Path) -> tuple[str | int, ...]:
    """A phase has the keys that say where a mission is, and they follow the same rules there."""
    return tuple(path[2:] if len(path) > 1 and path[0] == "phases" else path)


def make_room(mapping: Map, path: Path, given: Collection[str], spoken_for: Collection[str]) -> Map:
    """The mapping at `path`, without the keys that give way to those `given`.

    An orbit that gives way stays on as the measure of `10 orbits`.
    """
    forms = _RIVALS.get(("links",) if len(path) == 2 and path[0] == "links" else as_at_the_top(path), [])
    chosen = {key for form in forms if form[0] in given for key in form}
    gone = {key for form in forms for key in form if key not in chosen and key not in spoken_for} if chosen else set()
    rest = without(mapping, gone) if gone else mapping
    if not path and "orbit" in gone and mapping.get("orbit") is not None:
        rest["reference_orbit"] = mapping["orbit"]
    return rest


def spelt_out(node: Any, path: Path) -> Any:
    """`attitude: sun` or `orbit: deep_space` as the mapping that it is short for, so that it can take further keys."""
    if isinstance(node, Text) and as_at_the_top(path) == ("attitude",):
        return from_python({"mode": node}, node.place)
    if isinstance(node, Text) and as_at_the_top(path) == ("orbit",) and node.lower() == "deep_space":
        return from_python({"body": "sun"}, node.place)
    return node
