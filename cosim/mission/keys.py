"""The keys of a mission's own sections: its heading, links, events and limits."""

import math
from datetime import datetime
from typing import Annotated, Any, Self, TypeAlias

from pydantic import BeforeValidator, WithJsonSchema, model_validator

from cosim.errors import RefusalError
from cosim.parameters import fields
from cosim.parameters.declarations import Parameters
from cosim.parameters.profiles import Profile
from cosim.parameters.solids import SOLIDS
from cosim.reading.dates import read_date

LONGEST_MISSION = 3660 * 86400.0  # s
TICK = 1e-6  # s; event times are rounded to it, so that 3 x 0.1 s and 0.3 s are one moment
PhaseNames: TypeAlias = Annotated[
    tuple[str, ...] | None,
    BeforeValidator(lambda given: [given] if isinstance(given, str) else given),
    WithJsonSchema({"type": ["string", "array"], "items": {"type": "string"}}),
]


class Heading(Parameters):
    name: str = fields.setting("the mission's title", default="mission")
    description: str = fields.setting("a note for readers", default="")
    caveat: str = fields.setting("what is known to be wrong with it: every run gives this as a warning", default="")
    units: str = fields.choice(["si", "us"], "how results are shown", default="si")
    start: Annotated[datetime, BeforeValidator(lambda text: read_date(str(text)))] | None = fields.setting(
        "the date and time of the start; by default the orbit file's epoch, else 2026-03-20T12:00:00Z", default=None
    )


class Span(Parameters):
    duration: float = fields.quantity("s", "how long the mission lasts", at_least=1e-3, at_most=LONGEST_MISSION)


class Link(Parameters):
    between: tuple[str, str] = fields.reference("the two ports that it joins", length=2)
    conductance: Profile | None = fields.profile(
        "W/K", "the heat for each degree of difference", default=None, at_least=0, by_temperature=True
    )
    resistance: Profile | None = fields.profile("K/W", "1 / conductance, in its place", default=None, at_least=1e-30)
    material: str | None = fields.choice(SOLIDS, "what a bar is made of, in place of a conductance", default=None)
    conductivity: Profile | None = fields.profile(
        "W/m/K", "that of a bar, in place of a material", default=None, at_least=0, by_temperature=True
    )
    area: float | None = fields.quantity("m^2", "the bar's cross-section", default=None, at_least=0)
    length: float | None = fields.quantity("m", "the bar's length", default=None, above=0)
    radiation: Profile | None = fields.profile("m^2", "emissivity x view factor x area", default=None, at_least=0)
    count: int = fields.count("how many such links lie side by side", default=1, source="a single one", live=True)
    one_way: bool = fields.setting("only the second port feels it, as with a flowing fluid", default=False)
    name: str | None = fields.setting(
        "a name, for the address links.NAME and the channel links.NAME.heat", default=None
    )

    @model_validator(mode="before")
    @classmethod
    def _takes_any_material(cls, given: Any) -> Any:
        """Of a material that is given by its properties, a link needs only the conductivity."""
        material = given.get("material") if isinstance(given, dict) else None
        if not isinstance(material, dict):
            return given
        if material.get("conductivity") is None or given.get("conductivity") is not None:
            raise RefusalError("material", "needs one conductivity, as {conductivity: 15 W/m/K}, or else a name.")
        return {**given, "material": None, "conductivity": material["conductivity"]}

    @model_validator(mode="after")
    def _joins_two(self) -> Self:
        forms = [key for key in ("conductance", "resistance", "material", "conductivity") if getattr(self, key)]
        if len(forms) > 1:
            raise RefusalError(forms[1], f"is given as well as {forms[0]}. Keep one of the two.")
        is_bar = bool(self.material or self.conductivity)
        for key in ("area", "length"):
            if is_bar and getattr(self, key) is None:
                raise RefusalError(key, f"is missing. A link by its {forms[0]} needs an area and a length.")
            if not is_bar and getattr(self, key) is not None:
                raise RefusalError(key, "is that of a bar. Give its material or conductivity too, or remove it.")
        if not forms and self.radiation is None:
            fix = "Give a conductance in W/K, a resistance, a material, or a radiation area in m^2."
            raise RefusalError("conductance", f"is missing. {fix}")
        if self.between[0] == self.between[1]:
            raise RefusalError("between", f"names {self.between[0]} twice. Give two different ports.")
        return self


class Timing(Parameters):
    """The keys of an event that are not its action's."""

    name: str | None = fields.setting("a name, for the log and for the address timeline.NAME", default=None)
    at: float | None = fields.moment("the mission time or date at which it starts", default=None)
    when: str | None = fields.setting("a condition that starts it, such as wax.melted > 90 %", default=None)
    as_long_as: str | None = fields.setting(
        "a condition under which it holds; it is taken back when that turns false", default=None, key="while"
    )
    during: PhaseNames = fields.setting("the phase or phases that it is in; times count from their start", default=None)
    every: float | None = fields.quantity("s", "the time from one start to the next", default=None, at_least=1e-3)
    until: float | None = fields.moment("the time after which it starts no more", default=None)
    lasts: float | None = fields.quantity("s", "how long it lasts", default=None, at_least=TICK, key="for")
    do: str | None = fields.setting("an action, as subsystem.action; its own keys stand beside it", default=None)
    set: dict[str, Any] | None = fields.setting("new values, by address", default=None)

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.at, self.when, self.every, self.as_long_as, self.during) == (None,) * 5:
            ways = "An event starts `at` a time or `when` a condition turns true, or holds `while` one is true."
            raise RefusalError("at", f"is missing. {ways}")
        if self.do is None and not self.set:
            raise RefusalError("do", "is missing. An event needs `do` with an action, or `set` with new values.")
        if self.until is not None and self.starts_once:
            raise RefusalError("until", "ends a repeat, and this event starts once. Say how long it lasts with `for`.")
        if self.until is not None and self.until < (self.at or 0):
            raise RefusalError("until", "is before `at`, so the event would never start.")
        return self

    @property
    def starts_once(self) -> bool:
        return self.every is None and not self.waits

    @property
    def waits(self) -> bool:
        """Only the run can tell when it starts."""
        return self.when is not None or self.as_long_as is not None

    @property
    def last_start(self) -> float:
        return math.inf if self.until is None else self.until


class LimitKeys(Parameters):
    """The bounds stay text until the channel, and so their unit, is known."""

    min: str | None = fields.setting("the lowest value allowed", default=None)
    max: str | None = fields.setting("the highest value allowed", default=None)
    margin: str | None = fields.setting("the distance that must be kept from each bound", default=None)
    after: float = fields.moment("the time from which it applies", default="0 s")
    until: float | None = fields.moment("the time up to which it applies", default=None)
    as_long_as: str | None = fields.setting("a condition under which it applies", default=None, key="while")
    during: PhaseNames = fields.setting(
        "the phase or phases in which it applies; times count from their start", default=None
    )
    allow: float = fields.quantity("s", "the longest single excursion that is tolerated", default="0 s", at_least=0)

    @model_validator(mode="after")
    def _bounds_something(self) -> Self:
        if self.min is None and self.max is None:
            raise RefusalError("max", "is missing. A limit needs min, max or both.")
        if self.until is not None and self.until <= self.after:
            raise RefusalError("until", "is not later than `after`, so the limit would never apply.")
        return self
