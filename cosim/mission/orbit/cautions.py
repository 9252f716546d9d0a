"""Warnings that the flight plan alone gives cause for."""

import math
from collections.abc import Iterator

from cosim.mission.orbit.flight_plan import ENVIRONMENT, ORBIT, SITE, FlightPlan, Phase
from environment.bodies import AU, DAY, MOON
from environment.cases import SOLAR_CONSTANT
from environment.element_sets import Sgp4Orbit
from environment.ephemeris import EphemerisOrbit
from environment.orbits import DeepSpace
from environment.sites import Site

_STALE = 30 * DAY  # from an element set's epoch
_POLAR = math.radians(80)  # assumed; the Sun then stays so low that a slope of a few degrees doubles or ends its heat
_COLDEST_AIR = 180.0  # K; below the weather anywhere on Earth
_EARTHS_INFRARED = 190.0, 280.0  # W/m^2; assumed, round its design cases
_LEAST_GRAVITY = 5.0  # m/s^2; free convection goes as its fourth root, so this takes off a sixth
_SAME_SUN = 0.05  # Earth's own sunlight swings by 3.5 % either way


def cautions(plan: FlightPlan, has_start: bool) -> Iterator[str]:
    for phase in plan.itinerary:
        found = (*_of_orbit(phase), *_of_site(phase, has_start), *_of_ambient(phase), *_of_sunlight(phase))
        yield from (f"{phase.key}: {words}" for words in (*found, *_of_still_air(phase)))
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
    elif key == "planet_ir":
        yield from (f"{phase.key}: {words}" for phase in plan.itinerary for words in _of_infrared(phase))


def _of_orbit(phase: Phase) -> Iterator[str]:
    orbit, length = phase.orbit, phase.stop - phase.start
    if isinstance(orbit, Sgp4Orbit) and (age := max(abs(orbit.epoch), abs(length - orbit.epoch))) > _STALE + 1:
        yield (
            f"the mission reaches {age / DAY:.1f} days from its element set's epoch. Beyond 30 days, "
            "eclipse times mean little and beta drifts. Use an element set nearer the mission, or elements."
        )
    if isinstance(orbit, EphemerisOrbit) and (doubt := orbit.doubt(length)):
        yield doubt


def _of_site(phase: Phase, has_start: bool) -> Iterator[str]:
    if not isinstance(site := phase.orbit, Site):
        return
    if abs(site.latitude) > _POLAR + 1e-9:
        yield "so near a pole, slopes and their shadows decide the sunlight, and the model's ground is level and open."
    if not (site.repeats or has_start):
        yield (
            f"the date decides whether it is day or night here, and with no `start` it is {site.start:%Y-%m-%d}. "
            "Give `start`, or a local_time in place of the longitude."
        )


def _of_ambient(phase: Phase) -> Iterator[str]:
    keys = phase.ambient
    if keys is None or {"pressure", "convection"} & keys.model_fields_set:
        return
    if (coldest := min(keys.temperature.values)) < _COLDEST_AIR:
        yield f"with no `pressure` it is air at 1 atm and {coldest:.0f} K. For a vacuum chamber, give `pressure: 0 Pa`."


def _of_sunlight(phase: Phase) -> Iterator[str]:
    """Earth's sunlight, stated for a place that is nearer the Sun or farther."""
    orbit, solar = phase.orbit, phase.environment.solar
    if orbit is None or solar is None:
        return
    distance = (orbit.distance if isinstance(orbit, DeepSpace) else orbit.body.sun_distance) / AU
    if abs(solar / SOLAR_CONSTANT - 1) < _SAME_SUN < abs(solar / SOLAR_CONSTANT * distance**2 - 1) / 2:
        yield (
            f"{ENVIRONMENT}.solar is the sunlight at the craft, so {solar:g} W/m^2 falls here, at {distance:.3g} au. "
            f"Remove it, or give about {solar / distance**2:.4g} W/m^2."
        )


def _of_still_air(phase: Phase) -> Iterator[str]:
    keys = phase.ambient
    if keys and keys.convection is None and any(keys.pressure.values) and min(keys.gravity.values) < _LEAST_GRAVITY:
        yield "the default film is that of still air on Earth, and less gravity moves less air. Give `convection`."


def _of_infrared(phase: Phase) -> Iterator[str]:
    stated, (least, most) = phase.environment.planet_ir, _EARTHS_INFRARED
    if phase.kind == ORBIT and phase.orbit and phase.orbit.body == MOON and stated and least < stated < most:
        yield f"{ENVIRONMENT}.planet_ir of {stated:g} W/m^2 is like Earth's. The sunlit Moon gives far more. Remove it."
