"""Keys that say the same thing in different ways. One that `extends` or an override brings displaces the others."""

from collections.abc import Collection
from typing import Any

from cosim.mission.sections import WHEREABOUTS, mapping_at
from cosim.reading.tree import Items, Map, Path, Text, from_python, located, without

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
    if not path and (left := {key for key in gone & {*WHEREABOUTS} if mapping.get(key) is not None}):
        if "orbit" in left:
            rest["reference_orbit"] = mapping["orbit"]
        _forget(rest, left | ({"attitude", "environment"} if "ambient" in chosen else set()))
    return rest


def _forget(document: Map, sections: set[str]) -> None:
    """What `uncertain` and `cases` say of a place goes with it."""

    def is_gone(address: Any) -> bool:
        words = str(address).split(".")
        return len(words) > 1 and words[0] in sections and words[0] not in mapping_at(document, "subsystems")

    def rest(by_address: Any) -> Any:
        return without(by_address, filter(is_gone, by_address)) if isinstance(by_address, Map) else by_address

    if cases := mapping_at(document, "cases"):
        document["cases"] = located(Map({name: rest(case) for name, case in cases.items()}), cases.place)
    if mapping_at(document, "uncertain"):
        uncertain = document["uncertain"] = rest(document["uncertain"])
        if isinstance(groups := uncertain.get("correlations"), Items):
            kept = (g for g in groups if not (isinstance(g, Map) and any(map(is_gone, g.get("between") or ()))))
            uncertain["correlations"] = located(Items(kept), groups.place)


def spelt_out(node: Any, path: Path) -> Any:
    """`attitude: sun` or `orbit: deep_space` as the mapping that it is short for, so that it can take further keys."""
    if isinstance(node, Text) and as_at_the_top(path) == ("attitude",):
        return from_python({"mode": node}, node.place)
    if isinstance(node, Text) and as_at_the_top(path) == ("orbit",) and node.lower() == "deep_space":
        return from_python({"body": "sun"}, node.place)
    return node
