"""The `parameters` section: values that are written once and used as `$name`. Nothing is evaluated."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from cosim.errors import Fault, InputError, shorten, suggest
from cosim.faults import Faults
from cosim.mission.sections import NAME, NAME_RULE, mapping_at
from cosim.reading.tree import DEEPEST, TOO_DEEP, Items, Map, Path, Text, located, place_of, without
from cosim.reading.yaml_reader import MOST_VALUES

PARAMETERS = "parameters"
_USE = re.compile(rf"\$({NAME.pattern})")
_CONDITIONS = ("when", "while")


def named_by(node: Any, document: Map) -> str | None:
    """The parameter that a value stands for, if it is `$name` and the mission has that name."""
    is_use = isinstance(node, str) and node[:1] == "$" and node[1:] in mapping_at(document, PARAMETERS)
    return node[1:] if is_use else None


def followed(node: Any, document: Map) -> Any:
    """The value behind a `$name`, or else the node itself."""
    for _ in range(DEEPEST):
        if (name := named_by(node, document)) is None:
            break
        node = document[PARAMETERS][name]
    return node


def mentions(tree: Any, path: Path = ()) -> Iterator[tuple[str, Path, Text]]:
    """Each name that follows a `$`, with the path and the text in which it stands."""
    if isinstance(tree, Text) and "$" in tree:
        yield from ((name, path, tree) for name in _USE.findall(tree))
    elif isinstance(tree, Map | Items):
        for step, item in tree.items() if isinstance(tree, Map) else enumerate(tree):
            yield from mentions(item, (*path, step))


def unused(document: Map) -> list[str]:
    names = mapping_at(document, PARAMETERS)
    used = {name for name, _, _ in mentions(document)} if names else set()
    return [name for name in names if name not in used]


def without_unused(document: Map) -> Map:
    while idle := unused(document):
        document = located(Map({**document, PARAMETERS: without(document[PARAMETERS], idle)}), document.place)
    return document


def resolve(document: Map, faults: Faults) -> Map:
    """The document with each parameter's value in place of its name. Any other `$` is text, and stays."""
    section = document.get(PARAMETERS)
    if section is not None and not isinstance(section, Map):
        faults.add(place_of(document, [PARAMETERS]), PARAMETERS, "must be a mapping of names, as {bolt: 0.3 W/K}.")
    if not (isinstance(section, Map) and section):
        return document
    for name, value in section.items():
        if value is None or not NAME.fullmatch(name):
            message = "has no value. Give it one." if value is None else NAME_RULE
            faults.add(getattr(name, "place", section.place), f"{PARAMETERS}.{name}", message)
    resolved: Map = _Resolver(document).filled(document, (), 0)
    return resolved


class _Resolver:
    def __init__(self, document: Map) -> None:
        self._document, self._values = document, document[PARAMETERS]
        self._open: list[str] = []
        self._copied = 0

    def filled(self, node: Any, path: Path, depth: int) -> Any:
        self._copied += bool(self._open)
        if self._open and (depth > DEEPEST or self._copied > MOST_VALUES):
            too_many = f"the parameters expand to more than {MOST_VALUES:,} values, which is the limit."
            raise self._fault(self._open[0], TOO_DEEP if depth > DEEPEST else too_many)
        if isinstance(node, Map):
            pairs = {key: self.filled(item, (*path, key), depth + 1) for key, item in node.items()}
            return located(Map(pairs), node.place)
        if isinstance(node, Items):
            return located(Items(self.filled(item, path, depth + 1) for item in node), node.place)
        if (name := named_by(node, self._document)) is not None:
            return self._value(name, path, depth)
        if isinstance(node, Text) and "$" in node and (path[-1] in _CONDITIONS or path[0] == "uncertain"):
            return located(Text(_USE.sub(self._within_text, node)), node.place)
        return node

    def _value(self, name: str, path: Path, depth: int) -> Any:
        if name in self._open:
            circle = " uses ".join([*self._open[self._open.index(name) :], name])
            raise self._fault(name, f"{circle}, in a circle. Give one of them a value.")
        self._open.append(name)
        value = self.filled(self._values[name], path, depth + 1)
        self._open.pop()
        return value

    def _within_text(self, use: re.Match[str]) -> str:
        value = followed(use[0], self._document)
        return value if isinstance(value, Text) else use[0]

    def _fault(self, name: str, message: str) -> InputError:
        return InputError(Fault(place_of(self._values, [name]), f"{PARAMETERS}.{name}", message))


def explained(faults: list[Fault], resolved: Map) -> list[Fault]:
    """Where a value that still holds a `$name` was refused, say why the name was not replaced."""
    names, left = mapping_at(resolved, PARAMETERS), [(name, text) for name, _, text in mentions(resolved)]

    def explain(fault: Fault) -> Fault:
        for name, text in left:
            if f"${name}" not in fault.message or fault.place.file != text.place.file:
                continue
            if name in names:
                return replace(fault, message=f"{shorten(text)}: a parameter is a whole value. Nothing is evaluated.")
            fix = suggest(name, names) if names else f"Give it at the top of the file, as parameters: {{{name}: ...}}."
            return replace(fault, message=f"there is no parameter {shorten(name)}. {fix}")
        return fault

    return [explain(fault) for fault in faults]
