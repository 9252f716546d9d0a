"""How long an orbit can be flown: until it decays, or its data or the planetary ephemeris end."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from environment import sky
from environment.bodies import DAY
from environment.element_sets import Sgp4Orbit
from environment.ephemeris import EphemerisOrbit, stamp
from environment.orbits import Orbit
from environment.vectors import Floats, cross, dot, length

_SUSPECT = 60e3  # m above the lowest altitude; an osculating perigee wanders by less than this
_BATCH = 4096  # samples
_FINE_STEP = 10.0  # s; a perigee between two such samples is missed by about 100 m at most


@dataclass(frozen=True)
class End:
    """Where an orbit gives out, in seconds from the start, and a sentence for the user on why."""

    time: float
    reason: str


class _Words(NamedTuple):
    """What is being flown, and the key that gives its length."""

    span: str
    key: str


@lru_cache(maxsize=64)
def end_of(orbit: Orbit, duration: float, is_phase: bool = False) -> End | None:
    """None if the orbit lasts so long. The time is not positive if it cannot begin."""
    if orbit.repeats:
        return None
    words = _Words("phase", "`for`") if is_phase else _Words("mission", "`duration`")
    end = _end_of_planets(orbit.start, duration)
    if isinstance(orbit, EphemerisOrbit):
        end = _end_of_states(orbit, end.time if end else duration, words) or end
    if end and end.time <= 0:
        return end
    return _decay(orbit, end.time if end else duration, words) or end


def gap_before(orbit: Orbit) -> str | None:
    """Why a phase cannot begin, if that is because its OEM begins later."""
    if not isinstance(orbit, EphemerisOrbit) or orbit.offset > -1e-3:
        return None
    return (
        f"the phases leave a gap of {-orbit.offset:,.3f} s: this one starts on {stamp(orbit.start)}, and its OEM on "
        f"{stamp(orbit.ephemeris.origin)}. Lengthen the phase before it, or move or remove `start`."
    )


def _end_of_planets(start: datetime, duration: float) -> End | None:
    left = (sky.LAST_DATE - start).total_seconds() if start >= sky.FIRST_DATE else 0.0
    if left >= duration:
        return None
    fix = "Move `start`, or use a design orbit or site, which needs no date."
    return End(left, f"the mission goes beyond {sky.COVER}. {fix}")


def _end_of_states(orbit: EphemerisOrbit, duration: float, words: _Words) -> End | None:
    ephemeris = orbit.ephemeris
    reach, last = ephemeris.reach(orbit.offset), max(segment.last for segment in ephemeris.segments)
    if reach - orbit.offset >= duration - 1e-3:
        return None
    covered = f"{stamp(ephemeris.origin)} to {stamp(ephemeris.date(last))}"
    if 0 <= reach < last:
        resumes = min(segment.first for segment in ephemeris.segments if segment.first > reach)
        gap = f"{stamp(ephemeris.date(reach))} to {stamp(ephemeris.date(resumes))}"
        reason = f"the OEM has no states from {gap}. Keep the {words.span} to one side of the gap."
    elif reach >= 0 and orbit.offset < reach:
        longest = math.floor((reach - orbit.offset) / 36) / 100
        reason = (
            f"the {words.span} outlasts its OEM, which covers {covered}. Shorten {words.key} to {longest:g} h or less."
        )
    else:
        reason = (
            f"the {words.span} starts on {stamp(orbit.start)}, outside its OEM, which covers {covered}. Move `start`."
        )
    return End(max(reach - orbit.offset, 0.0), reason)


def _decay(orbit: Orbit, duration: float, words: _Words) -> End | None:
    if isinstance(orbit, Sgp4Orbit):
        # Past a failure SGP4 can return a plausible state, so all the way from the epoch must be sound.
        if orbit.epoch > 0 and (time := _first_fall(orbit, orbit.epoch, 0.0)) is not None:
            date = stamp(orbit.start + timedelta(seconds=time))
            return End(0.0, f"traced back from its epoch, the orbit has decayed by {date}. Use an earlier element set.")
        time = _first_fall(orbit, min(orbit.epoch, 0.0), duration)
    elif isinstance(orbit, EphemerisOrbit):
        orbit, time = _first_fall_on_legs(orbit, duration)
    else:
        return None
    if time is None:
        return None
    body, date = orbit.body, stamp(orbit.start + timedelta(seconds=time))
    fall = f"falls below {body.lowest / 1e3:g} km" if body.lowest else f"meets {body.title}"
    if time <= 0:
        return End(
            0.0,
            f"the orbit has decayed before the {words.span} starts: it {fall} by {date}. Check the file and `start`.",
        )
    fix = f"Shorten {words.key} to under {math.floor(time / DAY * 100) / 100:g} d."
    return End(
        max(time - _FINE_STEP, min(time, 0.01)), f"the orbit decays during the {words.span}: it {fall} on {date}. {fix}"
    )


def _first_fall_on_legs(orbit: Orbit, duration: float) -> tuple[Orbit, float | None]:
    legs = orbit.legs(duration)
    for (start, leg), stop in zip(legs, [*(start for start, _ in legs[1:]), duration], strict=True):
        if (time := _first_fall(leg, start, stop)) is not None:
            return leg, time
    return orbit, None


def _first_fall(orbit: Orbit, start: float, stop: float) -> float | None:
    """Going from `start` to `stop`, either way. Only orbits whose perigee is suspect are looked at closely."""
    state = orbit.state_of_date if isinstance(orbit, Sgp4Orbit) else orbit.state
    floor = orbit.body.radius + orbit.body.lowest
    coarse = np.linspace(start, stop, math.ceil(abs(stop - start) / min(orbit.period / 2, DAY / 8)) + 2)
    fine = np.linspace(0, coarse[1] - coarse[0], math.ceil(abs(coarse[1] - coarse[0]) / _FINE_STEP) + 1)
    for first in range(0, len(coarse) - 1, _BATCH):
        times = coarse[first : first + _BATCH + 1]
        safe = perigee(*state(times), orbit.body.gm) > floor + _SUSPECT
        for begin in times[:-1][~(safe[:-1] & safe[1:])]:
            fallen = ~(length(state(begin + fine)[0]) >= floor)
            if fallen.any():
                return float(begin + fine[fallen.argmax()])
    return None


def perigee(position: Floats, velocity: Floats, gm: float) -> Floats:
    momentum = cross(position, velocity)
    eccentricity = length(cross(velocity, momentum) / gm - position / length(position))
    return dot(momentum, momentum) / gm / (1 + eccentricity)
