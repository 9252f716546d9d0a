"""Reading a profile in any of its forms: steps, a ramp, or a column of a log."""

from dataclasses import replace
from itertools import pairwise
from typing import Any, Protocol

from cosim.errors import shorten, suggest
from cosim.parameters.context import Context
from cosim.parameters.logged import LOG_KEYS, read_logged, since_origin, single, word
from cosim.parameters.profiles import Profile
from cosim.reading.dates import is_date, read_date
from cosim.reading.durations import read_duration
from cosim.reading.units import has_dimension, to_si

MOST_BREAKS = 20_000_000  # that one repeating profile may put into a mission
MOST_POINTS = 5_000_000  # in all of a mission's profiles
_FARTHEST = 1e12  # s
_SHARED_KEYS = ("repeat", "scale", "offset")
_FILE_KEYS = ("column", *LOG_KEYS, "between")
_FORMS = {"steps": (), "ramp": (), "file": _FILE_KEYS}
PROFILE_KEYS = (*_FORMS, *_SHARED_KEYS, *_FILE_KEYS)


class Declared(Protocol):
    """What reading a profile needs of its parameter's declaration."""

    @property
    def difference(self) -> bool: ...
    @property
    def range(self) -> str: ...
    def allows(self, value: float) -> bool: ...
    def read_number(self, given: Any, context: Context, unit: str | None = None) -> float: ...


def read_profile(given: Any, declared: Declared, units: tuple[str, ...], context: Context) -> Profile:
    """`units` are the SI units of the kinds that it may be given in. Raises ValueError."""
    if isinstance(given, list):
        raise ValueError("a list does not say how to join its points. Write {steps: [...]} or {ramp: [...]}.")
    if not isinstance(given, dict):
        unit = _unit_of(given, units)
        return Profile.of(declared.read_number(given, context, unit), unit)
    given = {key: value for key, value in given.items() if value is not None}
    form = _form(given)
    if form == "file":
        profile = _logged(given, declared, units, context)
    else:
        profile = _listed(form, given[form], declared, units, context)
    context.tally.points += len(profile.times)
    if context.tally.points > MOST_POINTS:
        raise ValueError(f"the mission's profiles hold more than {MOST_POINTS:,} points, which is the limit.")
    if max(map(abs, (profile.times[0], profile.times[-1]))) > _FARTHEST:
        raise ValueError(f"its times reach past {_FARTHEST:g} s, which is the limit. Check their unit.")
    if "scale" in given or "offset" in given:
        profile = _adjusted(profile, given, declared, context)
    return _repeating(profile, single(given, "repeat"), context) if "repeat" in given else profile


def _form(given: dict[str, Any]) -> str:
    forms = [key for key in _FORMS if key in given]
    known = [*_FORMS, *_SHARED_KEYS, *(_FORMS[forms[0]] if forms else _FILE_KEYS)]
    for key in given:
        if key not in known:
            raise ValueError(f"this profile has no key {shorten(key)}. {suggest(str(key), known)}")
    if len(forms) != 1:
        raise ValueError("a profile needs one of steps, ramp or file, such as {steps: [[0 s, 10 W], [30 min, 0 W]]}.")
    return forms[0]


def _unit_of(value: Any, units: tuple[str, ...]) -> str:
    """The first, unless the value is of another's kind."""
    try:
        return next((unit for unit in units[1:] if isinstance(value, str) and has_dimension(value, unit)), units[0])
    except ValueError:
        return units[0]


def _listed(form: str, points: Any, declared: Declared, units: tuple[str, ...], context: Context) -> Profile:
    if not (isinstance(points, list) and points):
        raise ValueError(f"{form} must be a list of [time, value] pairs, such as [[0 s, 10 W], [30 min, 0 W]].")
    for point in points:
        if not is_pair(point):
            raise ValueError(f"{shorten(point)} must be a [time, value] pair, such as [30 min, 10 W].")
    times = tuple(
        since_origin(read_date(time), context) if is_date(time) else read_duration(time, context.orbit_period)
        for time, _ in points
    )
    for index, (earlier, later) in enumerate(pairwise(times)):
        if later < earlier or (later == earlier and form == "steps"):
            raise ValueError(
                f"{shorten(points[index + 1][0])} is not after {shorten(points[index][0])}. Times must rise."
            )
    unit = _unit_of(points[0][1], units)
    return Profile(
        times, tuple(declared.read_number(value, context, unit) for _, value in points), unit, form == "ramp"
    )


def _logged(given: dict[str, Any], declared: Declared, units: tuple[str, ...], context: Context) -> Profile:
    ramp = word(given, "between", ("lines", "steps", "ramp")) != "steps"
    series = read_logged(given, units, declared.difference, context)
    for value in (min(series.values), max(series.values)):
        if not declared.allows(value):
            place = f"{context.files.resolve(given['file'])}, line {series.lines[series.values.index(value)]}"
            cause = f"{value:g} {series.unit} is out of range. It must be {declared.range or 'smaller'}."
            raise ValueError(f"{place}: {cause}")
    if ramp:
        return Profile(series.times, series.values, series.unit, ramp=True)
    latest = dict(zip(series.times, series.values, strict=True))
    return Profile(tuple(latest), tuple(latest.values()), series.unit)


def _adjusted(profile: Profile, given: dict[str, Any], declared: Declared, context: Context) -> Profile:
    scale = to_si(str(single(given, "scale")), "") if "scale" in given else 1.0
    offset = to_si(str(single(given, "offset")), profile.unit, difference=True) if "offset" in given else 0.0
    if profile.unit == "K" and not declared.difference and scale != 1 and "offset" not in given:
        place = getattr(given["scale"], "place", None)
        context.warn(
            f"{f'{place}: ' if place and place.file else ''}`scale` multiplies a temperature in K, so that"
            f" {profile.values[0] - 273.15:.4g} degC becomes {profile.values[0] * scale - 273.15:.4g} degC."
            " For tenths of a degree write `unit: 0.1 degC`; if it is meant, add `offset: 0 K`."
        )
    values = tuple(value * scale + offset for value in profile.values)
    for value in (min(values), max(values)):
        if not declared.allows(value):
            cause = f"with its scale and offset it reaches {value:g} {profile.unit}"
            raise ValueError(f"{cause}, which is out of range. It must be {declared.range or 'smaller'}.")
    return replace(profile, values=values)


def _repeating(profile: Profile, text: str, context: Context) -> Profile:
    period = read_duration(str(text), context.orbit_period)
    if not 0 < period <= _FARTHEST or period < profile.times[-1] * (1 - 1e-12) or profile.times[0] < 0:
        span = f"{profile.times[0]:g} s to {profile.times[-1]:g} s"
        raise ValueError(f"repeat: {shorten(text)} must be above zero, and hold all of the profile's times ({span}).")
    if (context.duration or 0) / period * len(profile.times) > MOST_BREAKS:
        raise ValueError(
            f"repeat: {shorten(text)} makes over {MOST_BREAKS:,} changes, the limit. Use the mean instead."
        )
    return replace(profile, repeat=period)


def is_pair(point: Any) -> bool:
    return isinstance(point, list) and len(point) == 2 and isinstance(point[0], str)
