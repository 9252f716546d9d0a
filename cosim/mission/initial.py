"""The `initial` section: a steady or periodic start, or one temperature for all that state none."""

from typing import Any

from cosim.errors import shorten, suggest
from cosim.faults import blaming
from cosim.mission.keys import LONGEST_MISSION
from cosim.mission.sections import WHEREABOUTS
from cosim.mission.subsystem_type import SubsystemType
from cosim.parameters import fields
from cosim.parameters.checking import validate
from cosim.parameters.context import Context
from cosim.parameters.declarations import Parameters
from cosim.reading.tree import Map, place_of

INITIAL = "initial"
WORDS = ("steady", "periodic")
_KEY = "initial_temperature"


class Initial(Parameters):
    """With neither of its keys, the start is steady."""

    periodic: float | None = fields.quantity(
        "s", "the period after which the start comes back", default=None, at_least=1e-3, at_most=LONGEST_MISSION
    )
    temperature: float | None = fields.quantity("K", "the start of all that state none", default=None)


def read_initial(document: Map, context: Context) -> Initial | None:
    """Raises InputError."""
    given, place = document.get(INITIAL), place_of(document, [INITIAL])
    if given is None:
        return None
    keys = validate(Initial, given, context, INITIAL, place) if isinstance(given, Map) else None
    with blaming(place, INITIAL):
        if keys and (keys.periodic is None) == (keys.temperature is None):
            raise ValueError("needs one of periodic and temperature, as {periodic: 90 min}. Or write steady.")
        is_inherited = any(place_of(document, [key]).file != place.file for key in WHEREABOUTS if key in document)
        initial = keys or _from_word(given, context, is_inherited)
        first = min(context.phases.values(), default=None) if context.phases else None
        if initial.periodic and first and len(context.phases or ()) > 1 and initial.periodic > first[1] * (1 + 1e-9):
            cause = f"the period of {initial.periodic:g} s is longer than the first phase"
            raise ValueError(f"{cause}. Give a shorter period, as {{periodic: 90 min}}, or write steady.")
    return initial


def _from_word(given: Any, context: Context, is_inherited: bool) -> Initial:
    """A mission that has been moved from its orbit, as into a chamber, settles there with no edit."""
    word = given.strip().lower() if isinstance(given, str) else ""
    first = min(context.phases.values(), default=None) if context.phases else None
    period = first[2] if first and len(context.phases or ()) > 1 else context.orbit_period
    if word == "steady" or (word == "periodic" and period is None and is_inherited):
        return Initial()
    if word == "periodic" and period is None:
        raise ValueError("the mission starts in no orbit to take the period from. Give one, as {periodic: 90 min}.")
    if word == "periodic":
        return Initial.model_construct(periodic=period)
    if not word or word[0].isalpha():
        raise ValueError(f"{shorten(given)} is not steady, periodic or a temperature. {suggest(word, WORDS)}")
    return Initial.model_construct(temperature=Initial.declarations()["temperature"].read(given, context))


def default_start(kind: type[SubsystemType], initial: Initial | None) -> dict[str, str]:
    """The mission's one temperature, as a key of a type that would otherwise need one or assume one.

    A start that follows from something else, or that has a source, as frozen food's does, stays.
    """
    declared = kind.Parameters.declarations().get(_KEY) if initial and initial.temperature is not None else None
    if not (
        initial and declared and declared.unit == "K" and (declared.default is ... or declared.source == "assumed")
    ):
        return {}
    return {_KEY: f"{initial.temperature:.12g} K"}
