"""The values that one key takes in a sweep: a list, a range, or both, as `1W,5W:20W:5W`."""

import json
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations
from numbers import Real
from typing import Any

from cosim.errors import Place, shorten
from cosim.mission.mission import Mission
from cosim.parameters.context import Context
from cosim.reading.tree import from_python, to_python
from cosim.reading.units import split_quantity
from cosim.studies.varied_parameter import DATE, Target, date_text, find_target

MOST_RUNS = 100_000
_PIECE = re.compile(r"""(?<![^\s,:\[{])(?:"[^"]*"|'[^']*')|.""", re.DOTALL)  # a quoted value is one piece
_CLOCK = re.compile(r"(\d+ ?d )?\d+:\d\d:\d\d(\.\d+)?")
_MOST_COLONS = 12  # two dates with times and zones, and a step


@dataclass(frozen=True)
class Setting:
    """One value of a key. `number` is SI, and None for a word or a mapping. `written` goes into the mission."""

    number: float | None
    written: Any
    target: Target | None = None
    typed: str = ""  # the text that gave it, or its range's start

    @property
    def value(self) -> float | str:
        """As JSON has it."""
        if self.number is None or self.target is None:
            return self.typed
        if self.target.unit == DATE:
            return date_text(self.number)
        return round(self.number) if self.target.is_count else self.number


def read_axis(mission: Mission, address: str, given: Any) -> list[Setting]:
    """`given` is text as on the command line, or a list of texts, SI numbers and mappings. Raises ValueError."""
    items = _split(given) if isinstance(given, str) else list(given) if _is_list(given) else [given]
    if not items or any(isinstance(item, str) and not item.strip() for item in items):
        raise ValueError("a value is missing. Write A,B,C or FROM:TO:STEP, as 10W:40W:10W.")
    try:
        target = find_target(mission, address)
    except ValueError:
        if any(isinstance(item, str) and _is_range_of_numbers(item) for item in items):
            raise
        settings = [_as_typed(item) for item in items]  # loading the mission judges these
    else:
        settings = [setting for item in items for setting in _read_item(target, item, mission.context)]
    return list({setting.value: setting for setting in settings}.values())


def _is_list(given: Any) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, dict)


def _split(text: str) -> list[str]:
    """At the commas that are in no brackets or quotes."""
    items, depth = [""], 0
    for piece in _PIECE.findall(text):
        depth += (piece in ("[", "{")) - (piece in ("]", "}"))
        if piece == "," and depth <= 0:
            items.append("")
        else:
            items[-1] += piece
    return [item.strip() for item in items]


def _is_range_of_numbers(text: str) -> bool:
    return bool(re.fullmatch(r"([-+.\d][^:]*:){2}[-+.\d][^:]*", text)) and not _CLOCK.fullmatch(text)


def _as_typed(item: Any) -> Setting:
    written = item if isinstance(item, str) else to_python(from_python(item, Place()))
    typed = written if isinstance(written, str) else json.dumps(written, ensure_ascii=False)
    return Setting(None, written, typed=typed)


def _read_item(target: Target, item: Any, context: Context) -> list[Setting]:
    text = target.text(float(item)) if isinstance(item, Real) and not target.is_count else item
    text = str(text) if isinstance(text, Real) else text
    if not isinstance(text, str) or text[0] in "{[\"'$" or text == "null" or text[0].isalpha():
        return [_as_typed(item)]
    if ":" not in text or (target.unit in ("s", DATE) and _is_one_moment(target, text, context)):
        target = target.in_unit_of([text])
        return [_numeric(target, target.read(text, context), text)]
    return _read_range(target, text, context)


def _is_one_moment(target: Target, text: str, context: Context) -> bool:
    with suppress(ValueError):
        return math.isfinite(target.read(text, context))
    return False


def _numeric(target: Target, number: float, typed: str) -> Setting:
    if target.is_count and abs(number - round(number)) > 1e-9:
        raise ValueError(f"{number:g} must be a whole number.")
    return Setting(number, target.written(number), target, typed)


def _read_range(target: Target, text: str, context: Context) -> list[Setting]:
    refusal = None
    for first, last, step in _readings(text):
        try:
            target = target.in_unit_of([first])
            low, high = target.read(first, context), target.read(last, context)
            whole = 1.0 if target.is_fraction or not target.values else target.nominal
            stride = target.read_spread(step.removeprefix("-"), context, whole)
        except ValueError as error:
            refusal = refusal or error
            continue
        return [_numeric(target, number, first) for number in _steps(low, high, stride, text)]
    raise refusal or ValueError(f"{shorten(text)} is not a range. Write FROM:TO:STEP, as 10W:40W:10W.")


def _readings(text: str) -> Iterator[tuple[str, str, str]]:
    """Each way to cut the text in three, as dates and clocks have colons too. In 0:90:15deg, one unit serves all."""
    colons = [at for at, character in enumerate(text) if character == ":"]
    for one, two in combinations(colons if len(colons) <= _MOST_COLONS else (), 2):
        first, last, step = (part.strip() for part in (text[:one], text[one + 1 : two], text[two + 1 :]))
        with suppress(ValueError):
            if not (split_quantity(first)[1] or split_quantity(last)[1]):
                first, last = (f"{end} {split_quantity(step)[1]}".rstrip() for end in (first, last))
        yield first, last, step


def _steps(first: float, last: float, stride: float, text: str) -> list[float]:
    if not stride:
        raise ValueError(f"{shorten(text)} has a step of zero. Give one above zero.")
    count = abs(last - first) / stride * (1 + 1e-9)
    if count >= MOST_RUNS:
        raise ValueError(f"{shorten(text)} makes over {MOST_RUNS:,} values, the limit. Give a longer step.")
    if 0 < count < 1:
        raise ValueError(f"{shorten(text)} has a step that is longer than its range. Write FROM:TO:STEP.")
    digits = 14 - math.floor(math.log10(stride))  # so that three steps of 0.1 are 0.3
    numbers = (round(first + math.copysign(stride, last - first) * turn, digits) for turn in range(int(count) + 1))
    return [min(max(number, min(first, last)), max(first, last)) for number in numbers]
