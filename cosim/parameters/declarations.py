"""One declaration for each parameter: it validates the input, and feeds `describe` and the schema."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict
from pydantic_core import core_schema

from cosim.errors import shorten, suggest
from cosim.network.signals import Signal
from cosim.parameters.by_temperature import BY_TEMPERATURE, read_by_temperature
from cosim.parameters.context import Context
from cosim.parameters.profile_reader import PROFILE_KEYS, read_profile
from cosim.parameters.profiles import Profile
from cosim.reading.dates import is_date, read_date
from cosim.reading.durations import read_duration
from cosim.reading.units import plain, to_si

Kind: TypeAlias = Literal["quantity", "count", "time", "profile", "flow", "terminal", "reference", "choice", "other"]
BY_MASS, BY_VOLUME = "kg/s", "m^3/s"
LARGEST = 1e30  # of any quantity in SI, so that no arithmetic on it overflows
LARGEST_COUNT = 10_000_000


class Parameters(BaseModel):
    """A set of declared parameters. Inside, all values are SI."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, arbitrary_types_allowed=True)

    @classmethod
    def declarations(cls) -> dict[str, "Declaration"]:
        """By the key that a mission writes."""
        return dict(_declared(cls, cls.__pydantic_complete__))

    @classmethod
    def attribute(cls, key: str) -> str:
        """The Python name of a key, which differs where the key is a keyword such as `from`."""
        return next(name for name, field in cls.model_fields.items() if (field.alias or name) == key)


@dataclass(frozen=True)
class Declaration:
    kind: Kind
    meaning: str
    unit: str = ""  # SI
    default: Any = ...  # as a mission would write it; None is optional, and ... is required
    source: str = ""  # of the default
    at_least: float = -math.inf
    above: float = -math.inf
    at_most: float = math.inf
    difference: bool = False  # degF and degC are steps of temperature
    live: bool = False  # the timeline can set it during the run
    length: int | None = None  # of a list of such values; 0 is any length
    choices: tuple[str, ...] = ()
    us_unit: str = ""  # where the usual US unit for its dimension would read badly
    by_temperature: bool = False  # a profile that may follow temperature instead of time

    @property
    def range(self) -> str:
        def shown(bound: float) -> str:
            return f"{math.degrees(bound):g} deg" if self.unit == "rad" else f"{bound:g} {self.unit}".strip()

        lowest = ("above", self.above) if self.above >= self.at_least else ("at least", self.at_least)
        limits = (lowest, ("at most", self.at_most))
        return " and ".join(f"{words} {shown(bound)}" for words, bound in limits if math.isfinite(bound))

    def allows(self, value: float) -> bool:
        slack = 1e-12 * max(abs(value), 1.0) if value else 0.0  # 90 deg or 100 % may round past its bound
        if abs(value) > LARGEST:
            return False
        return value > self.above and self.at_least - slack * bool(self.at_least) <= value <= self.at_most + slack

    def read(self, given: Any, context: Context) -> Any:
        """Text is what a user wrote. Numbers, profiles and signals come from code, and are SI already."""
        if given is None and self.default is None:
            return None
        if given is None:
            raise ValueError(f"has no value. Give {self.meaning}.")
        if self.length is None:
            return self._read_one(given, context)
        if not isinstance(given, list | tuple) or (self.length and len(given) != self.length) or not given:
            raise ValueError(f"must be a list of {self.length or 'one or more'} values, in square brackets.")
        return tuple(self._read_one(item, context) for item in given)

    def _read_one(self, given: Any, context: Context) -> Any:
        if isinstance(given, Signal | Profile):
            return given
        if self.kind == "choice":
            return self._read_choice(given)
        if self.kind == "reference" or (self.kind == "terminal" and isinstance(given, str) and given[:1].isalpha()):
            return _read_reference(given, context)
        if self.by_temperature and isinstance(given, dict) and given.get(BY_TEMPERATURE) is not None:
            return read_by_temperature(given, self, self.unit, context)
        if self.kind in ("profile", "flow", "terminal"):
            return read_profile(given, self, (BY_MASS, BY_VOLUME) if self.kind == "flow" else (self.unit,), context)
        number = self.read_number(given, context)
        if self.kind == "count" and number != int(number):
            raise ValueError(f"{shorten(given)} must be a whole number.")
        if self.kind == "count" and number > LARGEST_COUNT:
            raise ValueError(f"{shorten(given)} is more than {LARGEST_COUNT:,}, which is the limit.")
        return int(number) if self.kind == "count" else number

    def read_number(self, given: Any, context: Context, unit: str | None = None) -> float:
        if isinstance(given, int | float):
            value = float(given)
        elif not isinstance(given, str):
            raise ValueError(f"must be one value, not a {'list' if isinstance(given, list) else 'mapping or a blank'}.")
        elif self.kind == "time" and is_date(given):
            value = (read_date(given) - context.start).total_seconds()
            if value < 0:
                raise ValueError(
                    f"{shorten(given)} is before the mission's `start`, {context.start:%Y-%m-%dT%H:%M:%SZ}."
                )
            if value > (context.duration or math.inf):
                context.warn(
                    f"{given} is after the end of a mission that starts at {context.start:%Y-%m-%dT%H:%M:%SZ}."
                )
        elif self.unit == "s":
            value = read_duration(given, context.orbit_period)
        else:
            value = to_si(given, unit or self.unit, self.difference)
        if not self.allows(value):
            cause = (
                "is too large" if abs(value) > LARGEST else f"is out of range. It must be {self.range or 'a number'}"
            )
            raise ValueError(f"{shorten(given)} {cause}.")
        return min(max(value, self.at_least), self.at_most)

    def _read_choice(self, given: Any) -> str:
        word = plain(str(given)).lower().replace(" ", "_").replace("-", "_")
        for choice in self.choices:
            if choice.lower().replace("-", "_") == word:
                return choice
        raise ValueError(f"{shorten(given)} is not known. {suggest(str(given), self.choices)}")

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        if self.kind == "other":
            return handler(source)
        return core_schema.with_info_plain_validator_function(lambda v, info: self.read(v, info.context or Context()))

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        if self.kind == "other":
            return handler(schema)
        one: dict[str, Any] = {"type": "string" if self.unit or self.kind == "reference" else ["number", "string"]}
        if self.kind == "choice":
            one = {"enum": list(self.choices)}
        elif self.kind in ("profile", "flow", "terminal"):
            keys: dict[str, Any] = {key: {} for key in (*PROFILE_KEYS, *[BY_TEMPERATURE] * self.by_temperature)}
            one = {"anyOf": [one, {"$comment": "profile", "type": "object", "properties": keys}]}
        return one if self.length is None else {"type": "array", "items": one}


@lru_cache(maxsize=1024)
def _declared(model: type[Parameters], is_complete: bool) -> dict[str, Declaration]:
    """`is_complete` is part of the key, as the fields may change when pydantic builds the model."""
    found = {}
    for name, field in model.model_fields.items():
        declared = (entry for entry in field.metadata if isinstance(entry, Declaration))
        found[field.alias or name] = next(declared, Declaration("other", field.description or ""))
    return found


def _read_reference(given: Any, context: Context) -> str:
    if not isinstance(given, str):
        raise ValueError("must be the name of a subsystem.")
    name = given.partition(".")[0]
    if context.names is not None and name not in context.names:
        raise ValueError(f"there is no subsystem {shorten(name)}. {suggest(name, context.names)}")
    return str(given)
