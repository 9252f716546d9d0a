"""YAML text to a tree."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from cosim.errors import Fault, InputError, Place, shorten
from cosim.reading.tree import DEEPEST, TOO_DEEP, Items, Map, Text, Tree, located
from cosim.reading.yaml_repairs import rejoin_numbers, tidy

MOST_VALUES = 1_000_000  # with every alias counted at its full size
_CHARACTERS_PER_VALUE = 100  # so that aliases of one long text count too
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = ("", "~", "null", "Null", "NULL")
_HARMLESS_TAGS = (None, "!", *(f"tag:yaml.org,2002:{kind}" for kind in ("str", "int", "float", "bool", "map", "seq")))
_CURLY_QUOTES = ("\u201c\u201d", "\u2018\u2019")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def read_yaml(text: str, file: str, numbered: bool = True) -> Tree:
    """`numbered` is false for a value from the command line, which has no line to name."""
    if max(text.count(","), text.count("\n")) > MOST_VALUES:  # far quicker than parsing that many
        raise InputError(
            Fault(Place(file), "", f"the file holds more than {MOST_VALUES:,} values or lines, the limit.")
        )
    text = tidy(text)
    if odd := _CONTROL.search(text):
        message = f"this is not YAML: it holds the control character {odd[0]!r}. Save it as plain text."
        raise InputError(Fault(Place(file, (text.count("\n", 0, odd.start()) + 1) * numbered), "", message))
    reader = _Reader(rejoin_numbers(yaml.parse(text, Loader=_LOADER)), file, numbered)
    try:
        tree = reader.document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 0
        raise InputError(Fault(Place(file, line * numbered), "", _explain(error, text, line))) from None
    except (yaml.YAMLError, ValueError, OverflowError) as error:  # as from an escape that is no character
        raise InputError(Fault(Place(file), "", f"this is not valid YAML: {shorten(error)}.")) from None
    if reader.twins:
        raise InputError(*reader.twins)
    return tree


def _explain(error: yaml.MarkedYAMLError, text: str, line: int) -> str:
    written = text.split("\n")[line - 1] if line <= text.count("\n") + 1 else ""
    if "\t" in written[: len(written) - len(written.lstrip())]:
        return "this line is indented with a tab. YAML needs spaces."
    if re.match(r"\s*(- )?[\w.]+: [^'\"{\[#]*: ", written):
        return "this is not valid YAML: a value holds a colon and a space. Put the value in quotes."
    if "nesting" in str(error.problem):  # the parser looks ahead, and so may meet its own limit first
        return TOO_DEEP
    if "escape" in str(error.problem) or "hex" in str(error.problem):
        return "a backslash between double quotes starts an escape. Use single quotes, or / in a path."
    opened = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
    return f"this is not valid YAML: {error.problem}{opened}. Check the indentation, brackets and quotes."


class _Reader:
    def __init__(self, events: Iterator[Any], file: str, numbered: bool) -> None:
        self._events, self._file, self._numbered = events, file, numbered
        self._anchors: dict[str, tuple[Tree, int, int]] = {}  # with its size and its height
        self._values = self._reach = 0
        self.twins: list[Fault] = []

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

    def _count(self, event: Any, values: int, depth: int) -> None:
        self._values += values
        self._reach = max(self._reach, depth)
        if depth > DEEPEST:
            raise self._fault(event, TOO_DEEP)
        if self._values > MOST_VALUES:
            cause = "aliases expand to" if isinstance(event, yaml.AliasEvent) else "the file holds"
            raise self._fault(event, f"{cause} more than {MOST_VALUES:,} values, which is the limit.")

    def _node(self, event: Any, depth: int, place: Place | None = None) -> Tree:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, depth)
        values, reach, self._reach = self._values, self._reach, 0
        is_scalar = isinstance(event, yaml.ScalarEvent)
        self._count(event, 1 + (len(event.value) // _CHARACTERS_PER_VALUE if is_scalar else 0), depth)
        if event.tag not in _HARMLESS_TAGS:
            raise self._fault(event, f"the YAML tag {shorten(event.tag)} is not allowed. Remove it.")
        node: Tree
        if is_scalar:
            node = self._scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            items = Items(self._node(item, depth + 1) for item in self._children())
            node = located(items, place or self._place(event))
        else:
            node = located(self._mapping(depth), place or self._place(event))
        if event.anchor:
            self._anchors[event.anchor] = (node, self._values - values, self._reach - depth)
        self._reach = max(self._reach, reach)
        return node

    def _scalar(self, event: Any) -> Text | None:
        value = event.value
        if event.implicit[0] and value in _NULLS:
            return None
        if event.implicit[0] and value[0] + value[-1] in _CURLY_QUOTES:
            value = value[1:-1]
        text: Text = located(Text(value), self._place(event))
        return text

    def _alias(self, event: Any, depth: int) -> Tree:
        if event.anchor not in self._anchors:
            raise self._fault(event, f"the alias *{event.anchor} has no anchor before it.")
        node, size, height = self._anchors[event.anchor]
        self._count(event, size, depth + height)
        return node

    def _children(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _mapping(self, depth: int) -> Map:
        mapping, merged, lines = Map(), Map(), dict[str, int]()
        for event in self._children():
            if not isinstance(event, yaml.ScalarEvent):
                raise self._fault(event, "a key must be plain text.")
            self._count(event, len(event.value) // _CHARACTERS_PER_VALUE, depth)
            key, first = located(Text(event.value), self._place(event)), next(self._events)
            value = self._node(first, depth + 1, key.place)
            if value is None and getattr(first, "value", None) == "":
                key.has_blank_value = True
            if key == "<<":
                for source in reversed(value if isinstance(value, list) else [value]):
                    if not isinstance(source, Map):
                        raise self._fault(event, "only a mapping can be merged.", key)
                    merged.update(source)
            elif key in lines:
                self.twins.append(
                    Fault(key.place, key, f"is given twice, first on line {lines[key]}. Remove or rename one.")
                )
            else:
                mapping[key], lines[key] = value, key.place.line
        return Map({**merged, **mapping}) if merged else mapping
