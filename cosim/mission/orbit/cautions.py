"""Warnings that the flight plan alone gives cause for."""

import math
from collections.abc import Iterator

from cosim.mission.orbit.flight_plan import ENVIRONMENT, ORBIT, SITE, FlightPlan, Phase
from environment.bodies import DAY
from environment.element_sets import Sgp4Orbit
from environment.ephemeris import EphemerisOrbit
from environment.sites import Site

_STALE = 30 * DAY  # from an element set's epoch
_POLAR = math.radians(80)  # assumed; the Sun then stays so low that a slope of a few degrees doubles or ends its heat


def cautions(plan: FlightPlan) -> Iterator[str]:
    for phase in plan.itinerary:
        yield from (f"{phase.key}: {words}" for words in _of_phase(phase))
    for key in ("albedo", "planet_ir"):
        yield from _of_stated(plan, key)


def _of_stated(plan: FlightPlan, key: str) -> Iterator[str]:
    """A body's light that serves the wrong body, or none."""
    shared = getattr(plan.settings[ENVIRONMENT], key) if plan.phases else None
    bodies = set()
    for phase in plan.itinerary:
        if phase.orbit is None or (value := getattr(phase.environment, key)) is None:
            continue
        if phase.kind == ORBIT and value == shared:
            bodies.add(phase.orbit.body.title)
        elif phase.kind == SITE and (plan.period is None or (plan.phases and value != shared)):
            yield f"{phase.key}: {ENVIRONMENT}.{key} is not used here. The ground has its own albedo and temperature."
    if len(bodies) > 1:
        yield (
            f"{ENVIRONMENT}.{key}: one value serves for {' and '.join(sorted(bodies))}. "
            "Move it into the environment of the phases that it is meant for."
        )


def _of_phase(phase: Phase) -> Iterator[str]:
    orbit, length = phase.orbit, phase.stop - phase.start
    if isinstance(orbit, Sgp4Orbit) and (age := max(abs(orbit.epoch), abs(length - orbit.epoch))) > _STALE + 1:
        yield (
            f"the mission reaches {age / DAY:.1f} days from its element set's epoch. Beyond 30 days, "
            "eclipse times mean little and beta drifts. Use an element set nearer the mission, or elements."
        )
    if isinstance(orbit, EphemerisOrbit) and (doubt := orbit.doubt(length)):
        yield doubt
    if phase.kind == SITE and isinstance(orbit, Site) and abs(orbit.latitude) > _POLAR + 1e-9:
        yield "so near a pole, slopes and their shadows decide the sunlight, and the model's ground is level and open."
