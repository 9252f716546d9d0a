"""The declarations of a mission's `orbit`, `attitude` and `environment` sections."""

import math
import re
from typing import Annotated, Any, Self, TypeAlias

from pydantic import WithJsonSchema, model_validator

from cosim.errors import RefusalError, shorten
from cosim.parameters import fields
from cosim.parameters.declarations import Parameters
from cosim.parameters.directions import Direction
from environment.attitude import MODES
from environment.bodies import AU, BODIES, DAY
from environment.cases import CASES

_SIZES = (("altitude",), ("perigee", "apogee"), ("semi_major_axis",))
_CLOCK = re.compile(r"(\d\d?)(?::([0-5]\d))?(?::([0-5]\d))? ?([ap]m)?", re.IGNORECASE)
_TURN = 2 * math.pi
_NameOrNumber: TypeAlias = Annotated[str, WithJsonSchema({"type": ["string", "integer"]})]


def _angle(meaning: str) -> Any:
    return fields.quantity("rad", meaning, default=None, at_least=-_TURN, at_most=_TURN)


def _height(meaning: str) -> Any:
    return fields.quantity("m", meaning, default=None, us_unit="nmi")


def _local_time(node: str) -> Any:
    meaning = f"the local time at the {node} node, such as 10:30, in place of raan"
    return fields.quantity("s", meaning, default=None, at_least=0, at_most=DAY)


def _offset(meaning: str) -> Any:
    return fields.quantity("rad", meaning, default="0 deg", source="assumed", at_least=-_TURN, at_most=_TURN, live=True)


def time_of_day(given: Any) -> Any:
    """10:30 or 1:30 pm as a duration. As a time of day it is not ambiguous."""
    found = _CLOCK.fullmatch(given.strip()) if isinstance(given, str) else None
    if not found or not (found[2] or found[4]) or (found[4] and int(found[1]) > 12):
        return given
    hours = int(found[1]) % 12 + 12 * (found[4].lower() == "pm") if found[4] else int(found[1])
    return f"{hours}:{found[2] or '00'}:{found[3] or '00'}"


