"""The declarations of a mission's `site` and `ambient` sections, and of one of its `phases`."""

import math
from typing import Any, Self

from pydantic import model_validator

from cosim.errors import RefusalError
from cosim.mission.keys import LONGEST_MISSION
from cosim.mission.orbit.keys import AttitudeKeys, EnvironmentKeys, OrbitKeys, time_of_day
from cosim.parameters import fields
from cosim.parameters.declarations import Parameters
from cosim.parameters.profiles import Profile
from environment.bodies import DAY


class SiteKeys(Parameters):
    """Level ground on the Moon: under the real Sun with a longitude, or a design site with a local time."""

    body: str = fields.choice(["moon"], "what the craft stands on", default="moon", source="the only one")
    latitude: float = fields.quantity("rad", "its latitude, north positive", at_least=-math.pi / 2, at_most=math.pi / 2)
    longitude: float | None = fields.quantity(
        "rad", "its longitude, east positive", default=None, at_least=-2 * math.pi, at_most=2 * math.pi
    )
    local_time: float | None = fields.quantity(
        "s", "the local time at the start, such as 12:00, in place of longitude", default=None, at_least=0, at_most=DAY
    )
    albedo: float = fields.fraction(
        "the ground's albedo under an overhead Sun; 0.07 on the maria",
        default="0.12",
        source="Hayne and others, 2017, as in heat1d",
    )

    @model_validator(mode="before")
    @classmethod
    def _read_clock(cls, given: Any) -> Any:
        if isinstance(given, dict) and "local_time" in given:
            return {**given, "local_time": time_of_day(given["local_time"])}
        return given

    @model_validator(mode="after")
    def _is_one_form(self) -> Self:
        if self.longitude is None and self.local_time is None:
            raise RefusalError("longitude", 'is missing. Give it, or for a design site a local_time such as "12:00".')
        if self.longitude is not None and self.local_time is not None:
            raise RefusalError("local_time", "cannot go with `longitude`, where the date sets the time. Give one.")
        return self


class AmbientKeys(Parameters):
    """Black surroundings and no Sun: a vacuum chamber, a room or the pad."""

    temperature: Profile = fields.profile("K", "the temperature of the walls or shroud, and of the air")
    pressure: Profile = fields.profile(
        "Pa", "the air's pressure; 0 Pa is a vacuum chamber", default="1 atm", source="sea level", at_least=0
    )
    convection: Profile | None = fields.profile(
        "W/m^2/K", "the film on every outer surface; else still air's, which is 5 at 1 atm", default=None, at_least=0
    )
    gravity: Profile = fields.profile(
        "m/s^2", "the weight that is felt", default="9.80665 m/s^2", source="standard gravity", at_least=0
    )


class PhaseKeys(Parameters):
    """One stretch of a mission, in one of an orbit, a site and an ambient. It begins when the one before ends."""

    name: str = fields.setting("its name, for `during` and the address phases.NAME")
    lasts: float | None = fields.quantity(
        "s",
        "how long it lasts; on an OEM, by default to the file's end",
        default=None,
        at_least=1e-3,
        at_most=LONGEST_MISSION,
        key="for",
    )
    orbit: OrbitKeys | None = fields.setting("an orbit, or deep_space", default=None)
    site: SiteKeys | None = fields.setting("a place on the Moon", default=None)
    ambient: AmbientKeys | None = fields.setting("a chamber, a room or the pad", default=None)
    attitude: AttitudeKeys | None = fields.setting("how the craft points; else the mission's", default=None)
    environment: EnvironmentKeys | None = fields.setting("keys that replace the mission's", default=None)
