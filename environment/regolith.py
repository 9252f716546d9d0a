"""The Moon's ground: a column of regolith that the Sun heats from above.

The properties are those of Hayne and others (2017), as the program heat1d has them. Nothing is fitted here.
"""

import math
from dataclasses import replace
from datetime import timedelta
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from environment.bodies import DAY, J2000, days_since_j2000
from environment.cases import Light
from environment.orbits import View
from environment.shadow import eclipse_margin, ground_sunlit
from environment.sites import LUNAR_DAY, Site
from environment.vectors import Floats, arccos, dot

EMISSIVITY = 0.95
_EMISSION = EMISSIVITY * 5.670374419e-8  # W/m^2/K^4
_FROM_BELOW = 0.018  # W/m^2
_SCALE_DEPTH = 0.06  # m, over which the ground grows dense
_SPECIFIC_HEAT = (-3.6125, 2.7431, 2.3616e-3, -1.234e-5, 8.9093e-9)  # J/kg/K, by rising powers of K
_RADIANT = 2.7 / 350.0**3  # radiation between the grains multiplies the conductivity by 1 + this x T^3

# Nodes from the surface to 0.7 m, which is ten times as deep as a month's wave of heat reaches.
_GAPS = 1e-3 * 1.3 ** np.arange(20)
_DEPTHS = np.append(0.0, np.cumsum(_GAPS))
_MASSES = (1800 - 700 * np.exp(-_DEPTHS / _SCALE_DEPTH)) * (np.append(_GAPS, 0) + np.append(0, _GAPS)) / 2  # kg/m^2
_CONTACTS = (3.4e-3 - 2.66e-3 * np.exp(-(_DEPTHS[:-1] + _GAPS / 2) / _SCALE_DEPTH)) / _GAPS  # W/m^2/K

_STEP, _SETTLING_STEP, _ECLIPSE_STEP = 3600.0, 6 * 3600.0, 120.0  # s
_NEAR_ECLIPSE = 0.02  # rad; the Sun gains so much on Earth in two hours
_BLOCK = 16 * DAY  # histories cover whole blocks, so that missions on nearby dates share one
_LEAD = 16 * DAY  # in which short steps take over from those of the settling


class Ground(NamedTuple):
    times: Floats
    temperature: Floats
    albedo: Floats  # the reflected share of the light that would fall with no eclipse

    @property
    def infrared(self) -> Floats:
        return _EMISSION * self.temperature**4


def albedo_at(overhead: float, zenith_angle: Floats) -> Floats:
    """A low Sun is reflected more: 0.12 overhead is 0.196 at 45 deg."""
    right_angles = np.minimum(zenith_angle, np.pi / 2) / (np.pi / 2)
    return np.asarray(np.minimum(overhead + 0.06 * (2 * right_angles) ** 3 + 0.25 * right_angles**8, 1.0))


def ground(site: Site, light: Light, start: float, stop: float) -> Ground:
    """Settled before `start`, and covering at least that span."""
    light = Light(light.solar, 0.0, 0.0, light.follows_distance)
    if site.repeats:
        return _from_hour(_design_day(replace(site, longitude=0.0), light), site.longitude / (2 * math.pi) * LUNAR_DAY)
    offset = days_since_j2000(site.start) * DAY
    first, last = math.floor((offset + start) / _BLOCK), math.floor((offset + stop) / _BLOCK) + 1
    dated = replace(site, start=J2000 + timedelta(seconds=first * _BLOCK))
    history = _history(dated, light, (last - first) * _BLOCK)
    return history._replace(times=history.times + first * _BLOCK - offset)


@lru_cache(maxsize=16)
def _design_day(site: Site, light: Light) -> Ground:
    coarse, times = (_evenly(0.0, LUNAR_DAY, step) for step in (_SETTLING_STEP, _STEP))
    column = _settled(coarse, _sunlight(site, light, site.view(coarse))[0], turns=8)
    absorbed, albedo = _sunlight(site, light, site.view(times))
    surface = march(march(column, times, absorbed)[-1], times, absorbed)[:, 0]
    surface[0] = surface[-1]
    return Ground(times, surface, albedo)


def _from_hour(day: Ground, since_noon: float) -> Ground:
    """The same day, begun at another hour."""
    inner = np.sort((day.times[:-1] - since_noon) % LUNAR_DAY)
    times = np.concatenate([[0.0], inner[(inner > 1.0) & (inner < LUNAR_DAY - 1.0)], [LUNAR_DAY]])
    return Ground(times, *(np.interp((times + since_noon) % LUNAR_DAY, day.times, values) for values in day[1:]))


