"""YAML text to a tree."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from cosim.errors import Fault, InputError, Place, shorten
from cosim.mission.tree import Items, Map, Text, Tree, located

DEEPEST = 50
MOST_VALUES = 2_000_000  # with every alias counted at its full size
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = ("", "~", "null", "Null", "NULL")


def read_yaml(text: str, file: str, numbered: bool = True) -> Tree:
    """`numbered` is false for a value from the command line, which has no line to name."""
    reader = _Reader(yaml.parse(text, Loader=_LOADER), file, numbered)
    try:
        return reader.document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 0
        raise InputError(Fault(Place(file, line * numbered), "", _explain(error, text, line))) from None
    except yaml.YAMLError:
        odd = re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, odd.start()) + 1 if odd else 0
        message = f"this is not YAML: it holds the control character {odd[0] if odd else ''!r}. Save it as plain text."
        raise InputError(Fault(Place(file, line * numbered), "", message)) from None


def _explain(error: yaml.MarkedYAMLError, text: str, line: int) -> str:
    written = text.split("\n")[line - 1] if line <= text.count("\n") + 1 else ""
    if "\t" in written[: len(written) - len(written.lstrip())]:
        return "this line is indented with a tab. YAML needs spaces."
    opened = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
    return f"this is not valid YAML: {error.problem}{opened}. Check the indentation, brackets and quotes."


class _Reader:
    def __init__(self, events: Iterator[Any], file: str, numbered: bool) -> None:
        self._events, self._file, self._numbered = events, file, numbered
        self._anchors: dict[str, tuple[Tree, int]] = {}
        self._values = 0

    def document(self) -> Tree:
        trees: list[Tree] = []
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                tree = self._node(next(self._events), 0)
                if trees and tree is not None:
                    raise self._fault(event, "a second YAML document starts here. Keep one mission in a file.")
                trees += [] if tree is None else [tree]
        return trees[0] if trees else None

    def _place(self, event: Any) -> Place:
        return Place(self._file, (event.start_mark.line + 1) * self._numbered)

    def _fault(self, event: Any, message: str, key: str = "") -> InputError:
        return InputError(Fault(self._place(event), key, message))

    def _node(self, event: Any, depth: int) -> Tree:
        before = self._values
        self._values += 1
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        if depth > DEEPEST:
            raise self._fault(event, f"values are nested more than {DEEPEST} deep, which is the limit.")
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise self._fault(event, f"the YAML tag {shorten(event.tag)} is not allowed. Remove it.")
        node: Tree
        if isinstance(event, yaml.ScalarEvent):
            node = (
                None if event.implicit[0] and event.value in _NULLS else located(Text(event.value), self._place(event))
            )
        elif isinstance(event, yaml.SequenceStartEvent):
            node = located(Items(self._node(item, depth + 1) for item in self._children()), self._place(event))
        else:
            node = located(self._mapping(depth), self._place(event))
        if event.anchor:
            self._anchors[event.anchor] = (node, self._values - before)
        return node

    def _alias(self, event: Any) -> Tree:
        if event.anchor not in self._anchors:
            raise self._fault(event, f"the alias *{event.anchor} has no anchor before it.")
        node, size = self._anchors[event.anchor]
        self._values += size
        if self._values > MOST_VALUES:
            raise self._fault(event, f"aliases expand to more than {MOST_VALUES:,} values, which is the limit.")
        return node

    def _children(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, depth: int) -> Map:
        mapping, merged, lines = Map(), Map(), dict[str, int]()
        for event in self._children():
            if not isinstance(event, yaml.ScalarEvent):
                raise self._fault(event, "a key must be plain text.")
            key, value = located(Text(event.value), self._place(event)), self._node(next(self._events), depth + 1)
            if key == "<<":
                for source in reversed(value if isinstance(value, list) else [value]):
                    if not isinstance(source, Map):
                        raise self._fault(event, "only a mapping can be merged.", key)
                    merged.update(source)
            elif key in lines:
                raise self._fault(event, f"is given twice, first on line {lines[key]}. Remove or rename one.", key)
            else:
                mapping[key], lines[key] = value, key.place.line
        return Map({**merged, **mapping}) if merged else mapping
