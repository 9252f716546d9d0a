"""Reading a profile in any of its forms: steps, a ramp, or a column of a CSV file."""

from dataclasses import replace
from datetime import datetime
from itertools import pairwise
from typing import Any, Protocol

from cosim.errors import shorten, suggest
from cosim.parameters.context import Context
from cosim.parameters.profiles import Profile
from cosim.reading.dates import ORDERS, is_date, read_date
from cosim.reading.durations import read_duration
from cosim.reading.logs.numerals import MARKS
from cosim.reading.logs.time_series import Log, Request, read_log
from cosim.reading.units import has_dimension, to_si

MOST_BREAKS = 20_000_000  # that one repeating profile may put into a mission
MOST_POINTS = 5_000_000  # in all of a mission's profiles
_FARTHEST = 1e12  # s
_SHARED_KEYS = ("repeat", "scale", "offset")
_FILE_KEYS = ("column", "time", "unit", "time_unit", "time_zero", "decimal", "date_order")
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
        profile = _adjusted(profile, given, declared)
    return _repeating(profile, _text(given, "repeat"), context) if "repeat" in given else profile


def _form(given: dict[str, Any]) -> str:
    forms = [key for key in _FORMS if key in given]
    known = [*_FORMS, *_SHARED_KEYS, *(_FORMS[forms[0]] if forms else _FILE_KEYS)]
    for key in given:
        if key not in known:
            raise ValueError(f"this profile has no key {shorten(key)}. {suggest(str(key), known)}")
    if len(forms) != 1:
        raise ValueError("a profile needs one of steps, ramp or file, such as {steps: [[0 s, 10 W], [30 min, 0 W]]}.")
    return forms[0]


def _text(given: dict[str, Any], key: str) -> Any:
    if isinstance(given.get(key), list | dict):
        raise ValueError(f"`{key}` must be one value.")
    return given.get(key)


def _word(given: dict[str, Any], key: str, choices: tuple[str, ...]) -> str | None:
    word = str(_text(given, key)).lower() if key in given else None
    if word is not None and word not in choices:
        raise ValueError(f"`{key}` cannot be {shorten(word)}. Choose from: {', '.join(choices)}.")
    return word


def _unit_of(value: Any, units: tuple[str, ...]) -> str:
    """The first, unless the value is of another's kind."""
    try:
        return next((unit for unit in units[1:] if isinstance(value, str) and has_dimension(value, unit)), units[0])
    except ValueError:
        return units[0]


def _since_origin(date: datetime, context: Context) -> float:
    if context.origin is None:
        raise ValueError("a profile in an event that repeats or waits counts from each start, so it cannot hold dates.")
    return (date - context.start).total_seconds() - context.origin


def _listed(form: str, points: Any, declared: Declared, units: tuple[str, ...], context: Context) -> Profile:
    if not (isinstance(points, list) and points):
        raise ValueError(f"{form} must be a list of [time, value] pairs, such as [[0 s, 10 W], [30 min, 0 W]].")
    for point in points:
        if not (isinstance(point, list) and len(point) == 2 and isinstance(point[0], str)):
            raise ValueError(f"{shorten(point)} must be a [time, value] pair, such as [30 min, 10 W].")
    times = tuple(
        _since_origin(read_date(time), context) if is_date(time) else read_duration(time, context.orbit_period)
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
    if "column" not in given:
        raise ValueError("`column` is missing. Give the heading of the file's values.")
    time = given.get("time")
    if isinstance(time, dict) or (isinstance(time, list) and [isinstance(name, str) for name in time] != [True] * 2):
        raise ValueError("`time` must be one heading, or two such as [Date, Time].")
    request = Request(
        column=_text(given, "column"),
        time=tuple(time) if isinstance(time, list) else (time,),
        unit=_text(given, "unit"),
        time_unit=_text(given, "time_unit"),
        decimal=_word(given, "decimal", tuple(MARKS)),
        date_order=_word(given, "date_order", ORDERS),
        si_units=units,
        difference=declared.difference,
    )
    text, path = context.files.read(_text(given, "file")), context.files.resolve(given["file"])
    try:
        log = read_log(text, request)
        for value in (min(log.values), max(log.values)):
            if not declared.allows(value):
                cause = f"{value:g} {log.unit} is out of range. It must be {declared.range or 'smaller'}."
                raise ValueError(f"line {log.lines[log.values.index(value)]}: {cause}")
        shift = _shift(log, _text(given, "time_zero"), context)
        times = tuple(time + shift for time in log.times) if shift else log.times
        doubts = [*log.doubts, *_check_cover(times, context)]
    except ValueError as error:
        raise ValueError(f"{path}{', ' if str(error).startswith('line ') else ': '}{error}") from None
    for doubt in doubts:
        context.warn(f"{path}: {doubt}")
    return Profile(times, log.values, log.unit, ramp=True)


def _shift(log: Log, zero: str | None, context: Context) -> float:
    """What turns the log's times into the profile's."""
    if zero is not None and zero.lower() == "first":
        return -log.begins
    if log.first_date is None:
        return 0.0 if zero is None else -read_duration(zero)
    if zero is not None:
        return (log.first_date - read_date(zero)).total_seconds()
    if context.has_start:
        return _since_origin(log.first_date, context)
    earliest = log.first_date.timestamp() + log.begins
    if context.tally.first_date not in (None, earliest):
        raise ValueError("it begins at another date than the mission's other log. Give the mission a `start`.")
    context.tally.first_date = earliest
    return -log.begins


def _check_cover(times: tuple[float, ...], context: Context) -> list[str]:
    """A log that misses the mission would be read as a constant."""
    fix = "Check the mission's `start`, or add `time_zero: first` to begin at its first row."
    if times[-1] <= 0 and times[0] < 0:
        raise ValueError(f"it ends before the mission begins. {fix}")
    if context.duration is not None and times[0] >= context.duration:
        raise ValueError(f"it begins at {times[0]:g} s, after the mission's end. {fix}")
    if times[0] > 2 * (times[-1] - times[0]) / max(len(times) - 1, 1):
        return [f"it begins at {times[0]:g} s, and its first value holds until then. {fix}"]
    return []


def _adjusted(profile: Profile, given: dict[str, Any], declared: Declared) -> Profile:
    scale = to_si(str(_text(given, "scale")), "") if "scale" in given else 1.0
    offset = to_si(str(_text(given, "offset")), profile.unit, difference=True) if "offset" in given else 0.0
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
