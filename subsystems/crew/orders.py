"""The keys of the crew's actions."""

from typing import Annotated, Any

from pydantic import BeforeValidator, WithJsonSchema

import cosim

_SCHEMA = {"anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}, "minItems": 1}]}


def _as_names(given: Any) -> tuple[str, ...]:
    names = [given] if isinstance(given, str) else given
    if not isinstance(names, list | tuple) or not names or not all(isinstance(name, str) for name in names):
        raise ValueError("must be a name, or a list of names such as [cdr, plt].")
    for index, name in enumerate(names):
        if name in names[:index]:
            raise ValueError(f"{name!r} is given twice. Name each member once.")
    return tuple(names)


Names = Annotated[tuple[str, ...], BeforeValidator(_as_names), WithJsonSchema(_SCHEMA)]


class Order(cosim.Parameters):
    member: Names | None = cosim.setting("who: a name or a list; by default everyone", default=None)


class Meal(Order):
    store: str | None = cosim.reference("the food store that it comes from", default=None, key="from")


class Activity(Order):
    """Something that a member does to the exclusion of the others."""

    lasts: float


class Sleep(Activity):
    lasts: float = cosim.quantity("s", "how long it lasts", default="8 h", source="assumed", above=0, key="for")


class Exercise(Activity):
    lasts: float = cosim.quantity(
        "s", "how long it lasts", default="30 min", source="BVAD 2015, as quoted in V-HAB", above=0, key="for"
    )


class Eva(Activity):
    member: Names = cosim.setting("who goes outside: a name or a list")
    lasts: float = cosim.quantity("s", "how long it lasts", above=0, key="for")
    metabolic: cosim.Profile = cosim.profile(
        "W",
        "the heat that each body makes; a profile's times count from the EVA's start",
        default="1500 Btu/hr",
        source="the mean load of the ice pack report, NAS 2-7011",
        at_least=0,
    )
    cooling: str | None = cosim.reference(
        "an ice_pack or a sublimator; without one the body stores the heat", default=None
    )
