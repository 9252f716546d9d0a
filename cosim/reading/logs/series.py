"""Telling when one column holds several series, as dashboards and databases export them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from cosim.errors import shorten
from cosim.reading.logs.columns import MOST_TAGS, Column

_NAMES_A_SERIES = re.compile(
    r"(?:^|[\W_])(?:series|entity|sensor|channel|chan|ch|name|metric|field|measurement|tag|parameter|param|mnemonic"
    r"|device|variable|topic|probe|signal|key|item|point|location|host|instance|node|id|table)(?:[\W_]?(?:id|name|no|#))?$",
    re.I,
)
_NAMES_A_STATE = re.compile(r"state|status|mode|event|action|note|comment|remark|phase|step|flag|alarm|quality", re.I)
_STATES = {"on", "off", "true", "false", "yes", "no", "open", "closed", "sun", "sunlit", "eclipse", "day", "night", ""}
_NUMBER = re.compile(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?|")


def check_one_series(times: Sequence[float], others: Sequence[Column]) -> list[str]:
    """Raises ValueError where the rows are surely several series, and returns a doubt where they may be.

    Each of `others` has a cell for each time.
    """
    tagged = [
        column for column in others if 1 < len(set(column.cells)) < min(len(times), MOST_TAGS) + _is_named(column)
    ]
    tagged.sort(key=lambda column: (not _is_named(column), not _is_text(column), len(set(column.cells))))
    steps = list(pairwise(times))
    for column in tagged:
        if _are_side_by_side(steps, column) or _are_stacked(times, column) or (_is_named(column) and _recur(column)):
            raise ValueError(f"it holds several series, {_advice(column)}")
    for column in tagged:
        if (_is_named(column) and _is_text(column) and len(set(column.cells)) < len(times)) or _take_turns(column):
            return [f"its rows may be several series, {_advice(column)}"]
    return []


def check_pairs(times: Sequence[float], values: Sequence[float]) -> list[str]:
    """A doubt if every time comes twice. In a log of switchings, each value would hold until the next time."""
    are_paired = len(times) > 3 and times[::2] == times[1::2]
    if are_paired and not any(a == b for a, b in zip(values[1::2], values[2::2], strict=False)):
        return ["each of its times has two values, which may be two series. If they are jumps, say `rows: all`."]
    return []


def _advice(column: Column) -> str:
    tags = list(dict.fromkeys(filter(None, column.cells)))
    listed = ", ".join(map(shorten, tags[:4])) + (f" and {len(tags) - 4} more" if len(tags) > 4 else "")
    pick = f"`rows: {{{column.heading[:60]}: {tags[0][:60]}}}`"
    return f"which {shorten(column.heading)} names: {listed}. Pick one with {pick}, or say `rows: all`."


def _is_text(column: Column) -> bool:
    return not all(map(_NUMBER.fullmatch, set(column.cells)))


def _is_whole(column: Column) -> bool:
    return all(cell.isdecimal() for cell in set(column.cells))


def _is_named(column: Column) -> bool:
    heading = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column.heading[:200])
    is_like = _NAMES_A_SERIES.search(heading) and not _NAMES_A_STATE.search(heading)
    return bool(is_like) and "" not in column.cells and (_is_text(column) or _is_whole(column))


def _changes(column: Column) -> list[bool]:
    return [earlier != later for earlier, later in pairwise(column.cells)]


def _recur(column: Column) -> bool:
    return sum(_changes(column)) >= len(set(column.cells))


def _are_side_by_side(steps: list[tuple[float, float]], column: Column) -> bool:
    """Most times come once for each tag. In a log of switchings the tag changes only within a time."""
    within, between = list[bool](), list[bool]()
    for (earlier, later), changes in zip(steps, _changes(column), strict=True):
        (within if earlier == later else between).append(changes)
    if not (within and all(within)):
        return False
    if _is_named(column):
        return True
    is_a_tag = (_is_text(column) or _is_whole(column)) and 2 * len(set(column.cells)) <= len(column.cells)
    return is_a_tag and 2 * len(within) > len(between) and 3 * sum(between) > len(between)


def _are_stacked(times: Sequence[float], column: Column) -> bool:
    """Time runs one way for each tag, but not through the file."""
    if _is_in_order(times) or not (_is_text(column) or _is_whole(column)):
        return False
    by_tag = defaultdict(list)
    for tag, time in zip(column.cells, times, strict=True):
        by_tag[tag].append(time)
    return (_is_named(column) or 2 * len(by_tag) <= len(times)) and all(map(_is_in_order, by_tag.values()))


def _is_in_order(times: Sequence[float]) -> bool:
    return all(a <= b for a, b in pairwise(times)) or all(a >= b for a, b in pairwise(times))


def _take_turns(column: Column) -> bool:
    tags = {cell.lower() for cell in column.cells}
    is_a_state = _NAMES_A_STATE.search(column.heading) or tags & _STATES
    has_names = all(re.match(r"[^\W\d]", tag) for tag in tags) and 2 * len(tags) <= len(column.cells)
    return not is_a_state and ((has_names and 2 * sum(_changes(column)) > len(column.cells)) or _count_round(column))


def _count_round(column: Column) -> bool:
    """As 1, 2, 3, 1, 2, 3 does. A flag has a 0."""
    cells, count = column.cells, len(set(column.cells))
    return _is_whole(column) and "0" not in cells and len(cells) >= 3 * count and cells[count:] == cells[:-count]
