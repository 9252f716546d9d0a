"""Reading a mission's `orbit`, `attitude` and `environment` sections, and the timeline's changes to them."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

import numpy as np

from cosim.errors import Fault, InputError, Place, RefusalError, suggest
from cosim.faults import Faults, blaming
from cosim.mission.orbit.construction import make_orbit
from cosim.mission.orbit.keys import AttitudeKeys, EnvironmentKeys, OrbitKeys
from cosim.parameters.checking import validate
from cosim.parameters.context import Context
from cosim.parameters.declarations import Parameters
from cosim.reading.tree import Map, place_of
from environment.bodies import DAY
from environment.cases import Light, design_case
from environment.element_sets import Sgp4Orbit
from environment.elements import ElementOrbit
from environment.lifetime import End, end_of
from environment.orbits import Orbit

ORBIT, ATTITUDE, ENVIRONMENT = "orbit", "attitude", "environment"
FLIGHT_SECTIONS: dict[str, type[Parameters]] = {ORBIT: OrbitKeys, ATTITUDE: AttitudeKeys, ENVIRONMENT: EnvironmentKeys}
_STALE = 30 * DAY  # from an element set's epoch
_FIRST_MOMENT = 0.01  # s


@dataclass(frozen=True)
class FlightPlan:
    orbit: Orbit
    settings: dict[str, Any]  # each section's validated keys, with what was left open filled in as at the start
    environment: EnvironmentKeys  # as it was written
    place: Place

    @property
    def start(self) -> datetime:
        return self.orbit.start

    @property
    def period(self) -> float:
        return self.orbit.period

    def fault(self, end: End) -> InputError:
        return InputError(Fault(self.place, ORBIT, end.reason))

    def check_span(self, duration: float, context: Context) -> None:
        """Warn of an element set that is far from the mission. `Flight.check_end` refuses an orbit that gives out."""
        if isinstance(self.orbit, Sgp4Orbit):
            age = max(abs(self.orbit.epoch), abs(duration - self.orbit.epoch))
            if age > _STALE + 1:
                context.warnings.append(
                    f"orbit: the mission reaches {age / DAY:.1f} days from its element set's epoch. Beyond 30 days, "
                    "eclipse times mean little and beta drifts. Use an element set nearer the mission, or elements."
                )


def light_of(keys: EnvironmentKeys, orbit: Orbit) -> Light:
    light = design_case(keys.case, orbit.body, orbit.inclination)
    if keys.solar is not None:
        light = replace(light, solar=keys.solar, follows_distance=False)
    if keys.albedo is not None:
        light = replace(light, albedo=keys.albedo, follows_beta=False)
    return light if keys.planet_ir is None else replace(light, planet_ir=keys.planet_ir)


def read_flight(document: Map, start: datetime | None, context: Context) -> FlightPlan | None:
    """The other two sections are checked even where there is no orbit."""
    faults, settings, orbit = Faults(), dict[str, Any](), None
    for key, model in FLIGHT_SECTIONS.items():
        if key != ORBIT or document.get(ORBIT) is not None:
            with faults.gathering():
                settings[key] = validate(model, document.get(key), context, key, place_of(document, [key]))
    if ORBIT in settings:
        with faults.gathering():
            orbit = _read_orbit(settings[ORBIT], document, start, context)
    faults.raise_any()
    if orbit is None:
        return None
    written = settings[ENVIRONMENT]
    light, view = light_of(written, orbit), orbit.view(np.zeros(1))
    strengths = {"solar": light.solar_in(view).item(), "albedo": light.albedo_in(view).item()}
    settings[ENVIRONMENT] = written.model_copy(update={**strengths, "planet_ir": light.planet_ir})
    settings[ORBIT] = settings[ORBIT].model_copy(update=_implied(settings[ORBIT], orbit))
    return FlightPlan(orbit, settings, written, place_of(document, [ORBIT]))


def _read_orbit(keys: OrbitKeys, document: Map, start: datetime | None, context: Context) -> Orbit:
    try:
        orbit = make_orbit(keys, document[ORBIT].get("file"), start, context)
    except RefusalError as error:
        raise InputError(Fault(place_of(document, [ORBIT, error.key]), f"{ORBIT}.{error.key}", error.message)) from None
    if end := end_of(orbit, _FIRST_MOMENT):
        raise InputError(Fault(place_of(document, [ORBIT]), ORBIT, end.reason))
    return orbit


def _implied(keys: OrbitKeys, orbit: Orbit) -> dict[str, Any]:
    """The values that a study may vary though the mission does not write them."""
    implied: dict[str, Any] = {"body": orbit.body.name}
    if isinstance(orbit, ElementOrbit):
        implied |= {"inclination": orbit.tilt, "raan": orbit.node}
        implied |= {"argument_of_perigee": orbit.argument_of_perigee}
        implied |= {"true_anomaly": keys.true_anomaly or 0.0} if keys.mean_anomaly is None else {}
    return implied


def is_flight_setting(address: str) -> bool:
    return address.partition(".")[0] in FLIGHT_SECTIONS


def read_flight_change(address: str, value: Any, context: Context, place: Place) -> Any:
    """A whole section's keys, or the value of one of them."""
    section, _, key = address.partition(".")
    model = FLIGHT_SECTIONS[section]
    with blaming(place, address):
        if section == ORBIT:
            raise ValueError(
                "cannot change during a run. An OEM can hold manoeuvres; attitude and environment can be set."
            )
        if key and key not in model.declarations():
            raise ValueError(f"{section} has no such key. {suggest(key, model.declarations())}")
        if value is None:
            raise ValueError("needs a value.")
    keys = validate(model, {key: value} if key else value, context, section, place)
    return getattr(keys, key) if key else keys
