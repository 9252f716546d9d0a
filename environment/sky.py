"""The Sun, Earth, frames and time scales, from Skyfield and JPL's DE421.

All of these change slowly, so they are taken on a coarse grid. Skyfield is imported on first use.
Positions are geometric, in the ICRF. Times are seconds from a `start`.
"""

import atexit
import math
from datetime import UTC, datetime
from functools import cache, lru_cache
from importlib import resources
from typing import Any

import numpy as np

from environment.bodies import DAY, EARTH, MOON, Body
from environment.vectors import Floats, hermite

FIRST_DATE, LAST_DATE = datetime(1899, 8, 1, tzinfo=UTC), datetime(2053, 10, 7, tzinfo=UTC)  # within DE421
COVER = f"the planetary ephemeris (DE421), which covers {FIRST_DATE:%Y-%m-%d} to {LAST_DATE:%Y-%m-%d}"
SUN = 10  # its code in the ephemeris
_BLOCK = 32 * DAY  # tables are made, and kept, for whole blocks
_SUN_STEP, _EARTH_STEP = DAY / 4, DAY / 24  # straight lines between these err by about 1e-5 of the distance
_MOON_STEP = DAY / 12


@cache
def timescale() -> Any:
    from skyfield.api import load  # slow to import

    return load.timescale(builtin=True)


@cache
def _planets() -> Any:
    from skyfield.jpllib import SpiceKernel  # slow to import

    # get_skyfield_data_path would complain of the age of its Earth-rotation table, which we never read.
    kernel = SpiceKernel(str(resources.files("skyfield_data") / "data" / "de421.bsp"))
    atexit.register(kernel.close)
    return kernel


def moments(start: datetime, times: Floats) -> Any:
    """Skyfield's times."""
    first = timescale().from_datetime(start)
    return timescale().tt_jd(first.whole, first.tt_fraction + times / DAY)


def _blocks(times: Floats) -> tuple[int, int]:
    return math.floor(times.min() / _BLOCK), math.floor(times.max() / _BLOCK) + 1


def _grid(start: datetime, first: int, last: int, step: float) -> Floats:
    times = np.arange(first * _BLOCK, last * _BLOCK + step / 2, step)
    earliest, latest = ((date - start).total_seconds() for date in (FIRST_DATE, LAST_DATE))
    return times[(times >= earliest - step) & (times <= latest + step)]


@lru_cache(maxsize=16)
def _positions(target: int, centre: int, start: datetime, first: int, last: int) -> tuple[Floats, Floats]:
    times = _grid(start, first, last, _SUN_STEP if target == SUN else _EARTH_STEP)
    return times, (_planets()[target] - _planets()[centre]).at(moments(start, times)).position.m


def position(target: int, centre: Body, start: datetime, times: Floats) -> Floats:
    """Where the target, a code in the ephemeris, is from the centre, in m."""
    grid, table = _positions(target, centre.code, start, *_blocks(times))
    return np.array([np.interp(times, grid, row) for row in table])


@lru_cache(maxsize=16)
def _moon(start: datetime, first: int, last: int) -> tuple[Floats, Floats]:
    times = _grid(start, first, last, _MOON_STEP)
    state = (_planets()[MOON.code] - _planets()[EARTH.code]).at(moments(start, times))
    place, velocity = state.position.m, state.velocity.m_per_s
    return times, np.concatenate([place, velocity, np.gradient(velocity, times, axis=1, edge_order=2)])


def moon(start: datetime, times: Floats) -> Floats:
    """Its position and velocity from Earth, to a metre or so: as a change of origin needs them."""
    return hermite(*_moon(start, *_blocks(times)), times)


@lru_cache(maxsize=16)
def _rotations(frame: str, start: datetime, first: int, last: int) -> Floats:
    from skyfield import framelib  # slow to import
    from skyfield.nutationlib import iau2000b_radians  # slow to import
    from skyfield.sgp4lib import TEME  # slow to import

    frames = {
        "TEME": TEME,
        "TOD": framelib.true_equator_and_equinox_of_date,
        "MOD": framelib.mean_equator_and_equinox_of_date,
    }
    noons = moments(start, np.arange(first * _BLOCK, last * _BLOCK, DAY) + DAY / 2)
    noons._nutation_angles_radians = iau2000b_radians(noons)  # Skyfield's way to the short series, good to 0.001"
    return np.asarray(frames[frame].rotation_at(noons))


def to_icrf(frame: str, start: datetime, times: Floats, *vectors: Floats) -> list[Floats]:
    """Vectors from a frame of date: TEME, TOD or MOD. It is held for a day at a time, in which it turns 0.3"."""
    first, last = _blocks(times)
    rotation = _rotations(frame, start, first, last).take(((times - first * _BLOCK) // DAY).astype(int), axis=2)
    return [rotation[0] * x + rotation[1] * y + rotation[2] * z for x, y, z in vectors]
