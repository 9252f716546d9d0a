"""`during`: the times of an event or a limit within phases, as mission times."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, TypeVar

from cosim.errors import Fault, InputError, shorten, suggest
from cosim.mission.keys import LimitKeys, Timing
from cosim.mission.mission import Window
from cosim.parameters.checking import validate
from cosim.parameters.context import Context
from cosim.reading.dates import is_date
from cosim.reading.tree import Map, place_of

Keys = TypeVar("Keys", Timing, LimitKeys)


def in_first_phase(tree: Any, context: Context) -> Context:
    """The context in which to read an item: `orbits` are those of its phase."""
    named = tree.get("during") if isinstance(tree, Map) else None
    if named is None:
        return context
    known = context.phases or {}
    phases = [known[str(name)] for name in (named if isinstance(named, list) else [named]) if str(name) in known]
    return replace(context, orbit_period=(phases and min(phases)[2]) or context.orbit_period)


def windows(timing: Timing, tree: Map, context: Context, key: str) -> tuple[Window, ...]:
    """An event in each of its phases, in their order. Raises InputError."""
    found = []
    for own, start, stop in _in_each_phase(timing, tree, context, key):
        at, until = (_mission_time(own, name, tree, start, key) for name in ("at", "until"))
        found.append(Window(own.model_copy(update={"at": start if at is None else at, "until": until}), stop))
    return tuple(found)


def from_its_phase(stated: Timing, first: Window, context: Context) -> Timing:
    """As stated, but with dates too as times from the start of its first phase."""
    start = min((context.phases or {})[name][0] for name in stated.during or ())
    given = [key for key in ("at", "until") if getattr(stated, key) is not None]
    return stated.model_copy(update={key: getattr(first.timing, key) - start for key in given})


def spans(keys: LimitKeys, tree: Map, context: Context, key: str) -> tuple[tuple[float, float], ...]:
    """The mission times between which a limit applies. Raises InputError."""
    if keys.during is None:
        return ((keys.after, math.inf if keys.until is None else keys.until),)
    found = []
    for own, start, stop in _in_each_phase(keys, tree, context, key):
        after, until = (_mission_time(own, name, tree, start, key) for name in ("after", "until"))
        found.append((after or start, stop if until is None else min(until, stop)))
    return tuple(span for span in found if span[0] < span[1])


def _in_each_phase(keys: Keys, tree: Map, context: Context, key: str) -> Iterator[tuple[Keys, float, float]]:
    def refusal(message: str) -> InputError:
        return InputError(Fault(place_of(tree, ["during"]), f"{key}.during", message))

    if context.phases is None:  # they have a fault of their own
        raise InputError
    if not context.phases:
        raise refusal("the mission has no phases. Give it `phases`, or give times instead.")
    if not keys.during:
        raise refusal("names no phase. Give one or more.")
    for name in keys.during:
        if name not in context.phases:
            raise refusal(f"there is no phase {shorten(name)}. {suggest(name, context.phases)}")
    for start, stop, period in sorted({context.phases[name] for name in keys.during}):
        own_context = replace(context, orbit_period=period or context.orbit_period)
        yield validate(type(keys), tree, own_context, key, tree.place), start, stop


def _mission_time(keys: Timing | LimitKeys, name: str, tree: Map, start: float, key: str) -> float | None:
    time: float | None = getattr(keys, name)
    if time is None or not (isinstance(tree.get(name), str) and is_date(tree[name])):
        return None if time is None else start + time
    if time < start:
        message = f"{shorten(tree[name])} is before its phase begins. Give a later date, or a time from that start."
        raise InputError(Fault(place_of(tree, [name]), f"{key}.{name}", message))
    return time
