"""A periodic mission that has been moved from its orbit into a chamber."""

import math
from dataclasses import replace
from typing import TypeVar

from cosim.mission.mission import Mission
from cosim.parameters.by_temperature import ByTemperature
from cosim.parameters.declarations import Parameters
from cosim.parameters.profiles import Profile

P = TypeVar("P", bound=Parameters)


def before_the_test(mission: Mission) -> Mission:
    """It keeps the orbit's period for its duty cycles. A profile that does not repeat is the test, and has not begun.

    Any other mission is returned as it is.
    """
    flight, period = mission.flight, mission.initial and mission.initial.periodic
    if not (flight and period and period == mission.context.orbit_period and flight.itinerary[0].ambient):
        return mission
    first = replace(flight.itinerary[0], ambient=_held(flight.itinerary[0].ambient))
    return replace(
        mission,
        flight=replace(flight, itinerary=(first, *flight.itinerary[1:])),
        subsystems={name: replace(own, parameters=_held(own.parameters)) for name, own in mission.subsystems.items()},
        links=tuple(replace(entry, link=_held(entry.link)) for entry in mission.links),
    )


def _held(parameters: P) -> P:
    """Each stays a profile of two points, as a constant might be built otherwise."""
    held = {
        key: replace(value, times=(0.0, 1.0), values=(value.course.at(0.0),) * 2)
        for key, value in parameters.__dict__.items()
        if isinstance(value, Profile) and not isinstance(value, ByTemperature)
        if value.constant is None and value.repeat == math.inf
    }
    return parameters.model_copy(update=held)
