"""The `orbit`, `attitude` and `environment` sections of a mission."""

import math
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from cosim.errors import Fault, InputError, Place
from cosim.mission import fields
from cosim.mission.context import Context
from cosim.mission.declarations import Parameters
from cosim.mission.tree import Map, place_of
from cosim.mission.validation import validate
from environment.design import DesignOrbit

ORBIT = "orbit"


class OrbitKeys(Parameters):
    altitude: float = fields.quantity("m", "the height above the body's sphere", at_least=100e3)
    beta: float = fields.quantity(
        "rad", "the Sun's angle to the orbit plane", at_least=-math.pi / 2, at_most=math.pi / 2
    )


class AttitudeKeys(Parameters):
    mode: str = fields.choice(["nadir"], "how the craft points", default="nadir")


class EnvironmentKeys(Parameters):
    solar: float = fields.quantity("W/m^2", "sunlight at the craft", default="1361 W/m^2", at_least=0)
    albedo: float = fields.fraction("the share of sunlight that the planet reflects", default="0.26")
    planet_ir: float = fields.quantity("W/m^2", "infrared emitted at the surface", default="234 W/m^2", at_least=0)


FLIGHT_SECTIONS: dict[str, type[Parameters]] = {
    ORBIT: OrbitKeys,
    "attitude": AttitudeKeys,
    "environment": EnvironmentKeys,
}


@dataclass(frozen=True)
class FlightPlan:
    orbit: DesignOrbit
    start: datetime
    settings: dict[str, Any]  # the validated keys of each section

    @property
    def period(self) -> float:
        return self.orbit.period

    def check_span(self, duration: float, context: Context) -> None:
        """A design orbit lasts for ever."""


def read_flight(document: Map, start: datetime | None, context: Context) -> FlightPlan | None:
    if document.get(ORBIT) is None:
        return None
    settings: dict[str, Any] = {}
    for key, model in FLIGHT_SECTIONS.items():
        tree = document.get(key)
        tree = {"mode": tree} if key == "attitude" and isinstance(tree, str) else tree
        settings[key] = validate(model, tree, context, key, place_of(document, [key]))
    return FlightPlan(DesignOrbit(settings[ORBIT].altitude, settings[ORBIT].beta), start or context.start, settings)


def is_flight_setting(address: str) -> bool:
    return address.partition(".")[0] in FLIGHT_SECTIONS


def read_flight_change(address: str, value: Any, context: Context, place: Place) -> Any:
    raise InputError(Fault(place, address, "cannot change during a run."))
