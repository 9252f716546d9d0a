"""`when` and `while`: comparisons of channels with values or with each other, joined by `and` and `or`."""

import operator
import re
from collections.abc import Callable
from functools import reduce

from cosim.errors import shorten
from cosim.modelling.workspace import Published
from cosim.network.signals import Condition, Value
from cosim.parameters.channels import Channel
from cosim.parameters.context import Context
from cosim.reading.durations import read_duration
from cosim.reading.units import plain, read_unit, to_si

_COMPARISON = re.compile(r"([^\s<>=!]+) ?(<=|>=|==|!=|<|>) ?(.+)")
_CHANNEL = re.compile(r"([^\W\d_][\w-]*\.[^\s+]+)(?: ?([-+]) ?(.+))?")  # with an offset
_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def read_value(text: str, channel: Channel, context: Context, difference: bool = False) -> float:
    """A value of a channel: a quantity in its unit, or one of its states by name."""
    if text.lower() in channel.states:
        return float(channel.states.index(text.lower()))
    if channel.unit == "s":
        return read_duration(text, context.orbit_period)
    return to_si(text, channel.unit, difference or channel.difference)


def read_condition(text: str, find: Callable[[str], Published], context: Context) -> Condition:
    alternatives = plain(text).replace("≥", ">=").replace("≤", "<=").split(" or ")
    groups = ([_compare(clause, find, context) for clause in group.split(" and ")] for group in alternatives)
    return reduce(operator.or_, (reduce(operator.and_, group) for group in groups))


def _compare(clause: str, find: Callable[[str], Published], context: Context) -> Condition:
    found = _COMPARISON.fullmatch(clause)
    if not found:
        fix = "Compare a channel with a value by <, <=, > or >=, as wax.melted > 90 %, or with a state by == or !="
        raise ValueError(f"{shorten(clause)} is not a condition. {fix}.")
    if found[1].lower() in ("t", "time"):
        raise ValueError("time is not a channel. Use `at` for the time from which it is watched, and `until`.")
    published = find(found[1])
    signal, value = published.signal, _other_side(found[3], published.channel, find, context)
    if found[2] in _OPERATORS:
        condition: Condition = _OPERATORS[found[2]](signal, value)
        return condition
    if not published.channel.states:
        raise ValueError(f"{found[1]} passes through a value and is never seen at it. Use > or <.")
    equal = (signal > value - 0.5) & (signal < value + 0.5)
    return equal if found[2] == "==" else ~equal


def _other_side(text: str, channel: Channel, find: Callable[[str], Published], context: Context) -> Value:
    """A value, or another channel of the same kind, with or without an offset."""
    try:
        return read_value(text, channel, context)
    except ValueError:
        if not (found := _CHANNEL.fullmatch(text)):
            raise
    other = find(found[1])
    if _kind(other.channel) != _kind(channel):
        kinds = f"{found[1]} holds {_told(other.channel)}, and cannot be compared with {_told(channel)}"
        raise ValueError(f"{kinds}. Name a channel of the same kind.")
    offset = read_value(found[3], channel, context, difference=True) if found[2] else 0.0
    return other.signal + (-offset if found[2] == "-" else offset)


def _kind(channel: Channel) -> object:
    return read_unit(channel.unit).dimension, channel.difference, channel.states


def _told(channel: Channel) -> str:
    if channel.states:
        return f"the states {', '.join(channel.states)}"
    return f"a {'difference' if channel.difference else 'value'} in {channel.unit}" if channel.unit else "a number"