class OrbitKeys(Parameters):
    """A design orbit (altitude and beta), elements (a size and an inclination), a file, or the word deep_space."""

    body: str = fields.choice(
        [*BODIES, "sun"], "what the craft orbits; an OEM names its own", default="earth", source="assumed"
    )
    distance: float | None = fields.quantity(
        "m", "the distance from the Sun in deep space; else 1 au", default=None, at_least=0.01 * AU, at_most=1000 * AU
    )
    altitude: float | None = _height("the height of a circular orbit above the body's sphere")
    beta: float | None = fields.quantity(
        "rad",
        "the fixed Sun's angle to a design orbit's plane, positive on the r x v side",
        default=None,
        at_least=-math.pi / 2,
        at_most=math.pi / 2,
    )
    perigee: float | None = _height("the lowest altitude")
    apogee: float | None = _height("the highest altitude")
    semi_major_axis: float | None = _height("the semi-major axis, in place of altitudes")
    eccentricity: float | None = fields.fraction("the eccentricity that goes with semi_major_axis", default=None)
    inclination: float | None = fields.quantity(
        "rad", "the angle to the body's equator, or the word sun_synchronous", default=None, at_least=0, at_most=math.pi
    )
    sun_synchronous: bool = fields.setting("whether the inclination is the one that follows the Sun", default=False)
    raan: float | None = _angle("the right ascension of the ascending node at the start; else 0")
    ltan: float | None = _local_time("ascending")
    ltdn: float | None = _local_time("descending")
    argument_of_perigee: float | None = _angle("the angle from the ascending node to perigee; else 0")
    true_anomaly: float | None = _angle("the angle from perigee to the craft at the start; else 0")
    mean_anomaly: float | None = _angle("the mean anomaly at the start, in place of true_anomaly")
    file: str | None = fields.setting("a TLE, OMM or OEM file", default=None)
    satellite: _NameOrNumber | None = fields.setting(
        "the name or catalogue number, where the file holds several", default=None
    )

    @model_validator(mode="before")
    @classmethod
    def _read_words(cls, given: Any) -> Any:
        if isinstance(given, str) and re.fullmatch(r"deep[-_ ]?space", given.strip().lower()):
            return {"body": "sun"}
        if isinstance(given, str):
            raise ValueError(f"{shorten(given)} must be a mapping of keys, or the word deep_space.")
        if not isinstance(given, dict):
            return given
        keys = {key: time_of_day(value) if key in ("ltan", "ltdn") else value for key, value in given.items()}
        if re.fullmatch(r"sso|sun[-_ ]?sync(hronous)?", str(keys.get("inclination")).strip().lower()):
            keys |= {"inclination": None, "sun_synchronous": True}
        return keys

    @model_validator(mode="after")
    def _is_one_form(self) -> Self:
        given = [key for key, value in self if value is not None and value is not False and key != "body"]
        if self.body == "sun":
            _allow_only(given, ("distance",), "deep space, which has only a distance from the Sun")
        elif self.distance is not None:
            raise RefusalError("distance", "is from the Sun, in deep space. Give `body: sun` with it, or an altitude.")
        elif self.file is not None:
            _allow_only(given, ("file", "satellite"), "`file`, which gives the whole orbit")
        elif self.satellite is not None:
            raise RefusalError("file", "is missing. `satellite` chooses from a TLE, OMM or OEM file.")
        elif self.beta is not None:
            _allow_only(given, ("altitude", "beta"), "`beta`, which makes a circular design orbit with a fixed Sun")
            if self.altitude is None:
                raise RefusalError("altitude", "is missing. Give the design orbit's height, such as 400 km.")
        else:
            self._check_elements(given)
        return self

    def _check_elements(self, given: list[str]) -> None:
        for rivals in (
            ("altitude", "perigee", "semi_major_axis"),
            ("altitude", "apogee", "semi_major_axis"),
            ("inclination", "sun_synchronous"),
            ("raan", "ltan", "ltdn"),
            ("true_anomaly", "mean_anomaly"),
        ):
            if len(both := [key for key in rivals if key in given]) > 1:
                raise RefusalError(both[1], f"cannot go with `{both[0]}`. Give one of them.")
        size = next((keys for keys in _SIZES if set(keys) & set(given)), ("altitude",))
        for key in set(size) - set(given):
            raise RefusalError(key, "is missing. Give an altitude, or a perigee and an apogee, or a file.")
        if self.eccentricity and self.semi_major_axis is None:
            raise RefusalError("eccentricity", "goes with semi_major_axis. With altitudes, give perigee and apogee.")
        if self.inclination is None and not self.sun_synchronous:
            raise RefusalError(
                "inclination", "is missing. Give it, or give `beta` for a design orbit with a fixed Sun."
            )


def _allow_only(given: list[str], allowed: tuple[str, ...], form: str) -> None:
    for key in given:
        if key not in allowed:
            raise RefusalError(key, f"cannot go with {form}. Remove one of them, or replace `orbit` as a whole.")


class AttitudeKeys(Parameters):
    """A mode's name alone, or a mapping that adds offsets or a spin."""

    mode: str = fields.choice(MODES, "how the craft points", default="nadir", source="assumed", live=True)
    yaw: float = _offset("the first turn from the mode's axes, about z")
    pitch: float = _offset("the second turn, about the new y")
    roll: float = _offset("the third turn, about the new x")
    axis: Direction = fields.setting("the spin axis in the body frame", default="+z", source="assumed", live=True)
    rate: float | None = fields.quantity(
        "rad/s",
        "the spin about the axis, in any mode; `spin` with none is averaged as a fast one",
        default=None,
        live=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _read_word(cls, given: Any) -> Any:
        return {"mode": given} if isinstance(given, str) else given


class EnvironmentKeys(Parameters):
    """A design case. Values that are given replace the case's, and are used as they stand."""

    case: str = fields.choice(CASES, "the design case", default="nominal", source="assumed", live=True)
    solar: float | None = fields.quantity(
        "W/m^2", "sunlight at the craft; else the case's", default=None, at_least=0, live=True
    )
    albedo: float | None = fields.fraction(
        "the share of sunlight that the body reflects; else the case's", default=None, live=True
    )
    planet_ir: float | None = fields.quantity(
        "W/m^2",
        "infrared emitted at the surface, on the Moon under the Sun; else the case's",
        default=None,
        at_least=0,
        live=True,
    )
