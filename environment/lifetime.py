"""How long an orbit can be flown: until it decays, or its data or the planetary ephemeris end."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

import numpy as np

from environment import sky
from environment.bodies import DAY
from environment.element_sets import Sgp4Orbit
from environment.ephemeris import EphemerisOrbit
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


def stamp(date: datetime) -> str:
    return f"{date:%Y-%m-%d %H:%M:%S} UTC"


@lru_cache(maxsize=64)
def end_of(orbit: Orbit, duration: float) -> End | None:
    """None if the orbit lasts the whole mission. The time is not positive if the mission cannot begin."""
    if orbit.repeats:
        return None
    end = _end_of_planets(orbit.start, duration)
    if isinstance(orbit, EphemerisOrbit):
        end = _end_of_states(orbit, end.time if end else duration) or end
    if end and end.time <= 0:
        return end
    return _decay(orbit, end.time if end else duration) or end


def _end_of_planets(start: datetime, duration: float) -> End | None:
    left = (sky.LAST_DATE - start).total_seconds() if start >= sky.FIRST_DATE else 0.0
    if left >= duration:
        return None
    covered = f"{sky.FIRST_DATE:%Y-%m-%d} to {sky.LAST_DATE:%Y-%m-%d}"
    fix = "Move `start`, or use a design orbit, which needs no date."
    return End(left, f"the mission goes beyond the planetary ephemeris (DE421), which covers {covered}. {fix}")


def _end_of_states(orbit: EphemerisOrbit, duration: float) -> End | None:
    ephemeris = orbit.ephemeris
    reach, last = ephemeris.reach(orbit.offset), max(segment.last for segment in ephemeris.segments)
    if reach - orbit.offset >= duration - 1e-3:
        return None
    covered = f"{stamp(ephemeris.origin)} to {stamp(ephemeris.date(last))}"
    if 0 <= reach < last:
        resumes = min(segment.first for segment in ephemeris.segments if segment.first > reach)
        gap = f"{stamp(ephemeris.date(reach))} to {stamp(ephemeris.date(resumes))}"
        reason = f"the OEM has no states from {gap}. Keep the mission to one side of the gap."
    elif reach >= 0 and orbit.offset < reach:
        longest = math.floor((reach - orbit.offset) / 36) / 100
        reason = f"the mission outlasts its OEM, which covers {covered}. Shorten `duration` to {longest:g} h or less."
    else:
        reason = f"the mission starts on {stamp(orbit.start)}, outside its OEM, which covers {covered}. Move `start`."
    return End(max(reach - orbit.offset, 0.0), reason)


def _decay(orbit: Orbit, duration: float) -> End | None:
    if isinstance(orbit, Sgp4Orbit):
        # Past a failure SGP4 can return a plausible state, so all the way from the epoch must be sound.
        if orbit.epoch > 0 and (time := _first_fall(orbit, orbit.epoch, 0.0)) is not None:
            date = stamp(orbit.start + timedelta(seconds=time))
            return End(0.0, f"traced back from its epoch, the orbit has decayed by {date}. Use an earlier element set.")
        time = _first_fall(orbit, min(orbit.epoch, 0.0), duration)
    else:
        time = _first_fall(orbit, 0.0, duration) if isinstance(orbit, EphemerisOrbit) else None
    if time is None:
        return None
    body, date = orbit.body, stamp(orbit.start + timedelta(seconds=time))
    fall = f"falls below {body.lowest / 1e3:g} km" if body.lowest else f"meets {body.title}"
    if time <= 0:
        return End(
            0.0, f"the orbit has decayed before the mission starts: it {fall} by {date}. Check the file and `start`."
        )
    fix = f"Shorten `duration` to under {math.floor(time / DAY * 100) / 100:g} d."
    return End(
        max(time - _FINE_STEP, min(time, 0.01)), f"the orbit decays during the mission: it {fall} on {date}. {fix}"
    )


def _first_fall(orbit: Orbit, start: float, stop: float) -> float | None:
    """Going from `start` to `stop`, either way. Only orbits whose perigee is suspect are looked at closely."""
    state = orbit.state_of_date if isinstance(orbit, Sgp4Orbit) else orbit.state
    floor = orbit.body.radius + orbit.body.lowest
    coarse = np.linspace(start, stop, math.ceil(abs(stop - start) / min(orbit.period / 2, DAY / 8)) + 2)
    fine = np.linspace(0, coarse[1] - coarse[0], math.ceil(abs(coarse[1] - coarse[0]) / _FINE_STEP) + 1)
    for first in range(0, len(coarse) - 1, _BATCH):
        times = coarse[first : first + _BATCH + 1]
        safe = _perigee(*state(times), orbit.body.gm) > floor + _SUSPECT
        for begin in times[:-1][~(safe[:-1] & safe[1:])]:
            fallen = ~(length(state(begin + fine)[0]) >= floor)
            if fallen.any():
                return float(begin + fine[fallen.argmax()])
    return None


def _perigee(position: Floats, velocity: Floats, gm: float) -> Floats:
    momentum = cross(position, velocity)
    eccentricity = length(cross(velocity, momentum) / gm - position / length(position))
    return dot(momentum, momentum) / gm / (1 + eccentricity)
