"""The functions that declare parameters.

`meaning` is a noun phrase. `default` is written as a mission would write it and needs a
`source`, which may be "assumed"; a default of None makes the parameter optional. Bounds are SI.
"""

from collections.abc import Iterable
from typing import Any, TypedDict, Unpack

from pydantic import Field

from cosim.parameters.declarations import BY_MASS, Declaration, Kind


class Options(TypedDict, total=False):
    default: Any
    source: str
    at_least: float
    above: float
    at_most: float
    difference: bool
    live: bool
    length: int
    us_unit: str
    by_temperature: bool
    key: str  # what a mission writes, where that is a Python keyword


def _declare(kind: Kind, meaning: str, unit: str, options: Options, **implied: Any) -> Any:
    settings: dict[str, Any] = {**implied, **options}
    key = settings.pop("key", None)
    if unit == "K" and not settings.get("difference") and "above" not in settings:
        settings.setdefault("at_least", 0.0)
    declared = Declaration(kind, meaning, unit, **settings)
    notes = [
        note for note in (declared.unit, declared.range, declared.source and f"default: {declared.source}") if note
    ]
    description = meaning + (f" ({'; '.join(notes)})" if notes else "")
    field = Field(declared.default, alias=key, description=description, validate_default=declared.default is not None)
    field.metadata.append(declared)
    return field


def quantity(unit: str, meaning: str, **options: Unpack[Options]) -> Any:
    """A float in the SI `unit`; "" is a plain number."""
    return _declare("quantity", meaning, unit, options)


def fraction(meaning: str, **options: Unpack[Options]) -> Any:
    """A float from 0 to 1, which may be written as a percentage."""
    lowest = {} if "above" in options else {"at_least": 0.0}
    return _declare("quantity", meaning, "", options, at_most=1.0, **lowest)


def count(meaning: str, **options: Unpack[Options]) -> Any:
    """An int, not below zero."""
    return _declare("count", meaning, "", options, at_least=0)


def moment(meaning: str, **options: Unpack[Options]) -> Any:
    """A mission time in s, written as a duration or a date."""
    return _declare("time", meaning, "s", options, at_least=0.0)


def profile(unit: str, meaning: str, **options: Unpack[Options]) -> Any:
    """A Profile. Read it with `Subsystem.signal`."""
    return _declare("profile", meaning, unit, options, live=True)


def flow(meaning: str, **options: Unpack[Options]) -> Any:
    """A Profile by mass or by volume. Read it with `Subsystem.mass_flow`."""
    return _declare("flow", meaning, BY_MASS, options, live=True, at_least=0.0)


def terminal(meaning: str, **options: Unpack[Options]) -> Any:
    """A temperature Profile, or another subsystem's port. Read it with `Subsystem.terminal`."""
    return _declare("terminal", meaning, "K", options, live=True)


def reference(meaning: str, **options: Unpack[Options]) -> Any:
    """The name of another subsystem or of its port. Read it with `Subsystem.port` or `.partner`."""
    return _declare("reference", meaning, "", options)


def choice(choices: Iterable[str], meaning: str, **options: Unpack[Options]) -> Any:
    """One of some words, in any letter case."""
    return _declare("choice", meaning, "", options, choices=tuple(choices))


def setting(meaning: str, **options: Unpack[Options]) -> Any:
    """Whatever its annotation says: a bool, text, or a list or mapping of further Parameters."""
    return _declare("other", meaning, "", options)
