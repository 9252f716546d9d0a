"""The mission's `limits` section, read against the channels that were built."""

import math
from collections.abc import Callable
from dataclasses import replace

from cosim.errors import shorten
from cosim.faults import blaming
from cosim.mission.mission import LimitEntry, Mission
from cosim.modelling.workspace import Published
from cosim.network.builder import Builder
from cosim.network.signals import Value
from cosim.network.tables import Course
from cosim.reading.tree import place_of
from cosim.results.limits import Limit
from cosim.simulation.conditions import read_condition, read_value


def read_limits(entry: LimitEntry, find: Callable[[str], Published], mission: Mission, net: Builder) -> list[Limit]:
    """One limit for each bound of an entry, the lower first."""
    keys, name, values = entry.keys, f"limits.{entry.channel}", {}
    with blaming(entry.tree.place, name):
        channel = find(entry.channel).channel
    for key in ("min", "max", "margin"):
        if (text := getattr(keys, key)) is not None:
            with blaming(place_of(entry.tree, [key]), f"{name}.{key}"):
                values[key] = read_value(text, channel, mission.context, difference=key == "margin")
                if values[key] < 0 and (key == "margin" or (channel.unit == "K" and not channel.difference)):
                    raise ValueError(f"{shorten(text)} is below {'zero' if key == 'margin' else 'absolute zero'}.")
    margin = values.pop("margin", 0.0)
    with blaming(entry.tree.place, name):
        if values.get("min", -math.inf) + margin > values.get("max", math.inf) - margin:
            raise ValueError("no value lies between min and max, with the margin kept from both. Check their order.")
    window = _within(entry.spans, net)
    if keys.as_long_as is not None:
        with blaming(place_of(entry.tree, ["while"]), f"{name}.while"):
            window = net.switch(read_condition(keys.as_long_as, find, mission.context)) * window
    after, until = (entry.spans[0][0], entry.spans[-1][1]) if entry.spans else (mission.duration, math.inf)
    both = Limit(
        *(entry.channel, "", 0.0, margin, after, until if until < math.inf else None, keys.allow, window),
        condition=keys.as_long_as,
        during=keys.during or (),
        spans=entry.spans if keys.during else (),
    )
    return [replace(both, bound=bound, value=value) for bound, value in values.items()]


def _within(spans: tuple[tuple[float, float], ...], net: Builder) -> Value:
    """1 within the spans, and else 0."""
    edges = {0.0: 0.0}
    for after, until in spans:
        edges |= {after: 1.0} | ({until: 0.0} if until < math.inf else {})
    if len(edges) == 1:
        return edges[0.0]
    return net.schedule(Course.steps(list(edges), list(edges.values())), stepped=True)