@lru_cache(maxsize=16)
def _history(site: Site, light: Light, length: float) -> Ground:
    """It settles under the twelve months before, as near a pole the seasons matter."""
    year = _evenly(-12 * LUNAR_DAY - _LEAD, -_LEAD, _SETTLING_STEP)
    view = replace(site.view(year), other=None)  # steps this long would make too much of an eclipse
    column = _settled(year, _sunlight(site, light, view)[0], turns=2)
    times = _evenly(-_LEAD, length, _STEP)
    near = eclipse_margin(site.view(times)) < _NEAR_ECLIPSE
    finer = times[:-1][near[:-1] | near[1:], None] + np.arange(_ECLIPSE_STEP, _STEP, _ECLIPSE_STEP)
    times = np.union1d(times, finer)
    absorbed, albedo = _sunlight(site, light, site.view(times))
    return Ground(times, march(column, times, absorbed)[:, 0], albedo)


def _evenly(start: float, stop: float, step: float) -> Floats:
    return np.linspace(start, stop, round((stop - start) / step) + 1)


def _sunlight(site: Site, light: Light, view: View) -> tuple[Floats, Floats]:
    """What the ground absorbs in W/m^2, and the share that it reflects."""
    height, sunlit = dot(view.up, view.sunward), ground_sunlit(view)
    albedo = albedo_at(site.albedo, arccos(height))
    return light.solar_in(view) * sunlit * np.maximum(height, 0.0) * (1 - albedo), albedo * sunlit


def _settled(times: Floats, absorbed: Floats, turns: int) -> Floats:
    """The column at the end of a cycle of sunlight that has always repeated.

    Left alone, its depths would take years. But once settled, the mean of T + k T^4 / 4 rises with depth just as
    the heat from below demands. So after each turn, every node is moved by what its mean lacks.
    """
    column = np.full(len(_DEPTHS), ((absorbed.mean() + _FROM_BELOW) / _EMISSION) ** 0.25)
    rise = _FROM_BELOW * np.append(0.0, np.cumsum(1 / _CONTACTS))
    for _ in range(turns):
        course = march(column, times, absorbed)[1:]
        potential = (course + _RADIANT * course**4 / 4).mean(axis=0)
        column = course[-1] + (potential[0] + rise - potential) / (1 + _RADIANT * course.mean(axis=0) ** 3)
    return column


def march(column: Floats, times: Floats, absorbed: Floats) -> Floats:
    """Every node's temperature at each time, by second-order backward differences."""
    course, before, last_step = [column], column, math.inf
    for step, heat in zip(np.diff(times).tolist(), absorbed[1:].tolist(), strict=True):
        now, ratio = course[-1], step / last_step
        ratio = ratio if ratio < 2.5 else 0.0  # a far longer step starts afresh, at first order
        change = now - before
        guess = np.maximum(now + ratio * change, now / 2)
        a, b, c, d, e = _SPECIFIC_HEAT
        capacity = _MASSES * (a + guess * (b + guess * (c + guess * (d + guess * e))))
        inertia = capacity * ((1 + 2 * ratio) / (1 + ratio) / step)
        conductance = _CONTACTS * (1 + _RADIANT / 8 * (guess[:-1] + guess[1:]) ** 3)
        held = inertia * (now + ratio**2 / (1 + 2 * ratio) * change)
        course.append(np.array(_balance(inertia.tolist(), held.tolist(), conductance.tolist(), heat)))
        before, last_step = now, step
    return np.array(course)


def _balance(inertia: list[float], held: list[float], conductance: list[float], absorbed: float) -> list[float]:
    """One implicit step. The nodes are eliminated from the bottom up, which leaves the surface's own quartic."""
    held[-1] += _FROM_BELOW
    for upper in range(len(conductance) - 1, -1, -1):
        share = conductance[upper] / (conductance[upper] + inertia[upper + 1])
        inertia[upper] += share * inertia[upper + 1]
        held[upper] += share * held[upper + 1]
    heat, excess = held[0] + absorbed, math.inf
    surface = min(heat / inertia[0], (heat / _EMISSION) ** 0.25)  # each is too warm, so Newton's method descends
    while excess > 1e-3:
        emission = _EMISSION * surface**3
        excess = ((emission + inertia[0]) * surface - heat) / (4 * emission + inertia[0])
        surface -= excess
    column = [surface]
    for link, own, kept in zip(conductance, inertia[1:], held[1:], strict=True):
        column.append((kept + link * column[-1]) / (link + own))
    return column
