"""What people and word processors type that YAML would take amiss."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any

import yaml

_SPACES = str.maketrans("\u00a0\u2007\u2009\u202f\u3000\u0085\u2028\u2029\x0c", " " * 9, "\u200b\u2060\u00ad")
_IDLE_TABS = re.compile(r"^[ \t]+(?=#|$)", re.MULTILINE)
_TAB_AFTER_DASH = re.compile(r"^( *-)\t", re.MULTILINE)
_MOST_PIECES = 20
_STARTS_A_NUMBER = re.compile(r"[-+−]?[1-9]\d{0,2}(?:,\d{3})*")
_ENDS_A_QUANTITY = re.compile(r"\d{3}(?:\.\d*)? ?[^\d\s.].*")


def tidy(text: str) -> str:
    """Plain spaces, composed accents, and no tab where it cannot be indentation. Lines keep their numbers."""
    if not text.isascii() or "\x0c" in text:
        text = unicodedata.normalize("NFC", text).translate(_SPACES)
    if "\t" in text:
        text = _TAB_AFTER_DASH.sub(r"\1 ", _IDLE_TABS.sub(lambda blank: blank[0].replace("\t", " "), text))
    return text


def rejoin_numbers(events: Iterator[Any]) -> Iterator[Any]:
    """Between braces or brackets, YAML cuts `200,000 J/K` in two at its comma. Put such values together again."""
    run: list[Any] = []  # scalars with nothing but a comma between the digits of each and the next
    in_mapping: list[bool] = []
    for event in events:
        waiting = [event]
        if run and len(run) < _MOST_PIECES and _continues(run[-1], event):
            # In a mapping YAML took the piece for a key, and it is none only if it has no value.
            value = next(events) if in_mapping[-1] else None
            if value is None or (_is_plain(value) and not value.value):
                run.append(event)
                continue
            waiting.append(value)
        yield from _joined(run, in_mapping[-1]) if len(run) > 1 else run
        last = waiting[-1]
        if isinstance(last, yaml.CollectionStartEvent):
            in_mapping.append(isinstance(last, yaml.MappingStartEvent))
        elif isinstance(last, yaml.CollectionEndEvent):
            in_mapping.pop()
        run = [waiting.pop()] if _is_plain(last) and last.value[-1:].isdigit() else []
        yield from waiting


def _is_plain(event: Any) -> bool:
    return isinstance(event, yaml.ScalarEvent) and bool(event.implicit[0])


def _continues(last: Any, event: Any) -> bool:
    is_next = _is_plain(event) and event.start_mark.index == last.end_mark.index + 1
    return bool(
        is_next
        and event.start_mark.line == last.end_mark.line
        and last.value[-1:].isdigit()
        and event.value[:1].isdigit()
    )


def _joined(run: list[Any], in_mapping: bool) -> list[Any]:
    """In a list, [1,0,0] is three numbers: only groups of three digits that end in a unit are one."""
    pieces = [event.value for event in run]
    if not in_mapping and not (
        _STARTS_A_NUMBER.fullmatch(",".join(pieces[:-1])) and _ENDS_A_QUANTITY.fullmatch(pieces[-1])
    ):
        return run
    run[0].value = ",".join(pieces)
    return run[:1]
